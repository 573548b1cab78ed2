//! Why something is unknown.

/// Under `--static`, the number of a command that was skipped. It stands for all that is unknown because of that.
#[derive(Clone, Copy, PartialEq)]
pub struct Cause(pub u32);
