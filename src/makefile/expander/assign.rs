//! What each assignment operator does.

use std::rc::Rc;

use anyhow::{Result, bail};
use bstr::ByteSlice;

use super::{Expander, Scopes};
use crate::functions::{Newlines, run_shell};
use crate::makefile::state::variable::{Flavor, Origin, Variable};
use crate::makefile::state::variables::Level;
use crate::makefile::syntax::lines::{Assignment, Modifiers, Operator};
use crate::makefile::syntax::symbols::Symbol;
use crate::words::{append, trim};

/// Whoever knows make's options supplies this.
pub trait Makeflags {
    /// Takes up what was just assigned to `MAKEFLAGS`.
    fn reread_flags(&mut self, origin: Origin) -> Result<()>;
}

impl Expander {
    /// The variable that an assignment of this origin is to.
    pub fn variable_named(&mut self, name: &[u8], origin: Origin) -> Result<Symbol> {
        self.variable_named_by(name, origin, |name| name)
    }

    /// `tidy` gets the expanded name.
    pub fn variable_named_by(&mut self, written: &[u8], origin: Origin, tidy: fn(&[u8]) -> &[u8]) -> Result<Symbol> {
        let expanded;
        let name = if written.contains(&b'$') {
            let (outcome, doubt) = self.probing(|this| this.expanded(written));
            expanded = outcome?;
            if let Some(cause) = doubt {
                return Ok(self.assign_unknown_name(tidy(written), cause, origin));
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
        if let Some(variable) = self.state.variables.at_mut(level, symbol) {
            variable.export = modifiers.export.or(variable.export);
            variable.is_private |= modifiers.is_private;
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
        match (operator, existing.map(|old| old.flavor)) {
            (Operator::IfUndefined, Some(Flavor::Unknown { cause, is_simple: false })) => {
                self.make_unknown(level, symbol, cause, origin, Some(text));
                return Ok(());
            }
            (Operator::IfUndefined, _) if self.state.variables.is_defined(symbol) => return Ok(()),
            (Operator::Append | Operator::Prepend, Some(flavor @ Flavor::Unknown { .. }))
                if self.state.variables.bound(symbol).is_none() =>
            {
                return self.add_to_unknown((level, symbol), flavor, text, origin);
            }
            _ => {}
        }
        let (outcome, doubt) = self.probing(|this| this.carry_out(level, symbol, operator, text, origin));
        outcome?;
        if let Some(cause) = doubt
            && self
                .state
                .variables
                .at(level, symbol)
                .is_none_or(|now| self.state.variables.raised(now.origin) <= self.state.variables.raised(origin))
        {
            self.make_unknown(level, symbol, cause, origin, None);
        }
        if symbol == Symbol::MAKEFLAGS && level == Level::Global && self.state.variables.watches_makeflags {
            let reread = |this: &mut Self| this.deeper(|this| this.reread_flags(origin));
            self.reread_flags_in_doubt(text, doubt, reread)?;
        }
        Ok(())
    }

    fn carry_out(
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
                let value = self.expanded(text)?;
                let value = if self.settings().tidies_values { trim(&value).to_vec() } else { value };
                self.store(level, symbol, value, Flavor::Simple, origin);
            }
            Operator::Escaped => {
                let value = self.expanded(text)?.replace("$", "$$");
                self.store(level, symbol, value, Flavor::Recursive, origin);
            }
            Operator::Shell => {
                let (command, mut output) = (self.expanded(text)?, Vec::new());
                run_shell(&command, Newlines::DropLast, self, &mut output).or_else(|error| self.survive(error))?;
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

    fn store(&mut self, level: Level, symbol: Symbol, value: Vec<u8>, flavor: Flavor, origin: Origin) {
        let variable = Variable { defined_at: self.location(), ..Variable::new(value, flavor, origin) };
        self.state.variables.define(level, symbol, variable);
    }

    fn extend(&mut self, level: Level, symbol: Symbol, operator: Operator, text: &[u8], origin: Origin) -> Result<()> {
        // Inside `foreach` or `call`, make extends the bound value and stores the result globally.
        if let Some(bound) = self.state.variables.bound(symbol).filter(|_| level == Level::Global) {
            let mut value = bound.to_vec();
            self.doubt_about(symbol).inspect(|&cause| self.doubt(cause));
            let addition = self.expanded(text)?;
            if !addition.is_empty() {
                join_onto(&mut value, &addition, operator)?;
                self.store(level, symbol, value, Flavor::Simple, origin);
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
            expanded = self.expanded(text)?;
            &expanded
        } else {
            text
        };
        let (location, origin) = (self.location(), self.state.variables.raised(origin));
        self.state.variables.version += 1;
        if addition.is_empty() {
            return Ok(());
        }
        match self.state.variables.replaceable(level, symbol, origin) {
            Some(variable) => {
                (variable.program, variable.flavor, variable.origin, variable.defined_at) =
                    (None, flavor, origin, location);
                // Options must not land behind the assignments, which are added again afterwards.
                if symbol == Symbol::MAKEFLAGS
                    && let Some(assignments) = variable.value.find(" -- ")
                {
                    variable.value = Rc::new([&variable.value[..=assignments], addition].concat());
                    return Ok(());
                }
                // In place, so that many additions take linear time.
                join_onto(Rc::make_mut(&mut variable.value), addition, operator)
            }
            None => Ok(()),
        }
    }
}

fn join_onto(value: &mut Vec<u8>, addition: &[u8], operator: Operator) -> Result<()> {
    let old_length = value.len();
    let space: &[u8] = if old_length == 0 { b"" } else { b" " };
    if operator == Operator::Append {
        return append(value, space).and_then(|()| append(value, addition));
    }
    append(value, addition).and_then(|()| append(value, space))?;
    value.rotate_left(old_length);
    Ok(())
}
