//! The scanners for AVX2 and AVX-512, which are chosen at run time.

use std::arch::x86_64::*;

use super::positions::{BLOCK, Scanner, Slots, collect_positions, write_positions};
use super::separators::Split;

pub fn has_avx2() -> bool {
    is_x86_feature_detected!("avx2") && is_x86_feature_detected!("bmi1") && is_x86_feature_detected!("popcnt")
}

#[target_feature(enable = "avx2")]
pub fn replace_nuls(text: &mut [u8], replacement: u8) {
    super::portable::replace_nuls(text, replacement);
}

#[target_feature(enable = "avx2")]
pub fn count_line_ends(text: &[u8]) -> usize {
    super::portable::count_line_ends(text)
}

/// Those that this processor can run, the fastest first.
pub fn scanners() -> impl Iterator<Item = Scanner> {
    let has_avx2 = has_avx2();
    // The processors with AVX-512 but no VBMI2 lower their clock for it, which costs more than it gains.
    let can_pack = has_avx2 && is_x86_feature_detected!("avx512bw") && is_x86_feature_detected!("avx512vbmi2");
    let scanners: [(bool, Scanner); 2] = [
        // SAFETY: it is handed out only if the processor has its instructions.
        (can_pack, |window, base, split, positions| unsafe { with_packing(window, base, split, positions) }),
        // SAFETY: as above.
        (has_avx2, |window, base, split, positions| unsafe { with_avx2(window, base, split, positions) }),
    ];
    scanners.into_iter().filter_map(|(is_usable, scanner)| is_usable.then_some(scanner))
}

/// No two separators share their low four bits, so a byte is one if it equals its entry in this table.
pub fn table(split: Split) -> __m128i {
    let table: &[u8; 16] = match split {
        Split::Words => b" \xff\xff\xff\xff\xff\xff\xff\xff\t\n\x0b\x0c\r\xff\xff",
        Split::Lines => b"\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\n\xff\xff\xff\xff\xff",
        Split::Null => b"\0\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff",
    };
    load_table(table)
}

pub fn load_table(table: &[u8; 16]) -> __m128i {
    // SAFETY: the table has the 16 bytes that the unaligned load reads.
    unsafe { _mm_loadu_si128(table.as_ptr().cast()) }
}

#[target_feature(enable = "avx2")]
pub fn zero_where_unusual(bytes: __m256i) -> __m256i {
    _mm256_min_epu8(bytes, _mm256_xor_si256(bytes, _mm256_set1_epi8(b'"' as i8)))
}

#[target_feature(enable = "avx2,bmi1,popcnt")]
fn with_avx2(window: &[u8], base: u32, split: Split, positions: &mut Vec<u32>) -> bool {
    let table = _mm256_broadcastsi128_si256(table(split));
    let mut lowest = _mm256_set1_epi8(-1);
    let scan_block = |block: &[u8; BLOCK], base, slots: &mut Slots| {
        let mut mask = 0;
        for (index, lane) in block.as_chunks::<32>().0.iter().enumerate() {
            // SAFETY: the lane has the 32 bytes that the unaligned load reads.
            let bytes = unsafe { _mm256_loadu_si256(lane.as_ptr().cast()) };
            lowest = _mm256_min_epu8(lowest, zero_where_unusual(bytes));
            let separators = _mm256_cmpeq_epi8(_mm256_shuffle_epi8(table, bytes), bytes);
            mask |= u64::from(_mm256_movemask_epi8(separators) as u32) << (32 * index);
        }
        write_positions(mask, base, slots)
    };
    // SAFETY: `write_positions` writes the slots that it counts.
    unsafe { collect_positions(window, base, positions, scan_block) };
    _mm256_movemask_epi8(_mm256_cmpeq_epi8(lowest, _mm256_setzero_si256())) != 0
}

/// Packs the offsets of a block's separators with one instruction.
#[target_feature(enable = "avx512bw,avx512vbmi2,popcnt")]
fn with_packing(window: &[u8], base: u32, split: Split, positions: &mut Vec<u32>) -> bool {
    let table = _mm512_broadcast_i32x4(table(split));
    let offsets: [u8; BLOCK] = std::array::from_fn(|offset| offset as u8);
    // SAFETY: the array has the 64 bytes that the unaligned load reads.
    let offsets = unsafe { _mm512_loadu_si512(offsets.as_ptr().cast()) };
    let mut lowest = _mm512_set1_epi8(-1);
    let scan_block = |block: &[u8; BLOCK], base: u32, slots: &mut Slots| {
        // SAFETY: the block has the 64 bytes that the unaligned load reads.
        let bytes = unsafe { _mm512_loadu_si512(block.as_ptr().cast()) };
        lowest = _mm512_min_epu8(lowest, _mm512_min_epu8(bytes, _mm512_xor_si512(bytes, _mm512_set1_epi8(b'"' as i8))));
        let mask = _mm512_cmpeq_epi8_mask(_mm512_shuffle_epi8(table, bytes), bytes);
        let count = mask.count_ones() as usize;
        let mut packed = _mm512_mask_compress_epi8(offsets, mask, offsets);
        // File names have few separators in a block, and a wider store would always cross a cache line.
        if count <= 4 {
            let four = _mm_add_epi32(_mm_cvtepu8_epi32(_mm512_castsi512_si128(packed)), _mm_set1_epi32(base as i32));
            // SAFETY: four slots have the 16 bytes that the unaligned store writes.
            unsafe { _mm_storeu_si128(slots.as_mut_ptr().cast(), four) };
            return count;
        }
        for (index, sixteen) in slots.as_chunks_mut::<16>().0.iter_mut().enumerate() {
            let widened =
                _mm512_add_epi32(_mm512_cvtepu8_epi32(_mm512_castsi512_si128(packed)), _mm512_set1_epi32(base as i32));
            // SAFETY: sixteen slots have the 64 bytes that the unaligned store writes.
            unsafe { _mm512_storeu_si512(sixteen.as_mut_ptr().cast(), widened) };
            if count <= 16 * (index + 1) {
                break;
            }
            packed = _mm512_alignr_epi32::<4>(packed, packed);
        }
        count
    };
    // SAFETY: `scan_block` returns only when it has written `count` slots.
    unsafe { collect_positions(window, base, positions, scan_block) };
    _mm512_testn_epi8_mask(lowest, lowest) != 0
}
