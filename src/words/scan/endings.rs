//! A scan that passes over the words which cannot end as a pattern needs.

use std::ops::Range;

use super::separators::{Split, find_separators};

/// The last two bytes of a few suffixes, by their low four bits. Each suffix has a bit, which a table's entry has if such
/// a byte rules the suffix out. A byte above 127 has no entry, and rules nothing out.
pub struct Endings {
    last: [u8; 16],
    second_last: [u8; 16],
}

impl Endings {
    pub(super) const NONE: Endings = Endings { last: [u8::MAX; 16], second_last: [u8::MAX; 16] };

    /// `None` if a suffix is empty, or there are too many to turn words away by.
    pub fn new<'a>(suffixes: impl Iterator<Item = &'a [u8]>) -> Option<Self> {
        let mut endings = Endings::NONE;
        for (number, suffix) in suffixes.enumerate() {
            let bit = 1_u8.checked_shl(number as u32)?;
            let (last, before) = suffix.split_last()?;
            endings.last[usize::from(last & 15)] &= !bit;
            match before.last() {
                Some(second_last) => endings.second_last[usize::from(second_last & 15)] &= !bit,
                None => endings.second_last.iter_mut().for_each(|bits| *bits &= !bit),
            }
        }
        Some(endings)
    }

    #[cfg_attr(not(target_arch = "x86_64"), expect(unused_mut))]
    pub(super) fn find_separators(
        &self,
        text: &[u8],
        window: Range<usize>,
        split: Split,
        positions: &mut Vec<u32>,
    ) -> bool {
        let Range { mut start, end } = window;
        let mut is_unusual = false;
        #[cfg(target_arch = "x86_64")]
        if end - start >= 512 && super::x86::has_avx2() {
            let from = start.max(2);
            is_unusual = find_separators(&text[start..from], start as u32, split, positions);
            // The last separator must be among those of the rest.
            let last = super::portable::last_separator(&text[from..end], split).unwrap_or(0);
            start = from + last / 64 * 64;
            let find = match split {
                Split::Lines => find_with_avx2::<true>,
                _ => find_with_avx2::<false>,
            };
            // SAFETY: the processor has AVX2.
            is_unusual |= unsafe { find(self, &text[..start], from, split, positions) };
        }
        find_separators(&text[start..end], start as u32, split, positions) | is_unusual
    }
}

/// The work of `Endings::find_separators`, for whole blocks from `start`, which is at least 2.
#[cfg(target_arch = "x86_64")]
#[target_feature(enable = "avx2,bmi1,popcnt")]
fn find_with_avx2<const WANTS_BLANKS: bool>(
    endings: &Endings,
    text: &[u8],
    start: usize,
    split: Split,
    positions: &mut Vec<u32>,
) -> bool {
    use std::arch::x86_64::*;

    use super::positions::BLOCK;
    use super::x86::{load_table, table, zero_where_unusual};

    let [table, last, second_last] = [table(split), load_table(&endings.last), load_table(&endings.second_last)];
    let look_up = |table, bytes| _mm256_shuffle_epi8(_mm256_broadcastsi128_si256(table), bytes);
    let mut lowest = _mm256_set1_epi8(-1);
    let (mut rest, mut position) = (&text[start - 2..], start as u32);
    // A `push` in the loop might call the allocator, so the compiler would keep the vectors in memory.
    positions.reserve(rest.len());
    let (slots, mut count) = (positions.spare_capacity_mut(), 0);
    while let Some(with_two_before) = rest.first_chunk::<{ BLOCK + 2 }>() {
        let mut mask = 0;
        for offset in [0, 32] {
            // SAFETY: each slice has the 32 bytes that the unaligned load reads.
            let [two_back, one_back, bytes] = [0, 1, 2]
                .map(|shift| unsafe { _mm256_loadu_si256(with_two_before[offset + shift..][..32].as_ptr().cast()) });
            lowest = _mm256_min_epu8(lowest, zero_where_unusual(bytes));
            let separators = _mm256_cmpeq_epi8(look_up(table, bytes), bytes);
            let ruled_out = _mm256_or_si256(look_up(last, one_back), look_up(second_last, two_back));
            let mut unwanted = _mm256_cmpeq_epi8(ruled_out, _mm256_set1_epi8(-1));
            if WANTS_BLANKS {
                unwanted = _mm256_and_si256(unwanted, _mm256_cmpgt_epi8(one_back, _mm256_set1_epi8(b' ' as i8)));
            }
            mask |= u64::from(_mm256_movemask_epi8(_mm256_andnot_si256(unwanted, separators)) as u32) << offset;
        }
        while mask != 0 {
            slots[count].write(position + mask.trailing_zeros());
            count += 1;
            mask &= mask - 1;
        }
        (rest, position) = (&rest[BLOCK..], position + BLOCK as u32);
    }
    // SAFETY: the slots that were counted are written.
    unsafe { positions.set_len(positions.len() + count) };
    _mm256_movemask_epi8(_mm256_cmpeq_epi8(lowest, _mm256_setzero_si256())) != 0
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn no_separator_that_matters_is_left_out() {
        let mut random = fastrand::Rng::with_seed(9);
        for _ in 0..1000 {
            let alphabet = &b"ab.c\xe3 \n\r\0\""[..random.usize(7..=10)];
            let mut bytes = |least, most| -> Vec<u8> {
                (0..random.usize(least..most)).map(|_| alphabet[random.usize(..alphabet.len())]).collect()
            };
            let (text, suffixes) = (bytes(4, 2000), [bytes(1, 4), bytes(2, 4)]);
            let endings = Endings::new(suffixes.iter().map(Vec::as_slice)).unwrap();
            let window = random.usize(..4)..text.len();
            for split in [Split::Words, Split::Lines, Split::Null] {
                let (mut all, mut found) = (Vec::new(), Vec::new());
                assert_eq!(
                    endings.find_separators(&text, window.clone(), split, &mut found),
                    find_separators(&text[window.clone()], window.start as u32, split, &mut all)
                );
                let matters = |&end: &u32| {
                    let before = &text[..end as usize];
                    suffixes.iter().any(|suffix| before.ends_with(suffix))
                        || (split == Split::Lines && matches!(before.last(), Some(b' ' | b'\r')))
                };
                assert!(found.is_sorted() && found.last() == all.last());
                assert!(found.iter().all(|end| all.binary_search(end).is_ok()));
                assert!(all.iter().filter(|end| matters(end)).all(|end| found.binary_search(end).is_ok()));
            }
        }
    }
}
