//! Runs a function as a command, which is a pipe of one step whose list may be its operands.

use std::rc::Rc;

use anyhow::Result;

use super::command::{Command, Invocation};
use super::function_step::FunctionStep;
use super::options::is_general_option;
use super::setup::{Setup, with_session};
use super::writing::{Stdout, write_steps};
use crate::formats::{Format, Input, join_operands};
use crate::functions::{DependsOn, Function, Host, Notice, Reporter};
use crate::steps::{List, Outlet};
use crate::warnings::{DirectCall, Warnings, check_for_missing_pipe, check_operands};
use crate::words::Split;

/// Tells whether the result held a word.
pub fn run(function: &'static Function, invocation: &Invocation, warnings: &Rc<Warnings>) -> Result<bool> {
    let mut step = FunctionStep::direct(function, invocation, warnings)?;
    let (options, prints_words) = (&invocation.options, invocation.options.output == Format::WORDS);
    if !invocation.has_double_dash {
        let fixed = &invocation.operands[..invocation.operands.len() - step.list.len()];
        check_operands(
            warnings,
            &DirectCall { function, options: &options.given, fixed, list: step.list },
            is_general_option,
        );
        let words = if function.finds_files() { &invocation.operands } else { step.list };
        check_for_missing_pipe(warnings, words, Command::is_name_of_step);
    }
    if function.works_on_text() && prints_words {
        warnings.expect_text();
    }
    let holds_stdin = step.list.is_empty() && function.has_list();
    let asks_for_variables = function.depends_on == DependsOn::Variable;
    with_session(
        invocation,
        warnings,
        Setup { holds_stdin, asks_for_variables, ..Setup::new(function.needs) },
        |session| {
            step.prepare(session)?;
            let mut joined = Vec::new();
            let list = match function.has_list() {
                true => list_of_command(step.list, options.input, warnings, &mut joined)?,
                false => List::operands(b"", Split::Words),
            };
            let mut stdout = Stdout::new(warnings);
            let output = step.output(options, &mut stdout)?;
            let run_step = |_, list: List<dyn Host>, out: &mut Outlet<dyn Host>, host: &mut dyn Host| {
                let outcome = step.run(list, out, host);
                // A split name may well be why it failed. The operands of a function that finds files are patterns.
                if options.input.split() == Split::Words && !function.finds_files() {
                    warnings.check_split_operands(step.list);
                }
                if prints_words {
                    warnings.notice(Notice::KeptSpacesPrinted);
                }
                outcome
            };
            write_steps(list, 1, &run_step, output, session).map_err(|failure| failure.error)
        },
    )
}

/// A command's list: its operands, or without any, standard input. `storage` comes to hold them as one text.
pub fn list_of_command<'a, C: ?Sized>(
    operands: &[&[u8]],
    input: Input,
    warnings: &Rc<Warnings>,
    storage: &'a mut Vec<u8>,
) -> Result<List<'a, C>> {
    if operands.is_empty() {
        return Ok(List::standard_input(input, warnings.clone()));
    }
    *storage = join_operands(operands, input, &**warnings)?;
    Ok(List::operands(storage, if input.split() == Split::Words { Split::Words } else { Split::Null }))
}
