//! Lists with holes. A hole may be any number of words, so only the words that touch none are known.

use super::table::{Cause, Holes};
use super::traits::Traits;
use crate::words::words;

#[derive(Clone, Copy, PartialEq)]
pub enum Side {
    Left,
    Right,
}

impl Side {
    pub fn with_space(self, text: &[u8]) -> Vec<u8> {
        if self == Side::Left { [b" ", text].concat() } else { [text, b" "].concat() }
    }
}

impl Holes {
    /// Splits wherever a word is sure to end. Each part is a known word, or has a hole.
    pub fn parts<'a>(&self, text: &'a [u8]) -> Vec<(&'a [u8], Option<Cause>)> {
        let mut parts = Vec::new();
        for mut word in words(text) {
            let mut pieces: Vec<_> = self.pieces(word).collect();
            let is_apart = |piece: &(&[u8], Option<Cause>), may_touch: fn(Traits) -> bool| {
                piece.1.is_some_and(|hole| !may_touch(self.traits_of(hole)))
            };
            let leading = pieces.iter().take_while(|piece| is_apart(piece, |traits| traits.may_touch_right)).count();
            for piece in pieces.drain(..leading) {
                word = &word[piece.0.len()..];
                parts.push(piece);
            }
            let trailing =
                pieces.iter().rev().take_while(|piece| is_apart(piece, |traits| traits.may_touch_left)).count();
            let trailing = pieces.split_off(pieces.len() - trailing);
            let middle = &word[..pieces.iter().map(|piece| piece.0.len()).sum()];
            parts.extend((!middle.is_empty()).then(|| (middle, self.first(middle))));
            parts.extend(trailing);
        }
        parts
    }

    /// The parts with a hole, and all that stands between them.
    pub fn stretches<'a>(&self, text: &'a [u8]) -> Vec<(&'a [u8], Option<Cause>)> {
        let (mut stretches, mut done) = (Vec::new(), 0);
        for (part, hole) in self.parts(text).into_iter().filter(|part| part.1.is_some()) {
            let start = part.as_ptr().addr() - text.as_ptr().addr();
            stretches.extend([(&text[done..start], None), (part, hole)]);
            done = start + part.len();
        }
        stretches.push((&text[done..], None));
        stretches.retain(|stretch| !stretch.0.is_empty());
        stretches
    }

    pub fn known_words(&self, text: &[u8]) -> Vec<u8> {
        bstr::concat(self.stretches(text).into_iter().filter(|stretch| stretch.1.is_none()).map(|stretch| stretch.0))
    }

    /// Both texts, with a space between them unless one is empty.
    pub fn joined(&mut self, left: &[u8], right: &[u8]) -> Vec<u8> {
        let cause = self.first(left).or_else(|| self.first(right)).filter(|_| !left.is_empty() && !right.is_empty());
        match (cause, self.may_be_empty(left), self.may_be_empty(right)) {
            (_, false, false) => [left, b" ", right].concat(),
            (None, ..) => [left, right].concat(),
            (Some(cause), false, true) => [left, &self.spaced(cause, right, Side::Left)].concat(),
            (Some(cause), true, false) => [&self.spaced(cause, left, Side::Right), right].concat(),
            (Some(cause), true, true) => match self.known_choices(left).zip(self.known_choices(right)) {
                Some((lefts, rights)) => {
                    let pairs = lefts.iter().flat_map(|left| rights.iter().map(move |right| (left, right)));
                    let all: Vec<_> = pairs.map(|(left, right)| self.joined(left, right)).collect();
                    self.one_of(cause, &all)
                }
                None => self.made_of(cause, &[left, right]),
            },
        }
    }

    /// The text with a space on one side, unless it is empty.
    fn spaced(&mut self, cause: Cause, text: &[u8], side: Side) -> Vec<u8> {
        let is_decided = |choice: &Vec<u8>| choice.is_empty() || !self.may_be_empty(choice);
        let Some(choices) = self.choices(text).filter(|choices| choices.iter().all(is_decided)) else {
            return self.repetition(cause, &[side.with_space(text)]);
        };
        let spaced = choices.iter().map(|choice| if choice.is_empty() { Vec::new() } else { side.with_space(choice) });
        self.one_of(cause, &spaced.collect::<Vec<_>>())
    }
}
