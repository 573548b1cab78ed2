//! The lines that define, undefine and export variables.

use anyhow::{Result, bail};

use super::context::Reader;
use crate::makefile::expander::Scopes;
use crate::makefile::state::variable::{Flavor, Origin};
use crate::makefile::state::variables::Level;
use crate::makefile::syntax::lines::{
    Assignment, Definition, Modifiers, Operator, join_continuations, parse_assignment, trim_blanks_at_end,
    without_comment,
};
use crate::makefile::syntax::symbols::Symbol;
use crate::words::{first_word, trim_start, words};

impl Reader<'_> {
    pub(super) fn read_definition(&mut self, definition: Definition, modifiers: Modifiers) -> Result<()> {
        let origin = Origin::in_file(modifiers.overrides);
        match definition {
            Definition::Assignment(Assignment { name, operator, value }) => {
                let symbol = self.expander.variable_named(name, origin)?;
                self.expander.assign_in_file(Level::Global, symbol, operator, value, modifiers)
            }
            Definition::Undefine(name) => {
                let symbol = self.variable_of_directive(name, origin)?;
                self.expander.changing((Level::Global, symbol), origin, |expander, origin| {
                    expander.state.variables.undefine(symbol, origin)
                });
                Ok(())
            }
            Definition::Define(header) => {
                let Assignment { name, operator, value: extra } =
                    parse_assignment(header, self.settings.has_makepp_statements).unwrap_or(Assignment {
                        name: header,
                        operator: Operator::Recursive,
                        value: b"",
                    });
                self.warn_of_extra_text("define", extra);
                let symbol = self.variable_of_directive(name, origin)?;
                let body = self.read_define_body()?;
                let body = self.expander.substitute_early(&body)?;
                self.expander.assign_in_file(Level::Global, symbol, operator, &body, modifiers)
            }
        }
    }

    fn variable_of_directive(&mut self, name: &[u8], origin: Origin) -> Result<Symbol> {
        self.expander.variable_named_by(name, origin, |name| trim_blanks_at_end(trim_start(name)))
    }

    pub(super) fn is_endef(&self, keyword: &[u8]) -> bool {
        keyword == b"endef" || (keyword == b"enddef" && self.settings.has_makepp_statements)
    }

    fn read_define_body(&mut self) -> Result<Vec<u8>> {
        let mut body = Vec::new();
        let mut depth = 1;
        while let Some(raw) = self.lines.next() {
            let mut line = join_continuations(raw, self.expander.state.is_posix);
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
            self.expander.state.exports_all = exports;
        }
        let (names, doubt) = self.probing(|this| this.expander.expanded(names));
        doubt.inspect(|&cause| self.expander.export_unknown_names(cause));
        for name in words(&names?) {
            let symbol = self.expander.symbol_of(name).unwrap_or_else(|| self.state().variables.symbols.intern(name));
            if !self.expander.state.variables.is_defined(symbol) {
                self.expander.state.variables.define_global(name, b"", Flavor::Simple, Origin::File);
            }
            let variable = self.expander.state.variables.at_mut(Level::Global, symbol);
            if let Some(doubt) = variable.and_then(|variable| variable.doubt.as_mut()) {
                doubt.may_be_simple |= doubt.may_be_undefined;
            }
            self.expander.state.variables.set_export(Level::Global, symbol, exports);
        }
        Ok(())
    }
}
