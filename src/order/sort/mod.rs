//! Sorting by unsigned bytes, without duplicates.
//!
//! Words are gathered in chunks that fit the processor's cache. Each chunk is sorted, on another thread if one is
//! free, and kept as a run that leaves out shared prefixes; so memory stays near the size of the input even for short
//! words. Runs are merged a few dozen at a time, and the last ones on the way out.

mod chunk;
mod merge;
mod ranges;
mod run;

use std::sync::mpsc::{Receiver, SyncSender, TrySendError, channel, sync_channel};
use std::thread::{self, JoinHandle};

use anyhow::{Result, anyhow};

use crate::words::{Flow, Word};
use chunk::Chunk;
use merge::Runs;
use run::Run;

/// One reader cannot keep more threads than this busy.
const MAX_WORKERS: usize = 4;

#[derive(Default)]
pub struct Sorter {
    chunk: Chunk,
    runs: Runs,
    samples: Vec<Vec<u8>>,
    /// Started with the first full chunk.
    workers: Option<Vec<Worker>>,
}

struct Worker {
    chunks: SyncSender<Chunk>,
    /// Chunks are used again: the allocator of the static builds would map and clear new pages for each.
    emptied: Receiver<Chunk>,
    thread: JoinHandle<Runs>,
}

impl Worker {
    fn start() -> Option<Worker> {
        let (chunks, queue) = sync_channel::<Chunk>(1);
        let (give_back, emptied) = channel();
        let work = move || {
            let mut runs = Runs::default();
            for mut chunk in queue {
                runs.add(chunk.drain_to_run());
                _ = give_back.send(chunk);
            }
            runs
        };
        Some(Worker { chunks, emptied, thread: thread::Builder::new().spawn(work).ok()? })
    }
}

impl Sorter {
    #[inline(always)]
    pub fn add(&mut self, word: Word) {
        self.chunk.add(word);
        if self.chunk.is_full() {
            self.hand_over_chunk();
        }
    }

    #[cold]
    fn hand_over_chunk(&mut self) {
        let workers = self.workers.get_or_insert_with(|| {
            let spare_cores = thread::available_parallelism().map_or(0, |cores| cores.get() - 1);
            (0..spare_cores.min(MAX_WORKERS)).map_while(|_| Worker::start()).collect()
        });
        self.samples.extend(self.chunk.samples());
        let mut chunk = std::mem::take(&mut self.chunk);
        for worker in workers {
            match worker.chunks.try_send(chunk) {
                Ok(()) => {
                    return self.chunk = worker.emptied.try_recv().unwrap_or_else(|_| Chunk::with_full_capacity());
                }
                Err(TrySendError::Full(refused) | TrySendError::Disconnected(refused)) => chunk = refused,
            }
        }
        self.runs.add(chunk.drain_to_run());
        self.chunk = chunk;
    }

    /// Hands over each distinct word, in order, until `visit` stops.
    pub fn each_while(mut self, mut visit: impl FnMut(Word) -> Result<Flow>) -> Result<()> {
        let Some(workers) = self.workers else {
            for (word, _) in self.chunk.sorted() {
                if visit(word)? == Flow::Stop {
                    break;
                }
            }
            return Ok(());
        };
        self.runs.add(self.chunk.drain_to_run());
        drop(self.chunk);
        let mut runs: Vec<Run> = self.runs.into_all().collect();
        let helpers = workers.len();
        for Worker { chunks, emptied, thread } in workers {
            drop((chunks, emptied));
            runs.extend(thread.join().map_err(|_| anyhow!("a sorting thread failed"))?.into_all());
        }
        ranges::merge(&runs, self.samples, helpers, visit)
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use super::*;

    #[test]
    fn runs_that_were_merged_early_merge_again() {
        let mut runs = Runs::default();
        let word = |number: u32| format!("{}{:05}", "w".repeat(300), number % 9000).into_bytes();
        for number in 0..13_000 {
            runs.add(Run::of_sorted([(Word::new(&word(number * 7)), 0)].into_iter(), 0));
        }
        let mut expected = (0..9000).map(word);
        let samples = [10, 10, 4000, 9999].map(word).into();
        let outcome = ranges::merge(&runs.into_all().collect::<Vec<_>>(), samples, 3, |word| {
            anyhow::ensure!(expected.next().as_deref() == Some(word.bytes()));
            Ok(Flow::More)
        });
        assert!(outcome.is_ok() && expected.next().is_none());
    }

    #[test]
    fn no_word_comes_after_a_stop() {
        for (count, wanted) in [(9, 2), (100_000, 1), (100_000, 5000), (100_000, 8000)] {
            let (mut sorter, mut seen) = (Sorter::default(), 0);
            (0..count).for_each(|number| sorter.add(Word::new(format!("{number:020}").as_bytes())));
            let outcome = sorter.each_while(|_| {
                seen += 1;
                Ok(Flow::stop_if(seen == wanted))
            });
            assert!(outcome.is_ok() && seen == wanted, "{seen} of {count} words");
        }
    }

    #[test]
    fn it_agrees_with_an_ordered_set() {
        let mut random = fastrand::Rng::with_seed(6);
        for count in [0, 1, 2, 50, 3000, 400_000] {
            let stems: Vec<Vec<u8>> = (0..40).map(|_| vec![b"a\xff"[random.usize(..2)]; random.usize(..300)]).collect();
            let mut sorter = Sorter::default();
            let mut expected = BTreeSet::new();
            for _ in 0..count {
                let mut word = stems[random.usize(..stems.len())].clone();
                word.extend((0..random.usize(1..9)).map(|_| b"\x01a\xff"[random.usize(..3)]));
                sorter.add(Word::new(&word));
                expected.insert(word);
            }
            let mut sorted = Vec::new();
            let outcome = sorter.each_while(|word| {
                sorted.push(word.to_vec());
                Ok(Flow::More)
            });
            assert!(outcome.is_ok() && sorted.iter().eq(&expected), "{count} words");
        }
    }
}
