//! The scanner for the vector instructions that every processor of its kind has: SSE2 on x86-64, NEON on aarch64.

use wide::u8x16;

use super::positions::{BLOCK, Slots, collect_positions, write_positions};
use super::separators::Split;

pub fn find_separators(window: &[u8], base: u32, split: Split, positions: &mut Vec<u32>) -> bool {
    let mut lowest = u8x16::splat(u8::MAX);
    let scan_block = |block: &[u8; BLOCK], base, slots: &mut Slots| {
        let mut mask = 0;
        for (index, lane) in block.as_chunks::<16>().0.iter().enumerate() {
            let bytes = u8x16::from_array(*lane);
            lowest = lowest.min(bytes).min(bytes ^ u8x16::splat(b'"'));
            mask |= u64::from(separators(bytes, split)) << (16 * index);
        }
        write_positions(mask, base, slots)
    };
    // SAFETY: `write_positions` writes the slots that it counts.
    unsafe { collect_positions(window, base, positions, scan_block) };
    lowest.simd_eq(u8x16::splat(0)).to_bitmask() != 0
}

#[inline(always)]
fn separators(bytes: u8x16, split: Split) -> u32 {
    let hits = match split {
        Split::Words => {
            let past_tab = bytes - u8x16::splat(b'\t');
            bytes.simd_eq(u8x16::splat(b' ')) | past_tab.min(u8x16::splat(b'\r' - b'\t')).simd_eq(past_tab)
        }
        Split::Lines => bytes.simd_eq(u8x16::splat(b'\n')),
        Split::Null => bytes.simd_eq(u8x16::splat(0)),
    };
    hits.to_bitmask()
}

#[inline(always)]
pub fn first_separator(text: &[u8], split: Split) -> Option<usize> {
    let (lanes, rest) = text.as_chunks::<16>();
    let masks = lanes.iter().map(|lane| separators(u8x16::from_array(*lane), split));
    match masks.enumerate().find(|&(_, mask)| mask != 0) {
        Some((index, mask)) => Some(16 * index + mask.trailing_zeros() as usize),
        None => Some(16 * lanes.len() + rest.iter().position(|&byte| split.separates(byte))?),
    }
}

#[inline(always)]
pub fn last_separator(mut text: &[u8], split: Split) -> Option<usize> {
    while let Some((before, block)) = text.split_last_chunk::<64>() {
        let lanes = block.as_chunks::<16>().0.iter().rev();
        let mask = lanes.fold(0, |mask, lane| mask << 16 | u64::from(separators(u8x16::from_array(*lane), split)));
        if mask != 0 {
            return Some(text.len() - 1 - mask.leading_zeros() as usize);
        }
        text = before;
    }
    text.iter().rposition(|&byte| split.separates(byte))
}

/// How many bytes at the start of `text` a JSON string can hold as they are.
#[inline(always)]
pub fn length_of_plain_json(text: &[u8]) -> usize {
    let (blocks, rest) = text.as_chunks::<64>();
    for (index, block) in blocks.iter().enumerate() {
        let mask = block.as_chunks::<16>().0.iter().rev().fold(0, |mask, lane| {
            let bytes = u8x16::from_array(*lane);
            let quotes = bytes.simd_eq(u8x16::splat(b'"')) | bytes.simd_eq(u8x16::splat(b'\\'));
            mask << 16 | u64::from((quotes | bytes.min(u8x16::splat(0x1f)).simd_eq(bytes)).to_bitmask())
        });
        if mask != 0 {
            return 64 * index + mask.trailing_zeros() as usize;
        }
    }
    64 * blocks.len() + rest.iter().take_while(|byte| !matches!(byte, ..b' ' | b'"' | b'\\')).count()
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

/// A bit for each of the 32 places where the two have the same byte.
#[inline(always)]
pub fn mask_of_equal(left: &[u8; 32], right: &[u8; 32]) -> u32 {
    let lanes = left.as_chunks::<16>().0.iter().zip(right.as_chunks::<16>().0).rev();
    lanes.fold(0, |mask, (left, right)| {
        mask << 16 | u8x16::from_array(*left).simd_eq(u8x16::from_array(*right)).to_bitmask()
    })
}

/// Every byte is written, as the compiler makes no vector code of a store under a condition.
#[inline(always)]
pub fn replace_nuls(text: &mut [u8], replacement: u8) {
    text.iter_mut().for_each(|byte| *byte |= u8::from(*byte == 0).wrapping_neg() & replacement);
}

/// How many bytes are CR or LF. The sums are bytes too, so that a vector holds many.
#[inline(always)]
pub fn count_line_ends(text: &[u8]) -> usize {
    let is_line_end = |byte: u8| (byte == b'\n') | (byte == b'\r');
    let (blocks, rest) = text.as_chunks::<BLOCK>();
    let mut count = rest.iter().filter(|&&byte| is_line_end(byte)).count();
    for blocks in blocks.chunks(u8::MAX.into()) {
        let mut sums = [0_u8; BLOCK];
        for block in blocks {
            for place in 0..BLOCK {
                sums[place] += u8::from(is_line_end(block[place]));
            }
        }
        count += sums.into_iter().map(usize::from).sum::<usize>();
    }
    count
}
