//! Finds, among many patterns, the few that a word may match, by their fixed parts. The caller must still try each one.

use aho_corasick::{AhoCorasick, AhoCorasickKind};
use bstr::ByteSlice;
use foldhash::HashMap;
use smallvec::SmallVec;

/// To try this many in turn is quicker than to tell them apart.
const FEW: usize = 4;

type Numbers = SmallVec<[u32; 4]>;

/// The texts that every match of a pattern holds.
pub struct FixedParts<'a> {
    /// The caller's name for the pattern.
    pub number: usize,
    pub prefix: Vec<u8>,
    pub suffix: &'a [u8],
    /// A match may have these in another ASCII case.
    pub inner: Vec<&'a [u8]>,
}

/// A pattern is filed under its prefix and suffix. If those say too little, as for `*foo*`, it is under an inner part.
#[derive(Default)]
pub struct PatternIndex {
    pub by_affixes: ByAffixes,
    pub by_inner_parts: ByInnerParts,
}

impl PatternIndex {
    pub fn new(patterns: &[FixedParts]) -> Self {
        let (mut affix_counts, mut part_counts) = (HashMap::<_, usize>::default(), HashMap::<_, usize>::default());
        for pattern in patterns.iter().filter(|pattern| !pattern.inner.is_empty()) {
            *affix_counts.entry((&pattern.prefix[..], pattern.suffix)).or_default() += 1;
            pattern.inner.iter().for_each(|&part| *part_counts.entry(part).or_default() += 1);
        }
        let (mut by_affixes, mut by_part) = (ByAffixes::default(), HashMap::<_, Numbers>::default());
        for FixedParts { number, prefix, suffix, inner } in patterns {
            let rarest = inner.iter().min_by_key(|&part| (part_counts[part], std::cmp::Reverse(part.len())));
            match rarest {
                Some(&part) if prefix.len() + suffix.len() == 0 || affix_counts[&(&prefix[..], *suffix)] > FEW => {
                    by_part.entry(part).or_default().push(*number as u32);
                }
                _ => by_affixes.add(prefix, suffix, *number),
            }
        }
        PatternIndex { by_affixes, by_inner_parts: ByInnerParts::new(by_part) }
    }

    /// Hands `fits` the numbers of the patterns that `word` may match, in no order, until it says yes.
    pub fn any(&self, word: &[u8], mut fits: impl FnMut(usize) -> bool) -> bool {
        self.by_affixes.any(word, &mut fits) || self.by_inner_parts.candidates(word).any(fits)
    }
}

#[derive(Default)]
pub struct ByInnerParts {
    /// Each part in lower case, with the numbers of the patterns that are filed under it.
    parts: Vec<(Vec<u8>, Numbers)>,
    /// For more than a few parts.
    searcher: Option<AhoCorasick>,
}

impl ByInnerParts {
    fn new(by_part: HashMap<&[u8], Numbers>) -> Self {
        let parts: Vec<_> = by_part.into_iter().map(|(part, numbers)| (part.to_ascii_lowercase(), numbers)).collect();
        let mut builder = AhoCorasick::builder();
        builder.kind(Some(AhoCorasickKind::ContiguousNFA)).prefilter(false).ascii_case_insensitive(true);
        let searcher = (parts.len() > FEW).then(|| builder.build(parts.iter().map(|(part, _)| part)).ok()).flatten();
        ByInnerParts { parts, searcher }
    }

    /// The numbers of the patterns whose part is in `word`, each once.
    #[inline]
    pub fn candidates(&self, word: &[u8]) -> impl Iterator<Item = usize> {
        let mut found = Numbers::new();
        if let Some(searcher) = &self.searcher {
            for hit in searcher.find_overlapping_iter(word) {
                if let Err(place) = found.binary_search(&hit.pattern().as_u32()) {
                    found.insert(place, hit.pattern().as_u32());
                }
            }
        } else if !self.parts.is_empty() {
            let mut word = SmallVec::<[u8; 128]>::from_slice(word);
            word.make_ascii_lowercase();
            found.extend((0..).zip(&self.parts).filter(|(_, (part, _))| word.contains_str(part)).map(|(id, _)| id));
        }
        found.into_iter().flat_map(|id| self.parts[id as usize].1.iter().rev()).map(|&number| number as usize)
    }
}

