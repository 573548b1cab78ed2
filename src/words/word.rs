//! A word, as a place in a larger text.
//!
//! Knowing its neighbours lets a word be searched, compared and copied in blocks of a fixed size that reach past its
//! ends. That avoids the branches on length that dominate the time for file names.

use std::mem::MaybeUninit;
use std::ops::Deref;

use smallvec::SmallVec;

use super::scan::{mask_of, mask_of_equal};

/// It always lies inside its text. As with a slice, asking for a range outside it panics.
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
    pub fn within(text: &'a [u8], start: usize, end: usize) -> Self {
        assert!(start <= end && end <= text.len());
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
        assert!(length <= self.len());
        Word { end: self.start + length, ..self }
    }

    /// All but the first `length` bytes.
    #[inline(always)]
    pub fn skip(self, length: usize) -> Self {
        assert!(length <= self.len());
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
    pub fn append_to(self, buffer: &mut Vec<u8>) {
        append_all([self], None, buffer);
    }

    /// Copies a block that starts with the word. Tells whether it could: the word must be short, and the text go on.
    #[inline(always)]
    fn copy_as_block(self, room: &mut [MaybeUninit<u8>; LARGEST_BLOCK]) -> bool {
        let onward = &self.text[self.start..];
        let Some(small) = onward.first_chunk::<SMALL_BLOCK>() else { return false };
        room[..SMALL_BLOCK].write_copy_of_slice(small);
        if self.len() <= SMALL_BLOCK {
            return true;
        }
        let Some(large) = onward.first_chunk::<LARGEST_BLOCK>() else { return false };
        room[SMALL_BLOCK..].write_copy_of_slice(&large[SMALL_BLOCK..]);
        self.len() <= LARGEST_BLOCK
    }
}

const SMALL_BLOCK: usize = 32;
/// Nearly all paths are shorter.
const LARGEST_BLOCK: usize = 160;

/// Appends the parts, and then the terminator.
#[inline(always)]
pub fn append_all<const N: usize>(parts: [Word; N], terminator: Option<u8>, buffer: &mut Vec<u8>) {
    if !append_as_blocks(parts, terminator, buffer) {
        for part in &parts {
            append_exactly(part, N * LARGEST_BLOCK + 1, buffer);
        }
        if let Some(terminator) = terminator {
            buffer.push(terminator);
        }
    }
}

/// Tells whether it could. The buffer's length is set just once, as each change would have to wait for the one before.
#[inline(always)]
fn append_as_blocks<const N: usize>(parts: [Word; N], terminator: Option<u8>, buffer: &mut Vec<u8>) -> bool {
    let Some(room) = buffer.spare_capacity_mut().get_mut(..=N * LARGEST_BLOCK) else { return false };
    let mut length = 0;
    for part in &parts {
        if !room[length..].first_chunk_mut().is_some_and(|room| part.copy_as_block(room)) {
            return false;
        }
        length += part.len();
    }
    if let Some(terminator) = terminator {
        room[length].write(terminator);
        length += 1;
    }
    // SAFETY: the first `length` bytes of the room are written.
    unsafe { buffer.set_len(buffer.len() + length) };
    true
}

/// Leaves `room` for the blocks of the next words.
#[cold]
#[inline(never)]
fn append_exactly(bytes: &[u8], room: usize, buffer: &mut Vec<u8>) {
    buffer.reserve(bytes.len() + room);
    buffer.extend_from_slice(bytes);
}

/// The length of the longest common prefix.
#[inline(always)]
pub fn shared_length(left: Word, right: Word) -> usize {
    let most = left.len().min(right.len());
    let mut length = 0;
    while let (Some(one), Some(other)) =
        (left.text[left.start + length..].first_chunk(), right.text[right.start + length..].first_chunk())
    {
        let equal = mask_of_equal(one, other).trailing_ones() as usize;
        length += equal;
        if equal < 32 || length >= most {
            return length.min(most);
        }
    }
    length + left[length..].iter().zip(&right[length..]).take_while(|(one, other)| one == other).count()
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
    /// Long enough to be copied as a block.
    padded: SmallVec<[u8; SMALL_BLOCK]>,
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
    #[inline(always)]
    fn matches(self, bytes: &[u8; 8]) -> bool {
        u64::from_le_bytes(*bytes) & self.mask == self.bits
    }
}

impl Affix {
    #[inline]
    pub fn new(bytes: &[u8]) -> Self {
        let length = bytes.len();
        let unused_bits = 8 * 8_usize.saturating_sub(length) as u32;
        let first = bytes.iter().take(8).rev().fold(0, |bits, &byte| bits << 8 | u64::from(byte));
        let mut short = [0; SMALL_BLOCK];
        let padded = match short.get_mut(..length) {
            Some(start) => {
                start.copy_from_slice(bytes);
                SmallVec::from_buf(short)
            }
            None => SmallVec::from_vec([bytes, &[0; LARGEST_BLOCK - SMALL_BLOCK]].concat()),
        };
        let last = bytes.last_chunk().map_or(first.unbounded_shl(unused_bits), |last| u64::from_le_bytes(*last));
        let head = Masked { bits: first, mask: u64::MAX.unbounded_shr(unused_bits) };
        Affix { padded, length, head, tail: Masked { bits: last, mask: u64::MAX.unbounded_shl(unused_bits) } }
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
    fn no_word_reaches_outside_its_text() {
        let wrong_ranges: [fn(&[u8]) -> Word; 6] = [
            |text| Word::within(text, 3, 2),
            |text| Word::within(text, 2, 5),
            |text| Word::within(text, 1, 3).skip(3),
            |text| Word::within(text, 1, 3).up_to(3),
            |text| Word::within(text, 1, 3).skip(usize::MAX),
            |text| Word::within(text, 1, 3).up_to(usize::MAX),
        ];
        for word in wrong_ranges {
            assert!(std::panic::catch_unwind(|| word(b"abcd")).is_err());
        }
        assert!(Word::within(b"abcd", 4, 4).skip(0).up_to(0).is_empty());
    }

    #[test]
    fn parts_of_any_length_are_joined_wherever_the_buffer_ends() {
        let text: Vec<u8> = (0..=u8::MAX).collect();
        for (start, length) in (0..text.len()).flat_map(|start| (0..=256 - start).map(move |length| (start, length))) {
            let (word, mut buffer) = (Word::within(&text, start, start + length), Vec::with_capacity(start));
            append_all([word, Word::new(b"-"), word], Some(b'|'), &mut buffer);
            assert_eq!(buffer, [&word[..], b"-", &word, b"|"].concat());
        }
    }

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
            let other = Word::within(&text, start / 2, text.len());
            assert_eq!(shared_length(word, other), plain.iter().zip(other.iter()).take_while(|(a, b)| a == b).count());
            let mut copy = b"x".to_vec();
            word.append_to(&mut copy);
            assert_eq!(copy, [b"x", plain].concat());
        }
    }
}
