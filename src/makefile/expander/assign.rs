//! What each assignment operator does.

use anyhow::{Result, bail};
use bstr::ByteSlice;

use super::context::Expander;
use super::scopes::Scopes;
use crate::functions::{Newlines, run_shell};
use crate::makefile::builtins::Makeflags;
use crate::makefile::state::holes::Holes;
use crate::makefile::state::variable::{Doubt, Flavor, Origin, Variable};
use crate::makefile::state::variables::Level;
use crate::makefile::syntax::lines::{Assignment, Modifiers, Operator};
use crate::makefile::syntax::symbols::Symbol;
use crate::words::{MAX_VALUE, trim, value_too_large};

impl Expander {
    /// The variable that an assignment of this origin is to.
    pub fn variable_named(&mut self, name: &[u8], origin: Origin) -> Result<Symbol> {
        self.variable_named_by(name, origin, |name| name)
    }

    /// `tidy` gets the expanded name.
    pub fn variable_named_by(&mut self, written: &[u8], origin: Origin, tidy: fn(&[u8]) -> &[u8]) -> Result<Symbol> {
        let expanded;
        let name = if written.contains(&b'$') {
            expanded = self.expanded_with_holes(written)?;
            if let Some(cause) = self.state.holes.first(&expanded) {
                return Ok(self.assign_unknown_name(&expanded, cause, origin));
            }
            tidy(&expanded)
        } else {
            tidy(written)
        };
        if name.is_empty() {
            bail!("the name of the variable is empty");
        }
        let symbol = self.state.variables.symbols.intern(name);
        self.reveal(symbol);
        Ok(symbol)
    }

    /// An assignment in a makefile.
    pub fn assign_in_file(
        &mut self,
        level: Level,
        symbol: Symbol,
        operator: Operator,
        value: &[u8],
        modifiers: Modifiers,
    ) -> Result<()> {
        self.assign(level, symbol, operator, value, Origin::in_file(modifiers.overrides))?;
        if level != Level::Global
            && self.state.variables.at(level, symbol).is_some()
            && let Some(outside) = self.state.variables.set_from_outside(symbol)
        {
            let copy = Variable::new(outside.value.to_vec(), outside.flavor, outside.origin);
            self.state.variables.define(level, symbol, copy);
        }
        // Where a target's `?=` yields to a global variable, make exports that one.
        let level = if self.state.variables.at(level, symbol).is_some() { level } else { Level::Global };
        self.apply_modifiers(level, symbol, modifiers);
        Ok(())
    }

    pub fn apply_modifiers(&mut self, level: Level, symbol: Symbol, modifiers: Modifiers) {
        modifiers.export.inspect(|&export| self.state.variables.set_export(level, symbol, export));
        let Some(was_private) = self.state.variables.at(level, symbol).map(|variable| variable.is_private) else {
            return;
        };
        // A global variable stays private, but for a target's the latest assignment decides.
        if was_private != (modifiers.is_private || (was_private && level == Level::Global)) {
            self.state.variables.note_change(level, symbol);
            self.state.variables.at_mut(level, symbol).into_iter().for_each(|own| own.is_private = !was_private);
        }
    }

    pub fn assign_global(&mut self, assignment: Assignment, origin: Origin) -> Result<Symbol> {
        let symbol = self.variable_named(assignment.name, origin)?;
        self.assign(Level::Global, symbol, assignment.operator, assignment.value, origin)?;
        Ok(symbol)
    }

    pub fn assign(
        &mut self,
        level: Level,
        symbol: Symbol,
        operator: Operator,
        text: &[u8],
        origin: Origin,
    ) -> Result<()> {
        let text = if self.settings().tidies_values { trim(text) } else { text };
        let location = self.location();
        if level == Level::Global && location.is_some() {
            self.state.variables.slot(symbol).assigned_at = location;
        }
        let existing = match operator {
            Operator::IfUndefined => self.state.variables.find(symbol).map(|found| found.1),
            _ => self.state.variables.at(level, symbol),
        };
        match existing.and_then(|old| old.doubt) {
            Some(doubt) if operator != Operator::IfUndefined || self.state.variables.bound(symbol).is_none() => {
                self.assign_in_doubt((level, symbol), (operator, text), origin, doubt)?
            }
            _ if operator == Operator::IfUndefined && self.state.variables.is_defined(symbol) => return Ok(()),
            _ => self.carry_out(level, symbol, operator, text, origin)?,
        }
        if symbol == Symbol::RECIPEPREFIX {
            self.check_recipe_prefix();
        }
        if symbol == Symbol::MAKEFLAGS && level == Level::Global && self.state.variables.watches_makeflags {
            let reread = |this: &mut Self| this.deeper(|this| Makeflags::new(this).reread(origin));
            self.reread_flags_in_doubt(text, reread)?;
        }
        Ok(())
    }

