//! Variables of which more is unknown than a part of the value: those that were changed under an unknown condition,
//! and those that an assignment to an unknown name may have meant.

use std::rc::Rc;

use super::{Topic, Unknowns};
use crate::makefile::state::State;
use crate::makefile::state::holes::{Cause, Holes, MARK};
use crate::makefile::state::variable::{Flavor, Origin, Uncertainty, Variable};
use crate::makefile::state::variables::Level;
use crate::makefile::syntax::symbols::Symbol;
use crate::words::trim;

#[derive(Default)]
pub struct UnknownNames {
    assignments: Vec<UnknownName>,
    /// How many variables were made up to take such assignments.
    placeholders: usize,
    /// Why any variable that seems undefined may have been defined by an `export`.
    pub exported: Option<Cause>,
    /// A loop is at the further words that a command may have printed after `NAME=`. Those count as no names.
    pub are_ignored: bool,
}

/// An assignment to a name of which only the ends are known.
#[derive(Clone)]
struct UnknownName {
    start: Vec<u8>,
    end: Vec<u8>,
    cause: Cause,
    origin: Origin,
    /// A reference to the variable that took the assignment.
    code: Vec<u8>,
}

impl UnknownName {
    fn fits(&self, name: &[u8]) -> bool {
        name.strip_prefix(&self.start[..]).is_some_and(|rest| rest.ends_with(&self.end)) && !name.starts_with(&[MARK])
    }
}

impl Unknowns {
    /// Each variable that was changed under the innermost condition may now have its old value or its new one. With
    /// `may_repeat`, the changes may have been made any number of times. Tells whether less is known than before.
    pub fn leave_condition(&mut self, state: &mut State, may_repeat: bool) -> bool {
        let Some(cause) = self.conditions.pop() else { return false };
        let mut has_lost = false;
        for ((level, symbol), before) in state.variables.end_journal(may_repeat) {
            if state.variables.symbols.name(symbol).starts_with(&[MARK])
                || self.keep_setting(level, symbol, cause, state)
            {
                continue;
            }
            let after = state.variables.replace(level, symbol, None);
            let mut merge = Merge { holes: &mut state.holes, cause, may_repeat, has_lost: false };
            let merged = merge.variables(level, before, after);
            has_lost |= merge.has_lost;
            state.variables.version += 1;
            state.variables.replace(level, symbol, merged);
        }
        has_lost
    }

    /// Reading cannot go on in two ways, so its settings keep their latest value. Tells whether the variable is one.
    pub fn keep_setting(&mut self, level: Level, symbol: Symbol, cause: Cause, state: &State) -> bool {
        match symbol {
            Symbol::MAKEFLAGS if level == Level::Global => self.flags = Some(cause),
            Symbol::RECIPEPREFIX => self.omissions.leave_out(Topic::All, "the change of .RECIPEPREFIX", cause, state),
            _ => return false,
        }
        true
    }

    /// Makes all variables unknown that `name` may be. Gives one that nothing names, to take the assignment.
    pub fn assign_unknown_name(&mut self, name: &[u8], cause: Cause, origin: Origin, state: &mut State) -> Symbol {
        self.names.placeholders += 1;
        let own_name = format!("{}name{}", char::from(MARK), self.names.placeholders);
        let placeholder = state.variables.symbols.intern(own_name.as_bytes());
        define_as_maybe_empty(placeholder, cause, state);
        if self.names.are_ignored {
            return placeholder;
        }
        let code = format!("$({own_name})").into_bytes();
        for name in state.holes.choices(name).unwrap_or_else(|| vec![name.to_vec()]) {
            let (start, end) = state.holes.ends(trim(&name));
            let unknown = UnknownName { start: start.to_vec(), end: end.to_vec(), cause, origin, code: code.clone() };
            self.omissions.leave_out(Topic::VariableNames, "a variable of unknown name", cause, state);
            if state.holes.first(&name).is_none() {
                let symbol = state.variables.symbols.intern(start);
                self.apply_unknown_names(symbol, state);
                self.apply(&unknown, symbol, state);
            } else if start.is_empty() && end.is_empty() {
                self.omissions.leave_out(Topic::All, "a variable of unknown name", cause, state);
            } else {
                let mut fitting = state.variables.visible();
                fitting.retain(|&symbol| unknown.fits(state.variables.symbols.name(symbol)));
                fitting.into_iter().for_each(|symbol| self.apply(&unknown, symbol, state));
                self.names.assignments.push(unknown);
            }
        }
        placeholder
    }

