//! `mkfn recipe`.

use anyhow::Result;

use super::arguments::Invocation;
use super::setup::{Setup, with_evaluator};
use crate::functions::Needs;
use crate::words::{Writer, stdio, with_plain_spaces};

/// Tells whether the target has a command.
pub fn recipe(invocation: &Invocation) -> Result<bool> {
    let (mut assignments, targets) = invocation.assignments_and_names();
    let target = match targets[..] {
        [target] => target,
        [] => assignments.pop().ok_or_else(|| invocation.command.missing("TARGET"))?,
        [_, surplus, ..] => return Err(invocation.command.surplus(surplus)),
    };
    let setup = Setup { assignments: &assignments, goal: Some(target), ..Setup::new(Needs::Rules) };
    let commands = with_evaluator(invocation, setup, |evaluator| evaluator.recipe_of(target))?;
    let mut stdout = stdio::Stdout;
    let mut out = Writer::stream(&mut stdout, invocation.options.output_for_commands());
    commands.iter().try_for_each(|command| out.bytes(&with_plain_spaces(command)))?;
    out.finish()
}
