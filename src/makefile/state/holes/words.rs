//! Lists with holes. A hole may be any number of words, so only the words that touch none are known.

use super::table::{Cause, Content, Holes, MOST_CHOICES, few_distinct};
use super::traits::Traits;
use crate::makefile::syntax::lines::length_of_word;
use crate::words::{is_space, trim_start, words};

/// A list that is rewritten under one condition after another doubles each time.
const MOST_ITEMS: usize = 2000;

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
                Some((lefts, rights)) if lefts.len() * rights.len() <= MOST_CHOICES => {
                    let pairs = lefts.iter().flat_map(|left| rights.iter().map(move |right| (left, right)));
                    let all: Vec<_> = pairs.map(|(left, right)| self.joined(left, right)).collect();
                    self.one_of(cause, &all)
                }
                _ => self.words_of(cause, &[left, b" ", right].concat(), self.traits(left).or(self.traits(right))),
            },
        }
    }

    /// The text with a space on one side, unless it is empty.
    fn spaced(&mut self, cause: Cause, text: &[u8], side: Side) -> Vec<u8> {
        let is_decided = |choice: &Vec<u8>| choice.is_empty() || !self.may_be_empty(choice);
        let Some(choices) = self.choices(text).filter(|choices| choices.iter().all(is_decided)) else {
            return self.words_of(cause, text, self.traits(&side.with_space(text)).or(Traits::EMPTY));
        };
        let spaced = choices.iter().map(|choice| if choice.is_empty() { Vec::new() } else { side.with_space(choice) });
        self.one_of(cause, &spaced.collect::<Vec<_>>())
    }

    /// Splits a list into items without cutting a reference, and opens the holes that are lists themselves.
    pub fn items(&self, mut list: &[u8]) -> Vec<Vec<u8>> {
        let mut items = Vec::new();
        loop {
            list = trim_start(list);
            let Some(word) = list.split_off(..length_of_word(list)).filter(|word| !word.is_empty()) else {
                return items;
            };
            let parts = if word.iter().any(|&byte| is_space(byte)) { vec![(word, None)] } else { self.parts(word) };
            for (part, _) in parts {
                match self.alone(part).map(|hole| self.content(hole)) {
                    Some(Content::Words(inner)) => items.extend_from_slice(&inner),
                    _ => items.push(part.to_vec()),
                }
            }
        }
    }

    /// The list with its words as much in the open as they can be. Its whitespace is not kept.
    pub fn opened(&self, list: &[u8]) -> Vec<u8> {
        if self.first(list).is_some() { self.items(list).join(&b' ') } else { list.to_vec() }
    }

    /// A text with the words of `list`, of which no more is known than `traits`.
    pub fn words_of(&mut self, cause: Cause, list: &[u8], traits: Traits) -> Vec<u8> {
        self.derived(cause, Content::Words(self.items(list).into()), traits)
    }

    /// What the lists all start with, and then any of their other items.
    pub(super) fn one_of_lists(&mut self, cause: Cause, lists: &[impl AsRef<[u8]>], traits: Traits) -> Vec<u8> {
        // A line break may be all that keeps two statements apart.
        if traits.may_have_lines {
            return self.made_of_with(cause, lists, |_| traits);
        }
        let lists: Vec<_> = lists.iter().map(|list| self.items(list.as_ref())).collect();
        let is_shared = |index: &usize| lists.iter().all(|list| list.get(*index) == lists[0].get(*index));
        let mut items = lists[0][..(0..lists[0].len()).take_while(is_shared).count()].to_vec();
        let shared = items.len();
        for item in lists.iter().flat_map(|list| &list[shared..]) {
            let choices = self.choices(item).unwrap_or_else(|| vec![self.made_of(cause, &[item])]);
            // The empty choice must not be one too many.
            for some in choices.chunks(MOST_CHOICES - 1) {
                let optional = few_distinct(some.iter().cloned().chain([Vec::new()])).unwrap_or_default();
                let traits = optional.iter().map(|choice| self.traits(choice)).fold(Traits::EMPTY, Traits::or);
                items.push(self.derived(cause, Content::OneOf(optional.into()), traits));
            }
        }
        if items.len() > MOST_ITEMS {
            return self.made_of_with(cause, &items, |_| traits);
        }
        self.derived(cause, Content::Words(items.into()), traits)
    }
}
