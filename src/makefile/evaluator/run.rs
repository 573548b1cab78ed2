//! The order of a run: make's own variables, the makefiles, those to generate first, and the last warnings.

use anyhow::{Result, bail};
use foldhash::HashSet;

use crate::functions::{Effects, MakeHost, Needs, Runtime};
use crate::makefile::builtins::{Builtins, Startup};
use crate::makefile::expander::{Expander, Scopes, Topic};
use crate::makefile::planner::Planner;
use crate::makefile::reader::files;
use crate::makefile::state::flags::{file_argument, make_level};
use crate::system::process::make::Make;
use crate::system::process::programs::own_environment;
use crate::words::shown;

/// make starts again whenever it has remade a makefile, and would do so for ever if one is never up to date.
const MOST_ROUNDS: usize = 20;

#[derive(Default)]
pub struct Evaluator {
    pub(super) expander: Expander,
    /// The generated makefiles have been brought up to date, or looked at for a warning.
    are_makefiles_checked: bool,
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

    fn read(&mut self, load: &Load) -> Result<()> {
        let expander = &mut self.expander;
        let (outcome, unknown) = expander.catch_unknown(|expander| Builtins::new(expander).start(&load.startup));
        unknown.inspect(|&cause| expander.note_omission(Topic::All, "make's options are uncertain", cause));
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
        if let Some(omission) = self.expander.unknowns.omissions.take(&self.expander.state) {
            self.expander.runtime.reporter.warn(&format!("{omission}; the answer may be wrong"));
        }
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

    fn plan<T>(&mut self, question: impl FnOnce(&mut Planner) -> Result<T>) -> Result<T> {
        Planner::new(&mut self.expander).with_variable_sets(Vec::new(), question)
    }

    fn included(&self) -> Vec<Vec<u8>> {
        self.expander.state.sources.includes.iter().map(|include| include.name.clone()).collect()
    }

    /// The answer is out by now, so a fault in the rules that only this would come upon is let pass.
    fn warn_of_generated_makefiles(&mut self) {
        if self.expander.runtime.reporter.wants_warnings()
            && let names = self.included()
            && let Ok(Some(name)) = self.plan(|planner| planner.first_makefile_to_change(&names))
        {
            let fix = match self.expander.runtime.effects {
                Effects::Allowed => "use --remake",
                Effects::Refused => "use --remake instead of --no-exec, if you trust the makefile",
                Effects::Skipped => "use --remake instead of --static, if you trust the makefile",
            };
            let problem = format!("make would first remake the included {}, so the answer may be wrong", shown(&name));
            self.expander.runtime.reporter.warn(&format!("{problem}; {fix}"));
        }
    }

    /// A file is remade once. Many are out of date by design, with a recipe that leaves them alone if it can.
    fn remake(&mut self, load: &Load) -> Result<()> {
        self.are_makefiles_checked = true;
        let mut remade = HashSet::default();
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
