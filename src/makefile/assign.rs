//! What each assignment operator does.

use std::rc::Rc;

use anyhow::{Result, bail};
use bstr::ByteSlice;

use super::evaluator::Evaluator;
use super::state::variables::{Flavor, Level, Origin, Variable};
use super::syntax::lines::{Assignment, Modifiers, Operator};
use super::syntax::symbols::Symbol;
use crate::functions::{Newlines, run_shell};
use crate::words::{append, trim};

impl Evaluator {
    pub(super) fn variable_named(&mut self, name: &[u8]) -> Result<Symbol> {
        let expanded;
        let name = if name.contains(&b'$') {
            expanded = self.expanded(name)?;
            &expanded
        } else {
            name
        };
        if name.is_empty() {
            bail!("the name of the variable is empty");
        }
        Ok(self.variables.symbols.intern(name))
    }

    /// An assignment in a makefile.
    pub(super) fn assign_in_file(
        &mut self,
        level: Level,
        symbol: Symbol,
        operator: Operator,
        value: &[u8],
        modifiers: Modifiers,
    ) -> Result<()> {
        self.assign(level, symbol, operator, value, Origin::in_file(modifiers.overrides))?;
        if level != Level::Global
            && self.variables.at(level, symbol).is_some()
            && let Some(outside) = self.variables.set_from_outside(symbol)
        {
            let copy = Variable::new(outside.value.to_vec(), outside.flavor, outside.origin);
            self.variables.define(level, symbol, copy);
        }
        // Where a target's `?=` yields to a global variable, make exports that one.
        let level = if self.variables.at(level, symbol).is_some() { level } else { Level::Global };
        self.apply_modifiers(level, symbol, modifiers);
        Ok(())
    }

    pub(super) fn apply_modifiers(&mut self, level: Level, symbol: Symbol, modifiers: Modifiers) {
        if let Some(variable) = self.variables.at_mut(level, symbol) {
            variable.export = modifiers.export.or(variable.export);
            variable.is_private |= modifiers.is_private;
        }
    }

    pub(super) fn assign_global(&mut self, assignment: Assignment, origin: Origin) -> Result<Symbol> {
        let symbol = self.variable_named(assignment.name)?;
        self.assign(Level::Global, symbol, assignment.operator, assignment.value, origin)?;
        Ok(symbol)
    }

    pub(super) fn assign(
        &mut self,
        level: Level,
        symbol: Symbol,
        operator: Operator,
        text: &[u8],
        origin: Origin,
    ) -> Result<()> {
        let text = if self.is_makepp() { trim(text) } else { text };
        match operator {
            Operator::IfUndefined if self.variables.is_defined(symbol) => return Ok(()),
            Operator::Recursive | Operator::IfUndefined => {
                self.store(level, symbol, text.to_vec(), Flavor::Recursive, origin)
            }
            Operator::Once => self.store(level, symbol, text.to_vec(), Flavor::Once, origin),
            Operator::Simple => {
                let value = self.expanded(text)?;
                let value = if self.is_makepp() { trim(&value).to_vec() } else { value };
                self.store(level, symbol, value, Flavor::Simple, origin);
            }
            Operator::Escaped => {
                let value = self.expanded(text)?.replace("$", "$$");
                self.store(level, symbol, value, Flavor::Recursive, origin);
            }
            Operator::Shell => {
                let (command, mut output) = (self.expanded(text)?, Vec::new());
                run_shell(&command, Newlines::DropLast, self, &mut output)?;
                self.store(
                    level,
                    symbol,
                    output,
                    if self.is_makepp() { Flavor::Simple } else { Flavor::Recursive },
                    origin,
                );
            }
            Operator::Append | Operator::Prepend => self.extend(level, symbol, operator, text, origin)?,
        }
        if symbol == Symbol::MAKEFLAGS && level == Level::Global && self.variables.watches_makeflags {
            self.deeper(|this| this.reread_flags(origin))?;
        }
        Ok(())
    }

    fn store(&mut self, level: Level, symbol: Symbol, value: Vec<u8>, flavor: Flavor, origin: Origin) {
        let variable = Variable { defined_at: self.location(), ..Variable::new(value, flavor, origin) };
        self.variables.define(level, symbol, variable);
    }

    fn extend(&mut self, level: Level, symbol: Symbol, operator: Operator, text: &[u8], origin: Origin) -> Result<()> {
        // Inside `foreach` or `call`, make extends the bound value and stores the result globally.
        if let Some(bound) = self.variables.bound(symbol).filter(|_| level == Level::Global) {
            let mut value = bound.to_vec();
            let addition = self.expanded(text)?;
            if !addition.is_empty() {
                join_onto(&mut value, &addition, operator)?;
                self.store(level, symbol, value, Flavor::Simple, origin);
            }
            return Ok(());
        }
        let Some(flavor) = self.variables.at(level, symbol).map(|old| old.flavor) else {
            let variable = Variable::new(text.to_vec(), Flavor::Recursive, origin);
            let appends = level != Level::Global;
            self.variables.define(level, symbol, Variable { appends, defined_at: self.location(), ..variable });
            return Ok(());
        };
        let expanded;
        let addition = if flavor == Flavor::Simple {
            expanded = self.expanded(text)?;
            &expanded
        } else {
            text
        };
        let (location, origin) = (self.location(), self.variables.raised(origin));
        self.variables.version += 1;
        if addition.is_empty() {
            return Ok(());
        }
        match self.variables.replaceable(level, symbol, origin) {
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
