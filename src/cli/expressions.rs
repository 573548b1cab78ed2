//! `mkfn expand` and `mkfn var`.

use anyhow::{Result, bail};

use super::invocation::Invocation;
use super::questions::write_object;
use super::setup::{Setup, with_evaluator};
use super::writing::write_all;
use crate::formats::{Format, Output, is_shell_name, json_string, shell_string};
use crate::functions::Needs;
use crate::steps::{List, Outlet};
use crate::system::stdio;
use crate::words::{is_blank, shown, with_plain_spaces};

/// Tells whether the result held a word.
pub fn expand(invocation: &Invocation) -> Result<bool> {
    let Some((expression, assignments)) = invocation.operands.split_last() else {
        return Err(invocation.command.missing("EXPRESSION"));
    };
    let options = &invocation.options;
    with_evaluator(invocation, Setup { assignments, ..Setup::new(Needs::Variables) }, |evaluator| {
        let typed = evaluator.parse_typed(expression)?;
        let (list, mut stdout) = (List::standard_input(options.input), stdio::Stdout);
        let mut out = Outlet::to_output(Output::new(&mut stdout, options.output));
        evaluator.host().write_value(typed.code(), list, &mut out)?;
        crate::slips::watch_variables(evaluator);
        out.finish(evaluator.host())
    })
}

/// Tells whether a value held a word. Nothing is written unless every name has a value.
pub fn var(invocation: &Invocation) -> Result<bool> {
    let (assignments, mut names) = invocation.assignments_and_names();
    let format = invocation.options.output;
    if names.is_empty() {
        return Err(invocation.command.missing("NAME"));
    }
    if format == Format::Json {
        let mut seen = foldhash::HashSet::default();
        names.retain(|&name| seen.insert(name));
    }
    let values: Vec<Vec<u8>> =
        with_evaluator(invocation, Setup { assignments: &assignments, ..Setup::new(Needs::Rules) }, |evaluator| {
            names.iter().map(|name| evaluator.value_of(name, invocation.options.own("default"))).collect()
        })?;
    let values: Vec<_> = match format {
        Format::Lines | Format::Null | Format::Separated(_) => return write_texts(&values, format),
        _ => values.iter().map(|value| with_plain_spaces(value)).collect(),
    };
    let has_words = !values.iter().all(|value| is_blank(value));
    if format == Format::Json {
        return write_object(names.iter().zip(values), |value, json| json_string(&value, json)).map(|_| has_words);
    }
    let mut text = Vec::new();
    for (name, value) in names.iter().zip(&values) {
        if format != Format::Shell {
            text.extend_from_slice(value);
        } else if is_shell_name(name) {
            text.extend(name.iter().chain(b"="));
            shell_string(value, &mut text);
        } else {
            bail!("sh allows no variable named {}; use --out=json", shown(name));
        }
        text.push(b'\n');
    }
    stdio::print(&text).map(|()| has_words)
}

fn write_texts(texts: &[Vec<u8>], format: Format) -> Result<bool> {
    write_all(format, |out| texts.iter().try_for_each(|text| out.text(text).and_then(|()| out.end_text())))
}
