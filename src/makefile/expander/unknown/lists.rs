//! What a function gives for arguments with holes.

use anyhow::Result;
use bstr::ByteSlice;

use crate::functions::Place;
use crate::makefile::expander::calls::Request;
use crate::makefile::expander::context::Expander;
use crate::makefile::state::holes::{Cause, Traits};
use crate::words::{append, is_blank, is_space, trim};

/// What a function does to each word of its list.
#[derive(Clone, Copy)]
pub(in crate::makefile::expander) enum Effect {
    /// It gives the word, or none.
    Selects,
    /// It gives a part of the word, or none.
    Cuts,
    SetsEnd,
    Other,
}

impl Expander {
    /// `cause` is the first hole.
    pub(super) fn run_on_holes(&mut self, request: Request, cause: Cause) -> Result<Vec<u8>> {
        let holes = &self.state.holes;
        let index = (0..request.args.len()).find(|&index| holes.first(request.text(index)).is_some()).unwrap_or(0);
        let (function, text) = (request.function, request.text(index));
        let is_list =
            index + 1 == request.args.len() && function.params.last().is_some_and(|last| last.place == Place::List);
        if is_list && let Some(result) = self.run_on_known_words(request, index)? {
            return Ok(result);
        }
        match self.state.holes.known_choices(text).filter(|_| self.may_guess()) {
            Some(choices) => self.for_one_of(cause, &choices, |this, choice| this.run_with(request, index, choice)),
            None if matches!(function.name, "call" | "value") => Ok(self.any_variable_like(trim(text), cause)),
            None => Ok(self.state.holes.made_of(cause, &request.sources())),
        }
    }

    /// Keeps what does not depend on the holes in the list, which is at `index`.
    fn run_on_known_words(&mut self, request: Request, index: usize) -> Result<Option<Vec<u8>>> {
        let (list, first, opened) =
            (request.text(index), request.text(0), self.state.holes.opened(request.text(index)));
        let parts = self.state.holes.parts(&opened);
        let leading: Vec<_> = parts.iter().take_while(|part| part.1.is_none()).map(|part| part.0).collect();
        let number = trim(first).to_str().ok().and_then(|number| number.parse::<usize>().ok());
        let enough = match request.function.name {
            "firstword" => leading.first().map(|word| word.to_vec()),
            "lastword" => parts.last().filter(|last| last.1.is_none()).map(|last| last.0.to_vec()),
            "word" => number.filter(|&number| number <= leading.len()).map(|_| leading.join(&b' ')),
            "findstring" => {
                let mut pieces = self.state.holes.pieces(list);
                pieces.find(|(piece, hole)| hole.is_none() && piece.contains_str(first)).map(|piece| piece.0.to_vec())
            }
            "subst" => return self.substitute_around_holes(request),
            // Without a `%` it keeps the whitespace of its list.
            "patsubst" if !first.contains(&b'%') || first.contains(&b'\\') => None,
            name if request.function.is_word_by_word() || name == "wildcard" => {
                let effect = match name {
                    "filter" | "filter-out" | "wildcard" | "strip" => Effect::Selects,
                    "suffix" => Effect::Cuts,
                    "patsubst" | "addsuffix" => Effect::SetsEnd,
                    _ => Effect::Other,
                };
                let fixed = request.sources().split_last().map(|(_, fixed)| fixed.concat()).unwrap_or_default();
                return self.map_words(list, &fixed, effect, |this, words| this.run_with(request, index, words));
            }
            _ => None,
        };
        enough.map(|list| self.run_with(request, index, &list)).transpose()
    }

    /// Runs the known stretches of the list through `map`, which adds only `fixed` text to a word. Unless it
    /// drops words, an empty result may stand for an empty word, whose space could not be placed.
    pub(in crate::makefile::expander) fn map_words(
        &mut self,
        list: &[u8],
        fixed: &[u8],
        effect: Effect,
        mut map: impl FnMut(&mut Self, &[u8]) -> Result<Vec<u8>>,
    ) -> Result<Option<Vec<u8>>> {
        let drops_words = matches!(effect, Effect::Selects | Effect::Cuts);
        let (mut result, mut is_exact) = (Vec::new(), true);
        let mut map = |this: &mut Self, words: &[u8]| {
            map(this, words).inspect(|mapped| is_exact &= drops_words || is_blank(words) || !mapped.is_empty())
        };
        let list = self.state.holes.opened(list);
        for (stretch, hole) in self.state.holes.stretches(&list) {
            let mapped = match hole.map(|cause| (cause, self.state.holes.known_choices(stretch))) {
                None => map(self, stretch)?,
                Some((cause, Some(choices))) => self.for_one_of(cause, &choices, |this, choice| map(this, choice))?,
                Some((cause, None)) => {
                    let may_name_makefiles = match effect {
                        Effect::Selects => self.state.holes.traits(stretch).may_name_makefiles,
                        Effect::SetsEnd => !fixed.ends_with(b".d"),
                        Effect::Cuts | Effect::Other => true,
                    };
                    self.state
                        .holes
                        .made_of_with(cause, &[stretch, fixed], |traits| Traits { may_name_makefiles, ..traits })
                }
            };
            self.state.holes.join(&mut result, &mapped);
        }
        Ok(is_exact.then_some(result))
    }

    /// No match can reach into a hole if it is one byte long, or across whitespace if it has none.
    fn substitute_around_holes(&mut self, request: Request) -> Result<Option<Vec<u8>>> {
        let (from, text, holes) = (request.text(0), request.text(2), &self.state.holes);
        let keeps_spaces = !from.iter().any(|&byte| is_space(byte));
        let stretches = match from.len() {
            1 => holes.pieces(text).collect(),
            2.. if keeps_spaces => holes.stretches(text),
            _ => return Ok(None),
        };
        let mut result = Vec::new();
        for (stretch, hole) in stretches {
            let replaced = match hole.map(|cause| (cause, self.state.holes.known_choices(stretch))) {
                None => self.run_with(request, 2, stretch)?,
                Some((cause, Some(choices))) => {
                    self.for_one_of(cause, &choices, |this, choice| this.run_with(request, 2, choice))?
                }
                Some((cause, None)) => {
                    let own = if keeps_spaces { self.state.holes.traits(stretch) } else { Traits::OUTPUT };
                    let (may_touch_left, may_touch_right) = (own.may_touch_left, own.may_touch_right);
                    let sources = [stretch, request.text(1)];
                    self.state.holes.made_of_with(cause, &sources, |traits| Traits {
                        may_touch_left,
                        may_touch_right,
                        ..traits
                    })
                }
            };
            append(&mut result, &replaced)?;
        }
        Ok(Some(result))
    }
}
