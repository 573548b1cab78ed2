//! How deep the work under way is.

use crate::makefile::syntax::nesting::MAX_NESTING;

/// Each kind may nest as deep as the limit by itself.
#[derive(Clone, Copy)]
pub enum Nesting {
    Call,
    Reference,
    Include,
    Prerequisite,
}

#[derive(Default)]
pub struct Depth {
    pub nesting: [u32; 4],
    pub levels: u32,
    pub held_bytes: usize,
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

    pub fn has_room_for(&self, kind: Nesting) -> bool {
        self.nesting[kind as usize] < MAX_NESTING
    }
}
