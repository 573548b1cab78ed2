//! The prefixes, or the suffixes, of many patterns. One pass over a word finds all that it may have.
//!
//! They are known only by a hash that grows byte by byte, so whoever asks must still check a pattern that turns up.

use foldhash::HashMap;

#[derive(Default)]
pub struct Affixes {
    /// Whether there is one of each length.
    lengths: Vec<bool>,
    /// For each hash, a bit for every length, modulo 64, that a pattern with this affix has at its other end.
    partners: HashMap<u64, u64>,
}

pub struct Hit {
    pub hash: u64,
    length: usize,
    partners: u64,
}

impl Hit {
    /// A quick test that spares most pairs of a prefix and a suffix their look-up.
    pub fn may_go_with(&self, other: &Hit) -> bool {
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
    pub fn add<'a>(&mut self, bytes: impl ExactSizeIterator<Item = &'a u8>, partner_length: usize) -> u64 {
        self.lengths.resize(self.lengths.len().max(bytes.len() + 1), false);
        self.lengths[bytes.len()] = true;
        let hash = bytes.fold(0, extend_hash);
        *self.partners.entry(hash).or_default() |= length_bit(partner_length);
        hash
    }

    pub fn of<'a>(&self, bytes: impl Iterator<Item = &'a u8>) -> impl Iterator<Item = Hit> {
        let hashes = std::iter::once(0).chain(bytes.scan(0, |hash, byte| {
            *hash = extend_hash(*hash, byte);
            Some(*hash)
        }));
        let possible = self.lengths.iter().zip(hashes).enumerate().filter(|(_, (is_present, _))| **is_present);
        possible.filter_map(|(length, (_, hash))| Some(Hit { hash, length, partners: *self.partners.get(&hash)? }))
    }
}
