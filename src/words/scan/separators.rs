//! What separates words, and the choice of the fastest code that the processor has for finding it.

use super::portable::{self, first_separator};
use super::positions::Scanner;

/// What ends a word on input.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Split {
    #[default]
    Words,
    Lines,
    Null,
}

#[inline]
pub fn is_space(byte: u8) -> bool {
    byte == b' ' || (b'\t'..=b'\r').contains(&byte)
}

impl Split {
    #[inline]
    pub fn separates(self, byte: u8) -> bool {
        match self {
            Split::Words => is_space(byte),
            Split::Lines => byte == b'\n',
            Split::Null => byte == 0,
        }
    }

    /// As `find_separators`, a byte at a time.
    #[inline]
    fn find_separators_plainly(self, window: &[u8], base: u32, positions: &mut Vec<u32>) -> bool {
        let mut is_unusual = false;
        // Nothing above `"` matters.
        for (position, &byte) in (base..).zip(window).filter(|&(_, &byte)| byte <= b'"') {
            is_unusual |= matches!(byte, 0 | b'"');
            if self.separates(byte) {
                positions.push(position);
            }
        }
        is_unusual
    }

    /// The words of a text that is all there, one at a time.
    pub fn items(self, mut text: &[u8]) -> impl Iterator<Item = &[u8]> + Clone {
        let next = move || {
            if text.is_empty() {
                return None;
            }
            let (item, rest) = text.split_at(first_separator(text, self).unwrap_or(text.len()));
            text = rest.get(1..).unwrap_or_default();
            Some(item)
        };
        std::iter::from_fn(next)
            .map(move |item| if self == Split::Lines { item.strip_suffix(b"\r").unwrap_or(item) } else { item })
            .filter(|item| !item.is_empty())
    }
}

/// Appends the position of each separator in `window`, counted from `base`. Tells whether the window holds a NUL or
/// a double quote, which the reader has to look at.
pub fn find_separators(window: &[u8], base: u32, split: Split, positions: &mut Vec<u32>) -> bool {
    // Most lists in an expression are one short word, and filling a block for that takes longer.
    if window.len() <= 16 {
        return split.find_separators_plainly(window, base, positions);
    }
    // Asking the processor what it can do costs more than scanning a command line.
    let faster = (window.len() >= 512).then(|| faster_scanners().next()).flatten();
    faster.unwrap_or(portable::find_separators)(window, base, split, positions)
}

pub fn replace_nuls(text: &mut [u8], replacement: u8) {
    #[cfg(target_arch = "x86_64")]
    if text.len() >= 512 && super::x86::has_avx2() {
        // SAFETY: the processor has AVX2.
        return unsafe { super::x86::replace_nuls(text, replacement) };
    }
    portable::replace_nuls(text, replacement);
}

pub fn count_line_ends(text: &[u8]) -> usize {
    #[cfg(target_arch = "x86_64")]
    if text.len() >= 512 && super::x86::has_avx2() {
        // SAFETY: the processor has AVX2.
        return unsafe { super::x86::count_line_ends(text) };
    }
    portable::count_line_ends(text)
}

/// Asks for the byte at `position` to be brought into the cache, if there is one.
#[inline(always)]
#[cfg_attr(not(target_arch = "x86_64"), expect(unused_variables))]
pub fn prefetch(text: &[u8], position: usize) {
    // SAFETY: a prefetch reads nothing, whatever the address.
    #[cfg(target_arch = "x86_64")]
    unsafe {
        use std::arch::x86_64::{_MM_HINT_T0, _mm_prefetch};
        _mm_prefetch::<_MM_HINT_T0>(text.as_ptr().wrapping_add(position).cast());
    }
}

fn faster_scanners() -> impl Iterator<Item = Scanner> {
    #[cfg(target_arch = "x86_64")]
    return super::x86::scanners();
    #[cfg(not(target_arch = "x86_64"))]
    std::iter::empty()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::words::scan::{last_separator, length_of_plain_json};

    #[test]
    fn no_sum_of_line_ends_overflows() {
        for length in [0, 63, 511, 16_320, 16_384, 50_001] {
            assert_eq!(count_line_ends(&b"\n".repeat(length)), length);
            assert_eq!(count_line_ends(&b"a\r\x0b\n\x8a".repeat(length)), 2 * length);
        }
    }

    #[test]
    fn the_vector_scanners_agree_with_the_plain_one() {
        let mut random = fastrand::Rng::with_seed(1);
        for longest in [2500, 20].into_iter().cycle().take(3000) {
            let density = random.u8(..);
            let lowest = random.u8(..2);
            let window: Vec<u8> = (0..random.usize(..longest))
                .map(|_| if random.u8(..) < density { b" \n\r\t"[random.usize(..4)] } else { random.u8(lowest..) })
                .map(|byte| if byte == b'"' && density.is_multiple_of(2) { b'a' } else { byte })
                .collect();
            let is_odd = |byte: &u8| matches!(byte, ..b' ' | b'"' | b'\\');
            assert_eq!(length_of_plain_json(&window), window.iter().position(is_odd).unwrap_or(window.len()));
            for split in [Split::Words, Split::Lines, Split::Null] {
                let plain: Vec<u32> = (7..).zip(&window).filter(|(_, b)| split.separates(**b)).map(|p| p.0).collect();
                assert_eq!(last_separator(&window, split), plain.last().map(|&last| last as usize - 7));
                assert_eq!(first_separator(&window, split), plain.first().map(|&first| first as usize - 7));
                for scanner in faster_scanners().chain([portable::find_separators as Scanner, find_separators]) {
                    let mut positions = Vec::new();
                    assert_eq!(
                        scanner(&window, 7, split, &mut positions),
                        window.contains(&0) || window.contains(&b'"')
                    );
                    assert_eq!(positions, plain);
                }
            }
        }
    }
}
