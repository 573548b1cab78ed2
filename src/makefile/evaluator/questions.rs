//! The questions of `var`, `vars`, `targets`, `recipe`, `prerequisites` and `affected`.

use anyhow::{Result, bail};
use bstr::ByteSlice;

use super::run::Evaluator;
use crate::functions::{self, MakeHost};
use crate::makefile::expander::{Scopes, Topic, unknown};
use crate::makefile::planner::Planner;
use crate::makefile::state::descriptions::Described;
use crate::makefile::state::holes::MARK;
use crate::words::shown;

/// Where a makefile last assigned a variable, and what that holds, not expanded.
pub struct Definition {
    pub file: Vec<u8>,
    pub line: u32,
    /// `None` if `--static` has made it unknown.
    pub value: Option<Vec<u8>>,
}

impl Evaluator {
    /// The expanded value of a variable. Without a `default`, it has to be defined.
    pub fn value_of(&mut self, name: &[u8], default: Option<&[u8]>) -> Result<Vec<u8>> {
        if unknown::is_defined(&mut self.expander, name) {
            let value = self.expander.value(name)?;
            return self.expander.require_known().map(|()| value);
        }
        self.expander.require_known()?;
        if default.is_none() {
            self.expander.fail_if_it_may_be_left_out(&format!("the variable {}", shown(name)))?;
        }
        let variables = &self.expander.state.variables;
        let names = variables.visible().into_iter().filter_map(|symbol| variables.symbols.name(symbol).to_str().ok());
        match (default, default.is_none().then(|| functions::nearest(name, names)).flatten()) {
            (Some(default), _) => Ok(default.to_vec()),
            (_, Some(nearest)) => bail!("the variable {} is not defined; did you mean '{nearest}'?", shown(name)),
            (_, None) => bail!("the variable {} is not defined", shown(name)),
        }
    }

    /// The variables that the makefiles assign, sorted. That counts where something stronger has the last word.
    pub fn variable_names(&mut self, is_wanted: impl Fn(&[u8]) -> bool) -> Vec<Vec<u8>> {
        self.expander.note_question(Topic::VariableNames);
        let mut names = Vec::new();
        for symbol in self.expander.state.variables.visible() {
            let variables = &self.expander.state.variables;
            let (name, place) = (variables.symbols.name(symbol).to_vec(), variables.assigned_at(symbol));
            if place.is_some() && !name.starts_with(&[MARK]) && is_wanted(&name) {
                if let (_, Some(cause)) = self.expander.catch_unknown(|expander| unknown::is_defined(expander, &name)) {
                    let what = format!("the variable {} may be undefined", shown(&name));
                    self.expander.unknowns.omissions.note(Topic::VariableNames, place, &what, cause);
                }
                names.push(name);
            }
        }
        names.sort_unstable();
        names
    }

    /// `name` is one of `variable_names`.
    pub fn definition_of(&mut self, name: &[u8]) -> Option<Definition> {
        let (value, unknown) = self.expander.catch_unknown(|expander| Some(expander.variable(name)?.value.to_vec()));
        let state = &self.expander.state;
        let place = state.variables.assigned_at(state.variables.symbols.get(name)?)?;
        let file = state.sources.file_of(place).to_vec();
        Some(Definition { file, line: place.line, value: value.filter(|_| unknown.is_none()) })
    }

    /// The explicit targets in the order of their first rule.
    pub fn targets(&mut self) -> Vec<Vec<u8>> {
        let mut planner = Planner::new(&mut self.expander);
        let names = planner.explicit_targets();
        names.iter().for_each(|name| planner.note_if_target_is_uncertain(name));
        names
    }

    /// The targets and patterns that a comment describes, in the order of their first rule.
    pub fn described_targets(&mut self) -> Vec<Described> {
        let names = Planner::new(&mut self.expander).targets_and_patterns();
        let mut described = self.expander.state.descriptions.of(names);
        for Described { name, text, heading } in &mut described {
            Planner::new(&mut self.expander).note_if_target_is_uncertain(name);
            for text in [text].into_iter().chain(heading.as_mut().map(|heading| &mut heading.1)) {
                if let Some(cause) = self.expander.state.holes.first(text) {
                    self.expander.leave_out(Topic::Targets, "a part of a description", cause);
                    *text = self.expander.state.holes.known_words(text);
                }
            }
        }
        described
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