/// One pass from each end of a word finds the prefixes and suffixes that it has, by a hash that grows byte by byte.
#[derive(Default)]
pub struct ByAffixes {
    prefixes: Affixes,
    suffixes: Affixes,
    /// The patterns' numbers, by the hashes of their prefix and suffix.
    numbers: HashMap<(u64, u64), Numbers>,
}

impl ByAffixes {
    pub fn add(&mut self, prefix: &[u8], suffix: &[u8], number: usize) {
        let prefix_hash = self.prefixes.add(prefix.iter(), suffix.len());
        let suffix_hash = self.suffixes.add(suffix.iter().rev(), prefix.len());
        self.numbers.entry((prefix_hash, suffix_hash)).or_default().push(number as u32);
    }

    /// Hands `fits` the numbers of the patterns that `word` may match, in no order, until it says yes.
    #[inline]
    pub fn any(&self, word: &[u8], mut fits: impl FnMut(usize) -> bool) -> bool {
        if self.numbers.is_empty() {
            return false;
        }
        // `collect` would copy all its room.
        let mut suffixes = SmallVec::<[_; 32]>::new();
        suffixes.extend(self.suffixes.of(word.iter().rev()));
        !suffixes.is_empty()
            && self.prefixes.of(word.iter()).any(|prefix| {
                let partners = suffixes.iter().filter(|suffix| prefix.may_go_with(suffix));
                let numbers = partners.filter_map(|suffix| self.numbers.get(&(prefix.hash, suffix.hash)));
                numbers.flat_map(|numbers| numbers.iter().rev()).any(|&number| fits(number as usize))
            })
    }
}

/// The prefixes, or the suffixes.
#[derive(Default)]
struct Affixes {
    /// Whether there is one of each length.
    lengths: Vec<bool>,
    /// By the hash of an affix: the lengths of the affixes at the other end of its patterns, as bits, modulo 64.
    partners: HashMap<u64, u64>,
}

struct Hit {
    hash: u64,
    length: usize,
    partners: u64,
}

impl Hit {
    /// A quick test that spares most pairs of a prefix and a suffix their look-up.
    fn may_go_with(&self, other: &Hit) -> bool {
        self.partners & length_bit(other.length) != 0 && other.partners & length_bit(self.length) != 0
    }
}

fn length_bit(length: usize) -> u64 {
    1 << (length % 64)
}

fn extend_hash(hash: u64, byte: &u8) -> u64 {
    (hash.rotate_left(23) ^ u64::from(*byte)).wrapping_mul(0x9e37_79b9_7f4a_7c15)
}

impl Affixes {
    /// `bytes` run from the word's end inwards. Gives their hash.
    fn add<'a>(&mut self, bytes: impl ExactSizeIterator<Item = &'a u8>, partner_length: usize) -> u64 {
        self.lengths.resize(self.lengths.len().max(bytes.len() + 1), false);
        self.lengths[bytes.len()] = true;
        let hash = bytes.fold(0, extend_hash);
        *self.partners.entry(hash).or_default() |= length_bit(partner_length);
        hash
    }

    fn of<'a>(&self, bytes: impl Iterator<Item = &'a u8>) -> impl Iterator<Item = Hit> {
        let hashes = std::iter::once(0).chain(bytes.scan(0, |hash, byte| {
            *hash = extend_hash(*hash, byte);
            Some(*hash)
        }));
        let possible = self.lengths.iter().zip(hashes).enumerate().filter(|(_, (is_present, _))| **is_present);
        possible.filter_map(|(length, (_, hash))| Some(Hit { hash, length, partners: *self.partners.get(&hash)? }))
    }
}
