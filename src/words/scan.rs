//! The tokenizer: finds separators 64 bytes at a time, with a plain version that the tests hold it equal to.

use wide::u8x16;

const BLOCK: usize = 64;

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

    /// The plain tokenizer, a byte at a time.
    pub fn items(self, text: &[u8]) -> impl Iterator<Item = &[u8]> {
        text.split(move |&byte| self.separates(byte))
            .map(move |item| if self == Split::Lines { item.strip_suffix(b"\r").unwrap_or(item) } else { item })
            .filter(|item| !item.is_empty())
    }
}

/// Appends the position of each separator in `window`, counted from `base`. Tells whether the window holds a NUL.
pub fn find_separators(window: &[u8], base: u32, split: Split, positions: &mut Vec<u32>) -> bool {
    // Asking the processor what it can do costs more than scanning a command line.
    #[cfg(target_arch = "x86_64")]
    if window.len() >= 1024 && avx2::is_available() {
        // SAFETY: the processor has the instructions that the function is compiled with.
        return unsafe { avx2::find_separators(window, base, split, positions) };
    }
    find_separators_portably(window, base, split, positions)
}

/// SSE2 on x86-64 and NEON on aarch64, which every such processor has.
fn find_separators_portably(window: &[u8], base: u32, split: Split, positions: &mut Vec<u32>) -> bool {
    let mut lowest = u8x16::splat(u8::MAX);
    collect_positions(window, base, positions, |block| {
        let mut mask = 0;
        for (index, lane) in block.as_chunks::<16>().0.iter().enumerate() {
            let bytes = u8x16::from_array(*lane);
            lowest = lowest.min(bytes);
            let separators = match split {
                Split::Words => {
                    let past_tab = bytes - u8x16::splat(b'\t');
                    bytes.simd_eq(u8x16::splat(b' ')) | past_tab.min(u8x16::splat(b'\r' - b'\t')).simd_eq(past_tab)
                }
                Split::Lines => bytes.simd_eq(u8x16::splat(b'\n')),
                Split::Null => bytes.simd_eq(u8x16::splat(0)),
            };
            mask |= u64::from(separators.to_bitmask()) << (16 * index);
        }
        mask
    });
    lowest.simd_eq(u8x16::splat(0)).to_bitmask() != 0
}

/// Turns each block's mask of separators into positions.
///
/// A fixed number of slots is written whatever the mask holds, and only the count says how many are real:
/// a loop over the set bits would cost a mispredicted branch for nearly every word.
#[inline(always)]
fn collect_positions(
    window: &[u8],
    base: u32,
    positions: &mut Vec<u32>,
    mut classify: impl FnMut(&[u8; BLOCK]) -> u64,
) {
    positions.reserve(window.len() + BLOCK);
    let slots = positions.spare_capacity_mut();
    let mut count = 0;
    let mut record = |mut mask: u64, base: u32| {
        let found = mask.count_ones() as usize;
        let slots = &mut slots[count..count + BLOCK];
        let mut fill = |range: std::ops::Range<usize>| {
            for slot in &mut slots[range] {
                slot.write(base + mask.trailing_zeros());
                mask &= mask.wrapping_sub(1);
            }
        };
        fill(0..2);
        if found > 2 {
            fill(2..12);
            if found > 12 {
                fill(12..24);
                if found > 24 {
                    fill(24..BLOCK);
                }
            }
        }
        count += found;
    };
    let (blocks, rest) = window.as_chunks::<BLOCK>();
    let mut base = base;
    for block in blocks {
        record(classify(block), base);
        base += BLOCK as u32;
    }
    if !rest.is_empty() {
        let mut padded = [b'x'; BLOCK];
        padded[..rest.len()].copy_from_slice(rest);
        record(classify(&padded), base);
    }
    // SAFETY: `record` wrote at least `found` slots each time that it moved `count` on by `found`.
    unsafe { positions.set_len(positions.len() + count) };
}

/// A bit for each of the 32 bytes that is one of `needles`.
#[inline(always)]
pub fn mask_of<const N: usize>(bytes: &[u8; 32], needles: [u8; N]) -> u32 {
    let mut mask = 0;
    for (index, lane) in bytes.as_chunks::<16>().0.iter().enumerate() {
        let lane = u8x16::from_array(*lane);
        let hits = needles.iter().fold(u8x16::splat(0), |hits, &needle| hits | lane.simd_eq(u8x16::splat(needle)));
        mask |= hits.to_bitmask() << (16 * index);
    }
    mask
}

#[cfg(target_arch = "x86_64")]
mod avx2 {
    use std::arch::x86_64::*;

    use super::{BLOCK, Split, collect_positions};

    pub fn is_available() -> bool {
        is_x86_feature_detected!("avx2") && is_x86_feature_detected!("bmi1") && is_x86_feature_detected!("popcnt")
    }

    #[target_feature(enable = "avx2,bmi1,popcnt")]
    pub fn find_separators(window: &[u8], base: u32, split: Split, positions: &mut Vec<u32>) -> bool {
        // No two separators share their low four bits, so a byte is one if it equals its entry in this table.
        let table: &[u8; 16] = match split {
            Split::Words => b" \xff\xff\xff\xff\xff\xff\xff\xff\t\n\x0b\x0c\r\xff\xff",
            Split::Lines => b"\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\n\xff\xff\xff\xff\xff",
            Split::Null => b"\0\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff",
        };
        // SAFETY: the table has the 16 bytes that the unaligned load reads.
        let table = _mm256_broadcastsi128_si256(unsafe { _mm_loadu_si128(table.as_ptr().cast()) });
        let mut lowest = _mm256_set1_epi8(-1);
        collect_positions(window, base, positions, |block: &[u8; BLOCK]| {
            let mut mask = 0;
            for (index, lane) in block.as_chunks::<32>().0.iter().enumerate() {
                // SAFETY: the lane has the 32 bytes that the unaligned load reads.
                let bytes = unsafe { _mm256_loadu_si256(lane.as_ptr().cast()) };
                lowest = _mm256_min_epu8(lowest, bytes);
                let separators = _mm256_cmpeq_epi8(_mm256_shuffle_epi8(table, bytes), bytes);
                mask |= u64::from(_mm256_movemask_epi8(separators) as u32) << (32 * index);
            }
            mask
        });
        _mm256_movemask_epi8(_mm256_cmpeq_epi8(lowest, _mm256_setzero_si256())) != 0
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_vector_scanners_agree_with_the_plain_one() {
        let mut random = fastrand::Rng::with_seed(1);
        for _ in 0..1500 {
            let density = random.u8(..);
            let lowest = random.u8(..2);
            let window: Vec<u8> = (0..random.usize(..2500))
                .map(|_| if random.u8(..) < density { b" \n\r\t"[random.usize(..4)] } else { random.u8(lowest..) })
                .collect();
            for split in [Split::Words, Split::Lines, Split::Null] {
                let plain: Vec<u32> = (7..).zip(&window).filter(|(_, b)| split.separates(**b)).map(|p| p.0).collect();
                for scanner in [find_separators, find_separators_portably] {
                    let mut positions = Vec::new();
                    assert_eq!(scanner(&window, 7, split, &mut positions), window.contains(&0));
                    assert_eq!(positions, plain);
                }
            }
        }
    }
}
