//! Runs a function as a command.

use std::borrow::Cow;
use std::fs::File;

use anyhow::{Context, Result, bail};
use smallvec::SmallVec;

use super::arguments::{Invocation, watch_for_late_option};
use super::options::{self, Options};
use super::setup::{Setup, with_evaluator};
use crate::functions::{Arg, Call, Expansion, Function, Place, Source};
use crate::makefile::{Evaluator, Typed};
use crate::words::{Format, Input, List, Reader, Spaces, Split, Writer, as_path, shown, stdio, trim, words};

enum Operand<'a> {
    Absent,
    Text(Cow<'a, [u8]>),
    Code(Typed),
}

/// The operands, matched with the function's parameters.
struct Bound<'a> {
    args: SmallVec<[Operand<'a>; 4]>,
    list: &'a [&'a [u8]],
}

/// Tells whether the result held a word.
pub fn run(function: &'static Function, invocation: &Invocation) -> Result<bool> {
    if function.source != Source::Gnu && !invocation.options.settings.has_additions {
        bail!("GNU make lacks this function, so --gnu turns it off");
    }
    let mut bound = bind(function, invocation)?;
    if !invocation.has_double_dash {
        watch_for_late_option(bound.list);
    }
    let holds_stdin = bound.list.is_empty() && has_list(function);
    with_evaluator(invocation, Setup { holds_stdin, ..Setup::new(function.needs) }, |evaluator| {
        for (param, operand) in function.params.iter().zip(&mut bound.args).filter(|(param, _)| param.is_make_code) {
            if let Operand::Text(text) = operand {
                *operand = match param.is_lazy() {
                    true => Operand::Code(evaluator.parse_typed(text)?),
                    false => Operand::Text(evaluator.expand_typed(text)?.into()),
                };
            }
        }
        let has_result = call(function, &bound, &invocation.options, evaluator)?;
        if matches!(function.name, "value" | "origin" | "flavor") {
            evaluator.watch_for_unread_makefile();
        }
        Ok(has_result)
    })
}

fn bind<'a>(function: &Function, invocation: &'a Invocation) -> Result<Bound<'a>> {
    let options = &invocation.options;
    let mut rest = &invocation.operands[..];
    let mut args = SmallVec::new();
    for param in function.params {
        let text_of = |operand: &'a [u8]| {
            Cow::from(if param.expansion == Expansion::AsCondition { trim(operand) } else { operand })
        };
        let is_index_list = || {
            options.settings.has_additions
                && invocation.operands.first().is_some_and(|first| words(first).nth(1).is_some())
        };
        let text = match (param.place, options.own(options::FROM.long)) {
            (Place::List, _) => Some(Cow::default()),
            (Place::Option { long, .. } | Place::Flag { long, .. }, _) => options.own(long).map(Cow::from),
            (Place::OperandOrFile, Some(file)) => Some(read_list(file, options.input)?.into()),
            (Place::RangeEnd, _) if is_index_list() => {
                args.push(Operand::Absent);
                continue;
            }
            _ if rest.is_empty() => None,
            (Place::OperandOrFile, None) => {
                rest.split_off_first().map(|list| options.input.unquoted_lines(list)).transpose()?
            }
            (Place::Joined, _) => Some(std::mem::take(&mut rest).join(&b' ').into()),
            (Place::Repeated, _) => {
                args.extend(std::mem::take(&mut rest).iter().map(|operand| Operand::Text(text_of(operand))));
                break;
            }
            _ => rest.split_off_first().map(|operand| text_of(operand)),
        };
        if text.is_none() && !param.is_optional {
            return Err(invocation.command.missing(param.name));
        }
        args.push(text.map_or(Operand::Absent, Operand::Text));
    }
    while let Some(Operand::Absent) = args.last() {
        args.pop();
    }
    match rest.first() {
        Some(surplus) if !has_list(function) => Err(invocation.command.surplus(surplus)),
        _ => Ok(Bound { args, list: rest }),
    }
}

fn has_list(function: &Function) -> bool {
    function.params.iter().any(|param| param.place == Place::List)
}

#[inline(never)]
fn read_list(name: &[u8], input: Input) -> Result<Vec<u8>> {
    let file = File::open(as_path(name)).with_context(|| format!("cannot read {}", shown(name)))?;
    input.read_list(Box::new(file), shown(name))
}

fn call(function: &Function, bound: &Bound, options: &Options, evaluator: &mut Evaluator) -> Result<bool> {
    let args: SmallVec<[Arg; 4]> = (bound.args.iter())
        .map(|operand| match operand {
            Operand::Absent => Arg::Absent,
            Operand::Text(text) => Arg::Text(text),
            Operand::Code(typed) => Arg::Code(typed.code()),
        })
        .collect();
    let mut reader = (bound.list.is_empty() && has_list(function)).then(|| Reader::new(stdio::input(), options.input));
    let is_streaming = reader.is_some();
    let mut joined = Vec::new();
    let mut list = match &mut reader {
        Some(reader) => List::stream(reader),
        None => List::operands(bound.list, options.input, &mut joined)?,
    };
    if args.iter().any(|arg| matches!(arg, Arg::Code(_))) {
        list.translate(Spaces::entering(options.keeps_names_whole));
    }
    let is_from_file = options.own(options::FROM.long).is_some();
    let arg_split = match options.input.split() {
        _ if is_from_file => Split::Null,
        Split::Words => Split::Words,
        _ => Split::Lines,
    };
    let format = if function.writes_commands { options.output_for_commands() } else { options.output };
    let mut stdout = stdio::Stdout;
    let mut call = Call {
        args: &args,
        values: &args,
        arg_split,
        list,
        out: Writer::stream(&mut stdout, format),
        host: evaluator.host(),
        is_command: true,
        are_plain: true,
        is_first_typed: !is_from_file,
    };
    let outcome = (function.run)(&mut call).and_then(|()| call.out.encode());
    let kept_name = call.host.runtime().slips.kept_file_name.take().filter(|_| format == Format::Words);
    if let Some(name) = call.out.take_spaced_name().or(kept_name) {
        call.host.runtime().slips.report_split_in_output(&name);
    }
    let mut out = call.out;
    // What a stream gave before an error must not depend on how much of it was already written.
    if outcome.is_err() && is_streaming {
        _ = out.flush();
    }
    outcome.and_then(|()| call.host.require_known()).and_then(|()| out.finish())
}
