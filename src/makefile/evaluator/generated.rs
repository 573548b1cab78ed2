//! Makefiles that make would generate before it reads all of them again.

use anyhow::{Result, bail};

use super::run::{Evaluator, Load};
use crate::makefile::expander::{Expander, Scopes};
use crate::makefile::planner::Planner;
use crate::makefile::state::flags::{file_argument, make_level};
use crate::system::process::make::Make;
use crate::system::process::programs::own_environment;
use crate::words::shown;

/// make starts again whenever it has remade a makefile, and would do so for ever if one is never up to date.
const MOST_ROUNDS: usize = 20;

impl Evaluator {
    fn plan<T>(&mut self, question: impl FnOnce(&mut Planner) -> Result<T>) -> Result<T> {
        Planner::new(&mut self.expander).with_variable_sets(Vec::new(), question)
    }

    fn included(&self) -> Vec<Vec<u8>> {
        self.expander.state.sources.includes.iter().map(|include| include.name.clone()).collect()
    }

    /// The answer is out by now, so a fault in the rules that only this would come upon is let pass.
    pub(super) fn warn_of_generated_makefiles(&mut self) {
        if self.expander.runtime.reporter.wants_warnings()
            && let names = self.included()
            && let Ok(Some(name)) = self.plan(|planner| planner.first_makefile_to_change(&names))
        {
            let name = shown(&name);
            self.expander.runtime.reporter.warn(&format!(
                "make would first remake the included {name}, so the answer may be wrong; use --remake"
            ));
        }
    }

    /// A file is remade once. Many are out of date by design, with a recipe that leaves them alone if it can.
    pub(super) fn remake(&mut self, load: &Load) -> Result<()> {
        self.are_makefiles_checked = true;
        let mut remade = Vec::new();
        for _ in 0..MOST_ROUNDS {
            let mut names = [self.expander.state.sources.names.clone(), self.included()].concat();
            names.retain(|name| name != b"-" && !remade.contains(name));
            let due = self.plan(|planner| planner.out_of_date_makefiles(&names))?;
            if due.is_empty() {
                let mut includes = self.expander.state.sources.includes.iter();
                let Some(missing) = includes.find(|include| include.is_awaited) else { return Ok(()) };
                bail!("make did not generate the included file {}", shown(&missing.name));
            }
            self.run_make(load, &due)?;
            remade.extend(due);
            let mut runtime = std::mem::take(&mut self.expander.runtime);
            runtime.is_one_shell = false;
            self.expander = Expander::new(runtime);
            self.read(load)?;
        }
        bail!("remaking the makefiles does not end: each round includes another that is out of date")
    }

    fn run_make(&mut self, Load { startup, .. }: &Load, makefiles: &[Vec<u8>]) -> Result<()> {
        self.expander.runtime.permit(&format!("running make for {}", shown(&makefiles[0])))?;
        let mut environment = own_environment();
        let goals: Vec<_> = startup.goals.iter().map(|goal| file_argument(goal)).collect();
        environment.push((b"MKFN_GOALS".to_vec(), goals.join(&b' ')));
        // The makefiles must see the user's goals and not themselves. Neither statement is for a make that they start.
        let set_goals = if goals.is_empty() { "undefine MAKECMDGOALS" } else { "MAKECMDGOALS := $$(value MKFN_GOALS)" };
        let statements = [
            format!("$(if $(filter {},$(MAKELEVEL)),$(eval {set_goals}))", make_level()),
            format!("$(if $(filter {MOST_ROUNDS},$(MAKE_RESTARTS)),$(error remaking the makefiles does not end))"),
        ];
        let mut arguments = startup.options.to_vec();
        arguments.extend(statements.map(|statement| format!("--eval={statement}").into_bytes()));
        arguments.extend(startup.assignments.iter().map(|assignment| assignment.to_vec()));
        let command = self.expander.value(b"MAKE")?;
        let runtime = &self.expander.runtime;
        let (named, piped) = (&runtime.named_makefiles, runtime.piped_makefile.as_deref());
        Make { command: &command, makefiles: named, piped_makefile: piped, arguments, environment }.build(makefiles)
    }
}
