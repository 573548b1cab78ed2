//! What reading a makefile leaves behind.

pub mod descriptions;
pub mod flags;
pub mod holes;
pub mod rules;
pub mod sources;
pub mod variable;
pub mod variables;

#[derive(Default)]
pub struct State {
    pub variables: variables::Variables,
    pub rules: rules::RuleBase,
    pub descriptions: descriptions::Descriptions,
    pub flags: flags::Flags,
    pub holes: holes::Holes,
    pub sources: sources::Sources,
    pub exports_all: bool,
    pub is_posix: bool,
}
