//! What reading a makefile leaves behind.

pub mod by_pattern;
pub mod descriptions;
pub mod flags;
pub mod holes;
pub mod rules;
pub mod sources;
pub mod variable;
pub mod variables;

use crate::makefile::syntax::symbols::Symbol;

#[derive(Default)]
pub struct State {
    pub variables: variables::Variables,
    pub rules: rules::RuleBase,
    pub descriptions: descriptions::Descriptions,
    pub flags: flags::Flags,
    pub holes: holes::Holes,
    pub sources: sources::Sources,
    /// What the planner has derived from the rules. It is kept between questions, as a loop may ask one for each word.
    pub planner_cache: super::planner::Cache,
    pub exports_all: bool,
    pub is_posix: bool,
}

impl State {
    /// What a recipe line starts with.
    pub fn recipe_prefix(&self) -> u8 {
        let setting = self.variables.at(variables::Level::Global, Symbol::RECIPEPREFIX);
        setting.and_then(|variable| variable.value.first().copied()).unwrap_or(b'\t')
    }
}
