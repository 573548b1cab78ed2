//! `memcmp` for the static builds. musl's and zig's go byte by byte, and file names share long prefixes.

use std::cmp::Ordering;

/// For texts of the same length. It must not compare slices, which would call it again.
fn order(left: &[u8], right: &[u8]) -> Ordering {
    let (Some(left_end), Some(right_end)) = (left.last_chunk::<8>(), right.last_chunk::<8>()) else {
        return left
            .iter()
            .zip(right)
            .find(|(one, other)| one != other)
            .map_or(Ordering::Equal, |(one, other)| one.cmp(other));
    };
    let mut blocks = left.as_chunks::<8>().0.iter().zip(right.as_chunks::<8>().0);
    let differing = blocks.find(|(one, other)| u64::from_ne_bytes(**one) != u64::from_ne_bytes(**other));
    let (one, other) = differing.unwrap_or((left_end, right_end));
    u64::from_be_bytes(*one).cmp(&u64::from_be_bytes(*other))
}

/// # Safety
///
/// Both must point to `length` bytes, unless that is zero.
#[cfg(target_env = "musl")]
#[unsafe(no_mangle)]
#[inline(never)]
unsafe extern "C" fn memcmp(left: *const u8, right: *const u8, length: usize) -> std::ffi::c_int {
    // SAFETY: as the caller guarantees.
    let bytes = |start| unsafe { std::slice::from_raw_parts(start, length) };
    if length == 0 { 0 } else { order(bytes(left), bytes(right)) as std::ffi::c_int }
}

/// What the compiler calls in a test for equality.
///
/// # Safety
///
/// As for `memcmp`.
#[cfg(target_env = "musl")]
#[unsafe(no_mangle)]
unsafe extern "C" fn bcmp(left: *const u8, right: *const u8, length: usize) -> std::ffi::c_int {
    // SAFETY: as the caller guarantees.
    unsafe { memcmp(left, right, length) }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_first_differing_byte_decides() {
        for length in 0..40 {
            let low = vec![0x7f; length];
            assert_eq!(order(&low, &low), Ordering::Equal);
            for place in 0..length {
                let mut high = low.clone();
                high[place] = 0x80;
                high[place + 1..].fill(0);
                assert_eq!((order(&low, &high), order(&high, &low)), (Ordering::Less, Ordering::Greater));
            }
        }
    }
}
