//! Variables of which more is in doubt than the value.

use anyhow::Result;
use bstr::ByteSlice;

use super::notes::Answers;
use super::references::MOST_ROUNDS;
use crate::functions::MakeHost;
use crate::makefile::expander::context::Expander;
use crate::makefile::expander::scopes::Scopes;
use crate::makefile::state::holes::Cause;
use crate::makefile::state::variable::{Doubt, Origin};
use crate::makefile::state::variables::Level;
use crate::makefile::syntax::lines::{Operator, end_of_reference};
use crate::makefile::syntax::symbols::Symbol;

impl Expander {
    /// For the variables that make keeps up to date itself.
    pub(super) fn doubt_about_special(&self, symbol: Symbol) -> Option<Cause> {
        match self.state.variables.symbols.name(symbol) {
            b"MAKEFLAGS" | b"MFLAGS" => self.unknowns.as_ref()?.flags,
            b".SHELLSTATUS" | b".VARIABLES" => self.state.holes.latest(),
            _ => None,
        }
    }

    /// Why it is unknown whether the variable is defined, or how.
    pub(super) fn doubt_about_definition(&self, symbol: Symbol) -> Option<Cause> {
        let variables = &self.state.variables;
        let own = || variables.find(symbol)?.1.doubt.filter(|_| variables.bound(symbol).is_none());
        self.doubt_about_special(symbol).or_else(|| Some(own()?.cause))
    }

    pub(super) fn unexpanded(&self, symbol: Symbol) -> &[u8] {
        let variables = &self.state.variables;
        variables.bound(symbol).or_else(|| Some(&variables.find(symbol)?.1.value[..])).unwrap_or_default()
    }

    /// Why anything about the variable is unknown, if it is.
    pub fn doubt_about(&self, symbol: Symbol) -> Option<Cause> {
        self.state.holes.latest()?;
        self.state.holes.first(self.unexpanded(symbol)).or_else(|| self.doubt_about_definition(symbol))
    }

    /// Whether the variable is defined. It raises a doubt only if that is unknown.
    pub fn has_variable(&mut self, name: &[u8]) -> bool {
        let is_defined = self.probing(|this| this.variable(name).is_some()).0;
        if let Some(symbol) = self.symbol_of(name) {
            let own = self.state.variables.find(symbol).and_then(|found| found.1.doubt);
            let own = own.filter(|doubt| doubt.may_be_undefined).map(|doubt| doubt.cause);
            self.doubt_about_special(symbol).or(own).inspect(|&cause| self.doubt(cause));
        }
        is_defined
    }

    /// What `ifdef` asks.
    pub fn has_text(&mut self, name: &[u8]) -> bool {
        let (has_text, doubt) = self.probing(|this| this.variable(name).is_some_and(|found| !found.value.is_empty()));
        if let Some((cause, symbol)) = doubt.and_then(|cause| Some((cause, self.symbol_of(name)?)))
            && (self.doubt_about_special(symbol).is_some()
                || (has_text && self.state.holes.may_be_empty(self.unexpanded(symbol))))
        {
            self.doubt(cause);
        }
        has_text
    }

    /// What `ifeq` asks.
    pub fn expand_alike(&mut self, left: &[u8], right: &[u8]) -> Result<bool> {
        let (left, right) = (self.expanded_with_holes(left)?, self.expanded_with_holes(right)?);
        let holes = &self.state.holes;
        let hole = holes.first(&left).or_else(|| holes.first(&right));
        hole.filter(|_| holes.may_be_equal(&left, &right)).inspect(|&hole| self.doubt(hole));
        Ok(left == right)
    }

    /// Runs `change` with the origin that it needs, under a condition if it is unknown whether the variable gives way.
    pub fn changing<T>(
        &mut self,
        (level, symbol): (Level, Symbol),
        origin: Origin,
        change: impl FnOnce(&mut Self, Origin) -> T,
    ) -> T {
        let variables = &self.state.variables;
        let contested = variables.at(level, symbol).and_then(|old| Some((old.doubt?, variables.raised(old.origin))));
        match contested.filter(|&(doubt, strongest)| (variables.raised(doubt.weakest)..strongest).contains(&origin)) {
            Some((doubt, strongest)) => self.assuming(Some(doubt.cause), |this| change(this, strongest)),
            None => change(self, origin),
        }
    }

