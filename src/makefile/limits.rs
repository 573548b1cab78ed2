//! The limits on nesting and on memory, and the stack for reaching them.

use anyhow::{Result, anyhow};

use crate::words::MAX_VALUE;

pub const MAX_NESTING: u32 = 10_000;
/// Bounds the stack where every level of a recursion is itself a deeply nested expression.
const MAX_LEVELS: u32 = 25 * MAX_NESTING;
/// Bounds the memory of a recursion that keeps a large value at every level.
const MAX_HELD: usize = MAX_VALUE / 2 * 3;

#[cold]
pub fn too_deep(what: &str) -> anyhow::Error {
    anyhow!("more than 10,000 nested {what}, which is the limit")
}

/// Each kind may nest as deep as the limit by itself.
#[derive(Clone, Copy)]
pub enum Nesting {
    Call,
    Reference,
    Include,
    Prerequisite,
}

/// How deep the work under way is, and how much it holds. What is entered must be left again.
#[derive(Default)]
pub struct Depth {
    nesting: [u32; 4],
    levels: u32,
    held_bytes: usize,
    pub stack: Stack,
}

impl Depth {
    pub fn is_outermost(&self) -> bool {
        self.levels == 0
    }

    /// Otherwise one more level of any kind is sure to fit.
    #[inline]
    pub fn is_near_limit(&self) -> bool {
        self.levels >= MAX_NESTING
    }

    #[inline]
    pub fn enter(&mut self, kind: Nesting) -> Result<()> {
        if self.nesting[kind as usize] >= MAX_NESTING {
            return Err(too_deep(["calls", "references", "includes and evals", "prerequisites"][kind as usize]));
        }
        self.nesting[kind as usize] += 1;
        Ok(())
    }

    #[inline]
    pub fn leave(&mut self, kind: Nesting) {
        self.nesting[kind as usize] -= 1;
    }

    /// Gives the number of levels of all kinds.
    #[inline]
    pub fn enter_level(&mut self) -> Result<u32> {
        if self.levels >= MAX_LEVELS {
            return Err(too_deep("calls and references"));
        }
        self.levels += 1;
        Ok(self.levels)
    }

    #[inline]
    pub fn leave_level(&mut self) {
        self.levels -= 1;
    }

    /// The bindings of variables hold `bound_bytes` besides.
    #[inline]
    pub fn hold(&mut self, bytes: usize, bound_bytes: usize) -> Result<()> {
        if self.held_bytes + bound_bytes + bytes > MAX_HELD {
            return Err(holds_too_much());
        }
        self.held_bytes += bytes;
        Ok(())
    }

    #[inline]
    pub fn release(&mut self, bytes: usize) {
        self.held_bytes -= bytes;
    }
}

#[cold]
fn holds_too_much() -> anyhow::Error {
    anyhow!("the values under expansion hold over 1.5 GiB together, well past the limit of 1 GiB for one")
}

const SEGMENT: usize = 8 << 20;
const USUAL_RESERVE: usize = 512 << 10;
/// Enough for the levels up to the next check, and for a function at the last of them.
const LEAST_RESERVE: usize = 96 << 10;
/// A stay on a new segment that gets this many levels deeper has been worth setting that up.
const LEVELS_WORTH_A_SEGMENT: u32 = 256;

/// Decides when a recursion moves to a new segment of stack.
pub struct Stack {
    /// With less room than this on the current segment, a new one is taken.
    reserve: usize,
    deepest: u32,
}

impl Default for Stack {
    fn default() -> Self {
        Stack { reserve: USUAL_RESERVE, deepest: 0 }
    }
}

/// Runs one more level of a recursion, on a new segment if the current one is running out. The recursion needs all of
/// `owner`, so its stack is reached through `stack_of`.
#[inline(always)]
pub fn descend<O, T>(
    owner: &mut O,
    stack_of: fn(&mut O) -> &mut Stack,
    depth: u32,
    work: impl FnOnce(&mut O) -> T,
) -> T {
    // Finding the stack's end reads /proc, which shallow expressions need not pay for.
    const LEVELS_PER_CHECK: u32 = 16;
    if depth % LEVELS_PER_CHECK == LEVELS_PER_CHECK - 1 { with_room(owner, stack_of, depth, work) } else { work(owner) }
}

#[inline(never)]
fn with_room<O, T>(owner: &mut O, stack_of: fn(&mut O) -> &mut Stack, depth: u32, work: impl FnOnce(&mut O) -> T) -> T {
    let (room, stack) = (stacker::remaining_stack().unwrap_or(0), stack_of(owner));
    if room >= stack.reserve {
        stack.deepest = stack.deepest.max(depth);
        return work(owner);
    }
    *stack = Stack { reserve: USUAL_RESERVE, deepest: depth };
    let result = stacker::grow(SEGMENT, || work(owner));
    // A short stay may be one turn of a loop. The edge then moves past it, or each turn would map a segment.
    let stack = stack_of(owner);
    let was_short = stack.deepest < depth + LEVELS_WORTH_A_SEGMENT;
    stack.reserve = if was_short { room.saturating_sub(1).max(LEAST_RESERVE) } else { USUAL_RESERVE };
    result
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Whether the innermost level ran on a segment that was added.
    fn recurse(stack: &mut Stack, depth: u32, bottom: u32) -> bool {
        if depth == bottom {
            return stacker::remaining_stack().unwrap() > SEGMENT / 2;
        }
        std::hint::black_box(descend(stack, |stack| stack, depth, |stack| recurse(stack, depth + 1, bottom)))
    }

    #[test]
    fn a_loop_at_the_edge_takes_few_segments_and_a_recursion_still_gets_one() {
        let on_a_small_stack = || {
            let mut stack = Stack::default();
            for bottom in [16, 40] {
                let segments = (0..1000).filter(|_| recurse(&mut stack, 0, bottom)).count();
                assert!((1..=2).contains(&segments), "{segments} segments");
            }
            assert!(recurse(&mut stack, 0, MAX_NESTING));
        };
        std::thread::Builder::new().stack_size(256 << 10).spawn(on_a_small_stack).unwrap().join().unwrap();
    }
}
