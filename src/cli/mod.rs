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
use tools::ToolKind;

#[derive(Clone, Copy)]
pub enum Status {
    Success = 0,
    /// Only with `--exit-status`.
    EmptyResult = 1,
    Error = 2,
}

pub fn run(arguments: &[&[u8]]) -> Status {
    process::prepare();
    let outcome = dispatch(arguments);
    remove_temporary_files();
    match outcome {
        Ok(status) => status,
        // The reader has all that it wants, as with `| head`. A failure here would trip `set -o pipefail`.
        Err(error) if stdio::is_closed_pipe(&error) => Status::Success,
        Err(error) => {
            process::report(format!("{error:#}").as_bytes());
            Status::Error
        }
    }
}

fn dispatch(arguments: &[&[u8]]) -> Result<Status> {
    let invocation = match arguments::parse(arguments)? {
        Request::Run(invocation) => invocation,
        Request::Help(command) => return manual::print_help(command).map(|()| Status::Success),
        Request::Version => return manual::print_version().map(|()| Status::Success),
    };
    if invocation.options.is_quiet {
        warnings::silence();
    } else {
        slips::watch_input();
    }
    setup::change_directory(&invocation.options)?;
    let has_result = match invocation.command {
        Command::Function(function) => direct::run(function, &invocation)?,
        Command::Tool(tool) => run_tool(tool.kind, &invocation)?,
    };
    Ok(if has_result || !invocation.options.wants_exit_status { Status::Success } else { Status::EmptyResult })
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
        ToolKind::Help => manual::print_help(operand.map(Command::named).transpose()?),
    }
    .map(|()| true)
}
