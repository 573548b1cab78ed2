//! The order of a run.

use anyhow::Result;

use crate::functions::{Host, Needs, Runtime};
use crate::makefile::builtins::{Builtins, Startup};
use crate::makefile::expander::{Answers, Expander, Scopes};
use crate::makefile::planner::Planner;
use crate::makefile::reader::files;

#[derive(Default)]
pub struct Evaluator {
    pub(super) expander: Expander,
    /// make has brought the generated makefiles up to date.
    pub(super) has_remade: bool,
}

/// What is to be there before the first question.
pub struct Load<'a> {
    pub startup: Startup<'a>,
    pub needs: Needs,
    pub target: Option<&'a [u8]>,
    pub remakes: bool,
}

impl Evaluator {
    pub fn new(runtime: Runtime) -> Self {
        Evaluator { expander: Expander::new(runtime), has_remade: false }
    }

    pub fn host(&mut self) -> &mut dyn Host {
        &mut self.expander
    }

    pub fn load(&mut self, load: &Load) -> Result<()> {
        self.read(load)?;
        if load.remakes {
            self.remake(load)?;
        }
        let Some(target) = load.target else { return Ok(()) };
        files::read_default(&mut self.expander, true)?;
        Planner::new(&mut self.expander).enter_target(target)
    }

    pub(super) fn read(&mut self, load: &Load) -> Result<()> {
        let expander = &mut self.expander;
        let (outcome, doubt) = expander.probing(|expander| Builtins::new(expander).start(&load.startup));
        doubt.inspect(|&cause| expander.note_omission(Answers::All, "make's options are uncertain", cause));
        outcome?;
        match load.needs {
            _ if !expander.runtime.named_makefiles.is_empty() => files::read_named(expander),
            Needs::Variables if !load.remakes => Ok(()),
            needs => files::read_default(expander, needs == Needs::Rules),
        }
    }

    /// Gives the warnings that wait for the end of the run, and adds to an error where it arose.
    pub fn finish<T>(mut self, outcome: Result<T>) -> Result<T> {
        let outcome = outcome.map_err(|error| self.expander.explain(error));
        if !self.expander.state.sources.names.is_empty() {
            self.warn_of_generated_makefiles();
        }
        self.expander.report_omission();
        self.expander.runtime.finish();
        // The process is about to end, and freeing a large makefile piece by piece takes a while.
        std::mem::forget(self);
        outcome
    }
}