    /// An assignment to a variable that has this `doubt`.
    pub(in crate::makefile::expander) fn assign_in_doubt(
        &mut self,
        (level, symbol): (Level, Symbol),
        (operator, text): (Operator, &[u8]),
        origin: Origin,
        doubt: Doubt,
    ) -> Result<()> {
        let assign = |this: &mut Self, operator, text: &[u8]| {
            this.changing((level, symbol), origin, |this, origin| this.carry_out(level, symbol, operator, text, origin))
        };
        match operator {
            Operator::IfUndefined if !doubt.may_be_undefined => {}
            Operator::IfUndefined => self.assuming(Some(doubt.cause), |this| assign(this, operator, text))?,
            Operator::Append | Operator::Prepend if doubt.may_be_simple => {
                let now = self.assuming(Some(doubt.cause), |this| this.expand_addition(symbol, text, doubt.cause))?;
                let now = self.state.holes.escaped(&now);
                let now_or_later = self.state.holes.one_of(doubt.cause, &[&now[..], text]);
                assign(self, operator, &now_or_later)?;
            }
            _ => assign(self, operator, text)?,
        }
        self.state.variables.note_change(level, symbol);
        if let Some(doubt) = self.state.variables.at_mut(level, symbol).and_then(|variable| variable.doubt.as_mut()) {
            doubt.may_be_undefined &= level != Level::Global;
        }
        Ok(())
    }

    /// Expands what is added to a variable that may be a simple one. An `eval` in it may add to that variable again.
    fn expand_addition(&mut self, symbol: Symbol, text: &[u8], cause: Cause) -> Result<Vec<u8>> {
        if self.unknowns().growing.iter().filter(|&&open| open == symbol).count() >= MOST_ROUNDS {
            return Ok(self.unfollowed(text, cause));
        }
        self.unknowns().growing.push(symbol);
        let outcome = self.expanded_with_holes(text);
        self.unknowns().growing.pop();
        outcome
    }

    /// Takes up the options that `text` has just given to `MAKEFLAGS`.
    pub(in crate::makefile::expander) fn reread_flags_in_doubt(
        &mut self,
        text: &[u8],
        reread: impl FnOnce(&mut Self) -> Result<()>,
    ) -> Result<()> {
        let effects =
            |this: &Self| (b"erR".map(|letter| this.state.flags.has(letter)), this.state.flags.include_path.clone());
        let before = effects(self);
        let (outcome, doubt) = self.probing(reread);
        let Some(cause) = doubt.or(self.condition()) else { return outcome };
        self.unknowns().flags = Some(cause);
        // A number of jobs is what makefiles ask a program for, and it changes no answer.
        let mut starts = text.find_iter("$").filter(|&dollar| dollar == 0 || text[dollar - 1] != b'$');
        let is_a_number = starts.next().is_some_and(|dollar| {
            ["-j", "-l", "--jobs="].iter().any(|option| text[..dollar].trim_ascii_end().ends_with_str(option))
                && !text[end_of_reference(text, dollar)..].contains(&b'$')
        });
        if effects(self) != before || (doubt.is_some() && !is_a_number) {
            self.note_omission(Answers::All, "make's options are uncertain", cause);
        }
        outcome
    }

    /// No line can be read with a prefix that is unknown.
    pub(in crate::makefile::expander) fn check_recipe_prefix(&mut self) {
        let Some(prefix) = self.state.variables.at_mut(Level::Global, Symbol::RECIPEPREFIX) else { return };
        if let Some(cause) = self.state.holes.first(&prefix.value) {
            prefix.value_mut().clear();
            self.is_setting(Level::Global, Symbol::RECIPEPREFIX, cause);
        }
    }
}
