//! `MAKEFLAGS` and the variables that follow from it.

use anyhow::Result;
use bstr::ByteSlice;

use super::evaluator::Evaluator;
use super::state::variables::{Flavor, Level, Origin};
use super::syntax::lines::parse_assignment;
use super::syntax::symbols::Symbol;
use crate::words::{as_path, trim_start};

const INCLUDE_DIRECTORIES: [&str; 3] = ["/usr/gnu/include", "/usr/local/include", "/usr/include"];
/// Where make keeps the command line's assignments for `MAKEOVERRIDES`.
const COMMAND_VARIABLES: &str = "-*-command-variables-*-";

impl Evaluator {
    pub(super) fn define_overrides(&mut self, overridden: &[Symbol]) {
        let quoted =
            |text: &[u8]| text.replace("\\", "\\\\").replace("$", "$$").replace(" ", "\\ ").replace("\t", "\\\t");
        let assignments = overridden.iter().rev().filter_map(|&symbol| {
            let variable = self.variables.at(Level::Global, symbol)?;
            let operator: &[u8] = if variable.flavor == Flavor::Simple { b":=" } else { b"=" };
            Some([&quoted(self.variables.symbols.name(symbol)), operator, &quoted(&variable.value)].concat())
        });
        let text = assignments.collect::<Vec<_>>().join(&b' ');
        if !text.is_empty() {
            self.variables.define_global(COMMAND_VARIABLES.as_bytes(), &text, Flavor::Simple, Origin::Automatic);
            self.define_default("MAKEOVERRIDES", &format!("${{{COMMAND_VARIABLES}}}"), Flavor::Recursive);
        }
    }

    /// Defines `MAKEFLAGS`, and the variables that follow from it.
    pub(super) fn define_flag_variables(&mut self, origin: Origin) {
        let mut text = self.flags.text().replace("$", "$$");
        let dashed = match text.first() {
            Some(b' ') | None => trim_start(&text).to_vec(),
            Some(_) => [b"-", &text[..]].concat(),
        };
        if self
            .variables
            .symbols
            .get(COMMAND_VARIABLES.as_bytes())
            .is_some_and(|symbol| self.variables.is_defined(symbol))
        {
            text.extend_from_slice(b" -- $(MAKEOVERRIDES)");
        }
        for (name, value, origin) in
            [("MAKEFLAGS", text, origin.max(self.inherited_origin())), ("MFLAGS", dashed, self.inherited_origin())]
        {
            let symbol = self.variables.define_global(name.as_bytes(), &value, Flavor::Recursive, origin);
            self.variables.set_export(Level::Global, symbol, true);
        }
        let directories = self.include_directories().join(&b' ');
        self.variables.define_global(b".INCLUDE_DIRS", &directories, Flavor::Simple, Origin::Default);
    }

    pub(super) fn include_directories(&self) -> Vec<&[u8]> {
        let directories = self.flags.include_directories().chain(INCLUDE_DIRECTORIES.map(str::as_bytes));
        directories.filter(|directory| as_path(directory).is_dir()).collect()
    }

    /// Takes up the options that were just assigned to `MAKEFLAGS`.
    pub(super) fn reread_flags(&mut self, origin: Origin) -> Result<()> {
        let text = self.expanded(b"$(MAKEFLAGS)")?;
        for text in self.flags.add(&text) {
            if let Some(assignment) =
                parse_assignment(&text, false).filter(|assignment| assignment.name != b"MAKEFLAGS")
            {
                let is_from_command_line =
                    |symbol| self.variables.find(symbol).is_some_and(|found| found.1.origin > origin);
                if !self.variables.symbols.get(assignment.name).is_some_and(is_from_command_line) {
                    self.assign_global(assignment, origin)?;
                }
            }
        }
        self.define_flag_variables(origin);
        Ok(())
    }
}
