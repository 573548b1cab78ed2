//! The loop over blocks of 64 bytes that all scanners share.

use std::mem::MaybeUninit;

use super::separators::Split;

/// As `scan::find_separators`.
pub type Scanner = fn(&[u8], u32, Split, &mut Vec<u32>) -> bool;

pub const BLOCK: usize = 64;
pub type Slots = [MaybeUninit<u32>; BLOCK];

/// `scan_block` gets a block and its position, writes the positions of its separators, and counts them.
///
/// # Safety
///
/// `scan_block` must write at least as many slots as it counts.
#[inline(always)]
pub unsafe fn collect_positions(
    window: &[u8],
    mut base: u32,
    positions: &mut Vec<u32>,
    mut scan_block: impl FnMut(&[u8; BLOCK], u32, &mut Slots) -> usize,
) {
    positions.reserve(window.len() + BLOCK);
    let slots = positions.spare_capacity_mut();
    let mut count = 0;
    let (blocks, rest) = window.as_chunks::<BLOCK>();
    let mut padded = [b'x'; BLOCK];
    padded[..rest.len()].copy_from_slice(rest);
    for part in [blocks, if rest.is_empty() { &[] } else { std::slice::from_ref(&padded) }] {
        for block in part {
            let Some(slots) = slots[count..].first_chunk_mut() else { unreachable!("room was reserved") };
            count += scan_block(block, base, slots);
            base += BLOCK as u32;
        }
    }
    // SAFETY: the slots that were counted are written, as the caller guarantees.
    unsafe { positions.set_len(positions.len() + count) };
}

/// Turns a block's mask of separators into positions, and counts them.
///
/// The slots are written in a few fixed steps, and only the count says how many are real: a loop over the set bits
/// would cost a mispredicted branch for nearly every word.
#[inline(always)]
pub fn write_positions(mut mask: u64, base: u32, slots: &mut Slots) -> usize {
    let count = mask.count_ones() as usize;
    fill(&mut slots[..3], &mut mask, base);
    if count > 3 {
        fill(&mut slots[3..16], &mut mask, base);
        if count > 16 {
            fill(&mut slots[16..32], &mut mask, base);
            if count > 32 {
                fill(&mut slots[32..BLOCK], &mut mask, base);
            }
        }
    }
    count
}

#[inline(always)]
fn fill(slots: &mut [MaybeUninit<u32>], mask: &mut u64, base: u32) {
    for slot in slots {
        slot.write(base + mask.trailing_zeros());
        *mask &= mask.wrapping_sub(1);
    }
}
