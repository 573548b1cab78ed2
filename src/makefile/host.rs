//! The expander as functions see it.

use std::os::unix::ffi::OsStringExt;

use anyhow::Result;

use crate::functions::{Code, Host, MakeHost, Mark, Rules, Runtime, VariableView};
use crate::makefile::expander::{Expander, Topic, stream};
use crate::makefile::planner::Planner;
use crate::makefile::reader::{files, read_generated};
use crate::makefile::state::flags::make_level;
use crate::makefile::state::variable::{Flavor, Origin, Variable};
use crate::makefile::state::variables::Level;
use crate::makefile::syntax::symbols::Symbol;
use crate::steps::{List, Outlet};
use crate::system::process::programs::Environment;
use crate::words::with_plain_spaces;

impl Host for Expander {
    fn runtime(&mut self) -> &mut Runtime {
        &mut self.runtime
    }

    fn make_if_any(&mut self) -> Option<&mut dyn MakeHost> {
        Some(self)
    }
}

impl MakeHost for Expander {
    fn expand(&mut self, code: Code, out: &mut Vec<u8>) -> Result<()> {
        self.expand_nodes(code.program, code.start..code.end, out)?;
        self.require_known_answer()
    }

    fn write_value(&mut self, code: Code, list: List<dyn Host>, out: &mut Outlet<dyn Host>) -> Result<()> {
        stream::write_value(self, code.program.clone(), list, out)
    }

    fn call(&mut self, name: &[u8], arguments: &[&[u8]], are_plain: bool, out: &mut Vec<u8>) -> Result<()> {
        self.call_by_name(name, arguments, are_plain, out)?;
        self.require_known_answer()
    }

    fn eval(&mut self, text: &[u8]) -> Result<()> {
        read_generated(self, text)
    }

    fn place(&self) -> Option<String> {
        self.location().map(|location| self.state.sources.describe(location))
    }

    fn is_reading(&self) -> bool {
        self.state.sources.place.is_some()
    }

    fn require_known(&mut self) -> Result<()> {
        self.fail_if_unknown()
    }

    fn bind(&mut self, name: &[u8], value: &[u8]) {
        let symbol = self.state.variables.symbols.intern(name);
        self.state.variables.bind(symbol, value);
    }

    fn rebind(&mut self, value: &[u8]) {
        self.state.variables.rebind(value);
    }

    fn unbind(&mut self, count: usize) {
        self.state.variables.unbind(count);
    }

    fn variable(&mut self, name: &[u8]) -> Option<VariableView<'_>> {
        let symbol = self.symbol_of(name)?;
        self.unknowns.of_variable(symbol, &self.state).inspect(|&cause| self.mark_unknown(cause));
        if symbol == Symbol::VARIABLES {
            self.state.variables.refresh_names();
        }
        if let Some(value) = self.state.variables.bound(symbol) {
            return Some(VariableView { value, origin: Origin::Automatic.name(), flavor: "simple" });
        }
        let (_, variable) = self.state.variables.find(symbol)?;
        let flavor = if variable.flavor == Flavor::Simple { "simple" } else { "recursive" };
        Some(VariableView { value: &variable.value, origin: variable.origin.name(), flavor })
    }

    fn expand_variable(&mut self, name: &[u8]) -> Result<Vec<u8>> {
        let value = self.value(name)?;
        self.require_known_answer()?;
        Ok(if self.runtime.has_kept_spaces { with_plain_spaces(&value).into_owned() } else { value })
    }

    fn set_variable(&mut self, name: &[u8], value: &[u8]) {
        let old =
            self.state.variables.symbols.get(name).and_then(|symbol| self.state.variables.at(Level::Global, symbol));
        let origin = old.map_or(Origin::File, |old| old.origin);
        self.state.variables.define_global(name, value, Flavor::Simple, origin);
    }

    fn set_shell_status(&mut self, status: i32) {
        let symbol = self.state.variables.symbols.intern(b".SHELLSTATUS");
        self.state
            .variables
            .define_locally(symbol, Variable::new(status.to_string().into(), Flavor::Simple, Origin::Override));
    }

    fn environment(&mut self) -> Result<Environment> {
        let mut environment = Environment::new();
        let was_exporting = std::mem::replace(&mut self.is_exporting, true);
        for symbol in self.state.variables.export_candidates(self.state.exports_all) {
            let Some((_, variable)) = self.state.variables.find(symbol).filter(|_| self.state.is_exported(symbol))
            else {
                continue;
            };
            let name = self.state.variables.symbols.name(symbol).to_vec();
            // What came from the environment goes back as it came.
            let is_inherited = variable.origin.is_inherited() && symbol != Symbol::MAKEFLAGS;
            let value = match &name[..] {
                b"MAKELEVEL" => make_level().saturating_add(1).to_string().into_bytes(),
                _ if is_inherited && self.state.variables.bound(symbol).is_none() => variable.value.to_vec(),
                _ => self.value(&name)?,
            };
            environment.push((name, value));
        }
        self.is_exporting = was_exporting;
        if environment.iter().all(|(name, _)| name != b"SHELL") {
            environment.extend(std::env::var_os("SHELL").map(|shell| (b"SHELL".to_vec(), shell.into_vec())));
        }
        Ok(environment)
    }

    fn mark(&mut self, name: &[u8], mark: Mark) {
        let target = self.state.rules.target(name);
        target.is_phony |= mark == Mark::Phony;
        target.is_temporary |= mark == Mark::Temporary;
    }

    fn rules(&mut self, required: bool) -> Result<Box<dyn Rules + '_>> {
        files::read_default(self, required)?;
        self.note_question(Topic::Targets);
        self.note_question(Topic::Plans);
        Ok(Box::new(Planner::new(self)))
    }
}
