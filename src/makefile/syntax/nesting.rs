//! The limit on nesting, and the stack for reaching it.

use std::cell::Cell;

pub const MAX_NESTING: u32 = 10_000;

pub fn too_deep(what: &str) -> anyhow::Error {
    anyhow::anyhow!("more than 10,000 nested {what}, which is the limit")
}

/// Runs one more level of a recursion, on a new stack segment if the current one is running out.
#[inline(always)]
pub fn descend<T>(depth: u32, work: impl FnOnce() -> T) -> T {
    // Finding the stack's end reads /proc, which shallow expressions need not pay for.
    const LEVELS_PER_CHECK: u32 = 16;
    if depth % LEVELS_PER_CHECK == LEVELS_PER_CHECK - 1 { with_room(depth, work) } else { work() }
}

const SEGMENT: usize = 8 << 20;
const USUAL_RESERVE: usize = 512 << 10;
/// Enough for the levels up to the next check, and for a function at the last of them.
const LEAST_RESERVE: usize = 96 << 10;
/// A stay on a new segment that gets this many levels deeper has been worth setting that up.
const LEVELS_WORTH_A_SEGMENT: u32 = 256;

thread_local! {
    /// With less room than this on the current segment, a new one is taken.
    static RESERVE: Cell<usize> = const { Cell::new(USUAL_RESERVE) };
    static DEEPEST: Cell<u32> = const { Cell::new(0) };
}

#[inline(never)]
fn with_room<T>(depth: u32, work: impl FnOnce() -> T) -> T {
    let room = stacker::remaining_stack().unwrap_or(0);
    if room >= RESERVE.get() {
        DEEPEST.set(DEEPEST.get().max(depth));
        return work();
    }
    RESERVE.set(USUAL_RESERVE);
    DEEPEST.set(depth);
    let result = stacker::grow(SEGMENT, work);
    // A short stay may be one turn of a loop. The edge then moves past it, or each turn would map a segment.
    let was_short = DEEPEST.get() < depth + LEVELS_WORTH_A_SEGMENT;
    RESERVE.set(if was_short { room.saturating_sub(1).max(LEAST_RESERVE) } else { USUAL_RESERVE });
    result
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Whether the innermost level ran on a segment that was added.
    fn recurse(depth: u32, bottom: u32) -> bool {
        if depth == bottom {
            return stacker::remaining_stack().unwrap() > SEGMENT / 2;
        }
        std::hint::black_box(descend(depth, || recurse(depth + 1, bottom)))
    }

    #[test]
    fn a_loop_at_the_edge_takes_few_segments_and_a_recursion_still_gets_one() {
        let on_a_small_stack = || {
            for bottom in [16, 40] {
                let segments = (0..1000).filter(|_| recurse(0, bottom)).count();
                assert!((1..=2).contains(&segments), "{segments} segments");
            }
            assert!(recurse(0, MAX_NESTING));
        };
        std::thread::Builder::new().stack_size(256 << 10).spawn(on_a_small_stack).unwrap().join().unwrap();
    }
}
