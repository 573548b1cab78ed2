//! The evaluator as functions see it.

use anyhow::{Context, Result};

use super::evaluator::Evaluator;
use super::state::variables::{Flavor, Level, Origin, Variable};
use super::syntax::program::Program;
use super::syntax::symbols::Symbol;
use crate::functions::{Code, Host, Mark, Rules, Runtime, VariableView};
use crate::system::process::programs::Environment;

impl Host for Evaluator {
    fn runtime(&mut self) -> &mut Runtime {
        &mut self.runtime
    }

    fn expand(&mut self, code: Code, out: &mut Vec<u8>) -> Result<()> {
        let program: &Program = code.program.downcast_ref().context("an argument was parsed by another evaluator")?;
        self.expand_nodes(program, code.start..code.end, out)
    }

    fn call(&mut self, name: &[u8], arguments: &[&[u8]], are_plain: bool, out: &mut Vec<u8>) -> Result<()> {
        self.call_by_name(name, arguments, are_plain, out)
    }

    fn eval(&mut self, text: &[u8]) -> Result<()> {
        self.read_generated(text)
    }

    fn place(&self) -> Option<String> {
        self.location().map(|location| self.describe(location))
    }

    fn is_reading(&self) -> bool {
        self.reading.is_some()
    }

    fn bind(&mut self, name: &[u8], value: &[u8]) {
        let symbol = self.variables.symbols.intern(name);
        self.variables.bind(symbol, value);
    }

    fn rebind(&mut self, value: &[u8]) {
        self.variables.rebind(value);
    }

    fn unbind(&mut self, count: usize) {
        self.variables.unbind(count);
    }

    fn variable(&mut self, name: &[u8]) -> Option<VariableView<'_>> {
        let symbol = self.variables.symbols.get(name)?;
        if symbol == Symbol::VARIABLES {
            self.variables.refresh_names();
        }
        if let Some(value) = self.variables.bound(symbol) {
            return Some(VariableView { value, origin: Origin::Automatic.name(), flavor: "simple" });
        }
        let (_, variable) = self.variables.find(symbol)?;
        let flavor = if variable.flavor == Flavor::Simple { "simple" } else { "recursive" };
        Some(VariableView { value: &variable.value, origin: variable.origin.name(), flavor })
    }

    fn expand_variable(&mut self, name: &[u8]) -> Result<Vec<u8>> {
        let mut value = Vec::new();
        // What a function needs for its own work is nothing that the user asked for.
        let slips = std::mem::take(&mut self.runtime.slips);
        self.expand_name(name, &mut value)?;
        self.runtime.slips = slips;
        Ok(value)
    }

    fn set_variable(&mut self, name: &[u8], value: &[u8]) {
        let old = self.variables.symbols.get(name).and_then(|symbol| self.variables.at(Level::Global, symbol));
        let origin = old.map_or(Origin::File, |old| old.origin);
        self.variables.define_global(name, value, Flavor::Simple, origin);
    }

    fn set_shell_status(&mut self, status: i32) {
        let symbol = self.variables.symbols.intern(b".SHELLSTATUS");
        self.variables
            .define_locally(symbol, Variable::new(status.to_string().into(), Flavor::Simple, Origin::Override));
    }

    fn environment(&mut self) -> Result<Environment> {
        self.exported_variables()
    }

    fn mark(&mut self, name: &[u8], mark: Mark) {
        let target = self.rules.target(name);
        target.is_phony |= mark == Mark::Phony;
        target.is_temporary |= mark == Mark::Temporary;
    }

    fn rules(&mut self, required: bool) -> Result<&mut dyn Rules> {
        self.read_default_makefile(required)?;
        Ok(self)
    }
}
