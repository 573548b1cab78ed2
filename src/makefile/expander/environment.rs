//! The environment of the programs that functions run.

use std::os::unix::ffi::OsStringExt;

use anyhow::Result;

use super::context::Expander;
use crate::formats::is_shell_name;
use crate::makefile::state::flags::make_level;
use crate::makefile::state::variable::Origin;
use crate::makefile::syntax::symbols::Symbol;
use crate::system::process::programs::Environment;

impl Expander {
    pub fn exported_variables(&mut self) -> Result<Environment> {
        let mut environment = Environment::new();
        let was_exporting = std::mem::replace(&mut self.is_exporting, true);
        for symbol in self.state.variables.export_candidates(self.state.exports_all) {
            let Some((_, variable)) = self.state.variables.find(symbol).filter(|_| self.is_exported(symbol)) else {
                continue;
            };
            let name = self.state.variables.symbols.name(symbol).to_vec();
            // What came from the environment goes back as it came.
            let is_inherited = variable.origin.is_inherited() && symbol != Symbol::MAKEFLAGS;
            let value = match &name[..] {
                b"MAKELEVEL" => make_level().saturating_add(1).to_string().into_bytes(),
                _ if is_inherited && self.state.variables.bound(symbol).is_none() => variable.value.to_vec(),
                _ => self.value(&name)?,
            };
            environment.push((name, value));
        }
        self.is_exporting = was_exporting;
        if environment.iter().all(|(name, _)| name != b"SHELL") {
            environment.extend(std::env::var_os("SHELL").map(|shell| (b"SHELL".to_vec(), shell.into_vec())));
        }
        Ok(environment)
    }

    pub(super) fn is_exported(&self, symbol: Symbol) -> bool {
        if let Some(export) = self.state.variables.levels(symbol).find_map(|(_, variable)| variable.export) {
            return export;
        }
        let is_wanted = self.state.variables.find(symbol).is_some_and(|(_, variable)| match variable.origin {
            Origin::Default | Origin::Automatic => false,
            Origin::File | Origin::Override => self.state.exports_all,
            Origin::Environment | Origin::EnvironmentOverride | Origin::CommandLine => true,
        });
        is_wanted && is_shell_name(self.state.variables.symbols.name(symbol))
    }
}
