//! The last merge, shared among threads. They take ranges of words in turn, so that few words wait to be written.

use std::sync::mpsc::sync_channel;
use std::thread;

use anyhow::Result;

use super::merge::Merger;
use super::run::Run;
use crate::words::{Flow, Word};

/// Each thread gets about so many ranges.
const TURNS: usize = 16;
/// The first thread also writes all words, so its ranges are shorter than the others by this ratio.
const SHARES: (usize, usize) = (2, 3);

/// `samples` are starts of words, picked evenly from the input.
pub fn merge(
    runs: &[Run],
    mut samples: Vec<Vec<u8>>,
    helpers: usize,
    mut visit: impl FnMut(Word) -> Result<Flow>,
) -> Result<()> {
    samples.sort_unstable();
    let (threads, shares_per_turn) = (helpers + 1, SHARES.0 + helpers * SHARES.1);
    let ranges = if helpers == 0 { 1 } else { TURNS * threads };
    let start = |range: usize| {
        let in_turn = (range % threads).checked_sub(1).map_or(0, |earlier| SHARES.0 + earlier * SHARES.1);
        let sample = samples.len() * (range / threads * shares_per_turn + in_turn) / (TURNS * shares_per_turn);
        if range == 0 { &[][..] } else { &samples[sample] }
    };
    let end = |range: usize| (range + 1 < ranges).then(|| start(range + 1));
    thread::scope(|scope| {
        let results: Vec<_> = (0..threads)
            .map(|number| {
                let (sender, receiver) = sync_channel(1);
                let work = move || {
                    let mut merger = Merger::new(runs);
                    let mut own_ranges = (number..ranges).step_by(threads);
                    own_ranges.try_for_each(|range| sender.send(merger.merge_to_run(start(range), end(range))))
                };
                if number > 0 {
                    _ = thread::Builder::new().spawn_scoped(scope, work);
                }
                receiver
            })
            .collect();
        let mut merger = Merger::new(runs);
        for range in 0..ranges {
            let flow = match results[range % threads].recv() {
                Ok(merged) => visit_all(&merged, &mut visit)?,
                // A range that no other thread has is this one's.
                Err(_) => merger.merge(start(range), end(range), |word, _| visit(word))?,
            };
            if flow == Flow::Stop {
                break;
            }
        }
        Ok(())
    })
}

fn visit_all(run: &Run, visit: &mut impl FnMut(Word) -> Result<Flow>) -> Result<Flow> {
    let (mut cursor, mut flow) = (run.cursor(), Flow::More);
    while flow == Flow::More && cursor.advance().is_some() {
        flow = visit(cursor.word())?;
    }
    Ok(flow)
}
