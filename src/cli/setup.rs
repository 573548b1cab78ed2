//! Sets up as much as a command needs and no more: for a word function, nothing but the settings.

use anyhow::{Context, Result};

use super::arguments::Invocation;
use super::options::Options;
use super::process;
use crate::functions::{Dialect, Needs};
use crate::makefile::Evaluator;
use crate::words::{Format, as_path, shown};

pub fn change_directory(options: &Options) -> Result<()> {
    for directory in &options.directories {
        std::env::set_current_dir(as_path(directory))
            .with_context(|| format!("cannot change to {}", shown(directory)))?;
    }
    Ok(())
}

/// Runs `work` with an evaluator, and adds to an error where it arose.
pub fn with_evaluator<T>(
    invocation: &Invocation,
    needs: Needs,
    assignments: &[&[u8]],
    work: impl FnOnce(&mut Evaluator) -> Result<T>,
) -> Result<T> {
    let options = &invocation.options;
    let mut evaluator = Evaluator::default();
    evaluator.input_split = options.input;
    evaluator.session.command = invocation.command.name();
    evaluator.session.dialect = options.dialect;
    evaluator.session.no_exec = options.no_exec;
    evaluator.session.info_to_stdout = options.output == Format::Words;
    let needs = match needs {
        Needs::RulesForMakepp if options.dialect == Dialect::Makepp => Needs::RulesIfAny,
        Needs::Nothing | Needs::RulesForMakepp if options.makefiles.is_empty() && options.target.is_none() => {
            Needs::Nothing
        }
        Needs::Nothing | Needs::RulesForMakepp => Needs::Variables,
        needs => needs,
    };
    let prepared = if needs == Needs::Nothing { Ok(()) } else { load(&mut evaluator, options, needs, assignments) };
    let outcome = prepared.and_then(|()| work(&mut evaluator)).map_err(|error| evaluator.explain(error));
    evaluator.session.finish();
    // The process is about to end, and freeing a large makefile piece by piece takes a while.
    std::mem::forget(evaluator);
    outcome
}

#[inline(never)]
fn load(evaluator: &mut Evaluator, options: &Options, needs: Needs, assignments: &[&[u8]]) -> Result<()> {
    process::reserve_closed_streams();
    let makefiles: Vec<&[u8]> = options.makefiles.iter().map(Vec::as_slice).collect();
    let make_arguments = makefiles.iter().flat_map(|&name| [&b"-f"[..], name]).chain(assignments.iter().copied());
    evaluator.session.make_arguments = make_arguments.map(<[u8]>::to_vec).collect();
    evaluator.define_initial_variables(assignments, options.target.as_deref())?;
    if !makefiles.is_empty() {
        evaluator.read_makefiles(&makefiles)?;
    } else if needs != Needs::Variables {
        evaluator.read_default_makefile(needs == Needs::Rules)?;
    }
    options.target.as_ref().map_or(Ok(()), |target| evaluator.enter_target(target))
}
