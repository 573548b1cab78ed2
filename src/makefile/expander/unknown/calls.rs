//! Calls under `--static`. Only a function that merely passes text on is ever given a hole. The others run on the
//! known parts of their arguments, or on each thing that those may be.

use anyhow::{Result, bail};
use bstr::ByteSlice;

use super::commands::{skip_command, skip_writing, unwritten_among};
use super::references::any_variable_like;
use super::{Topic, control};
use crate::functions::{Arg, DependsOn, Place, Role};
use crate::makefile::expander::calls::PreparedCall;
use crate::makefile::expander::{Expander, Scopes};
use crate::makefile::state::holes::{Cause, Summary};
use crate::words::{append, is_blank, is_space, trim};

#[cold]
pub fn call(expander: &mut Expander, call: PreparedCall, out: &mut Vec<u8>) -> Result<()> {
    let result = StaticCall { expander, call }.result()?;
    expander.mark_if_it_has_a_hole(&result);
    append(out, &result)
}

struct StaticCall<'a> {
    expander: &'a mut Expander,
    call: PreparedCall<'a>,
}

impl Scopes for StaticCall<'_> {
    fn expander(&mut self) -> &mut Expander {
        self.expander
    }
}

impl<'a> StaticCall<'a> {
    fn result(&mut self) -> Result<Vec<u8>> {
        let PreparedCall { function, args, .. } = self.call;
        let hole_in = |index| self.expander.state.holes.first(self.call.text(index));
        let (hole, is_first_known) = ((0..args.len()).find_map(hole_in), hole_in(0).is_none());
        match (function.role, hole) {
            // If make comes to this error, there is no answer to differ from.
            (Role::Prints | Role::Fails, _) if self.expander.condition().is_some() => Ok(Vec::new()),
            (Role::Prints, Some(_)) => Ok(Vec::new()),
            (Role::Fails, Some(_)) => bail!("its message is unknown under --static"),
            (Role::RunsShell, _) => skip_command(self.expander, self.call.text(0)),
            (Role::RunsPerl, _) => {
                let cause = self.expander.skipped("running perl");
                self.expander.leave_out(Topic::All, "Perl code", cause);
                Ok(cause.text())
            }
            (Role::OpensFile, _) if self.call.text(0).trim_ascii_start().starts_with(b">") => {
                skip_writing(self.expander, self.call)
            }
            _ if args.iter().any(|arg| matches!(arg, Arg::Code(code) if code.decides)) => {
                control::branch(self.expander, self.call, 0)
            }
            (_, None) if function.depends_on == DependsOn::Variable => self.inspect(),
            (Role::Evaluates, _) => self.run(),
            (Role::CallsVariable, _) if is_first_known => self.run(),
            (Role::Loops, Some(_)) if is_first_known => control::run_foreach(self.expander, self.call),
            (Role::Binds, Some(cause)) if is_first_known => control::run_let(self.expander, self.call, cause),
            (Role::Loops | Role::Binds, Some(cause)) => Ok(any_variable_like(self.expander, b"", cause)),
            (_, Some(cause)) if function.params.iter().any(|param| param.is_lazy()) => {
                let lazy: Vec<_> = args.iter().skip(2).copied().chain([Arg::Absent]).collect();
                let result =
                    self.for_one_of(cause, &lazy, |this, &arg| control::follow_arg(this.expander, arg, cause))?;
                Ok(if args.len() > 2 { result } else { self.expander.state.holes.anything(cause) })
            }
            (_, Some(cause)) => self.run_on_holes(cause),
            (_, None) => self.run(),
        }
    }

