//! What each assignment operator does.

use anyhow::{Result, bail};
use bstr::ByteSlice;

use super::{Expander, Scopes, Topic, unknown};
use crate::functions::{Newlines, run_shell};
use crate::makefile::builtins::Makeflags;
use crate::makefile::state::holes::Holes;
use crate::makefile::state::variable::{Flavor, Origin, Uncertainty, Variable};
use crate::makefile::state::variables::Level;
use crate::makefile::syntax::lines::{Assignment, Modifiers, Operator, end_of_reference};
use crate::makefile::syntax::symbols::Symbol;
use crate::words::{MAX_VALUE, trim, value_too_large};

/// The variable that an assignment of this origin is to.
pub fn variable_named(expander: &mut Expander, name: &[u8], origin: Origin) -> Result<Symbol> {
    variable_named_by(expander, name, origin, |name| name)
}

/// `tidy` gets the expanded name.
pub fn variable_named_by(
    expander: &mut Expander,
    written: &[u8],
    origin: Origin,
    tidy: fn(&[u8]) -> &[u8],
) -> Result<Symbol> {
    let expanded;
    let name = if written.contains(&b'$') {
        expanded = expander.expanded_with_holes(written)?;
        if let Some(cause) = expander.state.holes.first(&expanded) {
            return Ok(expander.unknowns.assign_unknown_name(&expanded, cause, origin, &mut expander.state));
        }
        tidy(&expanded)
    } else {
        tidy(written)
    };
    if name.is_empty() {
        bail!("the name of the variable is empty");
    }
    let symbol = expander.state.variables.symbols.intern(name);
    expander.unknowns.apply_unknown_names(symbol, &mut expander.state);
    Ok(symbol)
}

pub fn global(expander: &mut Expander, assignment: Assignment, origin: Origin) -> Result<Symbol> {
    let symbol = variable_named(expander, assignment.name, origin)?;
    Assigner { expander, level: Level::Global, symbol, origin }.assign(assignment.operator, assignment.value)?;
    Ok(symbol)
}

/// Changes one variable.
pub struct Assigner<'a> {
    pub expander: &'a mut Expander,
    pub level: Level,
    pub symbol: Symbol,
    pub origin: Origin,
}

impl Scopes for Assigner<'_> {
    fn expander(&mut self) -> &mut Expander {
        self.expander
    }
}

