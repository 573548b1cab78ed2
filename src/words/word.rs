//! A word, as a place in a larger text.
//!
//! Knowing its neighbours lets a word be searched, compared and copied in blocks of a fixed size that reach past its
//! ends. That avoids the branches on length that dominate the time for file names.

use std::ops::Deref;

use smallvec::SmallVec;

use super::scan::{mask_of, mask_of_equal};

/// Always `start <= end <= text.len()`, on which the unsafe copies rely. As with a slice, a range outside it panics.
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

    /// Writes the word, and perhaps up to `LARGEST_BLOCK` bytes in all.
    ///
    /// # Safety
    ///
    /// There must be room for the longer of the two, outside the word's text.
    #[inline(always)]
    unsafe fn write_to(self, room: *mut u8) {
        let (length, onward) = (self.len(), self.text.len() - self.start);
        let start = self.text.as_ptr().wrapping_add(self.start);
        // SAFETY: each block lies in the text, and the caller guarantees the room.
        unsafe {
            if length <= SMALL_BLOCK && onward >= SMALL_BLOCK {
                room.copy_from_nonoverlapping(start, SMALL_BLOCK);
            } else if length <= LARGEST_BLOCK && onward >= LARGEST_BLOCK {
                room.copy_from_nonoverlapping(start, LARGEST_BLOCK / 2);
                room.add(LARGEST_BLOCK / 2).copy_from_nonoverlapping(start.add(LARGEST_BLOCK / 2), LARGEST_BLOCK / 2);
            } else {
                write_any_length(self.bytes(), room);
            }
        }
    }
}

/// Kept apart, or the compiler folds the copies of fixed size into this one.
///
/// # Safety
///
/// There must be room for the bytes, outside them.
#[cold]
#[inline(never)]
unsafe fn write_any_length(bytes: &[u8], room: *mut u8) {
    // SAFETY: as the caller guarantees.
    unsafe { room.copy_from_nonoverlapping(bytes.as_ptr(), bytes.len()) };
}

const SMALL_BLOCK: usize = 32;
/// Nearly all paths are shorter.
const LARGEST_BLOCK: usize = 160;

/// Appends the parts, and then the terminator. The buffer's length is set just once, as each change of it would have
/// to wait for the one before.
#[inline(always)]
pub fn append_all<const N: usize>(parts: [Word; N], terminator: Option<u8>, buffer: &mut Vec<u8>) {
    // With 32 bits, the same long part given several times could overflow the sum.
    let add = if usize::BITS < 64 { usize::saturating_add } else { usize::wrapping_add };
    buffer.reserve(parts.iter().map(|part| part.len()).fold(LARGEST_BLOCK + 1, add));
    let (start, mut length) = (buffer.as_mut_ptr(), buffer.len());
    // SAFETY: room is reserved for every part, a block and the terminator. All bytes up to `length` are written.
    unsafe {
        for part in parts {
            part.write_to(start.add(length));
            length += part.len();
        }
        if let Some(terminator) = terminator {
            start.add(length).write(terminator);
            length += 1;
        }
        buffer.set_len(length);
    }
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
            None => SmallVec::from_slice(bytes),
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
