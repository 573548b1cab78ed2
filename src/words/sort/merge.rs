//! Merges runs in a tournament that never compares a shared prefix twice.
//!
//! Each word is ranked against the word that last beat it: by how long a prefix it shares with that word, and then by
//! its next byte. Two words ranked against the same one are nearly always ordered by their ranks alone.

use std::convert::Infallible;

use super::run::{Cursor, Run, shared_length};
use crate::words::word::Word;

/// A tournament of more runs than this no longer fits the processor's cache.
const MOST_RUNS: usize = 64;

/// The runs of one thread, by how often they have been merged.
#[derive(Default)]
pub struct Runs(Vec<Vec<Run>>);

impl Runs {
    pub fn add(&mut self, mut run: Run) {
        for level in &mut self.0 {
            level.push(run);
            // A merge holds its words twice, so it waits until they are at most half of all.
            if level.len() < 2 * MOST_RUNS {
                return;
            }
            let mut merged = Run::default();
            let Ok(()) = merge::<Infallible>(&level.split_off(MOST_RUNS), |word, shared| {
                merged.push(word, shared);
                Ok(())
            });
            run = merged.finished();
        }
        self.0.push(vec![run]);
    }

    pub fn into_all(self) -> impl Iterator<Item = Run> {
        self.0.into_iter().flatten()
    }
}

/// The higher rank comes first.
#[derive(Clone, Copy)]
struct Player {
    rank: u64,
    run: usize,
}

const EXHAUSTED: u64 = 0;
/// The low bits of the rank of a word that equals the one it is ranked against.
const DUPLICATE: u64 = 0x101;

#[inline(always)]
fn rank(word: &[u8], shared: usize) -> u64 {
    (shared as u64) << 9 | word.get(shared).map_or(DUPLICATE, |&next| 0x100 - u64::from(next))
}

fn next_player(cursors: &mut [Cursor], run: usize) -> Player {
    let cursor = &mut cursors[run];
    Player { rank: cursor.advance().map_or(EXHAUSTED, |shared| rank(&cursor.word, shared)), run }
}

/// Gives the winner, and the loser ranked against it.
#[inline(always)]
fn play(cursors: &[Cursor], one: Player, other: Player) -> (Player, Player) {
    if one.rank != other.rank || one.rank == EXHAUSTED {
        return std::hint::select_unpredictable(one.rank > other.rank, (one, other), (other, one));
    }
    let (one_word, other_word) = (&cursors[one.run].word, &cursors[other.run].word);
    let known = (one.rank >> 9) as usize;
    let shared = known + shared_length(&one_word[known..], &other_word[known..]);
    let (one_rank, other_rank) = (rank(one_word, shared), rank(other_word, shared));
    std::hint::select_unpredictable(
        one_rank > other_rank,
        (one, Player { rank: other_rank, ..other }),
        (other, Player { rank: one_rank, ..one }),
    )
}

/// Hands over each distinct word, with the length that it shares with the one before.
pub fn merge<E>(runs: &[Run], mut visit: impl FnMut(Word, usize) -> Result<(), E>) -> Result<(), E> {
    let mut cursors: Vec<Cursor> = runs.iter().map(Run::cursor).collect();
    let count = cursors.len();
    // Node `n` has the children `2n` and `2n + 1`; the runs are the nodes from `count` on.
    let mut losers = vec![Player { rank: EXHAUSTED, run: 0 }; count];
    let mut winners = losers.clone();
    winners.extend((0..count).map(|run| next_player(&mut cursors, run)));
    for node in (1..count).rev() {
        (winners[node], losers[node]) = play(&cursors, winners[2 * node], winners[2 * node + 1]);
    }
    let mut winner = winners[1];
    while winner.rank != EXHAUSTED {
        if winner.rank & 0x1ff != DUPLICATE {
            visit(Word::new(&cursors[winner.run].word), (winner.rank >> 9) as usize)?;
        }
        let mut node = (count + winner.run) / 2;
        winner = next_player(&mut cursors, winner.run);
        while node > 0 {
            (winner, losers[node]) = play(&cursors, winner, losers[node]);
            node /= 2;
        }
    }
    Ok(())
}
