//! The patterns of `filter`, arranged so that the time for a word hardly grows with their number.

use std::cell::RefCell;
use std::hash::BuildHasher;

use foldhash::HashSet;
use memchr::memchr;
use smallvec::SmallVec;

use super::Matching;
use super::brackets::Dialect;
use super::component::{Component, Dots, percent_as_star};
use super::glob::has_wildcards;
use super::index::{ByAffixes, PatternIndex};
use super::lexer::{Symbol, lex};
use super::percent::Pattern;
use crate::words::case::fold_into;
use crate::words::{Endings, Word};

/// Up to this many patterns are simply tried in turn.
const FEW: usize = 8;

pub struct PatternSet<'a> {
    /// A bit for each byte that a match can end in. It turns most words away at once.
    last_bytes: [u64; 4],
    few: SmallVec<[Pattern; 2]>,
    many: Option<Box<Tables<'a>>>,
}

struct Tables<'a> {
    literals: Literals<'a>,
    by_affixes: ByAffixes,
    patterns: Vec<Pattern>,
    glob_index: PatternIndex,
    globs: Vec<Component>,
}

enum Literals<'a> {
    Exact(NameSet<'a>),
    /// Case is ignored, and each word is folded in `room`.
    Folded {
        texts: HashSet<Box<[u8]>>,
        room: RefCell<Vec<u8>>,
    },
}

/// A large hash set misses the cache even for many names that it lacks. A Bloom filter in front of it fits there.
struct NameSet<'a> {
    names: HashSet<&'a [u8]>,
    /// A power of two, with about a byte for each name.
    filter: Vec<u64>,
}

impl<'a> NameSet<'a> {
    fn new(names: &[&'a [u8]]) -> Self {
        let filter = vec![0; (names.len() / 8).next_power_of_two()];
        let mut set = NameSet { names: names.iter().copied().collect(), filter };
        for name in names {
            let (index, bits) = set.place_of(name);
            set.filter[index] |= bits;
        }
        set
    }

    /// Its three bits lie in one element of the filter, so they cost one load.
    #[inline]
    fn place_of(&self, name: &[u8]) -> (usize, u64) {
        let hash = self.names.hasher().hash_one(name);
        let bits = 1 << (hash % 64) | 1 << ((hash >> 6) % 64) | 1 << ((hash >> 12) % 64);
        ((hash >> 18) as usize & (self.filter.len() - 1), bits)
    }

    #[inline]
    fn contains(&self, name: &[u8]) -> bool {
        if self.names.is_empty() {
            return false;
        }
        let (index, bits) = self.place_of(name);
        self.filter[index] & bits == bits && self.names.contains(name)
    }
}

impl<'a> PatternSet<'a> {
    pub fn new(texts: impl Iterator<Item = &'a [u8]>, wildcards: bool) -> Self {
        PatternSet::with(texts, wildcards, Matching::default())
    }

    /// With `wildcards`, `*`, `?` and `[]` are special too, as in makepp.
    pub fn with(texts: impl Iterator<Item = &'a [u8]>, wildcards: bool, matching: Matching) -> Self {
        let Matching { is_literal, ignores_case } = matching;
        let mut set = PatternSet { last_bytes: [0; 4], few: SmallVec::new(), many: None };
        let (mut literals, mut globs) = (SmallVec::<[&[u8]; FEW]>::new(), Vec::new());
        let mut room = Vec::new();
        for text in texts {
            let last =
                if wildcards && !is_literal && (has_wildcards(text) || memchr::memchr_iter(b'%', text).count() > 1) {
                    globs.push(glob_of(text, ignores_case));
                    None
                } else if is_literal || memchr(b'%', text).is_none() {
                    literals.push(text);
                    text.last().copied()
                } else {
                    let pattern = Pattern::new(if ignores_case { fold_into(text, &mut room) } else { text });
                    let last =
                        if pattern.has_percent { &pattern.suffix } else { &pattern.prefix }.bytes().last().copied();
                    set.few.push(pattern);
                    last
                };
            match last.filter(|_| !ignores_case) {
                Some(byte) => set.last_bytes[usize::from(byte / 64)] |= 1 << (byte % 64),
                None => set.last_bytes = [u64::MAX; 4],
            }
        }
        if set.few.len() + literals.len() > FEW || !globs.is_empty() || ignores_case {
            let patterns = std::mem::take(&mut set.few).into_vec();
            set.many = Some(Box::new(Tables::new(&literals, patterns, globs, ignores_case)));
        } else {
            set.few.extend(literals.iter().map(|text| Pattern::literal(text)));
        }
        set
    }

    /// The patterns on each line: its space-separated parts if each holds a `%`, or else the line itself.
    #[inline]
    pub fn patterns_in(lines: impl Iterator<Item = &'a [u8]>) -> SmallVec<[&'a [u8]; FEW]> {
        let mut patterns = SmallVec::new();
        for line in lines {
            let parts = line.split(|&byte| byte == b' ').filter(|part| !part.is_empty());
            if memchr(b'%', line).is_some() && line.contains(&b' ') && parts.clone().all(|part| part.contains(&b'%')) {
                patterns.extend(parts);
            } else {
                patterns.push(line);
            }
        }
        patterns
    }

