//! Puts the names of a walk in order, without comparing each with names of other directories.

use std::ops::Range;

use crate::order::Sequence;
use crate::words::Word;

/// The names that one thread has found, in runs: no name from elsewhere belongs between two of a run.
#[derive(Default)]
pub struct Runs {
    names: Sequence,
    ends: Vec<usize>,
}

impl Runs {
    pub fn push(&mut self, name: &[u8]) {
        self.names.push(Word::new(name));
    }

    pub fn end_run(&mut self) {
        if self.names.count() > self.ends.last().copied().unwrap_or(0) {
            self.ends.push(self.names.count());
        }
    }

    fn ranges(&self) -> impl Iterator<Item = Range<usize>> {
        self.ends.iter().scan(0, |start, &end| Some(std::mem::replace(start, end)..end))
    }
}

#[derive(Default)]
pub struct SortedNames(pub Vec<Runs>);

impl SortedNames {
    pub fn iter(&self) -> impl Iterator<Item = &[u8]> {
        let mut all: Vec<_> = self.0.iter().flat_map(|runs| runs.ranges().map(|range| (&runs.names, range))).collect();
        all.sort_by_cached_key(|(names, range)| names.get(range.start).bytes());
        all.into_iter().flat_map(|(names, range)| range.map(|index| names.get(index).bytes()))
    }
}
