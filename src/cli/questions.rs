//! `mkfn vars`, `mkfn targets` and `mkfn recipe`.

use anyhow::{Result, bail};
use bstr::ByteSlice;

use super::arguments::Invocation;
use super::setup::{Setup, with_evaluator};
use crate::functions::Needs;
use crate::pattern::PatternSet;
use crate::words::{Format, Word, Writer, json_string, stdio, with_plain_spaces};

/// Tells whether there is a name.
pub fn vars(invocation: &Invocation) -> Result<bool> {
    let (assignments, patterns) = invocation.assignments_and_names();
    let wanted = PatternSet::new(patterns.iter().flat_map(|operand| crate::words::words(operand)), false);
    let describes = describes(invocation)?;
    let setup = Setup { assignments: &assignments, ..Setup::new(Needs::Rules) };
    let rows = with_evaluator(invocation, setup, |evaluator| {
        let mut rows = Vec::new();
        for name in evaluator.variable_names() {
            if patterns.is_empty() || wanted.matches(Word::new(&name)) {
                rows.push((if describes { evaluator.definition_of(&name)? } else { None }, name));
            }
        }
        Ok(rows)
    })?;
    if !describes {
        return write_all(rows.iter().map(|row| &row.1), invocation.options.output_or_lines());
    }
    let described = rows.into_iter().filter_map(|(definition, name)| Some((name, definition?)));
    if invocation.options.output != Format::Json {
        let rows = described.map(|(name, found)| {
            vec![name, [found.file, format!(":{}", found.line).into()].concat(), found.value.replace("\n", r"\n")]
        });
        return write_columns(rows.collect());
    }
    write_object(described, |found, json| {
        json.extend(b"{\"file\":");
        json_string(&found.file, json)?;
        json.extend(format!(",\"line\":{},\"value\":", found.line).bytes());
        json_string(&found.value, json).map(|()| json.push(b'}'))
    })
}

/// Tells whether there is a target.
pub fn targets(invocation: &Invocation) -> Result<bool> {
    let (assignments, others) = invocation.assignments_and_names();
    if let Some(surplus) = others.first() {
        return Err(invocation.command.surplus(surplus));
    }
    let describes = describes(invocation)?;
    let setup = Setup { assignments: &assignments, wants_rule_texts: describes, ..Setup::new(Needs::Rules) };
    let targets = with_evaluator(invocation, setup, |evaluator| Ok(evaluator.targets()))?;
    if !describes {
        return write_all(targets.iter().map(|target| &target.0), invocation.options.output_or_lines());
    }
    let described = targets.into_iter().filter_map(|(name, text)| Some((name, text?)));
    match invocation.options.output {
        Format::Json => write_object(described, |text, json| json_string(&text, json)),
        _ => write_columns(described.map(|(name, text)| vec![name, text]).collect()),
    }
}

/// Tells whether the target has a command.
pub fn recipe(invocation: &Invocation) -> Result<bool> {
    let (mut assignments, targets) = invocation.assignments_and_names();
    let target = match targets[..] {
        [target] => target,
        [] => assignments.pop().ok_or_else(|| invocation.command.missing("TARGET"))?,
        [_, surplus, ..] => return Err(invocation.command.surplus(surplus)),
    };
    let setup =
        Setup { assignments: &assignments, goal: Some(target), wants_rule_texts: true, ..Setup::new(Needs::Rules) };
    let commands = with_evaluator(invocation, setup, |evaluator| evaluator.recipe_of(target))?;
    write_all(commands.iter(), invocation.options.output_for_commands())
}

fn describes(invocation: &Invocation) -> Result<bool> {
    let describes = invocation.options.own("describe").is_some();
    if describes && !matches!(invocation.options.output, Format::Words | Format::Lines | Format::Json) {
        bail!("--describe writes columns, or with --out=json one object; it has no other format");
    }
    Ok(describes)
}

fn write_all<'a>(mut items: impl Iterator<Item = &'a Vec<u8>>, format: Format) -> Result<bool> {
    let mut stdout = stdio::Stdout;
    let mut out = Writer::stream(&mut stdout, format);
    items.try_for_each(|item| out.bytes(&with_plain_spaces(item)))?;
    out.finish()
}

fn write_columns(rows: Vec<Vec<Vec<u8>>>) -> Result<bool> {
    let width_of = |column: usize| rows.iter().map(|row| row[column].chars().count()).max().unwrap_or(0);
    let widths: Vec<usize> = (0..rows.first().map_or(0, Vec::len)).map(width_of).collect();
    let line = |row: &Vec<Vec<u8>>| {
        let last = row.iter().rposition(|cell| !cell.is_empty()).unwrap_or(0);
        let padded = row[..last]
            .iter()
            .zip(&widths)
            .map(|(cell, width)| [cell.clone(), b" ".repeat(width + 2 - cell.chars().count())].concat());
        padded.chain([row[last].clone()]).flatten().collect()
    };
    write_all(rows.iter().map(line).collect::<Vec<Vec<u8>>>().iter(), Format::Script)
}

/// One JSON object and a newline. Tells whether it has a member.
pub fn write_object<T>(
    members: impl IntoIterator<Item = (impl AsRef<[u8]>, T)>,
    write_value: impl Fn(T, &mut Vec<u8>) -> Result<()>,
) -> Result<bool> {
    let mut json = b"{".to_vec();
    for (name, value) in members {
        json.extend((json.len() > 1).then_some(b','));
        json_string(name.as_ref(), &mut json)?;
        json.push(b':');
        write_value(value, &mut json)?;
    }
    stdio::print(&[&json[..], b"}\n"].concat()).map(|()| json.len() > 1)
}