    /// `export` defines the names that it lists.
    pub fn export_unknown_names(&mut self, cause: Cause) {
        self.names.exported = Some(cause);
    }

    /// A variable that seems undefined may have been assigned under a name that is unknown.
    #[inline]
    pub fn apply_unknown_names(&mut self, symbol: Symbol, state: &mut State) {
        let variables = &state.variables;
        if (self.names.assignments.is_empty() && self.names.exported.is_none())
            || symbol == Symbol::STDIN
            || variables.at(Level::Global, symbol).is_some()
            || variables.bound(symbol).is_some()
        {
            return;
        }
        let name = variables.symbols.name(symbol);
        let fitting: Vec<_> = self.names.assignments.iter().filter(|unknown| unknown.fits(name)).cloned().collect();
        let exported = self.names.exported.filter(|_| !name.starts_with(&[MARK]));
        exported.inspect(|&cause| define_as_maybe_empty(symbol, cause, state));
        fitting.iter().for_each(|unknown| self.apply(unknown, symbol, state));
    }

    fn apply(&mut self, unknown: &UnknownName, symbol: Symbol, state: &mut State) {
        let &UnknownName { cause, origin, .. } = unknown;
        let old = state.variables.at(Level::Global, symbol).cloned();
        let known = Uncertainty::about(old.as_ref(), cause);
        if state.variables.raised(known.weakest) > origin || self.keep_setting(Level::Global, symbol, cause, state) {
            return;
        }
        let uncertainty = Some(Uncertainty { may_be_undefined: true, may_be_simple: true, ..known });
        let old = old.unwrap_or_else(|| Variable::new(Vec::new(), Flavor::Recursive, origin));
        let code = if old.flavor == Flavor::Simple { state.holes.escaped(&old.value) } else { old.value.to_vec() };
        let mut new = Variable { flavor: Flavor::Recursive, origin: old.origin.max(origin), uncertainty, ..old };
        *new.value_mut() = state.holes.made_of(cause, &[&code, &unknown.code]);
        state.variables.version += 1;
        state.variables.note_change(Level::Global, symbol);
        state.variables.replace(Level::Global, symbol, Some(new));
    }

    /// Why one of the variables is unknown that make keeps up to date itself.
    pub(super) fn of_special_variable(&self, symbol: Symbol, state: &State) -> Option<Cause> {
        match state.variables.symbols.name(symbol) {
            b"MAKEFLAGS" | b"MFLAGS" => self.flags,
            b".SHELLSTATUS" | b".VARIABLES" => state.holes.latest(),
            _ => None,
        }
    }

    /// Why it is unknown whether the variable is defined, or how.
    pub(super) fn of_definition(&self, symbol: Symbol, state: &State) -> Option<Cause> {
        let own = || state.variables.find(symbol)?.1.uncertainty.filter(|_| state.variables.bound(symbol).is_none());
        self.of_special_variable(symbol, state).or_else(|| Some(own()?.cause))
    }

    /// Why anything about the variable is unknown, if it is.
    pub fn of_variable(&self, symbol: Symbol, state: &State) -> Option<Cause> {
        state.holes.latest()?;
        state.holes.first(state.variables.unexpanded(symbol)).or_else(|| self.of_definition(symbol, state))
    }
}

