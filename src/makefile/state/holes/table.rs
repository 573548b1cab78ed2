//! What is known of each hole, and where the holes of a text are.

use std::rc::Rc;

use bstr::ByteSlice;

use super::traits::Traits;
use crate::makefile::syntax::lines::end_of_reference;

/// The first byte of the names that `--static` keeps for itself.
pub const MARK: u8 = 1;
/// A text that may be more things than this is taken to be anything.
pub(super) const MOST_CHOICES: usize = 32;

/// The number of a hole. It also stands for the skipped command that the hole comes from.
#[derive(Clone, Copy, PartialEq)]
pub struct Cause(pub(super) usize);

#[derive(Clone)]
pub enum Content {
    /// The holes in these are not of this kind.
    OneOf(Rc<[Vec<u8>]>),
    /// The words of these items in turn, with any whitespace. It stands for a list with too many choices.
    Words(Rc<[Vec<u8>]>),
    /// Any number of these, one after another. It is kept for lines that an `eval` may come to read.
    Repeated(Rc<[Vec<u8>]>),
    /// With the references that it may hold, as expanding those may assign variables.
    Anything(Rc<[Rc<[u8]>]>),
}

pub(super) struct Hole {
    /// What was skipped, and where.
    pub reason: Rc<str>,
    pub content: Content,
    pub traits: Traits,
}

#[derive(Default)]
pub struct Holes(pub(super) Vec<Hole>);

impl Cause {
    pub fn text(self) -> Vec<u8> {
        format!("$({}{})", char::from(MARK), self.0).into_bytes()
    }
}

impl Holes {
    pub fn latest(&self) -> Option<Cause> {
        self.0.len().checked_sub(1).map(Cause)
    }

    pub fn reason(&self, cause: Cause) -> &str {
        &self.0[cause.0].reason
    }

    pub fn content(&self, hole: Cause) -> Content {
        self.0[hole.0].content.clone()
    }

    pub fn traits_of(&self, hole: Cause) -> Traits {
        self.0[hole.0].traits
    }

    /// The hole that a reference to this variable is.
    pub fn named(&self, name: &[u8]) -> Option<Cause> {
        name.strip_prefix(&[MARK])?.to_str().ok()?.parse().ok().filter(|&number| number < self.0.len()).map(Cause)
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
        if self.0.is_empty() { None } else { self.find(text).map(|found| found.1) }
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

    pub fn traits(&self, text: &[u8]) -> Traits {
        let of_piece =
            |(piece, hole): (_, Option<_>)| hole.map_or_else(|| Traits::of_known(piece), |hole| self.traits_of(hole));
        self.pieces(text).map(of_piece).fold(Traits::EMPTY, Traits::then)
    }

    pub fn may_be_empty(&self, text: &[u8]) -> bool {
        self.pieces(text).all(|(_, hole)| hole.is_some_and(|hole| self.traits_of(hole).may_be_empty))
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

pub(super) fn few_distinct(texts: impl IntoIterator<Item = Vec<u8>>) -> Option<Vec<Vec<u8>>> {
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
