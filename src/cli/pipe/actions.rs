//! The last steps that act on the names: `run`, `each`, `derive` and `rename`.

use std::num::NonZero;

use anyhow::{Context, Result, bail};
use bstr::ByteSlice;

use crate::acting::{
    CommandTemplate, NamePattern, Plan, ProgramCall, RunOptions, Scope, Subject, Target, Template, as_operand,
    calls_in_batches, command_line, make_moves, run_calls,
};
use crate::cli::command::{Command, Invocation};
use crate::cli::function_step::FunctionStep;
use crate::cli::options::Options;
use crate::cli::process::reserve_closed_streams;
use crate::cli::setup::Session;
use crate::cli::tools::{Action, DRY_RUN, HALT, JOBS, MAX_NAMES, SH, UPDATE, VERBOSE};
use crate::cli::writing::write_all;
use crate::formats::{Format, is_shell_name};
use crate::functions::{Effects, Needs, Role, Valued};
use crate::system::process::launcher::Launcher;
use crate::warnings::Level;
use crate::warnings::programs::{check_dashed_names, check_placeholder, check_target, warn_of_pasted_name};
use crate::words::{shown, words};

/// An action whose options and operands are sorted out.
pub struct ActionStep<'a> {
    action: Action,
    /// Of the ARGs or the SCRIPT.
    scope: Scope<'a>,
    /// PATTERN and TARGET.
    pairing: Option<(NamePattern<'a>, &'a [u8])>,
    /// PROGRAM or SCRIPT, and the ARGs.
    program: &'a [u8],
    arguments: &'a [&'a [u8]],
    options: RunOptions,
    most_names: usize,
    only_stale: bool,
    is_dry_run: bool,
    /// These two are there once it is prepared.
    target: Option<Template<'a>>,
    command: Option<CommandTemplate<'a>>,
}

/// Whether there was anything to do, and the exit status of the first call that failed, or 0.
type Outcome = (bool, u8);

impl<'a> ActionStep<'a> {
    pub fn new(action: Action, given: &'a Invocation, general: &Options) -> Result<Self> {
        let own = &given.options;
        let (scope, pairing, command) = match (action, &given.operands[..]) {
            (Action::Each, [variable, command @ ..]) => {
                (Scope::Each(check_variable(variable, own.flag(&SH))?), None, command)
            }
            (Action::Derive | Action::Rename, [pattern, target, command @ ..]) => {
                (Scope::DeriveArgument, Some((NamePattern::new(pattern)?, *target)), command)
            }
            (_, command) => (Scope::DeriveArgument, None, command),
        };
        let (program, arguments) =
            command.split_first().map_or((&b""[..], command), |(program, arguments)| (program, arguments));
        let jobs = match number(own, &JOBS)?.unwrap_or(1) {
            0 => std::thread::available_parallelism().map_or(1, NonZero::get),
            jobs => jobs,
        };
        let most_names = number(own, &MAX_NAMES)?.unwrap_or(usize::MAX);
        if most_names == 0 {
            bail!("--max-names must be above 0");
        }
        let is_dry_run = own.flag(&DRY_RUN);
        match (general.effects, action) {
            (Effects::Allowed, _) => {}
            _ if is_dry_run => {}
            (_, Action::Rename) => bail!("--no-exec and --static forbid moving files; --dry-run shows the moves"),
            (Effects::Refused, _) => bail!("--no-exec forbids running programs; --dry-run shows the calls"),
            (Effects::Skipped, _) => bail!("--static runs no programs; --dry-run shows the calls"),
        }
        let options = RunOptions {
            jobs,
            halts: own.flag(&HALT),
            is_verbose: own.flag(&VERBOSE),
            is_quiet: general.warnings == Level::Quiet,
            is_shell: own.flag(&SH),
        };
        let only_stale = own.flag(&UPDATE);
        Ok(ActionStep {
            action,
            scope,
            pairing,
            program,
            arguments,
            options,
            most_names,
            only_stale,
            is_dry_run,
            target: None,
            command: None,
        })
    }

    pub fn needs(&self) -> Needs {
        if self.action == Action::Run { Needs::Nothing } else { Needs::Variables }
    }

    /// Checks its texts, before the list is read.
    pub fn prepare(&mut self, session: &mut Session) -> Result<()> {
        reserve_closed_streams();
        let warnings = session.warnings;
        if self.action == Action::Run {
            check_placeholder(warnings, self.program, self.arguments);
            return Ok(());
        }
        let evaluator = session.evaluator()?;
        if let Some((_, text)) = self.pairing {
            check_target(warnings, text);
            let texts = [evaluator.parse_typed(text)?];
            self.target = Template::all(&texts, Scope::Target, evaluator, check_name).context("in TARGET")?.pop();
        }
        if self.action != Action::Rename {
            let command = match self.options.is_shell {
                true => CommandTemplate::of_script(self.program, self.scope)?,
                false => CommandTemplate::of_program(self.program, self.arguments, self.scope, evaluator, check_name)?,
            };
            if command.pastes_names_into_script(self.arguments) {
                warn_of_pasted_name(warnings, self.program, self.scope.variables()[0]);
            }
            self.command = Some(command);
        }
        Ok(())
    }

