//! New holes. Each comes as a text, which is a known one where there is nothing to choose.

use std::rc::Rc;

use bstr::ByteSlice;
use foldhash::HashSet;

use super::table::{Cause, Content, Hole, Holes, few_distinct, references};
use super::traits::Traits;

impl Holes {
    /// The output of a command that was skipped.
    pub fn skipped(&mut self, reason: &str) -> Cause {
        self.0.push(Hole { reason: reason.into(), content: Content::Anything([].into()), traits: Traits::OUTPUT });
        Cause(self.0.len() - 1)
    }

    pub(super) fn derived(&mut self, cause: Cause, content: Content, traits: Traits) -> Vec<u8> {
        self.0.push(Hole { reason: self.0[cause.0].reason.clone(), content, traits });
        Cause(self.0.len() - 1).text()
    }

    /// One of `texts`, of which there is at least one.
    pub fn one_of(&mut self, cause: Cause, texts: &[impl AsRef<[u8]>]) -> Vec<u8> {
        if texts.iter().all(|text| text.as_ref() == texts[0].as_ref()) {
            return texts[0].as_ref().to_vec();
        }
        let traits = texts.iter().map(|text| self.traits(text.as_ref())).reduce(Traits::or).unwrap_or(Traits::EMPTY);
        let choices: Option<Vec<_>> = texts.iter().map(|text| self.choices(text.as_ref())).collect();
        // A list that is one of the choices could not be opened.
        let is_list = |hole: Cause| matches!(self.content(hole), Content::Words(_));
        let has_list = texts.iter().any(|text| self.pieces(text.as_ref()).any(|piece| piece.1.is_some_and(is_list)));
        match choices.filter(|_| !has_list).and_then(|choices| few_distinct(choices.into_iter().flatten())) {
            Some(choices) => self.derived(cause, Content::OneOf(choices.into()), traits),
            None => self.one_of_lists(cause, texts, traits),
        }
    }

    /// Any text that is made of `sources` and the output of commands.
    pub fn made_of(&mut self, cause: Cause, sources: &[impl AsRef<[u8]>]) -> Vec<u8> {
        self.made_of_with(cause, sources, |traits| traits)
    }

    pub fn anything(&mut self, cause: Cause) -> Vec<u8> {
        self.made_of(cause, &[b""])
    }

    /// Any number of `texts`, one after another.
    pub fn repetition(&mut self, cause: Cause, texts: &[impl AsRef<[u8]>]) -> Vec<u8> {
        let traits = texts.iter().map(|text| self.traits(text.as_ref())).fold(Traits::EMPTY, Traits::or);
        self.made_of_with(cause, texts, |_| traits)
    }

    /// Any number of `lines`, with any whitespace around them.
    pub fn repeated_lines(&mut self, cause: Cause, lines: Vec<u8>) -> Vec<u8> {
        let traits = self.traits(&lines).or(Traits::OUTPUT);
        self.derived(cause, Content::Repeated([lines].into()), traits)
    }

    /// The text with `count` copies in the place of each hole that is repeated lines.
    pub fn unrolled(&self, text: &[u8], count: usize) -> Vec<u8> {
        bstr::concat(self.pieces(text).map(|(piece, hole)| match hole.map(|hole| self.content(hole)) {
            Some(Content::Repeated(lines)) => lines.concat().repeat(count),
            _ => piece.to_vec(),
        }))
    }

    pub fn made_of_with(
        &mut self,
        cause: Cause,
        sources: &[impl AsRef<[u8]>],
        adjust: impl FnOnce(Traits) -> Traits,
    ) -> Vec<u8> {
        let traits = sources.iter().map(|source| self.traits(source.as_ref())).fold(Traits::OUTPUT, Traits::or);
        let mut code = Vec::new();
        sources.iter().for_each(|source| self.gather_code(source.as_ref(), &mut code));
        // Each reference once, or a value that grows under many conditions would double with each.
        let mut seen = HashSet::default();
        code.retain(|reference| seen.insert(reference.clone()));
        self.derived(cause, Content::Anything(code.into()), adjust(traits))
    }

    fn gather_code(&self, text: &[u8], code: &mut Vec<Rc<[u8]>>) {
        for reference in references(text) {
            match self.alone(reference).map(|hole| self.content(hole)) {
                Some(Content::OneOf(texts) | Content::Words(texts) | Content::Repeated(texts)) => {
                    texts.iter().for_each(|text| self.gather_code(text, code))
                }
                Some(Content::Anything(inner)) => code.extend(inner.iter().cloned()),
                None => code.push(reference.into()),
            }
        }
    }

    /// Code that expands to `text`.
    pub fn escaped(&self, text: &[u8]) -> Vec<u8> {
        let mut code = Vec::new();
        for (piece, hole) in self.pieces(text) {
            match hole {
                Some(hole) if !self.traits_of(hole).may_have_dollar => code.extend_from_slice(piece),
                _ => code.extend(piece.replace("$", "$$")),
            }
        }
        code
    }
}
