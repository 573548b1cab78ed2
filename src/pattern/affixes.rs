//! Many patterns, by their fixed starts and ends. One pass over a word finds the few that it may match.
//!
//! The ends are known only by a hash that grows byte by byte, so whoever asks must still check a pattern that turns up.

use foldhash::HashMap;
use smallvec::SmallVec;

#[derive(Default)]
pub struct ByAffixes {
    prefixes: Affixes,
    suffixes: Affixes,
    /// The patterns' numbers, by the hashes of their prefix and suffix.
    numbers: HashMap<(u64, u64), SmallVec<[u32; 2]>>,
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
                numbers.flatten().any(|&number| fits(number as usize))
            })
    }
}

/// The prefixes, or the suffixes.
#[derive(Default)]
struct Affixes {
    /// Whether there is one of each length.
    lengths: Vec<bool>,
    /// For each hash, a bit for every length, modulo 64, that a pattern with this affix has at its other end.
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