    pub fn run(&self, names: &[&[u8]], session: &mut Session) -> Result<Outcome> {
        if session.host().runtime().holds_stdin && self.takes_names_for_files() {
            session.warnings.check_names_from_top(names);
        }
        // A warning about the list says more than an error that follows from it.
        session.approve_result()?;
        let plan = match (&self.pairing, &self.target) {
            (Some((pattern, _)), Some(target)) => {
                let evaluator = session.evaluator()?;
                Some(Plan::new(pattern.pair(names, |name, stem| target.expand_target(name, stem, evaluator))?)?)
            }
            _ => None,
        };
        match (plan, &self.command) {
            (None, None) => self.run_in_batches(names, session),
            (None, Some(command)) => self.each(command, names, session),
            (Some(plan), Some(command)) => self.derive(command, plan, session),
            (Some(plan), None) => self.rename(plan, session).map(|()| (!names.is_empty(), 0)),
        }
    }

    /// `each f git show 'HEAD:$f'` is right for names from anywhere.
    fn takes_names_for_files(&self) -> bool {
        self.action != Action::Each || self.command.as_ref().is_some_and(CommandTemplate::passes_name_on)
    }

    fn run_in_batches(&self, names: &[&[u8]], session: &mut Session) -> Result<Outcome> {
        let program = Launcher::new(self.program)?;
        let calls = calls_in_batches(&program, self.arguments, names, self.options.jobs, self.most_names)?;
        check_dashed_names(session.warnings, self.program, self.arguments, names, names.iter().copied());
        self.make_calls(&program, &calls, session)
    }

    fn each(&self, command: &CommandTemplate, names: &[&[u8]], session: &mut Session) -> Result<Outcome> {
        let evaluator = session.evaluator()?;
        let calls: Vec<ProgramCall> =
            names.iter().map(|&name| command.call(&[name], Subject::Name(name), evaluator)).collect::<Result<_>>()?;
        if !self.options.is_shell {
            check_dashed_names(
                session.warnings,
                self.program,
                self.arguments,
                names,
                calls.iter().flat_map(ProgramCall::arguments),
            );
        }
        self.make_calls(&command.program, &calls, session)
    }

    fn derive(&self, command: &CommandTemplate, plan: Plan, session: &mut Session) -> Result<Outcome> {
        let (derivations, evaluator) = (plan.into_derivations(self.only_stale)?, session.evaluator()?);
        let mut calls = Vec::new();
        for derivation in &derivations.calls {
            let (pair, target) = (&derivation.pair, Target { derivation, sources: &derivations.sources });
            let values = [&*as_operand(pair.name), &*as_operand(&pair.target), pair.stem];
            calls.push(command.call(&values, Subject::Target(target), evaluator)?);
        }
        self.make_calls(&command.program, &calls, session)
    }

    fn rename(&self, plan: Plan, session: &mut Session) -> Result<()> {
        let moves = plan.into_moves()?;
        session.approve_result()?;
        match self.is_dry_run {
            true => print_commands(moves.iter().map(|next| next.command_line()), session),
            false => make_moves(&moves, self.options.is_verbose),
        }
    }

    fn make_calls(&self, program: &Launcher, calls: &[ProgramCall], session: &mut Session) -> Result<Outcome> {
        session.approve_result()?;
        if self.is_dry_run || calls.is_empty() {
            print_commands(calls.iter().map(|call| command_line(program.name(), call.arguments())), session)?;
            return Ok((!calls.is_empty(), 0));
        }
        self.command.as_ref().map_or(Ok(()), CommandTemplate::check_script)?;
        Ok((true, run_calls(program, calls, self.options)?))
    }
}

/// Gives the TEXT of a prepared step `foreach` the same rules as an ARG of `each`.
pub fn apply_variable_rules(step: &mut FunctionStep, session: &mut Session) -> Result<()> {
    if step.function.role == Role::Loops
        && let Some((variable, code)) = step.variable_and_code()
        && let Some(template) =
            Template::all(std::slice::from_ref(code), Scope::Foreach(variable), session.evaluator()?, check_name)?.pop()
    {
        *code = template.into_code();
    }
    Ok(())
}

fn check_name(name: &[u8]) -> Result<()> {
    Command::named(name).map(drop)
}

fn check_variable(name: &[u8], is_for_shell: bool) -> Result<&[u8]> {
    if words(name).next() != Some(name) || name.contains(&b'$') || (is_for_shell && !is_shell_name(name)) {
        bail!("VAR must be a plain name such as f, not {}", shown(name));
    }
    Ok(name)
}

fn number(options: &Options, option: &Valued) -> Result<Option<usize>> {
    let parse = |text: &[u8]| {
        let number = text.to_str().ok().and_then(|text| text.parse().ok());
        number.with_context(|| format!("--{} must be a whole number, not {}", option.long, shown(text)))
    };
    options.value(option).map(parse).transpose()
}

fn print_commands(mut lines: impl Iterator<Item = Vec<u8>>, session: &Session) -> Result<()> {
    write_all(Format::SCRIPT, session.warnings, |out| lines.try_for_each(|line| out.bytes(&line))).map(drop)
}
