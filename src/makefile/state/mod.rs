//! What reading a makefile leaves behind.

pub mod by_pattern;
pub mod descriptions;
pub mod flags;
pub mod holes;
pub mod rules;
pub mod sources;
pub mod variable;
pub mod variables;

use crate::formats::is_shell_name;
use crate::makefile::syntax::symbols::Symbol;
use variable::Origin;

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

impl State {
    pub fn is_exported(&self, symbol: Symbol) -> bool {
        if let Some(export) = self.variables.levels(symbol).find_map(|(_, variable)| variable.export) {
            return export;
        }
        let is_wanted = self.variables.find(symbol).is_some_and(|(_, variable)| match variable.origin {
            Origin::Default | Origin::Automatic => false,
            Origin::File | Origin::Override => self.exports_all,
            Origin::Environment | Origin::EnvironmentOverride | Origin::CommandLine => true,
        });
        is_wanted && is_shell_name(self.variables.symbols.name(symbol))
    }

    /// What a recipe line starts with.
    pub fn recipe_prefix(&self) -> u8 {
        let setting = self.variables.at(variables::Level::Global, Symbol::RECIPEPREFIX);
        setting.and_then(|variable| variable.value.first().copied()).unwrap_or(b'\t')
    }
}
