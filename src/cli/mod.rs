//! The command line: finds the command, runs it, and turns the outcome into an exit status.

mod arguments;
mod command;
mod direct;
mod expressions;
mod function_step;
mod links;
mod manual;
mod options;
mod pipe;
mod process;
mod questions;
mod setup;
mod tools;
mod writing;

use std::rc::Rc;

use anyhow::{Result, bail};

use crate::functions::Effects;
use crate::system::stdio;
use crate::system::temporary_files::remove_temporary_files;
use crate::warnings::Warnings;
use arguments::Request;
use command::{Command, Invocation};
use pipe::Pipeline;
use tools::{REMOVE, ToolKind};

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
    let warnings =
        Warnings::new(invocation.command.name(), matches!(request, Request::Pipe(_)), invocation.options.warnings);
    setup::change_directory(&invocation.options)?;
    let outcome = match (&request, invocation.command) {
        (Request::Pipe(pipeline), _) => pipe::run(pipeline, &warnings),
        (_, Command::Function(function)) => {
            direct::run(function, invocation, &warnings).map(|has_result| (has_result, 0))
        }
        (_, Command::Tool(tool)) => run_tool(tool.kind, invocation, &warnings).map(|has_result| (has_result, 0)),
    };
    let (has_result, status) = warnings.end_run(outcome)?;
    Ok(if has_result || !invocation.options.wants_exit_status { status } else { EMPTY_RESULT })
}

fn run_tool(kind: ToolKind, invocation: &Invocation, warnings: &Rc<Warnings>) -> Result<bool> {
    let operand = invocation.operands.first().copied();
    if invocation.options.effects != Effects::Allowed
        && operand.is_some()
        && matches!(kind, ToolKind::Links | ToolKind::Man)
    {
        bail!("--no-exec forbids writing files, and so does --static");
    }
    match kind {
        ToolKind::Pipe | ToolKind::Action(_) => bail!("it is a step of pipe"),
        ToolKind::Expand => return expressions::expand(invocation, warnings),
        ToolKind::Var => return expressions::var(invocation, warnings),
        ToolKind::Vars => return questions::vars(invocation, warnings),
        ToolKind::Targets => return questions::targets(invocation, warnings),
        ToolKind::Recipe => return questions::recipe(invocation, warnings),
        ToolKind::Prerequisites => return questions::prerequisites(invocation, warnings),
        ToolKind::Affected => return questions::affected(invocation, warnings),
        ToolKind::Links => {
            let names = invocation.operands.get(1..).unwrap_or_default();
            links::run(operand.unwrap_or_default(), names, invocation.options.flag(&REMOVE), &**warnings)
        }
        ToolKind::List => manual::print_list(&invocation.options, warnings),
        ToolKind::Completions => manual::print_completions(operand.unwrap_or_default()),
        ToolKind::Man => manual::write_man_pages(operand),
        ToolKind::Help => manual::print_help_on(operand),
    }
    .map(|()| true)
}