    /// What a word must end in to match, if that is known and not too varied.
    pub fn endings(&self) -> Option<Endings> {
        let endings =
            self.few.iter().map(|pattern| if pattern.has_percent { &pattern.suffix } else { &pattern.prefix });
        Endings::new(endings.map(|ending| ending.bytes())).filter(|_| self.many.is_none())
    }

    #[inline(always)]
    pub fn matches(&self, word: Word) -> bool {
        let last = word.last().copied().unwrap_or(0);
        self.last_bytes[usize::from(last / 64)] >> (last % 64) & 1 == 1
            && match &self.many {
                None => self.few.iter().any(|pattern| pattern.stem(word).is_some()),
                Some(tables) => tables.matches(word),
            }
    }
}

fn glob_of(text: &[u8], ignores_case: bool) -> Component {
    let mut symbols = lex(text, Dialect::Shell);
    if ignores_case {
        symbols.iter_mut().for_each(Symbol::fold_case);
    }
    Component::of_symbols(symbols.into_iter().map(percent_as_star), Dots::Ordinary)
}

impl<'a> Tables<'a> {
    #[inline(never)]
    fn new(literals: &[&'a [u8]], patterns: Vec<Pattern>, globs: Vec<Component>, ignores_case: bool) -> Self {
        let mut by_affixes = ByAffixes::default();
        for (number, pattern) in patterns.iter().enumerate() {
            by_affixes.add(pattern.prefix.bytes(), pattern.suffix.bytes(), number);
        }
        let fixed_parts: Vec<_> = globs.iter().enumerate().map(|(number, glob)| glob.fixed_parts(number)).collect();
        let glob_index = PatternIndex::new(&fixed_parts);
        let literals = if ignores_case {
            let mut room = Vec::new();
            let texts = literals.iter().map(|text| fold_into(text, &mut room).into()).collect();
            Literals::Folded { texts, room: room.into() }
        } else {
            Literals::Exact(NameSet::new(literals))
        };
        Tables { literals, by_affixes, patterns, glob_index, globs }
    }

    #[inline(never)]
    fn matches(&self, word: Word) -> bool {
        match &self.literals {
            Literals::Exact(texts) => texts.contains(word.bytes()) || self.has_pattern_for(word),
            Literals::Folded { texts, room } => {
                let mut room = room.borrow_mut();
                let folded = fold_into(&word, &mut room);
                texts.contains(folded) || self.has_pattern_for(Word::new(folded))
            }
        }
    }

    #[inline]
    fn has_pattern_for(&self, word: Word) -> bool {
        (!self.patterns.is_empty() && self.by_affixes.any(&word, |number| self.patterns[number].stem(word).is_some()))
            || (!self.globs.is_empty() && self.glob_index.any(&word, |number| self.globs[number].matches(&word)))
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
    fn the_index_of_globs_agrees_with_trying_each() {
        let (mut random, mut matches) = (fastrand::Rng::with_seed(8), 0);
        for _ in 0..300 {
            let count = random.usize(1..40);
            let mut text = |parts: &[&str]| -> Vec<u8> {
                (0..random.usize(4..9)).flat_map(|_| parts[random.usize(..parts.len())].bytes()).collect()
            };
            let parts = ["a", "b", "A", "ab", "é", "?", "*", "[ab]", "[Aa]", "[!aA]"];
            let texts: Vec<_> = (0..count).map(|_| [b"*", &text(&parts)[..]].concat()).collect();
            let set = PatternSet::new(texts.iter().map(Vec::as_slice), true);
            let globs: Vec<_> = texts.iter().map(|text| glob_of(text, false)).collect();
            for word in (0..30).map(|_| text(&parts[..5])) {
                let expected = globs.iter().any(|glob| glob.matches(&word));
                assert_eq!(set.matches(Word::new(&word)), expected);
                matches += usize::from(expected);
            }
        }
        assert!(matches > 1000, "{matches}");
    }

    #[test]
    fn patterns_can_be_plain_names_and_can_ignore_case() {
        for (wildcards, is_literal, ignores_case, text, yes, no) in [
            (false, true, false, "100%.c", "100%.c", "1000.c"),
            (true, true, false, r"\%*", r"\%*", "%*"),
            (false, true, true, "É%", "é%", "éa"),
            (false, false, true, "é%.K", "École.\u{212a}", "Ecole.k"),
            (true, false, true, "[Z-a]%[!X]", "zy", "Ax"),
        ] {
            for copies in [1, FEW + 1] {
                let texts = std::iter::repeat_n(text.as_bytes(), copies);
                let set = PatternSet::with(texts, wildcards, Matching { is_literal, ignores_case });
                assert!(set.matches(Word::new(yes.as_bytes())) && !set.matches(Word::new(no.as_bytes())), "{text}");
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
