//! What reading a makefile leaves behind.

pub mod flags;
pub mod rules;
pub mod sources;
pub mod variable;
pub mod variables;

#[derive(Default)]
pub struct State {
    pub variables: variables::Variables,
    pub rules: rules::RuleBase,
    pub flags: flags::Flags,
    pub sources: sources::Sources,
    pub exports_all: bool,
    pub is_posix: bool,
}

/// Under `--static`, the number of a command that was skipped. It stands for all that is unknown because of that.
#[derive(Clone, Copy, PartialEq)]
pub struct Cause(pub u32);
