//! Under `--static`, the unknown pieces of a text.
//!
//! A hole is written into the text as a reference to a variable that no makefile has. So it travels with the text
//! through variables, arguments and `eval`, and wherever the text is taken for code, the hole is expanded too.

mod lists;
mod summary;

use std::rc::Rc;

use bstr::ByteSlice;
use foldhash::HashSet;

use crate::makefile::syntax::lines::end_of_reference;
pub use lists::Side;
use lists::{List, ListId, Run};
pub use summary::Summary;

/// The first byte of the names that `--static` keeps for itself.
pub const MARK: u8 = 1;
/// A text that may be more things than this is taken to be anything.
const MOST_CHOICES: usize = 32;

/// The number of a hole. It also stands for the skipped command that the hole comes from.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Cause(usize);

#[derive(Clone)]
pub enum Content {
    /// The holes in these are not of this kind.
    OneOf(Rc<[Vec<u8>]>),
    /// The words of a list, with any whitespace. It stands for a text with too many choices.
    Words(ListId),
    /// Any number of copies of this. It is kept for lines that an `eval` may come to read.
    Repeated(Rc<[u8]>),
    /// With the references that it may hold, as expanding those may assign variables.
    Anything(Rc<[Rc<[u8]>]>),
}

struct Hole {
    /// What was skipped, and where.
    reason: Rc<str>,
    content: Content,
    summary: Summary,
}

#[derive(Default)]
pub struct Holes {
    holes: Vec<Hole>,
    lists: Vec<List>,
}

impl Cause {
    pub fn text(self) -> Vec<u8> {
        format!("$({}{})", char::from(MARK), self.0).into_bytes()
    }
}

impl Holes {
    pub fn latest(&self) -> Option<Cause> {
        self.holes.len().checked_sub(1).map(Cause)
    }

    pub fn reason(&self, cause: Cause) -> &str {
        &self.holes[cause.0].reason
    }

    pub fn content(&self, hole: Cause) -> Content {
        self.holes[hole.0].content.clone()
    }

    pub fn summary_of(&self, hole: Cause) -> Summary {
        self.holes[hole.0].summary
    }

    /// The hole that a reference to this variable is.
    pub fn named(&self, name: &[u8]) -> Option<Cause> {
        name.strip_prefix(&[MARK])?.to_str().ok()?.parse().ok().filter(|&number| number < self.holes.len()).map(Cause)
    }

    /// The hole that is all of `text`.
    pub fn alone(&self, text: &[u8]) -> Option<Cause> {
        self.named(text.strip_prefix(b"$(")?.strip_suffix(b")")?)
    }

    /// The first hole, with where it starts and ends.
    fn find(&self, text: &[u8]) -> Option<(usize, Cause, usize)> {
        self.latest()?;
        memchr::memchr_iter(MARK, text).find_map(|mark| {
            let start = mark.checked_sub(2)?;
            let end = mark + 2 + text[mark + 1..].iter().take_while(|byte| byte.is_ascii_digit()).count();
            Some((start, self.alone(text.get(start..end)?)?, end))
        })
    }

    #[inline]
    pub fn first(&self, text: &[u8]) -> Option<Cause> {
        if self.holes.is_empty() { None } else { self.find(text).map(|found| found.1) }
    }

