//! The functions that decide what is expanded, where that depends on a hole: the conditions and the loops.

use anyhow::Result;

use super::references::{Site, at_site, skip_code};
use crate::functions::{Arg, MakeHost, Role};
use crate::makefile::expander::calls::PreparedCall;
use crate::makefile::expander::{Expander, Scopes};
use crate::makefile::state::holes::{Cause, Holes, Side, Summary};
use crate::words::{append, first_word, trim, words};

/// The result of `if`, `iftrue`, `or` or `and`, once the arguments before `index` have decided nothing.
pub fn branch(expander: &mut Expander, call: PreparedCall, index: usize) -> Result<Vec<u8>> {
    let (role, arg) = (call.function.role, |index| call.args.get(index).copied().unwrap_or(Arg::Absent));
    let mut tested = Vec::new();
    for index in index..call.args.len() {
        tested = expand_arg(expander, arg(index))?;
        let is_choice = matches!(role, Role::Branches | Role::BranchesOnTruth);
        if !is_choice && index + 1 == call.args.len() {
            break;
        }
        let hole = expander.state.holes.first(&tested);
        let holds = match hole.filter(|_| role == Role::BranchesOnTruth || expander.state.holes.may_be_empty(&tested)) {
            Some(cause) if is_choice => {
                return expander.for_one_of(cause, &[1, 2], |expander, &index| follow_arg(expander, arg(index), cause));
            }
            Some(cause) => {
                let result: &[u8] = if role == Role::StopsAtText { &tested } else { b"" };
                return stop_or_go_on(expander, call, index, result, cause);
            }
            None if role == Role::BranchesOnTruth => !matches!(trim(&tested), b"" | b"0"),
            None => !tested.is_empty(),
        };
        if is_choice {
            return expand_arg(expander, arg(if holds { 1 } else { 2 }));
        }
        if holds == (role == Role::StopsAtText) {
            break;
        }
    }
    Ok(tested)
}

/// The function may end with `result` at the argument at `index`.
fn stop_or_go_on(
    expander: &mut Expander,
    call: PreparedCall,
    index: usize,
    result: &[u8],
    cause: Cause,
) -> Result<Vec<u8>> {
    let go_on = |expander: &mut Expander| expander.deeper(|expander| branch(expander, call, index + 1));
    expander.for_one_of(cause, &[true, false], |expander, &stops| match stops {
        true => Ok(result.to_vec()),
        false => unless_recursive(expander, call.args[index], cause, go_on),
    })
}

fn expand_arg(expander: &mut Expander, arg: Arg) -> Result<Vec<u8>> {
    let mut text = Vec::new();
    expander.writing_holes(&mut text, |expander, text| arg.expand(expander, text)).map(|()| text)
}

/// Expands an argument that make might expand. The caller has entered the condition.
pub fn follow_arg(expander: &mut Expander, arg: Arg, cause: Cause) -> Result<Vec<u8>> {
    unless_recursive(expander, arg, cause, |expander| expand_arg(expander, arg))
}

/// Runs `work` for the place where `arg` stands, unless it is under way there. That is a recursion of unknown end.
fn unless_recursive(
    expander: &mut Expander,
    arg: Arg,
    cause: Cause,
    work: impl FnOnce(&mut Expander) -> Result<Vec<u8>>,
) -> Result<Vec<u8>> {
    let Arg::Code(code) = arg else { return work(expander) };
    let site = Site::Argument(code.program.text.as_ptr().addr(), code.start);
    if expander.unknowns.recursion.rounds_at(site) > 0 || !expander.unknowns.recursion.may_branch() {
        return Ok(skip_code(expander, &code.program.text, cause));
    }
    at_site(expander, site, work)
}

#[derive(Clone, Copy)]
struct Loop<'a> {
    variable: &'a [u8],
    body: Arg<'a>,
}

