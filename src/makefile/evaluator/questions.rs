//! The questions of `var`, `vars`, `targets`, `recipe`, `prerequisites` and `affected`.

use anyhow::{Result, bail};
use bstr::ByteSlice;

use super::run::Evaluator;
use crate::functions::{self, Host};
use crate::makefile::expander::Answers;
use crate::makefile::planner::Planner;
use crate::makefile::state::descriptions::Described;
use crate::words::shown;

/// Where a makefile last assigned a variable, and what that holds, not expanded.
pub struct Definition {
    pub file: Vec<u8>,
    pub line: u32,
    pub value: Vec<u8>,
}

impl Evaluator {
    /// The expanded value of a variable. Without a `default`, it has to be defined.
    pub fn value_of(&mut self, name: &[u8], default: Option<&[u8]>) -> Result<Vec<u8>> {
        if self.expander.variable(name).is_some() {
            let value = self.expander.value(name)?;
            return self.expander.require_known().map(|()| value);
        }
        self.expander.require_known()?;
        let variables = &self.expander.state.variables;
        let names = variables.visible().into_iter().filter_map(|symbol| variables.symbols.name(symbol).to_str().ok());
        match (default, default.is_none().then(|| functions::nearest(name, names)).flatten()) {
            (Some(default), _) => Ok(default.to_vec()),
            (_, Some(nearest)) => bail!("the variable {} is not defined; did you mean '{nearest}'?", shown(name)),
            (_, None) => bail!("the variable {} is not defined", shown(name)),
        }
    }

    /// The variables that the makefiles assign, sorted. That counts where something stronger has the last word.
    pub fn variable_names(&mut self) -> Vec<Vec<u8>> {
        self.expander.note_question(Answers::VariableNames);
        let variables = &self.expander.state.variables;
        let assigned = variables.visible().into_iter().filter(|&symbol| variables.assigned_at(symbol).is_some());
        let mut names: Vec<Vec<u8>> = assigned.map(|symbol| variables.symbols.name(symbol).to_vec()).collect();
        names.retain(|name| !crate::makefile::expander::is_placeholder(name));
        names.sort_unstable();
        names
    }

    /// `name` is one of `variable_names`.
    pub fn definition_of(&mut self, name: &[u8]) -> Result<Option<Definition>> {
        let value = self.expander.variable(name).map(|variable| variable.value.to_vec());
        self.expander.require_known()?;
        let state = &self.expander.state;
        let place = state.variables.symbols.get(name).and_then(|symbol| state.variables.assigned_at(symbol));
        Ok(place.zip(value).map(|(place, value)| Definition {
            file: state.sources.file_of(place).to_vec(),
            line: place.line,
            value,
        }))
    }

    /// The explicit targets in the order of their first rule.
    pub fn targets(&mut self) -> Vec<Vec<u8>> {
        Planner::new(&mut self.expander).explicit_targets()
    }

    /// The targets and patterns that a comment describes, in the order of their first rule.
    pub fn described_targets(&mut self) -> Vec<Described> {
        let names = Planner::new(&mut self.expander).targets_and_patterns();
        self.expander.state.descriptions.of(names)
    }

    /// All that the targets need, directly or not, each name after what it needs itself.
    pub fn prerequisites_of(&mut self, targets: &[&[u8]]) -> Result<Vec<Vec<u8>>> {
        Planner::new(&mut self.expander).prerequisites_of_all(targets)
    }

    /// Those of `targets` that need one of the files.
    pub fn affected_by(&mut self, files: &[&[u8]]) -> Result<Vec<Vec<u8>>> {
        Planner::new(&mut self.expander).affected_by(files)
    }

    /// The target's own commands, whether or not it is up to date.
    pub fn recipe_of(&mut self, target: &[u8]) -> Result<Vec<Vec<u8>>> {
        let commands = Planner::new(&mut self.expander).recipe_of(target)?;
        self.expander.require_known().map(|()| commands)
    }
}
