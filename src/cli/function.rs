//! Runs a function as a command.

use std::borrow::Cow;
use std::fs::File;

use anyhow::{Context, Result, bail};
use smallvec::SmallVec;

use super::arguments::Invocation;
use super::options::{self, Options};
use super::setup::with_evaluator;
use crate::functions::{Arg, Call, Dialect, Expansion, Function, Place, Source};
use crate::makefile::{Evaluator, Typed};
use crate::words::{Format, List, Reader, Split, Writer, as_path, read_text, shown, stdio, trim, words};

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
    if function.source == Source::Makepp && invocation.options.dialect == Dialect::Gnu {
        bail!("this function is makepp's, and --gnu turns those off");
    }
    let mut bound = bind(function, invocation)?;
    let holds_stdin = bound.list.is_empty() && has_list(function);
    with_evaluator(invocation, function.needs, &[], holds_stdin, |evaluator| {
        for (param, operand) in function.params.iter().zip(&mut bound.args).filter(|(param, _)| param.is_make_code) {
            if let Operand::Text(text) = operand {
                *operand = match param.is_lazy() {
                    true => Operand::Code(evaluator.parse_typed(text)?),
                    false => Operand::Text(evaluator.expand_typed(text)?.into()),
                };
            }
        }
        call(function, &bound, &invocation.options, evaluator)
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
            options.dialect != Dialect::Gnu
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
fn read_list(name: &[u8], split: Split) -> Result<Vec<u8>> {
    let text = File::open(as_path(name))
        .map_err(Into::into)
        .and_then(|file| read_text(file, split, "; for NUL-terminated names use -0"));
    text.with_context(|| format!("cannot read {}", shown(name)))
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
    let list = reader.as_mut().map_or_else(|| List::operands(bound.list, options.input, &mut joined), List::stream);
    let arg_split = match options.input {
        Split::Null if options.own(options::FROM.long).is_none() => Split::Lines,
        split => split,
    };

    let format = match options.output {
        Format::Words | Format::Lines if function.writes_commands => Format::Script,
        // sh skips NUL bytes, so it would run NUL-terminated commands together.
        Format::Null if function.writes_commands && !options.has_explicit_output => Format::Script,
        format => format,
    };
    let texts = args.iter().filter_map(|arg| if let Arg::Text(text) = arg { Some(text) } else { None });
    let newlines_possible = options.input == Split::Null || texts.chain(bound.list).any(|text| text.contains(&b'\n'));
    let mut stdout = stdio::Stdout;
    let out = Writer::stream(&mut stdout, format, newlines_possible);

    let mut call = Call { args: &args, arg_split, list, out, host: evaluator, is_command: true, are_plain: true };
    let outcome = (function.run)(&mut call);
    if let Some(name) = call.out.take_spaced_name() {
        call.host.runtime().warn_of_spaces(&name, false);
    }
    // What a stream gave before an error must not depend on how much of it was already written.
    if outcome.is_err() && is_streaming {
        _ = call.out.flush();
    }
    outcome.and_then(|()| call.out.finish())
}
