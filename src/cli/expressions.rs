//! `mkfn expand` and `mkfn var`.

use anyhow::{Result, bail};

use super::arguments::Invocation;
use super::setup::{Setup, with_evaluator};
use crate::functions::Needs;
use crate::words::{
    Format, Writer, is_blank, is_shell_name, json_string, shell_string, shown, stdio, with_plain_spaces,
};

/// Tells whether the result held a word.
pub fn expand(invocation: &Invocation) -> Result<bool> {
    let Some((expression, assignments)) = invocation.operands.split_last() else {
        return Err(invocation.command.missing("EXPRESSION"));
    };
    let mut stdout = stdio::Stdout;
    let mut out = Writer::stream(&mut stdout, invocation.options.output);
    with_evaluator(invocation, Setup { assignments, ..Setup::new(Needs::Variables) }, |evaluator| {
        evaluator.write_typed(expression, &mut out)
    })?;
    out.finish()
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
            names.iter().map(|name| evaluator.value_of(name)).collect()
        })?;
    let mut text = Vec::new();
    for (name, value) in names.iter().zip(&values) {
        let value = &with_plain_spaces(value)[..];
        match format {
            Format::Words | Format::Script => text.extend_from_slice(value),
            Format::Shell if !is_shell_name(name) => {
                bail!("sh allows no variable named {}; use --out=json", shown(name))
            }
            Format::Shell => {
                text.extend(name.iter().chain(b"="));
                shell_string(value, &mut text);
            }
            Format::Json => {
                text.push(if text.is_empty() { b'{' } else { b',' });
                json_string(name, &mut text)?;
                text.push(b':');
                json_string(value, &mut text)?;
                continue;
            }
            Format::Lines | Format::Null | Format::Separated(_) => return write_texts(&values, format),
        }
        text.push(b'\n');
    }
    if format == Format::Json {
        text.extend_from_slice(b"}\n");
    }
    stdio::print(&text)?;
    Ok(!values.iter().all(|value| is_blank(value)))
}

fn write_texts(texts: &[Vec<u8>], format: Format) -> Result<bool> {
    let mut stdout = stdio::Stdout;
    let mut out = Writer::stream(&mut stdout, format);
    texts.iter().try_for_each(|text| out.text(text).and_then(|()| out.end_text()))?;
    out.finish()
}