    /// The holes, and the known stretches between them.
    pub fn pieces<'a>(&self, mut text: &'a [u8]) -> impl Iterator<Item = (&'a [u8], Option<Cause>)> {
        std::iter::from_fn(move || {
            let (length, hole) = match self.find(text) {
                Some((0, hole, end)) => (end, Some(hole)),
                found => (found.map_or(text.len(), |found| found.0), None),
            };
            text.split_off(..length).filter(|piece| !piece.is_empty()).map(|piece| (piece, hole))
        })
    }

    pub fn summary(&self, text: &[u8]) -> Summary {
        let of_piece =
            |(piece, hole): (_, Option<_>)| hole.map_or_else(|| Summary::of_known(piece), |hole| self.summary_of(hole));
        self.pieces(text).map(of_piece).fold(Summary::EMPTY, Summary::then)
    }

    pub fn may_be_empty(&self, text: &[u8]) -> bool {
        // The first test spares searching a long value each time that something is added to it.
        (text.is_empty() || text.get(2) == Some(&MARK))
            && self.pieces(text).all(|(_, hole)| hole.is_some_and(|hole| self.summary_of(hole).may_be_empty))
    }

    /// Why a text that is not empty as it stands might be.
    pub fn hole_if_it_may_be_empty(&self, text: &[u8]) -> Option<Cause> {
        self.may_be_empty(text).then(|| self.first(text)).flatten()
    }

    /// What is known before the first hole and after the last.
    pub fn ends<'a>(&self, text: &'a [u8]) -> (&'a [u8], &'a [u8]) {
        let known = |piece: Option<(&'a [u8], Option<Cause>)>| {
            piece.filter(|piece| piece.1.is_none()).map_or(&b""[..], |piece| piece.0)
        };
        (known(self.pieces(text).next()), known(self.pieces(text).last()))
    }

    /// All that the text may be, unless that is too much. Holes of the other kinds stay.
    pub fn choices(&self, text: &[u8]) -> Option<Vec<Vec<u8>>> {
        let mut choices = vec![Vec::new()];
        for (piece, hole) in self.pieces(text) {
            match hole.map(|hole| self.content(hole)) {
                Some(Content::OneOf(ends)) => {
                    let longer =
                        choices.iter().flat_map(|start| ends.iter().map(move |end| [&start[..], end].concat()));
                    choices = few_distinct(longer)?;
                }
                _ => choices.iter_mut().for_each(|choice| choice.extend_from_slice(piece)),
            }
        }
        Some(choices)
    }

    /// The choices, if none has a hole.
    pub fn known_choices(&self, text: &[u8]) -> Option<Vec<Vec<u8>>> {
        self.choices(text).filter(|choices| choices.iter().all(|choice| self.first(choice).is_none()))
    }

    /// Whether some filling of the holes makes the texts equal, as far as their ends tell.
    pub fn may_be_equal(&self, left: &[u8], right: &[u8]) -> bool {
        let [lefts, rights] = [left, right].map(|text| self.choices(text).unwrap_or_else(|| vec![text.to_vec()]));
        let fits = |one: &[u8], other: &[u8]| match (self.first(one), self.first(other)) {
            (None, None) => one == other,
            (Some(_), None) => {
                let (start, end) = self.ends(one);
                other.starts_with(start) && other.ends_with(end) && (!other.is_empty() || self.may_be_empty(one))
            }
            (_, Some(_)) => true,
        };
        lefts.iter().any(|left| rights.iter().any(|right| fits(left, right) && fits(right, left)))
    }
}

/// These make new holes. Each comes as a text, which is a known one where there is nothing to choose.
impl Holes {
    /// The output of a command that was skipped.
    pub fn skipped(&mut self, reason: &str) -> Cause {
        self.holes.push(Hole {
            reason: reason.into(),
            content: Content::Anything([].into()),
            summary: Summary::OUTPUT,
        });
        Cause(self.holes.len() - 1)
    }

    fn derived(&mut self, cause: Cause, content: Content, summary: Summary) -> Vec<u8> {
        self.holes.push(Hole { reason: self.holes[cause.0].reason.clone(), content, summary });
        Cause(self.holes.len() - 1).text()
    }

    /// One of `texts`, of which there is at least one.
    pub fn one_of(&mut self, cause: Cause, texts: &[impl AsRef<[u8]>]) -> Vec<u8> {
        if texts.iter().all(|text| text.as_ref() == texts[0].as_ref()) {
            return texts[0].as_ref().to_vec();
        }
        let summary =
            texts.iter().map(|text| self.summary(text.as_ref())).reduce(Summary::or).unwrap_or(Summary::EMPTY);
        // A list that is one of the choices could not be opened.
        let has_list = |text: &[u8]| self.pieces(text).any(|(piece, _)| self.list_alone(piece).is_some());
        let choices = texts.iter().map(AsRef::as_ref).map(|text| self.choices(text).filter(|_| !has_list(text)));
        match choices.collect::<Option<Vec<_>>>().and_then(|choices| few_distinct(choices.into_iter().flatten())) {
            Some(choices) if self.is_choice_of(cause, &choices) && self.summary_of(cause) == summary => cause.text(),
            Some(choices) => self.derived(cause, Content::OneOf(choices.into()), summary),
            None => self.one_of_lists(cause, texts, summary),
        }
    }

    fn is_choice_of(&self, hole: Cause, choices: &[Vec<u8>]) -> bool {
        matches!(&self.holes[hole.0].content, Content::OneOf(own) if **own == *choices)
    }

    /// Any text that is made of `sources` and the output of commands.
    pub fn made_of(&mut self, cause: Cause, sources: &[impl AsRef<[u8]>]) -> Vec<u8> {
        self.made_of_with(cause, sources, |summary| summary)
    }

    /// Makes one hole of the text from `start` on, unless that has one.
    #[cold]
    pub fn ensure_hole(&mut self, cause: Cause, text: &mut Vec<u8>, start: usize) {
        if self.first(&text[start..]).is_none() {
            let partial = text.split_off(start);
            text.extend(self.made_of(cause, &[partial]));
        }
    }

