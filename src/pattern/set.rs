//! The patterns of `filter`, arranged so that the time for a word hardly grows with their number.

use foldhash::HashSet;
use smallvec::SmallVec;

use super::affix_table::{AffixTable, Side};
use super::component::{Component, Dots};
use super::glob::has_wildcards;
use super::percent::Pattern;
use crate::words::Word;

/// Up to this many patterns are simply tried in turn.
const FEW: usize = 8;

pub struct PatternSet {
    few: SmallVec<[Pattern; 2]>,
    many: Option<Box<Tables>>,
}

struct Tables {
    literals: HashSet<Box<[u8]>>,
    /// For each prefix, the suffixes that go with it, and for each of those what must stand between the two.
    by_prefix: AffixTable<AffixTable<Vec<Middle>>>,
}

#[derive(Clone)]
enum Middle {
    Anything,
    Glob(Box<Component>),
}

impl PatternSet {
    /// With `wildcards`, `*`, `?` and `[]` are special too, as in makepp.
    pub fn new<'a>(texts: impl Iterator<Item = &'a [u8]>, wildcards: bool) -> Self {
        let texts: SmallVec<[&[u8]; FEW]> = texts.collect();
        let is_glob = |text: &[u8]| wildcards && (has_wildcards(text) || memchr::memchr_iter(b'%', text).count() > 1);
        if texts.len() <= FEW && !texts.iter().any(|text| is_glob(text)) {
            return PatternSet { few: texts.into_iter().map(Pattern::new).collect(), many: None };
        }
        let mut literals = HashSet::default();
        let mut patterns = Vec::new();
        for text in texts {
            if is_glob(text) {
                let glob = Component::with_percent_as_star(text, Dots::Ordinary);
                patterns.push((glob.prefix().to_vec(), glob.suffix().to_vec(), Middle::Glob(Box::new(glob))));
                continue;
            }
            let pattern = Pattern::new(text);
            if pattern.has_percent {
                patterns.push((pattern.prefix.bytes().to_vec(), pattern.suffix.bytes().to_vec(), Middle::Anything));
            } else {
                literals.insert(pattern.prefix.bytes().into());
            }
        }
        let by_prefix = AffixTable::new(
            Side::Start,
            patterns,
            |pattern| &pattern.0,
            |same_prefix| {
                AffixTable::new(
                    Side::End,
                    same_prefix.iter().collect(),
                    |pattern| &pattern.1,
                    |same_ends| same_ends.iter().map(|pattern| pattern.2.clone()).collect(),
                )
            },
        );
        PatternSet { few: SmallVec::new(), many: Some(Box::new(Tables { literals, by_prefix })) }
    }

    #[inline(always)]
    pub fn matches(&self, word: Word) -> bool {
        match &self.many {
            None => self.few.iter().any(|pattern| pattern.stem(word).is_some()),
            Some(tables) => tables.matches(&word),
        }
    }
}

impl Tables {
    fn matches(&self, word: &[u8]) -> bool {
        let fits = |middle: &Middle| match middle {
            Middle::Anything => true,
            Middle::Glob(glob) => glob.matches(word),
        };
        self.literals.contains(word)
            || self.by_prefix.affixes_of(word).any(|(prefix_length, by_suffix)| {
                by_suffix.affixes_of(&word[prefix_length..]).any(|(_, middles)| middles.iter().any(fits))
            })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_tables_agree_with_trying_each_pattern() {
        let mut random = fastrand::Rng::with_seed(8);
        for _ in 0..600 {
            let shared = vec![b'a'; random.usize(..11)];
            let mut text = |alphabet: &[u8]| -> Vec<u8> {
                let middle: Vec<u8> =
                    (0..random.usize(3..8)).map(|_| alphabet[random.usize(..alphabet.len())]).collect();
                [&shared[..], &middle, &shared].concat()
            };
            let texts: Vec<Vec<u8>> = (0..30).map(|_| text(b"aabbc%")).collect();
            let set = PatternSet::new(texts.iter().map(Vec::as_slice), false);
            for _ in 0..40 {
                let word = text(b"abc");
                let expected = texts.iter().any(|text| Pattern::new(text).stem_of(&word).is_some());
                assert_eq!(set.matches(Word::new(&word)), expected);
            }
        }
    }

    #[test]
    fn wildcards_in_patterns_cross_slashes_and_dots() {
        let set = PatternSet::new([&b"*.c"[..], b"t?_%"].into_iter(), true);
        for (word, expected) in [("src/x.c", true), (".a.c", true), ("t1_", true), ("t_1", false), ("a.h", false)] {
            assert_eq!(set.matches(Word::new(word.as_bytes())), expected, "{word}");
        }
    }
}
