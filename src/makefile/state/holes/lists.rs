//! Lists with holes. A hole may be any number of words, so only the words that touch none are known.

use std::rc::Rc;

use super::{Cause, Content, Holes, MOST_CHOICES, Summary, few_distinct};
use crate::makefile::syntax::lines::length_of_word;
use crate::words::{is_space, trim_start, words};

/// A list that is rewritten under one condition after another doubles each time.
const MOST_ITEMS_OF_A_CHOICE: usize = 2000;
/// So does one that is added to itself.
const MOST_ITEMS: usize = 1_000_000;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct ListId(usize);

/// A stretch of a list. An item is a known word, or has a hole and so is any number of words.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) enum Run {
    Item(Rc<[u8]>),
    /// It is not empty.
    List(ListId),
}

/// A list refers to those that it was made from, so adding to one takes the same time however long it is.
pub(super) struct List {
    runs: Vec<Run>,
    length: usize,
    first_item: Option<Rc<[u8]>>,
    /// Each of its items may be missing.
    is_optional: bool,
}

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
            let is_apart = |piece: &(&[u8], Option<Cause>), may_touch: fn(Summary) -> bool| {
                piece.1.is_some_and(|hole| !may_touch(self.summary_of(hole)))
            };
            let leading = pieces.iter().take_while(|piece| is_apart(piece, |summary| summary.may_touch_right)).count();
            for piece in pieces.drain(..leading) {
                word = &word[piece.0.len()..];
                parts.push(piece);
            }
            let trailing =
                pieces.iter().rev().take_while(|piece| is_apart(piece, |summary| summary.may_touch_left)).count();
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

    /// Adds `right` to `left`, with a space between them unless one is empty.
    pub fn join(&mut self, left: &mut Vec<u8>, right: &[u8]) {
        match (self.hole_if_it_may_be_empty(left), self.hole_if_it_may_be_empty(right)) {
            _ if left.is_empty() || right.is_empty() => left.extend_from_slice(right),
            (None, None) => [b" ", right].iter().for_each(|piece| left.extend_from_slice(piece)),
            (None, Some(cause)) => left.extend(self.spaced(cause, right, Side::Left)),
            (Some(cause), None) => *left = [&self.spaced(cause, left, Side::Right), right].concat(),
            (Some(cause), Some(_)) => *left = self.join_optional_texts(cause, left, right),
        }
    }

    fn join_optional_texts(&mut self, cause: Cause, left: &[u8], right: &[u8]) -> Vec<u8> {
        match self.known_choices(left).zip(self.known_choices(right)) {
            Some((lefts, rights)) if lefts.len() * rights.len() <= MOST_CHOICES => {
                let pairs = lefts.iter().flat_map(|left| rights.iter().map(move |right| [left, right]));
                let joined = |pair: [&Vec<u8>; 2]| bstr::join(" ", pair.iter().filter(|text| !text.is_empty()));
                self.one_of(cause, &pairs.map(joined).collect::<Vec<_>>())
            }
            _ => self.words_of(cause, &[left, b" ", right].concat(), self.summary(left).or(self.summary(right))),
        }
    }

    /// The text with a space on one side, unless it is empty.
    fn spaced(&mut self, cause: Cause, text: &[u8], side: Side) -> Vec<u8> {
        let is_decided = |choice: &Vec<u8>| choice.is_empty() || !self.may_be_empty(choice);
        let Some(choices) = self.choices(text).filter(|choices| choices.iter().all(is_decided)) else {
            return self.words_of(cause, text, self.summary(&side.with_space(text)).or(Summary::EMPTY));
        };
        let spaced = choices.iter().map(|choice| if choice.is_empty() { Vec::new() } else { side.with_space(choice) });
        self.one_of(cause, &spaced.collect::<Vec<_>>())
    }

    /// The list with its words as much in the open as they can be. Its whitespace is not kept.
    pub fn opened(&self, list: &[u8]) -> Vec<u8> {
        if self.first(list).is_some() { bstr::join(" ", self.items_in(&self.runs_in(list))) } else { list.to_vec() }
    }

    /// A text with the words of `list`, of which no more is known than `summary`.
    pub fn words_of(&mut self, cause: Cause, list: &[u8], summary: Summary) -> Vec<u8> {
        match self.new_list(self.runs_in(list)) {
            id if self.lists[id.0].length > MOST_ITEMS => self.made_of_with(cause, &[list], |_| summary),
            id => self.derived(cause, Content::Words(id), summary),
        }
    }

    /// What the lists all start with, and then any of their other items.
    pub(super) fn one_of_lists(&mut self, cause: Cause, lists: &[impl AsRef<[u8]>], summary: Summary) -> Vec<u8> {
        // A line break may be all that keeps two statements apart.
        if summary.may_have_lines {
            return self.made_of_with(cause, lists, |_| summary);
        }
        let backwards = |list: &[u8]| self.runs_in(list).into_iter().rev().collect();
        let mut rests: Vec<Vec<Run>> = lists.iter().map(AsRef::as_ref).map(backwards).collect();
        let mut runs = self.take_shared_start(&mut rests);
        for run in rests.into_iter().flat_map(|rest| rest.into_iter().rev()) {
            if self.is_optional(&run) {
                runs.push(run);
            } else {
                self.items_in(&[run]).into_iter().for_each(|item| self.push_as_optional(cause, item, &mut runs));
            }
        }
        match self.new_list(runs) {
            id if self.lists[id.0].length > MOST_ITEMS_OF_A_CHOICE => self.made_of_with(cause, lists, |_| summary),
            id => self.derived(cause, Content::Words(id), summary),
        }
    }

    /// Each of `rests` is a list from its end to its start.
    fn take_shared_start(&self, rests: &mut [Vec<Run>]) -> Vec<Run> {
        let mut shared = Vec::new();
        while let Some(next) = rests[0].last().cloned()
            && rests.iter().all(|rest| rest.last().is_some_and(|run| self.first_item(run) == self.first_item(&next)))
        {
            // Of two lists, only the newer one can hold the other.
            let lists = rests.iter().enumerate().filter_map(|(index, rest)| match rest.last() {
                Some(&Run::List(list)) => Some((list.0, index)),
                _ => None,
            });
            match lists.max() {
                Some((newest, index)) if rests.iter().any(|rest| rest.last() != Some(&next)) => {
                    rests[index].pop();
                    rests[index].extend(self.lists[newest].runs.iter().rev().cloned());
                }
                _ => {
                    rests.iter_mut().for_each(|rest| _ = rest.pop());
                    shared.push(next);
                }
            }
        }
        shared
    }

    fn push_as_optional(&mut self, cause: Cause, item: Rc<[u8]>, runs: &mut Vec<Run>) {
        if self.is_optional(&Run::Item(item.clone())) {
            return runs.push(Run::Item(item));
        }
        let choices = self.choices(&item).unwrap_or_else(|| vec![self.made_of(cause, &[item])]);
        // The empty choice must not be one too many.
        for some in choices.chunks(MOST_CHOICES - 1) {
            let optional = few_distinct(some.iter().cloned().chain([Vec::new()])).unwrap_or_default();
            let summary = optional.iter().map(|choice| self.summary(choice)).fold(Summary::EMPTY, Summary::or);
            runs.push(Run::Item(self.derived(cause, Content::OneOf(optional.into()), summary).into()));
        }
    }

    /// Splits a text into items and lists, without cutting a reference.
    fn runs_in(&self, mut text: &[u8]) -> Vec<Run> {
        let mut runs = Vec::new();
        loop {
            text = trim_start(text);
            let Some(word) = text.split_off(..length_of_word(text)).filter(|word| !word.is_empty()) else {
                return runs;
            };
            let parts = if word.iter().any(|&byte| is_space(byte)) { vec![(word, None)] } else { self.parts(word) };
            runs.extend(parts.into_iter().filter_map(|(part, _)| match self.list_alone(part) {
                Some(list) => (self.lists[list.0].length > 0).then_some(Run::List(list)),
                None => Some(Run::Item(part.into())),
            }));
        }
    }

    fn new_list(&mut self, runs: Vec<Run>) -> ListId {
        if let [Run::List(only)] = runs[..] {
            return only;
        }
        let length_of = |run: &Run| if let Run::List(list) = run { self.lists[list.0].length } else { 1 };
        self.lists.push(List {
            length: runs.iter().map(length_of).sum(),
            first_item: runs.first().and_then(|run| self.first_item(run)).cloned(),
            is_optional: runs.iter().all(|run| self.is_optional(run)),
            runs,
        });
        ListId(self.lists.len() - 1)
    }

    /// The list that is all of `text`.
    pub(super) fn list_alone(&self, text: &[u8]) -> Option<ListId> {
        if let Content::Words(list) = self.holes[self.alone(text)?.0].content { Some(list) } else { None }
    }

    pub(super) fn runs_of(&self, list: ListId) -> &[Run] {
        &self.lists[list.0].runs
    }

    pub fn items_of(&self, list: ListId) -> Vec<Rc<[u8]>> {
        self.items_in(self.runs_of(list))
    }

    fn items_in(&self, runs: &[Run]) -> Vec<Rc<[u8]>> {
        let (mut items, mut pending) = (Vec::new(), runs.iter().rev().collect::<Vec<_>>());
        while let Some(run) = pending.pop() {
            match run {
                Run::Item(item) => items.push(item.clone()),
                Run::List(list) => pending.extend(self.runs_of(*list).iter().rev()),
            }
        }
        items
    }

    fn first_item<'a>(&'a self, run: &'a Run) -> Option<&'a Rc<[u8]>> {
        match run {
            Run::Item(item) => Some(item),
            Run::List(list) => self.lists[list.0].first_item.as_ref(),
        }
    }

    fn is_optional(&self, run: &Run) -> bool {
        match run {
            Run::Item(item) => self.alone(item).is_some_and(|hole| {
                matches!(&self.holes[hole.0].content, Content::OneOf(choices) if choices.iter().any(Vec::is_empty))
            }),
            Run::List(list) => self.lists[list.0].is_optional,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The text after `rewrite` has been applied to it under each of many conditions.
    fn under_conditions(holes: &mut Holes, rewrite: impl Fn(&mut Holes, &mut Vec<u8>, usize)) -> Vec<u8> {
        (0..10_000).fold(Vec::new(), |old, number| {
            let (cause, mut new) = (holes.skipped("a command"), old.clone());
            rewrite(holes, &mut new, number);
            holes.one_of(cause, &[old, new])
        })
    }

    #[test]
    fn each_condition_adds_only_a_few_holes_and_runs() {
        let mut holes = Holes::default();
        under_conditions(&mut holes, |holes, text, number| holes.join(text, format!("a{number}").as_bytes()));
        under_conditions(&mut holes, |_, text, _| text.push(b'a'));
        let runs: usize = holes.lists.iter().map(|list| list.runs.len()).sum();
        assert!(holes.holes.len() < 100_000 && runs < 100_000, "{} holes, {runs} runs", holes.holes.len());
    }

    #[test]
    fn no_reference_is_lost_when_a_list_grows_too_long() {
        let mut holes = Holes::default();
        let text = under_conditions(&mut holes, |_, text, number| text.extend(format!("$(V{number})").bytes()));
        assert_eq!(holes.code_in([&text[..]].into_iter()).len(), 10_000);
    }
}
