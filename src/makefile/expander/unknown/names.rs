//! Assignments to variables whose names are unknown.

use super::notes::{Answers, UnknownName};
use crate::makefile::expander::context::Expander;
use crate::makefile::state::holes::{Cause, MARK};
use crate::makefile::state::variable::{Doubt, Flavor, Origin, Variable};
use crate::makefile::state::variables::Level;
use crate::makefile::syntax::symbols::Symbol;
use crate::words::trim;

impl UnknownName {
    fn fits(&self, name: &[u8]) -> bool {
        name.strip_prefix(&self.start[..]).is_some_and(|rest| rest.ends_with(&self.end)) && !name.starts_with(&[MARK])
    }
}

impl Expander {
    /// Makes all variables unknown that `name` may be. Gives one that nothing names, to take the assignment.
    pub fn assign_unknown_name(&mut self, name: &[u8], cause: Cause, origin: Origin) -> Symbol {
        self.unknowns().stand_ins += 1;
        let own_name = format!("{}name{}", char::from(MARK), self.unknowns().stand_ins);
        let stand_in = self.state.variables.symbols.intern(own_name.as_bytes());
        self.define_in_doubt(stand_in, cause);
        if self.unknowns().is_at_stray_words {
            return stand_in;
        }
        let code = format!("$({own_name})").into_bytes();
        for name in self.state.holes.choices(name).unwrap_or_else(|| vec![name.to_vec()]) {
            let (start, end) = self.state.holes.ends(trim(&name));
            let unknown = UnknownName { start: start.to_vec(), end: end.to_vec(), cause, origin, code: code.clone() };
            self.leave_out(Answers::VariableNames, "a variable of unknown name", cause);
            if self.state.holes.first(&name).is_none() {
                let symbol = self.state.variables.symbols.intern(start);
                self.reveal(symbol);
                self.apply(&unknown, symbol);
            } else if start.is_empty() && end.is_empty() {
                self.leave_out(Answers::All, "a variable of unknown name", cause);
            } else {
                let variables = &self.state.variables;
                let mut fitting = variables.visible();
                fitting.retain(|&symbol| unknown.fits(variables.symbols.name(symbol)));
                fitting.into_iter().for_each(|symbol| self.apply(&unknown, symbol));
                self.unknowns().names.push(unknown);
            }
        }
        stand_in
    }

    /// The variable is empty, if it is defined at all.
    fn define_in_doubt(&mut self, symbol: Symbol, cause: Cause) {
        let doubt = Some(Doubt { may_be_simple: true, ..Doubt::about(None, cause) });
        let empty = Variable { doubt, ..Variable::new(Vec::new(), Flavor::Recursive, Origin::Default) };
        self.state.variables.replace(Level::Global, symbol, Some(empty));
    }

    /// `export` defines the names that it lists.
    pub fn export_unknown_names(&mut self, cause: Cause) {
        self.unknowns().exported = Some(cause);
    }

    fn apply(&mut self, unknown: &UnknownName, symbol: Symbol) {
        let &UnknownName { cause, origin, .. } = unknown;
        let old = self.state.variables.at(Level::Global, symbol).cloned();
        let doubt = Doubt { may_be_undefined: true, may_be_simple: true, ..Doubt::about(old.as_ref(), cause) };
        if self.state.variables.raised(doubt.weakest) > origin || self.is_setting(Level::Global, symbol, cause) {
            return;
        }
        let old = old.unwrap_or_else(|| Variable::new(Vec::new(), Flavor::Recursive, origin));
        let code = if old.flavor == Flavor::Simple { self.state.holes.escaped(&old.value) } else { old.value.to_vec() };
        let mut new = Variable { flavor: Flavor::Recursive, origin: old.origin.max(origin), doubt: Some(doubt), ..old };
        *new.value_mut() = self.state.holes.made_of(cause, &[&code, &unknown.code]);
        self.state.variables.version += 1;
        self.state.variables.note_change(Level::Global, symbol);
        self.state.variables.replace(Level::Global, symbol, Some(new));
    }

    /// A variable that seems undefined may have been assigned under a name that is unknown.
    pub(in crate::makefile::expander) fn reveal(&mut self, symbol: Symbol) {
        let variables = &self.state.variables;
        let is_hidden = || variables.at(Level::Global, symbol).is_none() && variables.bound(symbol).is_none();
        let Some(unknowns) = self.unknowns.as_ref().filter(|_| symbol != Symbol::STDIN && is_hidden()) else { return };
        let name = variables.symbols.name(symbol);
        let fitting: Vec<_> = unknowns.names.iter().filter(|unknown| unknown.fits(name)).cloned().collect();
        unknowns.exported.filter(|_| !name.starts_with(&[MARK])).inspect(|&cause| self.define_in_doubt(symbol, cause));
        fitting.iter().for_each(|unknown| self.apply(unknown, symbol));
    }
}