impl Assigner<'_> {
    fn variable(&self) -> Option<&Variable> {
        self.expander.state.variables.at(self.level, self.symbol)
    }

    /// An assignment in a makefile.
    pub fn assign_in_file(mut self, operator: Operator, text: &[u8], modifiers: Modifiers) -> Result<()> {
        self.assign(operator, text)?;
        if self.variable().is_none() {
            // Where a target's `?=` yields to a global variable, make exports that one.
            self.level = Level::Global;
        } else if self.level != Level::Global
            && let Some(outside) = self.expander.state.variables.set_from_outside(self.symbol)
        {
            let copy = Variable::new(outside.value.to_vec(), outside.flavor, outside.origin);
            self.expander.state.variables.define(self.level, self.symbol, copy);
        }
        self.apply_modifiers(modifiers);
        Ok(())
    }

    pub fn apply_modifiers(&mut self, modifiers: Modifiers) {
        let Some(was_private) = self.variable().map(|variable| variable.is_private) else { return };
        let (level, symbol, variables) = (self.level, self.symbol, &mut self.expander.state.variables);
        modifiers.export.inspect(|&export| variables.set_export(level, symbol, export));
        // A global variable stays private, but for a target's the latest assignment decides.
        if was_private != (modifiers.is_private || (was_private && level == Level::Global)) {
            variables.note_change(level, symbol);
            variables.at_mut(level, symbol).into_iter().for_each(|variable| variable.is_private = !was_private);
        }
    }

    pub fn assign(&mut self, operator: Operator, text: &[u8]) -> Result<()> {
        let text = if self.expander.settings().tidies_values { trim(text) } else { text };
        let (level, symbol, location) = (self.level, self.symbol, self.expander.location());
        let variables = &mut self.expander.state.variables;
        if level == Level::Global && location.is_some() {
            variables.slot(symbol).assigned_at = location;
        }
        let existing = match operator {
            Operator::IfUndefined => variables.find(symbol).map(|found| found.1),
            _ => variables.at(level, symbol),
        };
        match existing.and_then(|old| old.uncertainty) {
            Some(uncertainty) if operator != Operator::IfUndefined || variables.bound(symbol).is_none() => {
                self.assign_to_uncertain(operator, text, uncertainty)?
            }
            _ if operator == Operator::IfUndefined && variables.is_defined(symbol) => return Ok(()),
            _ => self.carry_out(operator, text)?,
        }
        if symbol == Symbol::RECIPEPREFIX {
            self.check_recipe_prefix();
        }
        if symbol == Symbol::MAKEFLAGS && level == Level::Global && self.expander.state.variables.watches_makeflags {
            self.reread_flags(text)?;
        }
        Ok(())
    }

    pub fn undefine(&mut self) {
        self.if_it_gives_way(|this| this.expander.state.variables.undefine(this.symbol, this.origin));
    }

    fn carry_out(&mut self, operator: Operator, text: &[u8]) -> Result<()> {
        let tidies_values = self.expander.settings().tidies_values;
        let (value, flavor) = match operator {
            Operator::Recursive | Operator::IfUndefined => (text.to_vec(), Flavor::Recursive),
            Operator::Once => (text.to_vec(), Flavor::Once),
            Operator::Simple => {
                let value = self.expander.expanded_with_holes(text)?;
                (if tidies_values { trim(&value).to_vec() } else { value }, Flavor::Simple)
            }
            Operator::Escaped => {
                let value = self.expander.expanded_with_holes(text)?;
                (self.expander.state.holes.escaped(&value), Flavor::Recursive)
            }
            Operator::Shell => (self.output_of(text)?, if tidies_values { Flavor::Simple } else { Flavor::Recursive }),
            Operator::Append | Operator::Prepend => return self.extend(operator, text),
        };
        self.store(Variable::new(value, flavor, self.origin));
        Ok(())
    }

    fn output_of(&mut self, code: &[u8]) -> Result<Vec<u8>> {
        let (command, mut output) = (self.expander.expanded_with_holes(code)?, Vec::new());
        if self.expander.runtime.is_static() {
            return unknown::skip_command(self.expander, &command);
        }
        run_shell(&command, Newlines::DropLast, self.expander, &mut output).map(|()| output)
    }

    fn store(&mut self, variable: Variable) {
        let variable = Variable { defined_at: self.expander.location(), ..variable };
        self.expander.state.variables.define(self.level, self.symbol, variable);
    }

    fn extend(&mut self, operator: Operator, text: &[u8]) -> Result<()> {
        let (level, symbol) = (self.level, self.symbol);
        if let Some(bound) = self.expander.state.variables.bound(symbol).filter(|_| level == Level::Global) {
            return self.extend_bound(bound.to_vec(), operator, text);
        }
        let Some(flavor) = self.variable().map(|old| old.flavor) else {
            let variable = Variable::new(text.to_vec(), Flavor::Recursive, self.origin);
            self.store(Variable { appends: level != Level::Global, ..variable });
            return Ok(());
        };
        let expanded = (flavor == Flavor::Simple).then(|| self.expander.expanded_with_holes(text)).transpose()?;
        let (addition, location) = (expanded.as_deref().unwrap_or(text), self.expander.location());
        let (variables, holes) = (&mut self.expander.state.variables, &mut self.expander.state.holes);
        let origin = variables.raised(self.origin);
        variables.version += 1;
        // An empty addition leaves the origin as it is.
        if addition.is_empty() {
            return Ok(());
        }
        let Some(variable) = variables.replaceable(level, symbol, origin) else { return Ok(()) };
        if let Some(cause) = holes.hole_if_it_may_be_empty(addition)
            && variable.origin != origin
            && variable.uncertainty.is_none()
        {
            variable.uncertainty =
                Some(Uncertainty { may_be_simple: false, ..Uncertainty::about(Some(variable), cause) });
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
        join_onto(variable.value_mut(), addition, operator, holes)
    }

    /// Inside `foreach` or `call`, make extends the bound value and stores the result globally.
    fn extend_bound(&mut self, mut value: Vec<u8>, operator: Operator, text: &[u8]) -> Result<()> {
        let addition = self.expander.expanded_with_holes(text)?;
        if !addition.is_empty() {
            let holes = &mut self.expander.state.holes;
            let condition = holes.hole_if_it_may_be_empty(&addition);
            join_onto(&mut value, &addition, operator, holes)?;
            self.assuming(condition, |this| this.store(Variable::new(value, Flavor::Simple, this.origin)));
        }
        Ok(())
    }

    /// Runs `change` with the origin that it needs, under a condition if it is unknown whether the variable gives way.
    fn if_it_gives_way<T>(&mut self, change: impl FnOnce(&mut Assigner) -> T) -> T {
        let variables = &self.expander.state.variables;
        let contested = self.variable().and_then(|old| Some((old.uncertainty?, variables.raised(old.origin))));
        match contested.filter(|&(own, strongest)| (variables.raised(own.weakest)..strongest).contains(&self.origin)) {
            Some((own, strongest)) => self.assuming(Some(own.cause), |this| {
                change(&mut Assigner { expander: this.expander, origin: strongest, ..*this })
            }),
            None => change(self),
        }
    }

    fn assign_to_uncertain(&mut self, operator: Operator, text: &[u8], uncertainty: Uncertainty) -> Result<()> {
        let assign = |this: &mut Self, text: &[u8]| this.if_it_gives_way(|this| this.carry_out(operator, text));
        let Uncertainty { cause, may_be_undefined, may_be_simple, .. } = uncertainty;
        match operator {
            Operator::IfUndefined if !may_be_undefined => {}
            Operator::IfUndefined => self.assuming(Some(cause), |this| assign(this, text))?,
            Operator::Append | Operator::Prepend if may_be_simple => {
                let now = self
                    .assuming(Some(cause), |this| unknown::expand_addition(this.expander, this.symbol, text, cause))?;
                let holes = &mut self.expander.state.holes;
                let now_or_later = holes.one_of(cause, &[&holes.escaped(&now)[..], text]);
                assign(self, &now_or_later)?;
            }
            _ => assign(self, text)?,
        }
        let variables = &mut self.expander.state.variables;
        variables.note_change(self.level, self.symbol);
        if let Some(left) = variables.at_mut(self.level, self.symbol).and_then(|variable| variable.uncertainty.as_mut())
        {
            left.may_be_undefined &= self.level != Level::Global;
        }
        Ok(())
    }

    /// Takes up the options that `text` has just given to `MAKEFLAGS`.
    fn reread_flags(&mut self, text: &[u8]) -> Result<()> {
        let (expander, origin) = (&mut *self.expander, self.origin);
        let effects = |Expander { state, .. }: &Expander| {
            (b"erR".map(|letter| state.flags.has(letter)), state.flags.include_path.clone())
        };
        let before = effects(expander);
        let (outcome, unknown) = expander.catch_unknown(|this| this.deeper(|this| Makeflags::new(this).reread(origin)));
        let Some(cause) = unknown.or(expander.condition()) else { return outcome };
        expander.unknowns.keep_setting(Level::Global, Symbol::MAKEFLAGS, cause, &expander.state);
        if effects(expander) != before || (unknown.is_some() && !only_computes_jobs(text)) {
            expander.note_omission(Topic::All, "make's options are uncertain", cause);
        }
        outcome
    }

    /// No line can be read with a prefix that is unknown.
    fn check_recipe_prefix(&mut self) {
        let Expander { state, unknowns, .. } = self.expander;
        let Some(prefix) = state.variables.at_mut(Level::Global, Symbol::RECIPEPREFIX) else { return };
        if let Some(cause) = state.holes.first(&prefix.value) {
            prefix.value_mut().clear();
            unknowns.keep_setting(Level::Global, Symbol::RECIPEPREFIX, cause, state);
        }
    }
}

/// A number of jobs is what makefiles ask a program for, and it changes no answer.
fn only_computes_jobs(flags: &[u8]) -> bool {
    flags.find_byte(b'$').is_some_and(|dollar| {
        ["-j", "-l", "--jobs="].iter().any(|option| flags[..dollar].trim_ascii_end().ends_with_str(option))
            && !flags[end_of_reference(flags, dollar)..].contains(&b'$')
    })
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
