//! The lines that define, undefine and export variables.

use anyhow::{Result, bail};

use super::Reading;
use crate::makefile::evaluator::Evaluator;
use crate::makefile::state::variables::{Flavor, Level, Origin};
use crate::makefile::syntax::lines::{
    Assignment, Definition, Modifiers, Operator, join_continuations, parse_assignment, trim_blanks_at_end,
    without_comment,
};
use crate::makefile::syntax::symbols::Symbol;
use crate::words::{first_word, trim_start, words};

impl Evaluator {
    pub(super) fn read_definition(
        &mut self,
        definition: Definition,
        modifiers: Modifiers,
        reading: &mut Reading,
    ) -> Result<()> {
        match definition {
            Definition::Assignment(Assignment { name, operator, value }) => {
                let symbol = self.variable_named(name)?;
                self.assign_in_file(Level::Global, symbol, operator, value, modifiers)
            }
            Definition::Undefine(name) => {
                let symbol = self.variable_of_directive(name)?;
                self.variables.undefine(symbol, Origin::in_file(modifiers.overrides));
                Ok(())
            }
            Definition::Define(header) => {
                let Assignment { name, operator, value: extra } = parse_assignment(header, self.is_makepp())
                    .unwrap_or(Assignment { name: header, operator: Operator::Recursive, value: b"" });
                self.warn_of_extra_text("define", extra);
                let symbol = self.variable_of_directive(name)?;
                let body = self.read_define_body(reading)?;
                let body = self.substitute_early(&body)?;
                self.assign_in_file(Level::Global, symbol, operator, &body, modifiers)
            }
        }
    }

    fn variable_of_directive(&mut self, name: &[u8]) -> Result<Symbol> {
        let name = self.expanded(name)?;
        match trim_blanks_at_end(trim_start(&name)) {
            b"" => bail!("the name of the variable is empty"),
            name => Ok(self.variables.symbols.intern(name)),
        }
    }

    pub(super) fn is_endef(&self, keyword: &[u8]) -> bool {
        keyword == b"endef" || (keyword == b"enddef" && self.is_makepp())
    }

    fn read_define_body(&mut self, reading: &mut Reading) -> Result<Vec<u8>> {
        let mut body = Vec::new();
        let mut depth = 1;
        for raw in reading.lines.by_ref() {
            let mut line = join_continuations(raw, self.is_posix);
            let (keyword, rest) = first_word(&line);
            if line.first() != Some(&self.recipe_prefix()) && keyword == b"define" {
                depth += 1;
            } else if line.first() != Some(&self.recipe_prefix()) && self.is_endef(keyword) {
                self.warn_of_extra_text("endef", &without_comment(rest));
                depth -= 1;
                line = without_comment(&line).into_owned().into();
            }
            if depth == 0 {
                body.pop();
                return Ok(body);
            }
            body.extend_from_slice(&line);
            body.push(b'\n');
        }
        bail!("this 'define' is missing its 'endef'")
    }

    pub(super) fn read_export(&mut self, names: &[u8], exports: bool) -> Result<()> {
        if names.is_empty() {
            self.exports_all = exports;
        }
        for name in words(&self.expanded(names)?) {
            let symbol = self.variables.symbols.intern(name);
            if !self.variables.is_defined(symbol) {
                self.variables.define_global(name, b"", Flavor::Simple, Origin::File);
            }
            self.variables.set_export(Level::Global, symbol, exports);
        }
        Ok(())
    }
}
