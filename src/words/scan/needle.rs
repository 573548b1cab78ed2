//! A search for a text by three of its bytes. `memchr` goes by two, which in file names are seldom rare enough.

use std::ops::Range;

use super::endings::Endings;
use super::portable::{first_separator, last_separator, mask_of};
use super::separators::Split;

/// Its first, middle and last byte, each with its offset.
pub struct Needle([(usize, u8); 3]);

impl Needle {
    /// `None` for an empty text.
    pub fn new(text: &[u8]) -> Option<Self> {
        let last = text.len().checked_sub(1)?;
        Some(Needle([0, last / 2, last].map(|offset| (offset, text[offset]))))
    }

    pub(super) fn find_separators(
        &self,
        text: &[u8],
        window: Range<usize>,
        split: Split,
        positions: &mut Vec<u32>,
    ) -> bool {
        let (start, part) = (window.start, &text[window.clone()]);
        let is_unusual = match split {
            Split::Lines => Endings::NONE.find_separators(text, window, split, positions),
            Split::Words => memchr::memchr2(0, b'"', part).is_some(),
            Split::Null => false,
        };
        // The first word may have begun before the window.
        let mut from = Some(0);
        while let Some(end) = from.and_then(|from| Some(from + first_separator(&part[from..], split)?)) {
            positions.push((start + end) as u32);
            from = self.find(&part[end + 1..]).map(|offset| end + 1 + offset);
        }
        positions.extend(last_separator(part, split).map(|last| (start + last) as u32));
        positions.sort();
        positions.dedup();
        is_unusual
    }

    /// The first place where the text may start.
    #[inline]
    pub fn find(&self, text: &[u8]) -> Option<usize> {
        #[cfg(target_arch = "x86_64")]
        if text.len() >= 512 && super::x86::has_avx2() {
            // SAFETY: the processor has AVX2.
            return unsafe { find_with_avx2(self, text) };
        }
        self.find_with(text, |lane, byte| mask_of(lane, [byte]))
    }

    /// `places` gives a bit for each place of a byte in a lane.
    #[inline(always)]
    fn find_with(&self, text: &[u8], places: impl Fn(&[u8; 32], u8) -> u32) -> Option<usize> {
        let [(_, first), (to_middle, middle), (to_last, last)] = self.0;
        let starts = text.len().checked_sub(to_last)?;
        let lanes = |offset: usize| text[offset..][..starts].as_chunks::<32>().0.iter();
        for (index, ((firsts, middles), lasts)) in lanes(0).zip(lanes(to_middle)).zip(lanes(to_last)).enumerate() {
            let mask = places(firsts, first) & places(middles, middle) & places(lasts, last);
            if mask != 0 {
                return Some(32 * index + mask.trailing_zeros() as usize);
            }
        }
        (starts / 32 * 32..starts).find(|start| self.0.iter().all(|&(offset, byte)| text[start + offset] == byte))
    }
}

#[cfg(target_arch = "x86_64")]
#[target_feature(enable = "avx2,bmi1")]
fn find_with_avx2(needle: &Needle, text: &[u8]) -> Option<usize> {
    use std::arch::x86_64::*;

    needle.find_with(text, |lane, byte| {
        // SAFETY: the lane has the 32 bytes that the unaligned load reads.
        let bytes = unsafe { _mm256_loadu_si256(lane.as_ptr().cast()) };
        _mm256_movemask_epi8(_mm256_cmpeq_epi8(bytes, _mm256_set1_epi8(byte as i8))) as u32
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn it_finds_the_first_place_with_its_three_bytes() {
        let mut random = fastrand::Rng::with_seed(10);
        for _ in 0..2000 {
            let variety = random.u8(1..12);
            let mut bytes = |most| -> Vec<u8> { (0..random.usize(1..most)).map(|_| random.u8(..variety)).collect() };
            let (text, needle) = (bytes(1500), bytes(9));
            let offsets = [0, (needle.len() - 1) / 2, needle.len() - 1];
            let plain = text.windows(needle.len()).position(|part| offsets.iter().all(|&at| part[at] == needle[at]));
            assert_eq!(Needle::new(&needle).unwrap().find(&text), plain);
        }
    }
}
