//! Merges runs in a tournament (a tree of losers with offset-value codes) that never compares a shared prefix twice.
//!
//! Each word is ranked against the word that last beat it: by how long a prefix it shares with that word, and then by
//! its next byte. Two words ranked against the same one are nearly always ordered by their ranks alone.

use std::convert::Infallible;

use super::run::{Cursor, Run};
use crate::words::{Flow, Word, shared_length};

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
            run = Merger::new(&level.split_off(MOST_RUNS)).merge_to_run(b"", None).finished();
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

#[inline(always)]
fn next_player(cursors: &mut [Cursor], run: usize) -> Player {
    let cursor = &mut cursors[run];
    Player { rank: cursor.advance().map_or(EXHAUSTED, |shared| rank(cursor.word().bytes(), shared)), run }
}

/// Gives the winner, and the loser ranked against it.
#[inline(always)]
fn play(cursors: &[Cursor], one: Player, other: Player) -> (Player, Player) {
    if one.rank != other.rank || one.rank == EXHAUSTED {
        return std::hint::select_unpredictable(one.rank > other.rank, (one, other), (other, one));
    }
    let (one_word, other_word) = (cursors[one.run].word().bytes(), cursors[other.run].word().bytes());
    let known = (one.rank >> 9) as usize;
    let shared = known + shared_length(cursors[one.run].word().skip(known), cursors[other.run].word().skip(known));
    let (one_rank, other_rank) = (rank(one_word, shared), rank(other_word, shared));
    std::hint::select_unpredictable(
        one_rank > other_rank,
        (one, Player { rank: other_rank, ..other }),
        (other, Player { rank: one_rank, ..one }),
    )
}

/// Tells when rising words reach a limit, mostly by what they share with the word before.
struct Limit<'a> {
    word: &'a [u8],
    /// How much of it the word before had.
    matched: usize,
}

impl Limit<'_> {
    #[inline(always)]
    fn is_reached(&mut self, word: Word, shared: usize) -> bool {
        if shared > self.matched {
            return false;
        }
        self.matched = shared_length(word, Word::new(self.word));
        word.get(self.matched) >= self.word.get(self.matched)
    }
}

pub struct Merger<'a>(Vec<Cursor<'a>>);

impl<'a> Merger<'a> {
    pub fn new(runs: &'a [Run]) -> Self {
        Merger(runs.iter().map(Run::cursor).collect())
    }

    pub fn merge_to_run(&mut self, start: &[u8], end: Option<&[u8]>) -> Run {
        let mut merged = Run::default();
        let Ok(_) = self.merge::<Infallible>(start, end, |word, shared| {
            merged.push(word, shared);
            Ok(Flow::More)
        });
        merged
    }

    /// Hands over each distinct word from `start` up to before `end`, with the length that it shares with the one
    /// before. A later call must not start before this one's end.
    pub fn merge<E>(
        &mut self,
        start: &[u8],
        end: Option<&[u8]>,
        mut visit: impl FnMut(Word, usize) -> Result<Flow, E>,
    ) -> Result<Flow, E> {
        let cursors = &mut self.0[..];
        let count = cursors.len();
        // Node `n` has the children `2n` and `2n + 1`; the runs are the nodes from `count` on.
        let mut losers = vec![Player { rank: EXHAUSTED, run: 0 }; count];
        let mut winners = losers.clone();
        for (run, cursor) in cursors.iter_mut().enumerate() {
            let mut limit = Limit { word: start, matched: 0 };
            let mut shared = if cursor.word().is_empty() { cursor.advance() } else { Some(0) };
            while shared.is_some_and(|shared| !limit.is_reached(cursor.word(), shared)) {
                shared = cursor.advance();
            }
            winners.push(Player { rank: shared.map_or(EXHAUSTED, |_| rank(&cursor.word(), 0)), run });
        }
        for node in (1..count).rev() {
            (winners[node], losers[node]) = play(cursors, winners[2 * node], winners[2 * node + 1]);
        }
        let mut limit = end.map(|word| Limit { word, matched: 0 });
        let mut winner = winners[1];
        while winner.rank != EXHAUSTED {
            if winner.rank & 0x1ff != DUPLICATE {
                let (word, shared) = (cursors[winner.run].word(), (winner.rank >> 9) as usize);
                if limit.as_mut().is_some_and(|limit| limit.is_reached(word, shared)) {
                    break;
                }
                if visit(word, shared)? == Flow::Stop {
                    return Ok(Flow::Stop);
                }
            }
            let mut node = (count + winner.run) / 2;
            winner = next_player(cursors, winner.run);
            while node > 0 {
                (winner, losers[node]) = play(cursors, winner, losers[node]);
                node /= 2;
            }
        }
        Ok(Flow::More)
    }
}
