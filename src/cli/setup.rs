//! Sets up as much as a command needs and no more: for a word function, nothing but the settings.

use anyhow::{Context, Result};

use super::arguments::Invocation;
use super::options::Options;
use super::process;
use crate::functions::Needs;
use crate::makefile::{Evaluator, Startup};
use crate::words::{Format, as_path, shown};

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
    /// The goal, unless `--goal` names others.
    pub goal: Option<&'a [u8]>,
    /// Its list is standard input.
    pub holds_stdin: bool,
}

impl Setup<'_> {
    pub fn new(needs: Needs) -> Self {
        Setup { needs, assignments: &[], goal: None, holds_stdin: false }
    }
}

/// Runs `work` with an evaluator, and adds to an error where it arose.
pub fn with_evaluator<T>(
    invocation: &Invocation,
    setup: Setup,
    work: impl FnOnce(&mut Evaluator) -> Result<T>,
) -> Result<T> {
    let options = &invocation.options;
    let mut evaluator = Evaluator::default();
    evaluator.input = options.input;
    evaluator.runtime.command = invocation.command.name();
    evaluator.runtime.dialect = options.dialect;
    evaluator.runtime.holds_stdin = setup.holds_stdin || invocation.operands.iter().any(|operand| names_stdin(operand));
    evaluator.runtime.keeps_names_whole = options.keeps_names_whole;
    evaluator.runtime.has_kept_spaces = options.keeps_names_whole;
    evaluator.runtime.no_exec = options.no_exec;
    evaluator.runtime.info_to_stdout = options.output == Format::Words;
    let needs = match setup.needs.in_dialect(options.dialect) {
        Needs::Nothing if !options.makefiles.is_empty() || options.target.is_some() => Needs::Variables,
        needs => needs,
    };
    let prepared = if needs == Needs::Nothing { Ok(()) } else { load(&mut evaluator, options, needs, &setup) };
    let outcome = prepared.and_then(|()| work(&mut evaluator)).map_err(|error| evaluator.explain(error));
    if outcome.is_ok() {
        evaluator.runtime.slips.report_globs();
    }
    evaluator.runtime.finish();
    // The process is about to end, and freeing a large makefile piece by piece takes a while.
    std::mem::forget(evaluator);
    outcome
}

fn names_stdin(text: &[u8]) -> bool {
    memchr::memchr_iter(b'$', text)
        .any(|dollar| matches!(text[dollar + 1..], [b'(' | b'{', b's', b't', b'd', b'i', b'n', b')' | b'}' | b':', ..]))
}

#[inline(never)]
fn load(evaluator: &mut Evaluator, options: &Options, needs: Needs, setup: &Setup) -> Result<()> {
    process::reserve_closed_streams();
    let makefiles: Vec<&[u8]> = options.makefiles.iter().map(Vec::as_slice).collect();
    evaluator.runtime.named_makefiles = options.makefiles.clone();
    let mut goals: Vec<&[u8]> = options.goals.iter().map(Vec::as_slice).collect();
    goals.extend(setup.goal.or(options.target.as_deref()).filter(|_| options.goals.is_empty()));
    evaluator.start(&Startup { assignments: setup.assignments, goals: &goals, options: &options.for_make })?;
    if !makefiles.is_empty() {
        evaluator.read_makefiles(&makefiles)?;
    } else if needs != Needs::Variables {
        evaluator.read_default_makefile(needs == Needs::Rules)?;
    }
    options.target.as_ref().map_or(Ok(()), |target| evaluator.enter_target(target))
}
