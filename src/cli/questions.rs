//! `mkfn vars`, `targets`, `recipe`, `prerequisites` and `affected`.

use std::io::IsTerminal;
use std::rc::Rc;

use anyhow::{Result, bail};
use bstr::ByteSlice;

use super::command::Invocation;
use super::direct::list_of_command;
use super::setup::{Setup, with_evaluator};
use super::tools::DESCRIBE;
use super::writing::{print, write_all};
use crate::formats::{Format, json_string};
use crate::functions::{Needs, Reporter};
use crate::makefile::{Described, Evaluator};
use crate::pattern::PatternSet;
use crate::system::stdio;
use crate::warnings::Warnings;
use crate::words::{Split, Word, as_path, with_plain_spaces};

const NO_DESCRIPTIONS: &str = "\
No target has a description. mkfn reads these forms:
  build: deps ## text
  .PHONY: build ## text
  ## text, on the lines above the rule
  ## build: text
  #? build: text
  build: # @HELP text";

/// Tells whether there is a name.
pub fn vars(invocation: &Invocation, warnings: &Rc<Warnings>) -> Result<bool> {
    let (assignments, patterns) = invocation.assignments_and_names();
    let describes = describes(invocation)?;
    let setup = Setup { assignments: &assignments, ..Setup::new(Needs::Rules) };
    let rows = with_evaluator(invocation, warnings, setup, |evaluator| {
        let names = variables_matching(&patterns, evaluator);
        let row = |name: Vec<u8>| (describes.then(|| evaluator.definition_of(&name)).flatten(), name);
        Ok(names.into_iter().map(row).collect::<Vec<_>>())
    })?;
    if !describes {
        return write_names(rows.iter().map(|row| &row.1), invocation.options.output_or_lines(), warnings);
    }
    let described = rows.into_iter().filter_map(|(definition, name)| Some((name, definition?)));
    if invocation.options.output != Format::JSON {
        let rows = described.map(|(name, found)| {
            let value = found.value.map_or("(unknown)".into(), |value| value.replace("\n", r"\n"));
            vec![name, [found.file, format!(":{}", found.line).into()].concat(), value]
        });
        return write_names(columns(rows.collect()).iter(), Format::SCRIPT, warnings);
    }
    write_object(described, warnings, |found, json| {
        json.extend(b"{\"file\":");
        json_string(&found.file, json)?;
        json.extend(format!(",\"line\":{},\"value\":", found.line).bytes());
        match found.value {
            Some(value) => json_string(&value, json)?,
            None => json.extend(b"null"),
        }
        json.push(b'}');
        Ok(())
    })
}

/// Without patterns, all that the makefiles define.
pub fn variables_matching(patterns: &[&[u8]], evaluator: &mut Evaluator) -> Vec<Vec<u8>> {
    let wanted = PatternSet::new(patterns.iter().flat_map(|operand| crate::words::words(operand)), false);
    evaluator.variable_names(|name| patterns.is_empty() || wanted.matches(Word::new(name)))
}

/// Tells whether there is a target.
pub fn targets(invocation: &Invocation, warnings: &Rc<Warnings>) -> Result<bool> {
    let (assignments, others) = invocation.assignments_and_names();
    if let Some(surplus) = others.first() {
        return Err(invocation.command.surplus(surplus));
    }
    let describes = describes(invocation)?;
    let setup = Setup { assignments: &assignments, wants_rule_texts: describes, ..Setup::new(Needs::Rules) };
    if !describes {
        let targets = with_evaluator(invocation, warnings, setup, |evaluator| Ok(evaluator.targets()))?;
        return write_names(targets.iter(), invocation.options.output_or_lines(), warnings);
    }
    let mut described = with_evaluator(invocation, warnings, setup, |evaluator| Ok(evaluator.described_targets()))?;
    if invocation.options.output == Format::JSON {
        return write_object(described.iter().map(|one| (&one.name, &one.text)), warnings, |text, json| {
            json_string(text, json)
        });
    }
    // A script may well expect nothing, but a person wonders why.
    if described.is_empty() && std::io::stdout().is_terminal() && warnings.wants_warnings() {
        stdio::report(NO_DESCRIPTIONS.as_bytes());
    }
    let has_headings = std::io::stdout().is_terminal() && described.iter().any(|one| one.heading.is_some());
    if has_headings {
        described.sort_by(|left, right| left.heading.cmp(&right.heading));
    }
    let lines = columns(described.iter().map(|one| vec![one.name.clone(), one.text.clone()]).collect());
    write_names(if has_headings { under_headings(&described, lines) } else { lines }.iter(), Format::SCRIPT, warnings)
}

