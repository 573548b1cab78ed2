//! The steps `run` and `each`, which turn a list into calls of a program.

use std::borrow::Cow;
use std::num::NonZero;

use anyhow::{Context, Result, bail};
use bstr::ByteSlice;

use super::shell_habits::refuse_shell_habits;
use crate::cli::command::Invocation;
use crate::cli::options::Options;
use crate::cli::setup::Session;
use crate::cli::tools::{Action, DRY_RUN, JOBS, ToolKind};
use crate::cli::writing::write_all;
use crate::formats::{Format, shell_string, shell_word};
use crate::functions::{Effects, MakeHost, Needs};
use crate::makefile::Typed;
use crate::system::process::jobs::{Arguments, Program};
use crate::warnings::check_calls;
use crate::words::{keep_spaces, shown, with_plain_spaces, words};

pub struct ProgramStep<'a> {
    /// Only `each` has one.
    variable: Option<&'a [u8]>,
    program: &'a [u8],
    arguments: &'a [&'a [u8]],
    parsed: Vec<Typed>,
    jobs: usize,
    is_dry_run: bool,
}

impl<'a> ProgramStep<'a> {
    pub fn new(given: &'a Invocation, general: &Options) -> Result<Self> {
        let (variable, program, arguments) = match (given.command.tool_kind(), &given.operands[..]) {
            (Some(ToolKind::Action(Action::Each)), [variable, program, arguments @ ..]) => {
                (Some(*variable), *program, arguments)
            }
            (_, [program, arguments @ ..]) => (None, *program, arguments),
            (_, []) => return Err(given.command.missing("PROGRAM")),
        };
        if let Some(variable) = variable.filter(|&name| words(name).next() != Some(name) || name.contains(&b'$')) {
            bail!("VAR must be a plain name such as f, not {}", shown(variable));
        }
        let jobs = given.options.value(&JOBS).unwrap_or(b"1");
        let jobs = (jobs.to_str().ok().and_then(|text| text.parse::<NonZero<usize>>().ok()))
            .with_context(|| format!("--jobs must be a whole number above 0, not {}", shown(jobs)))?;
        let is_dry_run = given.options.flag(&DRY_RUN);
        match general.effects {
            Effects::Refused if !is_dry_run => bail!("--no-exec forbids running programs; --dry-run shows the calls"),
            Effects::Skipped if !is_dry_run => bail!("--static runs no programs; --dry-run shows the calls"),
            _ => Ok(ProgramStep { variable, program, arguments, parsed: Vec::new(), jobs: jobs.get(), is_dry_run }),
        }
    }

    pub fn needs(&self) -> Needs {
        if self.variable.is_some() { Needs::Variables } else { Needs::Nothing }
    }

    pub fn prepare(&mut self, session: &mut Session) -> Result<()> {
        let Some(variable) = self.variable else { return Ok(()) };
        let evaluator = session.evaluator()?;
        self.parsed = self.arguments.iter().map(|argument| evaluator.parse_typed(argument)).collect::<Result<_>>()?;
        self.parsed.iter().try_for_each(|argument| refuse_shell_habits(argument, variable, evaluator.host()))?;
        if !self.parsed.iter().any(|argument| argument.uses(variable)) {
            let fix = match self.program.contains(&b'$') {
                true => "PROGRAM is not expanded, so to run each name, put env before it".to_owned(),
                false => format!("write '$({})', with the quotes", variable.as_bstr()),
            };
            bail!("no ARG uses the variable {}; {fix}", shown(variable));
        }
        Ok(())
    }

    /// Gives the exit status of the first call that failed, or 0.
    pub fn run(&self, names: &[&[u8]], session: &mut Session) -> Result<u8> {
        let program = Program::named(self.program);
        let calls = match self.variable {
            None => program.calls_for(self.arguments, names, self.jobs)?,
            Some(variable) => {
                let call_for = |name: &&[u8]| {
                    let arguments = self.expand(variable, name, session.evaluator()?.host())?;
                    program.check_size(&arguments).map(|()| arguments)
                };
                names.iter().map(call_for).collect::<Result<_>>()?
            }
        };
        check_calls(session.warnings, self.program, self.arguments, names, &calls);
        session.approve_result()?;
        if !self.is_dry_run {
            return program.run(&calls, self.jobs);
        }
        write_all(Format::SCRIPT, session.warnings, |out| {
            calls.iter().try_for_each(|call| out.bytes(&self.quoted(call)))
        })
        .map(|_| 0)
    }

    fn expand(&self, variable: &[u8], name: &[u8], host: &mut dyn MakeHost) -> Result<Arguments<'static>> {
        let expand = |argument: &Typed| {
            let (mut value, mut text) = (name.to_vec(), Vec::new());
            // A name that is only copied needs no care, and may hold any byte.
            if !argument.only_copies(variable) {
                keep_spaces(&mut value)?;
            }
            host.bind(variable, &value);
            host.expand(argument.code(), &mut text).with_context(|| format!("for {}", shown(name)))?;
            host.unbind(1);
            Ok(Cow::Owned(with_plain_spaces(&text).into_owned()))
        };
        self.parsed.iter().map(expand).collect()
    }

    fn quoted(&self, arguments: &Arguments) -> Vec<u8> {
        let mut line = Vec::new();
        // sh would take a first word with `=` for an assignment.
        if self.program.contains(&b'=') {
            shell_string(self.program, &mut line)
        } else {
            shell_word(self.program, &mut line)
        }
        for argument in arguments {
            line.push(b' ');
            shell_word(argument, &mut line);
        }
        line
    }
}
