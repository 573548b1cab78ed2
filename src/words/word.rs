//! A word, as a place in a larger text.
//!
//! Knowing its neighbours lets a word be searched, compared and copied in blocks of a fixed size that reach past its
//! ends. That avoids the branches on length that dominate the time for file names.

use std::ops::Deref;

use super::scan::mask_of;

#[derive(Clone, Copy, Debug)]
pub struct Word<'a> {
    text: &'a [u8],
    start: usize,
    end: usize,
}

impl<'a> Word<'a> {
    #[inline(always)]
    pub fn new(bytes: &'a [u8]) -> Self {
        Word { text: bytes, start: 0, end: bytes.len() }
    }

    #[inline(always)]
    pub(super) fn within(text: &'a [u8], start: usize, end: usize) -> Self {
        Word { text, start, end }
    }

    #[inline(always)]
    pub fn bytes(self) -> &'a [u8] {
        &self.text[self.start..self.end]
    }

    #[inline(always)]
    pub fn len(self) -> usize {
        self.end - self.start
    }

    #[inline(always)]
    pub fn is_empty(self) -> bool {
        self.start == self.end
    }

    /// Where the word stands in the text of its list.
    pub fn span(self) -> std::ops::Range<usize> {
        self.start..self.end
    }

    /// The first `length` bytes.
    #[inline(always)]
    pub fn up_to(self, length: usize) -> Self {
        debug_assert!(length <= self.len());
        Word { end: self.start + length, ..self }
    }

    /// All but the first `length` bytes.
    #[inline(always)]
    pub fn skip(self, length: usize) -> Self {
        debug_assert!(length <= self.len());
        Word { start: self.start + length, ..self }
    }

    /// The position of the last byte that is one of `needles`.
    #[inline(always)]
    pub fn rfind<const N: usize>(self, needles: [u8; N]) -> Option<usize> {
        let mut end = self.end;
        while let Some(block) = self.text[..end].last_chunk::<32>() {
            let mask = mask_of(block, needles);
            if mask != 0 {
                return (end - 1 - mask.leading_zeros() as usize).checked_sub(self.start);
            }
            end -= 32;
            if end <= self.start {
                return None;
            }
        }
        self.text[self.start..end].iter().rposition(|byte| needles.contains(byte))
    }

    #[inline(always)]
    pub fn has_prefix(self, prefix: &Affix) -> bool {
        match self.text[self.start..].first_chunk::<8>() {
            Some(head) => {
                prefix.head.matches(head)
                    && self.len() >= prefix.len()
                    && (prefix.len() <= 8 || self.starts_with(prefix.bytes()))
            }
            None => self.starts_with(prefix.bytes()),
        }
    }

    #[inline(always)]
    pub fn has_suffix(self, suffix: &Affix) -> bool {
        match self.text[..self.end].last_chunk::<8>() {
            Some(tail) => {
                suffix.tail.matches(tail)
                    && self.len() >= suffix.len()
                    && (suffix.len() <= 8 || self.ends_with(suffix.bytes()))
            }
            None => self.ends_with(suffix.bytes()),
        }
    }

    #[inline(always)]
    pub(super) fn append_to(self, buffer: &mut Vec<u8>) {
        let length = self.len();
        let onward = &self.text[self.start..];
        let end = buffer.len() + length;
        if let (..=32, Some(block)) = (length, onward.first_chunk::<32>()) {
            buffer.extend_from_slice(block);
        } else if let (..=160, Some(block)) = (length, onward.first_chunk::<160>()) {
            buffer.extend_from_slice(block);
        } else {
            buffer.extend_from_slice(&onward[..length]);
        }
        buffer.truncate(end);
    }
}

impl Deref for Word<'_> {
    type Target = [u8];

    #[inline(always)]
    fn deref(&self) -> &[u8] {
        self.bytes()
    }
}

/// Fixed text that many words are compared with or joined to, laid out for that.
#[derive(Clone, Debug, PartialEq)]
pub struct Affix {
    padded: smallvec::SmallVec<[u8; 32]>,
    length: usize,
    head: Masked,
    tail: Masked,
}

/// Up to eight bytes that are compared in one step.
#[derive(Clone, Copy, Debug, PartialEq)]
struct Masked {
    bits: u64,
    mask: u64,
}

impl Masked {
    fn new(bytes: &[u8], offset: usize) -> Self {
        let (mut bits, mut mask) = (0, 0);
        for (index, &byte) in bytes.iter().enumerate() {
            bits |= u64::from(byte) << (8 * (offset + index));
            mask |= 0xff << (8 * (offset + index));
        }
        Masked { bits, mask }
    }

    #[inline(always)]
    fn matches(self, bytes: &[u8; 8]) -> bool {
        u64::from_le_bytes(*bytes) & self.mask == self.bits
    }
}

impl Affix {
    pub fn new(bytes: &[u8]) -> Self {
        let length = bytes.len();
        let mut padded = smallvec::smallvec![0; length.max(32)];
        let room: &mut [u8] = &mut padded;
        room[..length].copy_from_slice(bytes);
        let edge = length.min(8);
        let (head, tail) = (Masked::new(&bytes[..edge], 0), Masked::new(&bytes[length - edge..], 8 - edge));
        Affix { padded, length, head, tail }
    }

    #[inline(always)]
    pub fn word(&self) -> Word<'_> {
        Word::within(&self.padded, 0, self.length)
    }

    #[inline(always)]
    pub fn bytes(&self) -> &[u8] {
        self.word().bytes()
    }

    #[inline(always)]
    pub fn len(&self) -> usize {
        self.length
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_word_never_sees_its_neighbours() {
        let mut random = fastrand::Rng::with_seed(2);
        for _ in 0..20_000 {
            let rarity = random.usize(2..90);
            let mut bytes = |most| -> Vec<u8> {
                (0..random.usize(..most)).map(|_| *b"/.".get(random.usize(..rarity)).unwrap_or(&b'a')).collect()
            };
            let (text, affix) = (bytes(400), bytes(12));
            let start = random.usize(..=text.len());
            let end = random.usize(start..=text.len().min(start + rarity * 3));
            let (word, plain) = (Word::within(&text, start, end), &text[start..end]);
            assert_eq!(word.rfind(*b"/."), plain.iter().rposition(|byte| b"/.".contains(byte)));
            assert_eq!(word.has_prefix(&Affix::new(&affix)), plain.starts_with(&affix));
            assert_eq!(word.has_suffix(&Affix::new(&affix)), plain.ends_with(&affix));
            let mut copy = b"x".to_vec();
            word.append_to(&mut copy);
            assert_eq!(copy, [b"x", plain].concat());
        }
    }
}