    /// Runs the function with its arguments as they are.
    fn run(&mut self) -> Result<Vec<u8>> {
        let (function, mut result) = (self.call.function, Vec::new());
        let looks_at_files = !function.is_pure() && !function.takes_values();
        let mut texts = (0..self.call.args.len()).filter(|_| looks_at_files).map(|index| self.call.text(index));
        if let Some(cause) = texts.find_map(|text| unwritten_among(self.expander, text)) {
            return Ok(self.expander.state.holes.anything(cause));
        }
        let (outcome, unknown) = self.catch_unknown(|this| this.expander.invoke_now(this.call, &mut result));
        outcome?;
        let passes_text_on =
            function.role == Role::CallsVariable || function.params.iter().any(|param| param.is_lazy());
        Ok(match unknown {
            Some(cause) if !passes_text_on || self.expander.state.holes.first(&result).is_none() => {
                self.expander.state.holes.made_of(cause, &[result])
            }
            _ => result,
        })
    }

    /// Runs the function with one argument replaced.
    fn run_with(&mut self, index: usize, text: &[u8]) -> Result<Vec<u8>> {
        let mut args = self.call.args.to_vec();
        args[index] = Arg::Text(text);
        StaticCall { expander: self.expander, call: PreparedCall { args: &args, ..self.call } }.result()
    }

    /// `value`, `origin` and `flavor`.
    fn inspect(&mut self) -> Result<Vec<u8>> {
        let mut result = Vec::new();
        self.catch_unknown(|this| this.expander.invoke_now(this.call, &mut result)).0?;
        let symbol = self.expander.symbol_of(self.call.text(0));
        Ok(match symbol.and_then(|symbol| self.expander.unknowns.of_definition(symbol, &self.expander.state)) {
            Some(cause) => self.holes().made_of(cause, &[result]),
            None => result,
        })
    }

    /// `cause` is the first hole.
    fn run_on_holes(&mut self, cause: Cause) -> Result<Vec<u8>> {
        let holes = &self.expander.state.holes;
        let index = (0..self.call.args.len()).find(|&index| holes.first(self.call.text(index)).is_some()).unwrap_or(0);
        let (function, text) = (self.call.function, self.call.text(index));
        let is_list =
            index + 1 == self.call.args.len() && function.params.last().is_some_and(|last| last.place == Place::List);
        if is_list && let Some(result) = self.run_on_known_words(index)? {
            return Ok(result);
        }
        match self.expander.state.holes.known_choices(text).filter(|_| self.expander.unknowns.recursion.may_branch()) {
            Some(choices) => self.for_one_of(cause, &choices, |this, choice| this.run_with(index, choice)),
            None if matches!(function.role, Role::CallsVariable | Role::QuotesVariable) => {
                Ok(any_variable_like(self.expander, trim(text), cause))
            }
            None => Ok(self.expander.state.holes.made_of(cause, &self.sources())),
        }
    }

    /// Keeps what does not depend on the holes in the list, which is at `index`.
    fn run_on_known_words(&mut self, index: usize) -> Result<Option<Vec<u8>>> {
        let (list, first) = (self.call.text(index), self.call.text(0));
        let opened = self.holes().opened(list);
        let parts = self.holes().parts(&opened);
        let leading: Vec<_> = parts.iter().take_while(|part| part.1.is_none()).map(|part| part.0).collect();
        let number = trim(first).to_str().ok().and_then(|number| number.parse::<usize>().ok());
        let enough = match self.call.function.role {
            Role::TakesFirst => leading.first().map(|word| word.to_vec()),
            Role::TakesLast => parts.last().filter(|last| last.1.is_none()).map(|last| last.0.to_vec()),
            Role::TakesNth => number.filter(|&number| number <= leading.len()).map(|_| leading.join(&b' ')),
            Role::FindsText => {
                let mut pieces = self.expander.state.holes.pieces(list);
                pieces.find(|(piece, hole)| hole.is_none() && piece.contains_str(first)).map(|piece| piece.0.to_vec())
            }
            Role::ReplacesText => return self.substitute_around_holes(),
            // Without a `%` it keeps the whitespace of its list.
            Role::RewritesStems if !first.contains(&b'%') || first.contains(&b'\\') => None,
            role if self.call.function.is_word_by_word() || role == Role::Selects => {
                let effect = match role {
                    Role::Filters | Role::Selects => Effect::Selects,
                    Role::CutsToSuffix => Effect::Cuts,
                    Role::RewritesStems | Role::Appends => Effect::SetsEnd,
                    _ => Effect::Other,
                };
                let fixed = self.sources().split_last().map(|(_, fixed)| fixed.concat()).unwrap_or_default();
                return map_words(self, list, &fixed, effect, |this, words| this.run_with(index, words));
            }
            _ => None,
        };
        enough.map(|list| self.run_with(index, &list)).transpose()
    }