    pub(super) fn carry_out(
        &mut self,
        level: Level,
        symbol: Symbol,
        operator: Operator,
        text: &[u8],
        origin: Origin,
    ) -> Result<()> {
        match operator {
            Operator::Recursive | Operator::IfUndefined => {
                self.store(level, symbol, text.to_vec(), Flavor::Recursive, origin)
            }
            Operator::Once => self.store(level, symbol, text.to_vec(), Flavor::Once, origin),
            Operator::Simple => {
                let value = self.expanded_with_holes(text)?;
                let value = if self.settings().tidies_values { trim(&value).to_vec() } else { value };
                self.store(level, symbol, value, Flavor::Simple, origin);
            }
            Operator::Escaped => {
                let value = self.expanded_with_holes(text)?;
                let value = self.state.holes.escaped(&value);
                self.store(level, symbol, value, Flavor::Recursive, origin);
            }
            Operator::Shell => {
                let output = self.output_of(text)?;
                self.store(
                    level,
                    symbol,
                    output,
                    if self.settings().tidies_values { Flavor::Simple } else { Flavor::Recursive },
                    origin,
                );
            }
            Operator::Append | Operator::Prepend => self.extend(level, symbol, operator, text, origin)?,
        }
        Ok(())
    }

    fn output_of(&mut self, code: &[u8]) -> Result<Vec<u8>> {
        let (command, mut output) = (self.expanded_with_holes(code)?, Vec::new());
        if self.unknowns.is_some() {
            return self.skip_command(&command);
        }
        run_shell(&command, Newlines::DropLast, self, &mut output).map(|()| output)
    }

    fn store(&mut self, level: Level, symbol: Symbol, value: Vec<u8>, flavor: Flavor, origin: Origin) {
        let variable = Variable { defined_at: self.location(), ..Variable::new(value, flavor, origin) };
        self.state.variables.define(level, symbol, variable);
    }

    fn extend(&mut self, level: Level, symbol: Symbol, operator: Operator, text: &[u8], origin: Origin) -> Result<()> {
        // Inside `foreach` or `call`, make extends the bound value and stores the result globally.
        if let Some(bound) = self.state.variables.bound(symbol).filter(|_| level == Level::Global) {
            let mut value = bound.to_vec();
            let addition = self.expanded_with_holes(text)?;
            if !addition.is_empty() {
                let may_be_empty =
                    self.state.holes.first(&addition).filter(|_| self.state.holes.may_be_empty(&addition));
                join_onto(&mut value, &addition, operator, &mut self.state.holes)?;
                self.assuming(may_be_empty, |this| this.store(level, symbol, value, Flavor::Simple, origin));
            }
            return Ok(());
        }
        let Some(flavor) = self.state.variables.at(level, symbol).map(|old| old.flavor) else {
            let variable = Variable::new(text.to_vec(), Flavor::Recursive, origin);
            let appends = level != Level::Global;
            self.state.variables.define(level, symbol, Variable { appends, defined_at: self.location(), ..variable });
            return Ok(());
        };
        let expanded;
        let addition = if flavor == Flavor::Simple {
            expanded = self.expanded_with_holes(text)?;
            &expanded
        } else {
            text
        };
        let (location, origin) = (self.location(), self.state.variables.raised(origin));
        // An empty addition leaves the origin as it is.
        let doubt = self.state.holes.first(addition).filter(|_| self.state.holes.may_be_empty(addition));
        self.state.variables.version += 1;
        if addition.is_empty() {
            return Ok(());
        }
        match self.state.variables.replaceable(level, symbol, origin) {
            Some(variable) => {
                if let Some(cause) = doubt.filter(|_| variable.origin != origin && variable.doubt.is_none()) {
                    variable.doubt = Some(Doubt { may_be_simple: false, ..Doubt::about(Some(variable), cause) });
                }
                (variable.flavor, variable.origin, variable.defined_at) = (flavor, origin, location);
                // Options must not land after the assignments, which are added again later.
                if symbol == Symbol::MAKEFLAGS
                    && let Some(assignments) = variable.value.find(" -- ")
                {
                    *variable.value_mut() = [&variable.value[..=assignments], addition].concat();
                    return Ok(());
                }
                // In place, so that many additions take linear time.
                join_onto(variable.value_mut(), addition, operator, &mut self.state.holes)
            }
            None => Ok(()),
        }
    }
}

fn join_onto(value: &mut Vec<u8>, addition: &[u8], operator: Operator, holes: &mut Holes) -> Result<()> {
    if value.len() + usize::from(!value.is_empty()) + addition.len() > MAX_VALUE {
        return Err(value_too_large());
    }
    if operator == Operator::Append {
        holes.join(value, addition);
    } else {
        let old = std::mem::replace(value, addition.to_vec());
        holes.join(value, &old);
    }
    Ok(())
}
