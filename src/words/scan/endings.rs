//! A scan that passes over the words which cannot end as a pattern needs.

use std::ops::Range;

use super::split::Split;

/// The last two bytes of a few suffixes, by their low four bits. Each suffix has a bit, which a table's entry has if such
/// a byte rules the suffix out. A byte above 127 has no entry, and rules nothing out.
pub struct Endings {
    pub(super) last: [u8; 16],
    pub(super) second_last: [u8; 16],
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
            is_unusual = super::find_separators(&text[start..from], start as u32, split, positions);
            // The last separator must be among those of the rest.
            let last = super::last_separator(&text[from..end], split).unwrap_or(0);
            start = from + last / 64 * 64;
            let find = match split {
                Split::Lines => super::x86::find_endings::<true>,
                _ => super::x86::find_endings::<false>,
            };
            // SAFETY: the processor has AVX2.
            is_unusual |= unsafe { find(self, &text[..start], from, split, positions) };
        }
        super::find_separators(&text[start..end], start as u32, split, positions) | is_unusual
    }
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
                    super::super::find_separators(&text[window.clone()], window.start as u32, split, &mut all)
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
