//! `mkfn expand` and `mkfn var`.

use std::rc::Rc;

use anyhow::{Result, bail};

use super::command::Invocation;
use super::questions::write_object;
use super::setup::{Setup, with_evaluator, with_session};
use super::tools::DEFAULT;
use super::writing::{Stdout, print, write_all};
use crate::formats::{Format, Output, is_shell_name, json_string, shell_string};
use crate::functions::Needs;
use crate::steps::{List, Outlet};
use crate::warnings::Warnings;
use crate::words::{is_blank, shown, with_plain_spaces};

/// Tells whether the result held a word.
pub fn expand(invocation: &Invocation, warnings: &Rc<Warnings>) -> Result<bool> {
    let Some((expression, assignments)) = invocation.operands.split_last() else {
        return Err(invocation.command.missing("EXPRESSION"));
    };
    let options = &invocation.options;
    let setup = Setup { assignments, asks_for_variables: true, ..Setup::new(Needs::Variables) };
    with_session(invocation, warnings, setup, |session| {
        let evaluator = session.evaluator()?;
        let typed = evaluator.parse_typed(expression)?;
        let (list, mut stdout) = (List::standard_input(options.input, warnings.clone()), Stdout::new(warnings));
        let mut out = Outlet::to_output(Output::new(&mut stdout, options.output));
        evaluator.host().write_value(typed.code(), list, &mut out)?;
        session.approve_result()?;
        out.finish(session.host())
    })
}

/// Tells whether a value held a word. Nothing is written unless every name has a value.
pub fn var(invocation: &Invocation, warnings: &Rc<Warnings>) -> Result<bool> {
    let (assignments, mut names) = invocation.assignments_and_names();
    let format = invocation.options.output;
    if names.is_empty() {
        return Err(invocation.command.missing("NAME"));
    }
    if format == Format::JSON {
        let mut seen = foldhash::HashSet::default();
        names.retain(|&name| seen.insert(name));
    }
    let values: Vec<Vec<u8>> = with_evaluator(
        invocation,
        warnings,
        Setup { assignments: &assignments, ..Setup::new(Needs::Rules) },
        |evaluator| names.iter().map(|name| evaluator.value_of(name, invocation.options.value(&DEFAULT))).collect(),
    )?;
    if format.is_bare_list() {
        return write_all(format, warnings, |out| {
            values.iter().try_for_each(|text| out.text(text).and_then(|()| out.end_text()))
        });
    }
    let values: Vec<_> = values.iter().map(|value| with_plain_spaces(value)).collect();
    let has_words = !values.iter().all(|value| is_blank(value));
    if format == Format::JSON {
        return write_object(names.iter().zip(values), warnings, |value, json| json_string(&value, json))
            .map(|_| has_words);
    }
    let mut text = Vec::new();
    for (name, value) in names.iter().zip(&values) {
        if format != Format::SHELL {
            text.extend_from_slice(value);
        } else if is_shell_name(name) {
            text.extend(name.iter().chain(b"="));
            shell_string(value, &mut text);
        } else {
            bail!("sh allows no variable named {}; use --out=json", shown(name));
        }
        text.push(b'\n');
    }
    print(&text, warnings).map(|()| has_words)
}
