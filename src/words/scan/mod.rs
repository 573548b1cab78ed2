//! The tokenizer: finds separators 64 bytes at a time. The tests hold each scanner equal to the plain definition.

mod byte_set;
mod endings;
mod needle;
mod portable;
mod positions;
mod split;
#[cfg(target_arch = "x86_64")]
mod x86;

use std::ops::Range;

pub use byte_set::ByteSet;
pub use endings::Endings;
pub use needle::Needle;
pub use portable::{first_separator, last_separator, length_of_plain_json, mask_of, mask_of_equal};
use positions::Scanner;
pub use split::{Split, is_space};

/// Appends the position of each separator in `window`, counted from `base`. Tells whether the window holds a NUL or
/// a double quote, which the reader has to look at.
pub fn find_separators(window: &[u8], base: u32, split: Split, positions: &mut Vec<u32>) -> bool {
    // Most lists in an expression are one short word, and filling a block for that takes longer.
    if window.len() <= 16 {
        return split.find_separators(window, base, positions);
    }
    // Asking the processor what it can do costs more than scanning a command line.
    let faster = (window.len() >= 512).then(|| faster_scanners().next()).flatten();
    faster.unwrap_or(portable::find_separators)(window, base, split, positions)
}

/// What every word has that a function wants.
pub enum Sought {
    Endings(Endings),
    Needle(Needle),
}

impl Sought {
    /// As `find_separators`, but it may leave out one that is not the last, unless it ends a word that may have what
    /// is sought. Nor does it leave out a line end behind a blank or a CR.
    pub fn find_separators(&self, text: &[u8], window: Range<usize>, split: Split, positions: &mut Vec<u32>) -> bool {
        match self {
            Sought::Endings(endings) => endings.find_separators(text, window, split, positions),
            Sought::Needle(needle) => needle.find_separators(text, window, split, positions),
        }
    }
}

pub fn replace_nuls(text: &mut [u8], replacement: u8) {
    #[cfg(target_arch = "x86_64")]
    if text.len() >= 512 && x86::has_avx2() {
        // SAFETY: the processor has AVX2.
        return unsafe { x86::replace_nuls(text, replacement) };
    }
    portable::replace_nuls(text, replacement);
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
    return x86::scanners();
    #[cfg(not(target_arch = "x86_64"))]
    std::iter::empty()
}

#[cfg(test)]
mod tests {
    use super::*;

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
