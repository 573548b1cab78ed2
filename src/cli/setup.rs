//! Sets up as much as a command needs and no more: for a word function, nothing but the settings.

use std::rc::Rc;

use anyhow::{Context, Result, bail};

use super::command::{Command, Invocation};
use super::options::Options;
use super::process;
use crate::formats::Format;
use crate::functions::{Effects, Host, Needs, Reporter, Runtime};
use crate::makefile::{Evaluator, Load, Startup};
use crate::system;
use crate::warnings::Warnings;
use crate::words::{as_path, shown};

pub fn change_directory(options: &Options) -> Result<()> {
    for directory in &options.directories {
        std::env::set_current_dir(as_path(directory))
            .with_context(|| format!("cannot change to {}", shown(directory)))?;
    }
    Ok(())
}

/// What a command asks for, besides its options.
pub struct Setup<'a> {
    pub needs: Needs,
    pub assignments: &'a [&'a [u8]],
    /// The goals, unless `--goal` names others.
    pub goals: &'a [&'a [u8]],
    /// Its list is standard input.
    pub holds_stdin: bool,
    /// It shows recipes or descriptions.
    pub wants_rule_texts: bool,
    /// Its result is about the variables that the user names, who may expect them from a makefile.
    pub asks_for_variables: bool,
}

impl Setup<'_> {
    pub fn new(needs: Needs) -> Self {
        Setup {
            needs,
            assignments: &[],
            goals: &[],
            holds_stdin: false,
            wants_rule_texts: false,
            asks_for_variables: false,
        }
    }
}

/// What a command runs in. It has make's language only if the command needs that.
pub struct Session<'a> {
    pub warnings: &'a Rc<Warnings>,
    host: SessionHost<'a>,
    asks_for_variables: bool,
}

enum SessionHost<'a> {
    Plain(&'a mut Runtime),
    Make(&'a mut Evaluator),
}

impl Session<'_> {
    pub fn host(&mut self) -> &mut dyn Host {
        match &mut self.host {
            SessionHost::Plain(runtime) => *runtime,
            SessionHost::Make(evaluator) => evaluator.host(),
        }
    }

    /// For a command whose `Setup` needs variables or rules.
    pub fn evaluator(&mut self) -> Result<&mut Evaluator> {
        match &mut self.host {
            SessionHost::Plain(_) => bail!("this needs make's variables, which are not set up"),
            SessionHost::Make(evaluator) => Ok(evaluator),
        }
    }

    /// Call this when the result is all there, and before the last of it is written or anything acts on it.
    /// It gives the warnings that are still due, and fails if the result may not be used.
    pub fn approve_result(&mut self) -> Result<()> {
        if let SessionHost::Make(evaluator) = &mut self.host {
            evaluator.host().require_known()?;
            if self.asks_for_variables {
                self.warnings.check_variables(evaluator);
            }
            evaluator.warn_about_answer();
        }
        self.warnings.conclude();
        self.warnings.fail_if_strict()
    }
}

/// For a command that only asks make's language a question.
pub fn with_evaluator<T>(
    invocation: &Invocation,
    warnings: &Rc<Warnings>,
    setup: Setup,
    work: impl FnOnce(&mut Evaluator) -> Result<T>,
) -> Result<T> {
    with_session(invocation, warnings, setup, |session| work(session.evaluator()?))
}

/// Runs `work`, and adds to an error where in a makefile or an expression it arose.
pub fn with_session<T>(
    invocation: &Invocation,
    warnings: &Rc<Warnings>,
    setup: Setup,
    work: impl FnOnce(&mut Session) -> Result<T>,
) -> Result<T> {
    let options = &invocation.options;
    let needs = match setup.needs.given(options.settings) {
        Needs::Nothing if !options.makefiles.is_empty() || options.target.is_some() => Needs::Variables,
        needs => needs,
    };
    let mut runtime = Runtime::new(warnings.clone());
    (runtime.settings, runtime.effects, runtime.input) = (options.settings, options.effects, options.input);
    (runtime.keeps_names_whole, runtime.has_kept_spaces) = (options.keeps_names_whole, options.keeps_names_whole);
    runtime.info_to_stdout = options.output == Format::WORDS;
    runtime.holds_stdin = setup.holds_stdin || invocation.operands.iter().any(|operand| names_stdin(operand));
    // makepp tells by a recipe's text whether it makes all its targets at once.
    runtime.skips_rule_texts = !setup.wants_rule_texts && !options.settings.has_makepp_rules;
    runtime.named_makefiles = options.makefiles.clone();
    if options.effects != Effects::Allowed {
        system::process::forbid();
    }
    let asks_for_variables = setup.asks_for_variables;
    if needs == Needs::Nothing {
        return work(&mut Session { warnings, asks_for_variables, host: SessionHost::Plain(&mut runtime) });
    }
    let mut evaluator = Evaluator::new(runtime);
    let outcome = load(&mut evaluator, invocation, needs, &setup)
        .and_then(|()| work(&mut Session { warnings, asks_for_variables, host: SessionHost::Make(&mut evaluator) }));
    evaluator.finish(outcome)
}

/// memchr would first ask the processor what it can do, which a short call has no time for.
pub fn names_stdin(text: &[u8]) -> bool {
    let mut references = text.split(|&byte| byte == b'$').skip(1);
    references.any(|rest| matches!(rest, [b'(' | b'{', b's', b't', b'd', b'i', b'n', b')' | b'}' | b':', ..]))
}

#[inline(never)]
fn load(evaluator: &mut Evaluator, invocation: &Invocation, needs: Needs, setup: &Setup) -> Result<()> {
    let options = &invocation.options;
    process::reserve_closed_streams();
    process::forgo_backtraces();
    let target = options.target.as_deref();
    let mut goals: Vec<&[u8]> = options.goals.iter().map(Vec::as_slice).collect();
    if goals.is_empty() {
        goals.extend(if setup.goals.is_empty() { target.as_slice() } else { setup.goals });
    }
    // After an operand the spelling is data, but whoever put it there does not trust the makefile.
    let reads_makefile = needs != Needs::Variables || !options.makefiles.is_empty() || target.is_some();
    if reads_makefile
        && options.effects == Effects::Allowed
        && !invocation.has_double_dash
        && invocation.operands.iter().skip(1).any(|operand| operand == b"--no-exec")
    {
        evaluator.host().runtime().effects = Effects::Refused;
        system::process::forbid();
    }
    let startup = Startup { assignments: setup.assignments, goals: &goals, options: &options.for_make };
    evaluator.load(&Load { startup, needs, target, remakes: options.remakes })?;
    // A function that runs programs itself does so as ever.
    if matches!(invocation.command, Command::Function(function) if needs == Needs::Variables && !function.takes_values())
    {
        evaluator.host().runtime().effects = options.effects;
    }
    Ok(())
}
