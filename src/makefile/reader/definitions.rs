//! The lines that define, undefine and export variables.

use anyhow::{Result, bail};

use super::warn_of_extra_text;
use crate::functions::Settings;
use crate::makefile::expander::assign::{self, Assigner};
use crate::makefile::expander::{Expander, Scopes};
use crate::makefile::state::variable::{Flavor, Origin};
use crate::makefile::state::variables::Level;
use crate::makefile::syntax::lines::{
    Assignment, Definition, Lines, Modifiers, Operator, join_continuations, parse_assignment, trim_blanks_at_end,
    without_comment,
};
use crate::makefile::syntax::symbols::Symbol;
use crate::words::{first_word, trim_start, words};

/// A `define` takes its body from `lines`.
pub fn read(expander: &mut Expander, definition: Definition, modifiers: Modifiers, lines: &mut Lines) -> Result<()> {
    let origin = Origin::in_file(modifiers.overrides);
    match definition {
        Definition::Assignment(Assignment { name, operator, value }) => {
            let symbol = assign::variable_named(expander, name, origin)?;
            Assigner { expander, level: Level::Global, symbol, origin }.assign_in_file(operator, value, modifiers)
        }
        Definition::Undefine(name) => {
            let symbol = variable_of_directive(expander, name, origin)?;
            Assigner { expander, level: Level::Global, symbol, origin }.undefine();
            Ok(())
        }
        Definition::Define(header) => {
            let Assignment { name, operator, value: extra } =
                parse_assignment(header, expander.settings().has_makepp_statements).unwrap_or(Assignment {
                    name: header,
                    operator: Operator::Recursive,
                    value: b"",
                });
            warn_of_extra_text(expander, "define", extra);
            let symbol = variable_of_directive(expander, name, origin)?;
            let body = read_define_body(expander, lines)?;
            let body = expander.substitute_early(&body)?;
            Assigner { expander, level: Level::Global, symbol, origin }.assign_in_file(operator, &body, modifiers)
        }
    }
}

fn variable_of_directive(expander: &mut Expander, name: &[u8], origin: Origin) -> Result<Symbol> {
    assign::variable_named_by(expander, name, origin, |name| trim_blanks_at_end(trim_start(name)))
}

fn read_define_body(expander: &mut Expander, lines: &mut Lines) -> Result<Vec<u8>> {
    let mut body = Vec::new();
    let mut depth = 1;
    for raw in lines {
        let mut line = join_continuations(raw, expander.state.is_posix);
        let (keyword, rest) = first_word(&line);
        if line.first() != Some(&expander.state.recipe_prefix()) && keyword == b"define" {
            depth += 1;
        } else if line.first() != Some(&expander.state.recipe_prefix()) && is_endef(keyword, expander.settings()) {
            warn_of_extra_text(expander, "endef", &without_comment(rest));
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

pub fn read_export(expander: &mut Expander, names: &[u8], exports: bool) -> Result<()> {
    if names.is_empty() {
        expander.state.exports_all = exports;
    }
    let (names, unknown) = expander.catch_unknown(|expander| expander.expanded(names));
    unknown.inspect(|&cause| expander.unknowns.export_unknown_names(cause));
    for name in words(&names?) {
        let symbol = expander.symbol_of(name).unwrap_or_else(|| expander.state.variables.symbols.intern(name));
        if !expander.state.variables.is_defined(symbol) {
            expander.state.variables.define_global(name, b"", Flavor::Simple, Origin::File);
        }
        let variable = expander.state.variables.at_mut(Level::Global, symbol);
        if let Some(uncertainty) = variable.and_then(|variable| variable.uncertainty.as_mut()) {
            uncertainty.may_be_simple |= uncertainty.may_be_undefined;
        }
        expander.state.variables.set_export(Level::Global, symbol, exports);
    }
    Ok(())
}

pub fn is_endef(keyword: &[u8], settings: &Settings) -> bool {
    keyword == b"endef" || (keyword == b"enddef" && settings.has_makepp_statements)
}
