//! `foreach` and `let` over a list with holes.

use anyhow::Result;

use crate::functions::{Arg, MakeHost};
use crate::makefile::expander::calls::Request;
use crate::makefile::expander::context::Expander;
use crate::makefile::state::holes::{Cause, Side, Traits};
use crate::words::{append, first_word, words};

#[derive(Clone, Copy)]
struct Loop<'a> {
    variable: &'a [u8],
    body: Arg<'a>,
}

impl Expander {
    pub(super) fn run_foreach(&mut self, request: Request) -> Result<Vec<u8>> {
        let turn = Loop { variable: first_word(request.text(0)).0, body: request.args[2] };
        // The space between two results belongs to the one that may be missing.
        let (mut result, mut side, mut doubt) = (Vec::new(), Side::Right, None);
        let list = self.state.holes.opened(request.text(1));
        for (part, hole) in self.state.holes.parts(&list) {
            let choices = hole.and_then(|_| self.state.holes.known_choices(part));
            let start = if choices.is_some() { b"" } else { self.state.holes.ends(part).0 };
            let rest = hole.map(|cause| self.state.holes.made_of(cause, &[&part[start.len()..]])).unwrap_or_default();
            if !start.is_empty() {
                result.extend((side == Side::Left).then_some(b' '));
                append(&mut result, &self.take_turn(turn, &[start, &rest].concat(), None)?)?;
                side = Side::Left;
            }
            let Some(cause) = hole else { continue };
            doubt = hole;
            let further = match choices {
                Some(choices) => self.for_one_of(cause, &choices, |this, list| {
                    let results = words(list).map(|word| Ok(side.with_space(&this.take_turn(turn, word, hole)?)));
                    Ok(results.collect::<Result<Vec<_>>>()?.concat())
                })?,
                None => {
                    let outer = self.unknowns().is_at_stray_words;
                    self.unknowns().is_at_stray_words |= start.contains(&b'=');
                    let text = self.repeating(cause, |this| this.take_turn(turn, &rest, hole));
                    self.unknowns().is_at_stray_words = outer;
                    match side.with_space(&text?) {
                        text if self.state.holes.traits(&text).may_have_lines => {
                            self.state.holes.repeated_lines(cause, text)
                        }
                        text => self.state.holes.repetition(cause, &[text]),
                    }
                }
            };
            append(&mut result, &further)?;
        }
        Ok(doubt.filter(|_| side == Side::Right).map(|cause| self.without_last_space(&result, cause)).unwrap_or(result))
    }

    /// For a result in which no word was sure to come last.
    fn without_last_space(&mut self, result: &[u8], cause: Cause) -> Vec<u8> {
        let holes = &mut self.state.holes;
        let traits = Traits { may_touch_right: true, may_be_empty: true, ..holes.traits(result) };
        match holes.choices(result).filter(|all| all.iter().all(|one| one.is_empty() || one.ends_with(b" "))) {
            Some(all) => {
                holes.one_of(cause, &all.iter().map(|one| one.strip_suffix(b" ").unwrap_or(one)).collect::<Vec<_>>())
            }
            None if traits.may_have_lines => holes.repeated_lines(cause, result.to_vec()),
            None => holes.words_of(cause, result, traits),
        }
    }

    /// `doubt` tells why make might not take this turn.
    fn take_turn(&mut self, turn: Loop, word: &[u8], doubt: Option<Cause>) -> Result<Vec<u8>> {
        self.bind(turn.variable, word);
        let outcome = match doubt {
            Some(cause) => self.follow_arg(turn.body, cause),
            None => self.expand_arg(turn.body),
        };
        self.unbind(1);
        outcome
    }

    /// From the first hole on, any variable may get any word.
    pub(super) fn run_let(&mut self, request: Request, cause: Cause) -> Result<Vec<u8>> {
        let parts = self.state.holes.parts(request.text(1));
        let mut known = parts.iter().take_while(|part| part.1.is_none());
        let (names, unknown) =
            (words(request.text(0)).collect::<Vec<_>>(), self.state.holes.made_of(cause, &[request.text(1)]));
        for (index, name) in names.iter().enumerate() {
            self.bind(name, known.next().filter(|_| index + 1 < names.len()).map_or(&unknown[..], |part| part.0));
        }
        let outcome = self.expand_arg(request.args[2]);
        self.unbind(names.len());
        outcome
    }
}
