//! The command line: finds the command, runs it, and turns the outcome into an exit status.

mod arguments;
mod command;
mod direct;
mod expressions;
mod formats;
mod function_step;
mod invocation;
mod links;
mod manual;
mod options;
mod pipe;
mod process;
mod questions;
mod setup;
mod tools;
mod writing;

use anyhow::{Result, bail};

use crate::functions::Effects;
use crate::slips;
use crate::system::temporary_files::remove_temporary_files;
use crate::system::{stdio, warnings};
use arguments::Request;
use command::Command;
use invocation::Invocation;
use pipe::Pipeline;
use tools::ToolKind;

/// With `--exit-status`.
const EMPTY_RESULT: u8 = 1;
const ERROR: u8 = 2;

/// Gives the exit status.
pub fn run(arguments: &[&[u8]]) -> u8 {
    process::prepare();
    let outcome = dispatch(arguments);
    remove_temporary_files();
    match outcome {
        Ok(status) => status,
        // The reader has all that it wants, as with `| head`. A failure here would trip `set -o pipefail`.
        Err(error) if stdio::is_closed_pipe(&error) => 0,
        Err(error) => {
            process::report_error(&format!("{error:#}"));
            ERROR
        }
    }
}

pub fn dispatch(arguments: &[&[u8]]) -> Result<u8> {
    let request = arguments::parse(arguments)?;
    let invocation = match &request {
        Request::Run(invocation) | Request::Pipe(Pipeline { whole: invocation, .. }) => invocation,
        Request::Help(command) => return manual::print_help(*command).map(|()| 0),
        Request::ShortHelp => return manual::print_short_help().map(|()| 0),
        Request::Nothing => {
            manual::report_short_help();
            return Ok(ERROR);
        }
        Request::Version => return manual::print_version().map(|()| 0),
    };
    if invocation.options.is_quiet {
        warnings::silence();
    } else {
        slips::start();
    }
    setup::change_directory(&invocation.options)?;
    let (has_result, status) = match (&request, invocation.command) {
        (Request::Pipe(pipeline), _) => pipe::run(pipeline)?,
        (_, Command::Function(function)) => (direct::run(function, invocation)?, 0),
        (_, Command::Tool(tool)) => (run_tool(tool.kind, invocation)?, 0),
    };
    slips::finish();
    Ok(if has_result || !invocation.options.wants_exit_status { status } else { EMPTY_RESULT })
}

fn run_tool(kind: ToolKind, invocation: &Invocation) -> Result<bool> {
    let operand = invocation.operands.first().copied();
    if invocation.options.effects != Effects::Allowed
        && operand.is_some()
        && matches!(kind, ToolKind::Links | ToolKind::Man)
    {
        bail!("--no-exec forbids writing files, and so does --static");
    }
    match kind {
        ToolKind::Pipe | ToolKind::Run | ToolKind::Each => bail!("it is a step of pipe"),
        ToolKind::Expand => return expressions::expand(invocation),
        ToolKind::Var => return expressions::var(invocation),
        ToolKind::Vars => return questions::vars(invocation),
        ToolKind::Targets => return questions::targets(invocation),
        ToolKind::Recipe => return questions::recipe(invocation),
        ToolKind::Prerequisites => return questions::prerequisites(invocation),
        ToolKind::Affected => return questions::affected(invocation),
        ToolKind::Links => links::run(operand.unwrap_or_default(), invocation.options.own("remove").is_some()),
        ToolKind::List => manual::print_list(&invocation.options),
        ToolKind::Completions => manual::print_completions(operand.unwrap_or_default()),
        ToolKind::Man => manual::write_man_pages(operand),
        ToolKind::Help => manual::print_help_on(operand),
    }
    .map(|()| true)
}
