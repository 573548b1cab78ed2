//! Runs a function as a command, which is a pipe of one step whose list may be its operands.

use anyhow::Result;

use super::command::Command;
use super::function_step::FunctionStep;
use super::invocation::Invocation;
use super::options::is_general_option;
use super::setup::{Setup, with_evaluator};
use super::writing::write_steps;
use crate::formats::Format;
use crate::formats::signs::{self, Sign};
use crate::functions::Function;
use crate::slips;
use crate::steps::List;
use crate::system::stdio::Stdout;
use crate::words::Split;

/// Tells whether the result held a word.
pub fn run(function: &'static Function, invocation: &Invocation) -> Result<bool> {
    let mut step = FunctionStep::direct(function, invocation)?;
    if !invocation.has_double_dash {
        slips::watch_operands(function, &invocation.operands, step.list, is_general_option);
        let words = if function.finds_files { &invocation.operands } else { step.list };
        slips::watch_for_missing_pipe(words, Command::is_name_of_step);
    }
    if function.works_on_text() && invocation.options.output == Format::Words {
        slips::expect_text();
    }
    let holds_stdin = step.list.is_empty() && function.has_list();
    with_evaluator(invocation, Setup { holds_stdin, ..Setup::new(function.needs) }, |evaluator| {
        step.prepare(evaluator)?;
        let mut joined = Vec::new();
        let list = match function.has_list() {
            true => List::of_command(step.list, invocation.options.input, &mut joined)?,
            false => List::operands(b"", Split::Words),
        };
        let mut stdout = Stdout;
        let output = step.output(&invocation.options, &mut stdout)?;
        let has_result =
            write_steps(list, 1, &|_, list, out, host| step.run(list, out, host), output, evaluator.host());
        let has_result = has_result.map_err(|failure| failure.error)?;
        if invocation.options.output == Format::Words {
            signs::note(Sign::KeptSpacesPrinted, b"");
        }
        if function.inspects_variable {
            slips::watch_variables(evaluator);
        }
        Ok(has_result)
    })
}
