//! Variables that are unknown. Such a one keeps all the code that it may hold, as expanding that may assign others.

use std::rc::Rc;

use anyhow::Result;
use bstr::ByteSlice;

use super::{Answers, cause_of, placeholder};
use crate::makefile::expander::{Expander, Scopes};
use crate::makefile::state::cause::Cause;
use crate::makefile::state::variable::{Flavor, Origin, Variable};
use crate::makefile::state::variables::Level;
use crate::makefile::syntax::lines::end_of_reference;
use crate::makefile::syntax::symbols::Symbol;
use crate::pattern::Pattern;

#[derive(Default)]
pub struct Notes {
    /// Assignments to names that are unknown in part.
    names: Vec<UnknownName>,
    /// Why `MAKEFLAGS` is unknown. The variable itself goes on with what is known, as later options still count.
    flags: Option<Cause>,
    /// How often a variable has turned unknown.
    pub losses: u64,
}

#[derive(Clone)]
struct UnknownName {
    pattern: Pattern,
    cause: Cause,
    origin: Origin,
    /// A reference to the variable that took the assignment.
    code: Vec<u8>,
}

impl Expander {
    /// The variable may now hold anything. With `code`, it may be a recursive one that holds this, or be undefined.
    pub fn make_unknown(&mut self, level: Level, symbol: Symbol, cause: Cause, origin: Origin, code: Option<&[u8]>) {
        match symbol {
            Symbol::MAKEFLAGS if level == Level::Global => return self.unknowns().variables.flags = Some(cause),
            Symbol::RECIPEPREFIX => self.leave_out(Answers::All, "the change of .RECIPEPREFIX", cause),
            _ => {}
        }
        let variables = &mut self.state.variables;
        if variables.at(level, symbol).is_none() {
            let empty = Variable::new(Vec::new(), Flavor::Recursive, origin);
            variables.replace(level, symbol, Some(Variable { appends: level != Level::Global, ..empty }));
        }
        variables.version += 1;
        let Some(variable) = variables.at_mut(level, symbol) else { return };
        let is_simple = variable.flavor.is_simple() && code.is_none();
        if variable.flavor.is_simple() || !variable.value.contains(&b'$') {
            variable.value = Rc::default();
        }
        if let Some(code) = code.filter(|code| code.contains(&b'$')) {
            Rc::make_mut(&mut variable.value).extend(b" ".iter().chain(code));
        }
        let cause = variable.flavor.cause().unwrap_or(cause);
        (variable.flavor, variable.program) = (Flavor::Unknown { cause, is_simple }, None);
        variable.origin = variable.origin.max(origin);
    }

    /// All that was changed under the condition that ends here may still be as it was before.
    pub(super) fn forget_changes(&mut self, cause: Cause) {
        for ((level, symbol), before) in self.state.variables.end_journal() {
            let was_unknown = before.as_ref().is_some_and(|before| before.flavor.cause().is_some());
            let is_unknown = self.state.variables.at(level, symbol).is_some_and(|now| now.flavor.cause().is_some());
            self.unknowns().variables.losses += u64::from(!was_unknown);
            let code = match &before {
                // Its code only grows while it stays unknown.
                Some(before) if was_unknown && is_unknown && self.holds_code(level, symbol, &before.value) => None,
                Some(before) if before.flavor.is_simple() => None,
                Some(before) => Some(&before.value[..]),
                None => Some(&b""[..]),
            };
            self.make_unknown(
                level,
                symbol,
                cause,
                before.as_ref().map_or(Origin::Default, |before| before.origin),
                code,
            );
        }
    }

    fn holds_code(&self, level: Level, symbol: Symbol, code: &[u8]) -> bool {
        let variable = self.state.variables.at(level, symbol);
        variable.is_some_and(|variable| !variable.flavor.is_simple() && variable.value.starts_with(code))
    }

    /// Makes all variables unknown that `written` may name. Gives one that nothing names, to take the assignment.
    pub(in crate::makefile::expander) fn assign_unknown_name(
        &mut self,
        written: &[u8],
        cause: Cause,
        origin: Origin,
    ) -> Symbol {
        let (mut start, mut end) = (None, 0);
        while let Some(offset) = written[end..].find_byte(b'$') {
            start = start.or(Some(end + offset));
            end = end_of_reference(written, end + offset);
        }
        let pattern = Pattern::around(&written[..start.unwrap_or(0)], &written[end..]);
        let name = [placeholder(cause), format!("_{}", self.unknowns().variables.names.len()).into()].concat();
        let answers = if pattern.matches_anything() { Answers::All } else { Answers::VariableNames };
        self.leave_out(answers, "a variable of unknown name", cause);
        if answers != Answers::All {
            let unknown = UnknownName { pattern, cause, origin, code: [b"$(", &name[..], b")"].concat() };
            for symbol in self.state.variables.visible() {
                self.apply_unknown_name(&unknown, symbol);
            }
            self.unknowns().variables.names.push(unknown);
        }
        self.state.variables.symbols.intern(&name)
    }

