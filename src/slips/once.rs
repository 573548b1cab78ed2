//! Gives each warning at most once in a run.

use std::sync::atomic::{AtomicU32, Ordering};

use crate::system::warnings;

static REPORTED: AtomicU32 = AtomicU32::new(0);

#[derive(Clone, Copy)]
pub enum Slip {
    SplitInExpression,
    SplitInOutput,
    /// The input is in another format than it is read in.
    Format,
    Quotes,
    BlankAtLineEnd,
    Operands,
    PartedFlag,
    DroppedDirectory,
    Pattern,
    DashedName,
    UnreadMakefile,
}

impl Slip {
    /// Whether looking for it can still lead to a warning.
    pub fn is_watched(self) -> bool {
        warnings::are_wanted() && REPORTED.load(Ordering::Relaxed) & 1 << self as u32 == 0
    }

    #[cold]
    pub fn report(self, message: impl FnOnce() -> String) {
        if self.is_watched() {
            REPORTED.fetch_or(1 << self as u32, Ordering::Relaxed);
            warnings::warn(&message());
        }
    }
}