pub fn run_foreach(expander: &mut Expander, call: PreparedCall) -> Result<Vec<u8>> {
    let turn = Loop { variable: first_word(call.text(0)).0, body: call.args[2] };
    // The space between two results belongs to the one that may be missing.
    let (mut result, mut side, mut unknown) = (Vec::new(), Side::Right, None);
    let list = expander.state.holes.opened(call.text(1));
    for (part, hole) in expander.state.holes.parts(&list) {
        let choices = hole.and_then(|_| expander.state.holes.known_choices(part));
        let start = if choices.is_some() { b"" } else { expander.state.holes.ends(part).0 };
        let rest = hole.map(|cause| expander.state.holes.made_of(cause, &[&part[start.len()..]])).unwrap_or_default();
        if !start.is_empty() {
            result.extend((side == Side::Left).then_some(b' '));
            append(&mut result, &take_turn(expander, turn, &[start, &rest].concat(), None)?)?;
            side = Side::Left;
        }
        let Some(cause) = hole else { continue };
        unknown = hole;
        let further = match choices {
            Some(choices) => expander.for_one_of(cause, &choices, |expander, list| {
                let results = words(list).map(|word| Ok(side.with_space(&take_turn(expander, turn, word, hole)?)));
                Ok(results.collect::<Result<Vec<_>>>()?.concat())
            })?,
            None => {
                let outer = expander.unknowns.names.are_ignored;
                expander.unknowns.names.are_ignored |= start.contains(&b'=');
                let text = expander.repeating(cause, |expander| take_turn(expander, turn, &rest, hole));
                expander.unknowns.names.are_ignored = outer;
                match side.with_space(&text?) {
                    text if expander.state.holes.summary(&text).may_have_lines => {
                        expander.state.holes.repeated_lines(cause, text)
                    }
                    text => expander.state.holes.repetition(cause, &[text]),
                }
            }
        };
        append(&mut result, &further)?;
    }
    Ok(match unknown {
        Some(cause) if side == Side::Right => without_last_space(expander.holes(), &result, cause),
        _ => result,
    })
}

/// For a result in which no word was sure to come last.
fn without_last_space(holes: &mut Holes, result: &[u8], cause: Cause) -> Vec<u8> {
    let summary = Summary { may_touch_right: true, may_be_empty: true, ..holes.summary(result) };
    match holes.choices(result).filter(|all| all.iter().all(|one| one.is_empty() || one.ends_with(b" "))) {
        Some(all) => {
            holes.one_of(cause, &all.iter().map(|one| one.strip_suffix(b" ").unwrap_or(one)).collect::<Vec<_>>())
        }
        None if summary.may_have_lines => holes.repeated_lines(cause, result.to_vec()),
        None => holes.words_of(cause, result, summary),
    }
}

/// `unknown` tells why make might not take this turn.
fn take_turn(expander: &mut Expander, turn: Loop, word: &[u8], unknown: Option<Cause>) -> Result<Vec<u8>> {
    expander.bind(turn.variable, word);
    let outcome = match unknown {
        Some(cause) => follow_arg(expander, turn.body, cause),
        None => expand_arg(expander, turn.body),
    };
    expander.unbind(1);
    outcome
}

/// From the first hole on, any variable may get any word.
pub fn run_let(expander: &mut Expander, call: PreparedCall, cause: Cause) -> Result<Vec<u8>> {
    let parts = expander.state.holes.parts(call.text(1));
    let mut known = parts.iter().take_while(|part| part.1.is_none());
    let (names, unknown) =
        (words(call.text(0)).collect::<Vec<_>>(), expander.state.holes.made_of(cause, &[call.text(1)]));
    for (index, name) in names.iter().enumerate() {
        expander.bind(name, known.next().filter(|_| index + 1 < names.len()).map_or(&unknown[..], |part| part.0));
    }
    let outcome = expand_arg(expander, call.args[2]);
    expander.unbind(names.len());
    outcome
}