    /// No match can reach into a hole if it is one byte long, or across whitespace if it has none.
    fn substitute_around_holes(&mut self) -> Result<Option<Vec<u8>>> {
        let (from, text, holes) = (self.call.text(0), self.call.text(2), &self.expander.state.holes);
        let keeps_spaces = !from.iter().any(|&byte| is_space(byte));
        let stretches = match from.len() {
            1 => holes.pieces(text).collect(),
            2.. if keeps_spaces => holes.stretches(text),
            _ => return Ok(None),
        };
        let mut result = Vec::new();
        for (stretch, hole) in stretches {
            let replaced = match hole.map(|cause| (cause, self.expander.state.holes.known_choices(stretch))) {
                None => self.run_with(2, stretch)?,
                Some((cause, Some(choices))) => {
                    self.for_one_of(cause, &choices, |this, choice| this.run_with(2, choice))?
                }
                Some((cause, None)) => {
                    let own = if keeps_spaces { self.holes().summary(stretch) } else { Summary::OUTPUT };
                    let sources = [stretch, self.call.text(1)];
                    self.holes().made_of_with(cause, &sources, |summary| summary.with_edges_of(own))
                }
            };
            append(&mut result, &replaced)?;
        }
        Ok(Some(result))
    }

    /// The arguments that can turn up in the result.
    fn sources(&self) -> Vec<&'a [u8]> {
        let is_sought = matches!(self.call.function.role, Role::ReplacesText | Role::RewritesStems | Role::Filters);
        (usize::from(is_sought)..self.call.args.len()).map(|index| self.call.text(index)).collect()
    }
}

/// What a function does to each word of its list.
#[derive(Clone, Copy)]
pub enum Effect {
    /// It gives the word, or none.
    Selects,
    /// It gives a part of the word, or none.
    Cuts,
    SetsEnd,
    Other,
}

/// Runs the known stretches of the list through `map`, which adds only `fixed` text to a word. Unless it
/// drops words, an empty result may stand for an empty word, whose space could not be placed.
pub fn map_words<S: Scopes>(
    this: &mut S,
    list: &[u8],
    fixed: &[u8],
    effect: Effect,
    mut map: impl FnMut(&mut S, &[u8]) -> Result<Vec<u8>>,
) -> Result<Option<Vec<u8>>> {
    let drops_words = matches!(effect, Effect::Selects | Effect::Cuts);
    let (mut result, mut is_exact) = (Vec::new(), true);
    let mut map = |this: &mut S, words: &[u8]| {
        map(this, words).inspect(|mapped| is_exact &= drops_words || is_blank(words) || !mapped.is_empty())
    };
    let list = this.holes().opened(list);
    for (stretch, hole) in this.holes().stretches(&list) {
        let mapped = match hole.map(|cause| (cause, this.holes().known_choices(stretch))) {
            None => map(this, stretch)?,
            Some((cause, Some(choices))) => this.for_one_of(cause, &choices, |this, choice| map(this, choice))?,
            Some((cause, None)) => {
                let may_name_makefiles = match effect {
                    Effect::Selects => this.holes().summary(stretch).may_name_makefiles,
                    Effect::SetsEnd => !fixed.ends_with(b".d"),
                    Effect::Cuts | Effect::Other => true,
                };
                this.holes().made_of_with(cause, &[stretch, fixed], |summary| Summary { may_name_makefiles, ..summary })
            }
        };
        this.holes().join(&mut result, &mapped);
    }
    Ok(is_exact.then_some(result))
}
