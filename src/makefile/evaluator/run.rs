//! The order of a run.

use anyhow::Result;

use crate::functions::{MakeHost, Needs, Runtime};
use crate::makefile::builtins::{Builtins, Startup};
use crate::makefile::expander::{Answers, Expander, Scopes};
use crate::makefile::planner::Planner;
use crate::makefile::reader::files;

#[derive(Default)]
pub struct Evaluator {
    pub(super) expander: Expander,
    /// The generated makefiles have been brought up to date, or looked at for a warning.
    pub(super) are_makefiles_checked: bool,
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
        Evaluator { expander: Expander::new(runtime), are_makefiles_checked: false }
    }

    pub fn host(&mut self) -> &mut dyn MakeHost {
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

    /// Gives the warnings about the answer as a whole, once it is all there. A second call repeats none.
    pub fn warn_about_answer(&mut self) {
        if !self.expander.state.sources.names.is_empty() && !std::mem::replace(&mut self.are_makefiles_checked, true) {
            self.warn_of_generated_makefiles();
        }
        self.expander.report_omission();
    }

    /// Gives those warnings, and adds to an error where it arose.
    pub fn finish<T>(mut self, outcome: Result<T>) -> Result<T> {
        let outcome = outcome.map_err(|error| self.expander.explain(error));
        self.warn_about_answer();
        self.expander.runtime.finish();
        // The process is about to end, and freeing a large makefile piece by piece takes a while.
        std::mem::forget(self);
        outcome
    }
}