/// There is a line for each of `described`.
fn under_headings(described: &[Described], lines: Vec<Vec<u8>>) -> Vec<Vec<u8>> {
    let (mut heading, mut all) = (&None, Vec::new());
    for (one, line) in described.iter().zip(lines) {
        if let Some((_, title)) = one.heading.as_ref().filter(|_| one.heading != *heading) {
            all.push([if all.is_empty() { &b""[..] } else { b"\n" }, title].concat());
        }
        heading = &one.heading;
        all.push([b"  ", &line[..]].concat());
    }
    all
}

/// Tells whether the targets need anything.
pub fn prerequisites(invocation: &Invocation, warnings: &Rc<Warnings>) -> Result<bool> {
    let (assignments, targets) = invocation.assignments_and_names();
    if targets.is_empty() {
        return Err(invocation.command.missing("TARGET"));
    }
    let setup = Setup { assignments: &assignments, goals: &targets, ..Setup::new(Needs::Rules) };
    let names = with_evaluator(invocation, warnings, setup, |evaluator| evaluator.prerequisites_of(&targets))?;
    write_names(names.iter(), invocation.options.output_or_lines(), warnings)
}

/// Tells whether a target is affected.
pub fn affected(invocation: &Invocation, warnings: &Rc<Warnings>) -> Result<bool> {
    // A changed file may be called `year=2024/a.csv`.
    let is_assignment = |operand: &&[u8]| {
        operand.split_once_str("=").is_some_and(|(name, _)| !name.contains(&b'/') && !as_path(operand).exists())
    };
    let (assignments, operands): (Vec<&[u8]>, Vec<&[u8]>) =
        invocation.operands.iter().copied().partition(is_assignment);
    if invocation.options.input.split() == Split::Words {
        warnings.check_split_operands(&operands);
    }
    let mut joined = Vec::new();
    let files = list_of_command(&operands, invocation.options.input, warnings, &mut joined)?.gather(&mut ())?;
    let files: Vec<&[u8]> = Split::Null.items(&files).collect();
    let setup = Setup { assignments: &assignments, holds_stdin: operands.is_empty(), ..Setup::new(Needs::Rules) };
    let names = with_evaluator(invocation, warnings, setup, |evaluator| evaluator.affected_by(&files))?;
    write_names(names.iter(), invocation.options.output_or_lines(), warnings)
}

/// Tells whether the target has a command.
pub fn recipe(invocation: &Invocation, warnings: &Rc<Warnings>) -> Result<bool> {
    let (mut assignments, targets) = invocation.assignments_and_names();
    let target = match targets[..] {
        [target] => target,
        [] => assignments.pop().ok_or_else(|| invocation.command.missing("TARGET"))?,
        [_, surplus, ..] => return Err(invocation.command.surplus(surplus)),
    };
    let setup =
        Setup { assignments: &assignments, goals: &[target], wants_rule_texts: true, ..Setup::new(Needs::Rules) };
    let commands = with_evaluator(invocation, warnings, setup, |evaluator| evaluator.recipe_of(target))?;
    write_names(commands.iter(), invocation.options.output_for_commands(), warnings)
}

fn describes(invocation: &Invocation) -> Result<bool> {
    let describes = invocation.options.flag(&DESCRIBE);
    if describes && ![Format::WORDS, Format::LINES, Format::JSON].contains(&invocation.options.output) {
        bail!("--describe writes columns, or with --out=json one object; it has no other format");
    }
    Ok(describes)
}

fn write_names<'a>(
    mut items: impl Iterator<Item = &'a Vec<u8>>,
    format: Format,
    warnings: &Rc<Warnings>,
) -> Result<bool> {
    write_all(format, warnings, |out| items.try_for_each(|item| out.bytes(&with_plain_spaces(item))))
}

fn columns(rows: Vec<Vec<Vec<u8>>>) -> Vec<Vec<u8>> {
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
    rows.iter().map(line).collect()
}

/// One JSON object and a newline. Tells whether it has a member.
pub fn write_object<T>(
    members: impl IntoIterator<Item = (impl AsRef<[u8]>, T)>,
    warnings: &Rc<Warnings>,
    write_value: impl Fn(T, &mut Vec<u8>) -> Result<()>,
) -> Result<bool> {
    let mut json = b"{".to_vec();
    for (name, value) in members {
        json.extend((json.len() > 1).then_some(b','));
        json_string(name.as_ref(), &mut json)?;
        json.push(b':');
        write_value(value, &mut json)?;
    }
    print(&[&json[..], b"}\n"].concat(), warnings).map(|()| json.len() > 1)
}
