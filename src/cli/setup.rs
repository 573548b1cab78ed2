//! Sets up as much as a command needs and no more: for a word function, nothing but the settings.

use anyhow::{Context, Result};

use super::command::Command;
use super::invocation::Invocation;
use super::options::Options;
use super::process;
use crate::formats::Format;
use crate::functions::{Effects, Needs, Runtime};
use crate::makefile::{Evaluator, Load, Startup};
use crate::system;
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
}

impl Setup<'_> {
    pub fn new(needs: Needs) -> Self {
        Setup { needs, assignments: &[], goals: &[], holds_stdin: false, wants_rule_texts: false }
    }
}

/// Runs `work` with an evaluator, and adds to an error where it arose.
pub fn with_evaluator<T>(
    invocation: &Invocation,
    setup: Setup,
    work: impl FnOnce(&mut Evaluator) -> Result<T>,
) -> Result<T> {
    let options = &invocation.options;
    let needs = match setup.needs.given(options.settings) {
        Needs::Nothing if !options.makefiles.is_empty() || options.target.is_some() => Needs::Variables,
        needs => needs,
    };
    let mut runtime = Runtime::default();
    (runtime.settings, runtime.effects, runtime.input) = (options.settings, options.effects, options.input);
    (runtime.keeps_names_whole, runtime.has_kept_spaces) = (options.keeps_names_whole, options.keeps_names_whole);
    runtime.info_to_stdout = options.output == Format::Words;
    runtime.holds_stdin = setup.holds_stdin || invocation.operands.iter().any(|operand| names_stdin(operand));
    // makepp tells by a recipe's text whether it makes all its targets at once.
    runtime.skips_rule_texts = !setup.wants_rule_texts && !options.settings.has_makepp_rules;
    runtime.named_makefiles = options.makefiles.clone();
    if options.effects != Effects::Allowed {
        system::process::forbid();
    }
    let mut evaluator = Evaluator::new(runtime);
    let prepared = if needs == Needs::Nothing { Ok(()) } else { load(&mut evaluator, invocation, needs, &setup) };
    let outcome = prepared.and_then(|()| work(&mut evaluator));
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
    if matches!(invocation.command, Command::Function(function) if needs == Needs::Variables && !function.takes_values)
    {
        evaluator.host().runtime().effects = options.effects;
    }
    Ok(())
}