    /// Whether the text is one hole that may be any words, or none.
    pub fn is_anything(&self, text: &[u8]) -> bool {
        self.alone(text).map(|hole| &self.holes[hole.0]).is_some_and(|Hole { content, summary, .. }| {
            matches!(content, Content::Anything(_)) && summary.may_be_empty && summary.may_have_words
        })
    }

    pub fn anything(&mut self, cause: Cause) -> Vec<u8> {
        self.made_of(cause, &[b""])
    }

    /// Any number of `texts`, one after another.
    pub fn repetition(&mut self, cause: Cause, texts: &[impl AsRef<[u8]>]) -> Vec<u8> {
        let summary = texts.iter().map(|text| self.summary(text.as_ref())).fold(Summary::EMPTY, Summary::or);
        self.made_of_with(cause, texts, |_| summary)
    }

    /// Any number of `lines`, with any whitespace around them.
    pub fn repeated_lines(&mut self, cause: Cause, lines: Vec<u8>) -> Vec<u8> {
        let summary = self.summary(&lines).or(Summary::OUTPUT);
        self.derived(cause, Content::Repeated(lines.into()), summary)
    }

    /// The text with `count` copies in the place of each hole that is repeated lines.
    pub fn unrolled(&self, text: &[u8], count: usize) -> Vec<u8> {
        bstr::concat(self.pieces(text).map(|(piece, hole)| match hole.map(|hole| self.content(hole)) {
            Some(Content::Repeated(lines)) => lines.repeat(count),
            _ => piece.to_vec(),
        }))
    }

    pub fn made_of_with(
        &mut self,
        cause: Cause,
        sources: &[impl AsRef<[u8]>],
        adjust: impl FnOnce(Summary) -> Summary,
    ) -> Vec<u8> {
        let summary = sources.iter().map(|source| self.summary(source.as_ref())).fold(Summary::OUTPUT, Summary::or);
        let code = self.code_in(sources.iter().map(AsRef::as_ref));
        self.derived(cause, Content::Anything(code), adjust(summary))
    }

    /// The references in the texts and in their holes, each once and in order. Holes share their parts, so each part
    /// is visited only once.
    fn code_in<'a>(&self, texts: impl DoubleEndedIterator<Item = &'a [u8]>) -> Rc<[Rc<[u8]>]> {
        let item = |text: &[u8]| Run::Item(text.into());
        let mut pending: Vec<Run> = texts.rev().filter(|text| text.contains(&b'$')).map(item).collect();
        let (mut code, mut seen) = (Vec::new(), HashSet::default());
        while let Some(run) = pending.pop() {
            let start = pending.len();
            match run {
                _ if !seen.insert(run.clone()) => {}
                Run::List(list) => pending.extend_from_slice(self.runs_of(list)),
                Run::Item(text) => match self.alone(&text).map(|hole| &self.holes[hole.0]) {
                    Some(hole) if !hole.summary.may_have_dollar => {}
                    Some(hole) => match &hole.content {
                        Content::OneOf(choices) => pending.extend(choices.iter().map(|choice| item(choice))),
                        Content::Words(list) => pending.push(Run::List(*list)),
                        Content::Repeated(lines) => pending.push(Run::Item(lines.clone())),
                        Content::Anything(inner) => pending.extend(inner.iter().cloned().map(Run::Item)),
                    },
                    None if references(&text).next() == Some(&text) => code.push(text),
                    None => pending.extend(references(&text).map(item)),
                },
            }
            pending[start..].reverse();
        }
        code.into()
    }

    /// Code that expands to `text`.
    pub fn escaped(&self, text: &[u8]) -> Vec<u8> {
        let mut code = Vec::new();
        for (piece, hole) in self.pieces(text) {
            match hole {
                Some(hole) if !self.summary_of(hole).may_have_dollar => code.extend_from_slice(piece),
                _ => code.extend(piece.replace("$", "$$")),
            }
        }
        code
    }
}

fn few_distinct(texts: impl IntoIterator<Item = Vec<u8>>) -> Option<Vec<Vec<u8>>> {
    let mut distinct = Vec::new();
    for text in texts {
        if !distinct.contains(&text) {
            distinct.push(text);
        }
        if distinct.len() > MOST_CHOICES {
            return None;
        }
    }
    Some(distinct)
}

/// The outermost references of some code, holes among them. One that is escaped comes with all its dollars.
pub fn references(mut code: &[u8]) -> impl Iterator<Item = &[u8]> {
    std::iter::from_fn(move || {
        code = &code[code.find_byte(b'$')?..];
        let last_dollar = code.iter().take_while(|&&byte| byte == b'$').count() - 1;
        code.split_off(..end_of_reference(code, last_dollar))
    })
}
