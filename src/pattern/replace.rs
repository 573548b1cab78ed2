//! Replaces plain text, all at once or a part at a time.

use anyhow::Result;
use memchr::memmem::Finder;

use crate::words::{append, is_space};

pub struct Replacer<'a> {
    from: &'a [u8],
    to: &'a [u8],
    finder: Option<Finder<'a>>,
    whole_words_only: bool,
}

impl<'a> Replacer<'a> {
    pub fn new(from: &'a [u8], to: &'a [u8]) -> Self {
        Replacer { from, to, finder: (from.len() > 1).then(|| Finder::new(from)), whole_words_only: false }
    }

    pub fn of_whole_words(from: &'a [u8], to: &'a [u8]) -> Self {
        Replacer { whole_words_only: true, ..Replacer::new(from, to) }
    }

    fn find(&self, text: &[u8]) -> Option<usize> {
        match &self.finder {
            Some(finder) => finder.find(text),
            None => memchr::memchr(*self.from.first()?, text),
        }
    }

    pub fn may_span_words(&self) -> bool {
        self.from.is_empty() || self.from.contains(&b' ')
    }

    /// Appends `text` with all its occurrences replaced.
    pub fn replace(&self, text: &[u8], replaced: &mut Vec<u8>) -> Result<()> {
        let done = self.replace_some(text, 0, None, replaced, usize::MAX)?;
        append(replaced, &text[done..])?;
        append(replaced, self.at_end(text.last().copied()))
    }

    /// Works from `done` until there is `enough` output or no further occurrence, and tells how far it came.
    pub fn replace_some(
        &self,
        text: &[u8],
        mut done: usize,
        before: Option<u8>,
        replaced: &mut Vec<u8>,
        enough: usize,
    ) -> Result<usize> {
        while replaced.len() < enough
            && let Some(offset) = self.find(&text[done..])
        {
            let (start, end) = (done + offset, done + offset + self.from.len());
            let neighbours = [text[..start].last().copied().or(before), text.get(end).copied()];
            let counts = !self.whole_words_only || neighbours.into_iter().flatten().all(is_space);
            append(replaced, &text[done..start])?;
            append(replaced, if counts { self.to } else { self.from })?;
            done = end;
        }
        Ok(done)
    }

    /// Where an occurrence starts that the next part, which begins with a space, could complete.
    pub fn first_unfinished_occurrence(&self, text: &[u8], done: usize) -> usize {
        let mut spaces = memchr::memrchr_iter(b' ', self.from);
        text.len() - spaces.find(|&space| text[done..].ends_with(&self.from[..space])).unwrap_or(0)
    }

    /// make finds the empty text once, at the very end.
    pub fn at_end(&self, last: Option<u8>) -> &[u8] {
        if self.from.is_empty() && (!self.whole_words_only || last.is_none_or(is_space)) { self.to } else { b"" }
    }
}
