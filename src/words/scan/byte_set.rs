//! Tests a text for any byte of a set.

/// It holds all bytes above 127.
pub struct ByteSet {
    /// For each value of an ASCII byte's low four bits, a bit for each value of its high ones.
    ascii: [u8; 16],
}

impl ByteSet {
    /// The bytes that are in none of these ranges of ASCII.
    pub const fn outside(mut ranges: &[[u8; 2]]) -> Self {
        let mut ascii = [u8::MAX; 16];
        while let [[first, last], rest @ ..] = ranges {
            let mut byte = *first;
            while byte <= *last {
                ascii[byte as usize & 15] &= !(1 << (byte >> 4));
                byte += 1;
            }
            ranges = rest;
        }
        ByteSet { ascii }
    }

    #[inline(always)]
    pub fn contains(&self, byte: u8) -> bool {
        !byte.is_ascii() || self.ascii[usize::from(byte & 15)] >> (byte >> 4) & 1 == 1
    }

    pub fn is_in(&self, text: &[u8]) -> bool {
        let has_any = |text: &[u8]| text.iter().any(|&byte| self.contains(byte));
        #[cfg(target_arch = "x86_64")]
        if text.len() >= 512 && super::x86::has_avx2() {
            let (lanes, rest) = text.as_chunks();
            // SAFETY: the processor has AVX2.
            return unsafe { is_in_with_avx2(self, lanes) } || has_any(rest);
        }
        has_any(text)
    }
}

#[cfg(target_arch = "x86_64")]
#[target_feature(enable = "avx2")]
fn is_in_with_avx2(set: &ByteSet, lanes: &[[u8; 32]]) -> bool {
    use std::arch::x86_64::*;

    use super::x86::load_table;

    let bits = load_table(&[1, 2, 4, 8, 16, 32, 64, 128, 0, 0, 0, 0, 0, 0, 0, 0]);
    let (rows, bits) = (_mm256_broadcastsi128_si256(load_table(&set.ascii)), _mm256_broadcastsi128_si256(bits));
    let (mut members, mut all) = (_mm256_setzero_si256(), _mm256_setzero_si256());
    for lane in lanes {
        // SAFETY: the lane has the 32 bytes that the unaligned load reads.
        let bytes = unsafe { _mm256_loadu_si256(lane.as_ptr().cast()) };
        let high = _mm256_and_si256(_mm256_srli_epi16::<4>(bytes), _mm256_set1_epi8(15));
        let found = _mm256_and_si256(_mm256_shuffle_epi8(rows, bytes), _mm256_shuffle_epi8(bits, high));
        (members, all) = (_mm256_or_si256(members, found), _mm256_or_si256(all, bytes));
    }
    _mm256_testz_si256(members, members) == 0 || _mm256_movemask_epi8(all) != 0
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_byte_is_found_wherever_it_stands() {
        let set = ByteSet::outside(&[[0, 0], *b"az", [0x7f, 0x7f]]);
        for byte in 0..=u8::MAX {
            let mut text = vec![b'a'; 530];
            text[usize::from(byte) * 2 + 19] = byte;
            assert_eq!(set.is_in(&text), !matches!(byte, 0 | b'a'..=b'z' | 0x7f), "{byte}");
        }
    }
}