    fn apply_unknown_name(&mut self, unknown: &UnknownName, symbol: Symbol) {
        let variables = &self.state.variables;
        let is_stronger =
            variables.at(Level::Global, symbol).is_some_and(|old| variables.raised(old.origin) > unknown.origin);
        if !is_stronger && unknown.pattern.stem_of(variables.symbols.name(symbol)).is_some() {
            self.make_unknown(Level::Global, symbol, unknown.cause, unknown.origin, Some(&unknown.code));
        }
    }

    /// A variable that seems undefined may have been assigned under a name that is unknown.
    pub(in crate::makefile::expander) fn reveal(&mut self, symbol: Symbol) {
        let Some(unknowns) =
            self.unknowns.as_ref().filter(|_| self.state.variables.at(Level::Global, symbol).is_none())
        else {
            return;
        };
        let name = self.state.variables.symbols.name(symbol);
        let fitting = unknowns.variables.names.iter().filter(|unknown| unknown.pattern.stem_of(name).is_some());
        for unknown in fitting.cloned().collect::<Vec<_>>() {
            self.make_unknown(Level::Global, symbol, unknown.cause, unknown.origin, Some(&unknown.code));
        }
    }

    /// Why the variable is unknown, if it is.
    pub(in crate::makefile::expander) fn doubt_about(&mut self, symbol: Symbol) -> Option<Cause> {
        self.reveal(symbol);
        let (unknowns, variables) = (self.unknowns.as_ref()?, &self.state.variables);
        if let Some(value) = variables.bound(symbol) {
            return cause_of(value);
        }
        match variables.symbols.name(symbol) {
            b"MAKEFLAGS" | b"MFLAGS" => unknowns.variables.flags,
            b".SHELLSTATUS" | b".VARIABLES" => unknowns.causes.len().checked_sub(1).map(|last| Cause(last as u32)),
            _ => variables.find(symbol)?.1.flavor.cause(),
        }
    }

    /// `+=` or `?=` on a variable that is unknown.
    pub(in crate::makefile::expander) fn add_to_unknown(
        &mut self,
        (level, symbol): (Level, Symbol),
        flavor: Flavor,
        text: &[u8],
        origin: Origin,
    ) -> Result<()> {
        let Some(cause) = flavor.cause() else { return Ok(()) };
        let condition = Some(cause).filter(|_| !flavor.is_simple());
        self.assuming(condition, |this| this.probing(|this| this.expanded(text)).0)?;
        self.make_unknown(level, symbol, cause, origin, Some(text).filter(|_| !flavor.is_simple()));
        Ok(())
    }

    /// Takes up the options that `text` has just given to `MAKEFLAGS`. `doubt` is about the text.
    pub(in crate::makefile::expander) fn reread_flags_in_doubt(
        &mut self,
        text: &[u8],
        doubt: Option<Cause>,
        reread: impl FnOnce(&mut Self) -> Result<()>,
    ) -> Result<()> {
        let effects =
            |this: &Self| (b"erR".map(|letter| this.state.flags.has(letter)), this.state.flags.include_path.clone());
        let before = effects(self);
        let (outcome, late_doubt) = self.probing(reread);
        let Some(cause) = doubt.or(late_doubt).or(self.condition()) else { return outcome };
        self.unknowns().variables.flags = Some(cause);
        // A number of jobs is what makefiles ask a program for, and it changes no answer.
        let mut starts = text.find_iter("$").filter(|&dollar| dollar == 0 || text[dollar - 1] != b'$');
        let is_a_number = starts.next().is_some_and(|dollar| {
            ["-j", "-l", "--jobs="].iter().any(|option| text[..dollar].trim_ascii_end().ends_with_str(option))
                && !text[end_of_reference(text, dollar)..].contains(&b'$')
        });
        if effects(self) != before || (doubt.or(late_doubt).is_some() && !is_a_number) {
            self.note_omission(Answers::All, "make's options are uncertain", cause);
        }
        outcome
    }
}
