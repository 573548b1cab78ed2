//! A list of values, each for the names that a `%` pattern matches.

use std::hash::BuildHasher;

use foldhash::fast::FixedState;
use smallvec::SmallVec;

use crate::makefile::syntax::symbols::HashMap;
use crate::pattern::Pattern;

/// A generated makefile may have a pattern for each of its directories, so a name is not held against each in turn.
pub struct ByPattern<T> {
    entries: Vec<(Pattern, T)>,
    /// The distinct lengths of a prefix and its suffix.
    lengths: Vec<(usize, usize)>,
    /// Indices into `entries`, by the hash of prefix and suffix.
    by_ends: HashMap<u64, SmallVec<[usize; 2]>>,
}

/// An entry whose pattern matches a name.
pub struct Match<'a, 'n, T> {
    /// Its place in the list.
    pub index: usize,
    pub stem: &'n [u8],
    pub value: &'a T,
}

impl<T> Default for ByPattern<T> {
    fn default() -> Self {
        ByPattern { entries: Vec::new(), lengths: Vec::new(), by_ends: HashMap::default() }
    }
}

impl<T> ByPattern<T> {
    pub fn push(&mut self, pattern: Pattern, value: T) {
        let lengths = (pattern.prefix.len(), pattern.suffix.len());
        if let Err(place) = self.lengths.binary_search(&lengths) {
            self.lengths.insert(place, lengths);
        }
        let key = hash_of(pattern.prefix.bytes(), pattern.suffix.bytes());
        self.by_ends.entry(key).or_default().push(self.entries.len());
        self.entries.push((pattern, value));
    }

    pub fn retain(&mut self, keeps: impl Fn(&Pattern) -> bool) {
        let kept = std::mem::take(self).entries.into_iter().filter(|(pattern, _)| keeps(pattern));
        kept.for_each(|(pattern, value)| self.push(pattern, value));
    }

    pub fn is_empty(&self) -> bool {
        self.entries.is_empty()
    }

    pub fn values(&self) -> impl Iterator<Item = &T> {
        self.entries.iter().map(|(_, value)| value)
    }

    /// In the order of the list.
    pub fn matching<'n>(&self, name: &'n [u8]) -> impl Iterator<Item = Match<'_, 'n, T>> {
        let mut indices = SmallVec::<[usize; 32]>::new();
        for &(prefix, suffix) in self.lengths.iter().filter(|(prefix, suffix)| prefix + suffix <= name.len()) {
            let key = hash_of(&name[..prefix], &name[name.len() - suffix..]);
            indices.extend_from_slice(self.by_ends.get(&key).map_or(&[], SmallVec::as_slice));
        }
        indices.sort_unstable();
        indices.dedup();
        indices.into_iter().filter_map(move |index| {
            let (pattern, value) = &self.entries[index];
            Some(Match { index, stem: pattern.stem_of(name)?, value })
        })
    }
}

fn hash_of(prefix: &[u8], suffix: &[u8]) -> u64 {
    FixedState::default().hash_one((prefix, suffix))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn it_finds_what_trying_each_pattern_finds() {
        let mut random = fastrand::Rng::with_seed(1);
        let mut text = |letters: &[u8]| -> Vec<u8> {
            (0..random.usize(..5)).map(|_| letters[random.usize(..letters.len())]).collect()
        };
        let patterns: Vec<Pattern> = (0..200).map(|_| Pattern::new(&text(b"ab%"))).collect();
        let mut list = ByPattern::default();
        patterns.iter().for_each(|pattern| list.push(pattern.clone(), ()));
        for name in (0..200).map(|_| text(b"ab")) {
            let tried =
                patterns.iter().enumerate().filter_map(|(index, pattern)| Some((index, pattern.stem_of(&name)?)));
            assert!(list.matching(&name).map(|found| (found.index, found.stem)).eq(tried), "{name:?}");
        }
    }
}