/// The variable is empty, if it is defined at all.
fn define_as_maybe_empty(symbol: Symbol, cause: Cause, state: &mut State) {
    let uncertainty = Some(Uncertainty { may_be_simple: true, ..Uncertainty::about(None, cause) });
    let empty = Variable { uncertainty, ..Variable::new(Vec::new(), Flavor::Recursive, Origin::Default) };
    state.variables.replace(Level::Global, symbol, Some(empty));
}

/// Makes one variable that stands for both what it was before a condition and what it is after.
struct Merge<'a> {
    holes: &'a mut Holes,
    cause: Cause,
    may_repeat: bool,
    /// It may be more now than it could be before.
    has_lost: bool,
}

impl Merge<'_> {
    fn variables(&mut self, level: Level, before: Option<Variable>, after: Option<Variable>) -> Option<Variable> {
        let (sides, latest) = ([before.as_ref(), after.as_ref()], after.as_ref().or(before.as_ref())?);
        let is_same = |test: &dyn Fn(&Variable) -> bool| sides.iter().all(|side| side.is_some_and(test));
        let is_simple = is_same(&|side| side.flavor == Flavor::Simple);
        // The value may come from another level, or be fixed at some later time.
        let is_irregular = (level != Level::Global && !is_same(&|side| side.appends == latest.appends))
            || sides.iter().flatten().any(|side| side.flavor == Flavor::Once || side.is_private != latest.is_private);
        let [old, new] = sides.map(|side| Uncertainty::about(side, self.cause));
        let origin = sides.iter().flatten().map(|side| side.origin).max().unwrap_or(Origin::Default);
        let both = Uncertainty {
            may_be_undefined: old.may_be_undefined || new.may_be_undefined,
            may_be_simple: !is_simple && (old.may_be_simple || new.may_be_simple),
            weakest: old.weakest.min(new.weakest),
            cause: old.cause,
        };
        let mut merged = Variable {
            uncertainty: (both.may_be_undefined || both.may_be_simple || both.weakest != origin).then_some(both),
            defined_at: latest.defined_at,
            export: latest.export,
            is_private: latest.is_private && !is_irregular,
            appends: if is_irregular { level != Level::Global } else { latest.appends },
            ..Variable::new(Vec::new(), if is_simple { Flavor::Simple } else { Flavor::Recursive }, origin)
        };
        self.has_lost = sides[0].is_none_or(|old| (old.uncertainty, old.origin) != (merged.uncertainty, origin));
        let [old, new] = [before, after].map(|side| match side {
            Some(side) if side.flavor == Flavor::Simple && !is_simple => Rc::new(self.holes.escaped(&side.value)),
            _ => side.map(|side| side.value).unwrap_or_default(),
        });
        let new = Rc::unwrap_or_clone(new);
        *merged.value_mut() = if is_irregular { self.anything_of(&old, &new) } else { self.old_or_new(&old, new) };
        Some(merged)
    }

    fn old_or_new(&mut self, old: &[u8], mut new: Vec<u8>) -> Vec<u8> {
        let holes = &mut *self.holes;
        // What was only added to stays known.
        let added = match new.strip_prefix(old) {
            Some([]) => return new,
            added => added.filter(|added| !old.is_empty() && !holes.summary(added).may_touch_left),
        };
        let end = match (added, self.may_repeat) {
            (None, true) => return self.anything_of(old, &new),
            (None, false) => {
                self.has_lost = true;
                return holes.one_of(self.cause, &[old, &new]);
            }
            (Some(added), true) => {
                self.has_lost |= !holes.pieces(old).last().is_some_and(|last| holes.is_anything(last.0));
                holes.repetition(self.cause, &[added])
            }
            (Some(added), false) => {
                self.has_lost = true;
                holes.one_of(self.cause, &[&[], added])
            }
        };
        // In place, as a long value may be added to under many conditions.
        new.splice(old.len().., end);
        new
    }

    fn anything_of(&mut self, old: &[u8], new: &[u8]) -> Vec<u8> {
        self.has_lost |= !self.holes.is_anything(old);
        self.holes.made_of(self.cause, &[old, new])
    }
}
