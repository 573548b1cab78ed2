//! The limit on nesting, and the stack for reaching it.

pub const MAX_NESTING: u32 = 10_000;

pub fn too_deep(what: &str) -> anyhow::Error {
    anyhow::anyhow!("more than 10,000 nested {what}, which is the limit")
}

/// Runs one more level of a recursion, on a new stack segment if the current one is running out.
#[inline(always)]
pub fn descend<T>(depth: u32, work: impl FnOnce() -> T) -> T {
    // Finding the stack's end reads /proc, which shallow expressions need not pay for.
    const LEVELS_PER_CHECK: u32 = 16;
    if depth % LEVELS_PER_CHECK == LEVELS_PER_CHECK - 1 { with_room(work) } else { work() }
}

#[inline(never)]
fn with_room<T>(work: impl FnOnce() -> T) -> T {
    stacker::maybe_grow(512 << 10, 8 << 20, work)
}
