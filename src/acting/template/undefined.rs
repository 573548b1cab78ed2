//! Finds the variables that would leave a hole in a name, as `$(OUT)/$f` does without `OUT`.
//!
//! A reference that is sure to be reached is checked at once. One in a branch or with a computed name gets a call
//! before it, which checks it whenever it is reached. A reference in a condition is a question, and is left alone.

use anyhow::{Result, bail};
use bstr::ByteSlice;

use super::Scope;
use super::tree::{Edit, Tree, variable_in};
use crate::functions::program::{Kind, Program};
use crate::functions::{Call, DependsOn, Function, MakeHost, Notice, Param, Takes};
use crate::makefile::Evaluator;
use crate::warnings::programs::undefined_message;
use crate::words::{is_blank, is_space, shown};

/// No text can name these two functions.
static WARN: Function = Function {
    name: "value",
    params: &[Param::operand("NAME")],
    depends_on: DependsOn::Variable,
    takes: Takes::Values,
    run: |call: &mut Call| warn(variable_in(call.arg(0)), call.host.make()?),
    ..Function::MKFN
};
static REFUSE: Function =
    Function { run: |call: &mut Call| refuse(variable_in(call.arg(0)), call.host.make()?), ..WARN };

fn warn(name: &[u8], host: &mut dyn MakeHost) -> Result<()> {
    if host.variable(name).is_none() {
        host.runtime().reporter.notice(Notice::UndefinedVariable(name));
    }
    Ok(())
}

fn refuse(name: &[u8], host: &mut dyn MakeHost) -> Result<()> {
    match host.variable(name) {
        None => bail!("{}", undefined_message(name)),
        Some(variable) if variable.origin.starts_with("environment") && is_blank(variable.value) => {
            bail!(
                "the variable {} is empty in the environment; set it, or write $(or $({}),DEFAULT)",
                shown(name),
                name.as_bstr()
            )
        }
        Some(_) => Ok(()),
    }
}

/// With `may_change`, something may yet define a variable.
pub fn guard_variables(tree: &Tree, scope: Scope, may_change: bool, evaluator: &mut Evaluator) -> Result<Program> {
    let has_effects = |index| matches!(tree.node(index).kind, Kind::Call { function, .. } if !function.is_pure());
    let mut outcome = Ok(());
    let guarded = tree.edited(|index, builder| {
        let is_reference = matches!(tree.node(index).kind, Kind::Variable(_) | Kind::Computed);
        if !is_reference || outcome.is_err() || tree.enclosing_arguments(index).any(|outer| outer.is_condition()) {
            return Edit::Keep;
        }
        let is_sure = !may_change && !tree.enclosing_arguments(index).any(|outer| outer.param().is_lazy());
        match tree.variable(index) {
            // `$()` is empty on purpose, and a misspelt call has a message of its own.
            Some(b"" | b"stdin") => {}
            Some(name) if name.iter().copied().any(is_space) => {}
            Some(name) if scope.variables().contains(&name) || tree.binder_of(index, name).is_some() => {}
            Some(name) if evaluator.peek(name).is_some_and(|text| !scope.has_target() || !is_blank(text)) => {}
            Some(name) if is_sure && scope.has_target() => outcome = refuse(name, evaluator.host()),
            Some(name) if is_sure => outcome = warn(name, evaluator.host()),
            // The call expands the name once more.
            None if tree.subtree(index).any(has_effects) => {}
            _ => builder.call_with_reference(if scope.has_target() { &REFUSE } else { &WARN }, tree, index),
        }
        Edit::Keep
    });
    outcome.map(|()| guarded)
}
