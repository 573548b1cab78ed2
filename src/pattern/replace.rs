//! Replaces plain text, also where an occurrence spans the parts in which a stream arrives.

use anyhow::Result;
use memchr::memmem::Finder;

use crate::words::{List, Writer, append, is_space};

/// How much output is gathered before it is passed on.
const STEP: usize = 64 << 10;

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

    pub(super) fn of_whole_words(from: &'a [u8], to: &'a [u8]) -> Self {
        Replacer { whole_words_only: true, ..Replacer::new(from, to) }
    }

    fn find(&self, text: &[u8]) -> Option<usize> {
        match &self.finder {
            Some(finder) => finder.find(text),
            None => memchr::memchr(*self.from.first()?, text),
        }
    }

    /// Replaces in `text` if there is one, and else in the list's words joined by spaces.
    pub fn apply(&self, text: Option<&[u8]>, list: &mut List, out: &mut Writer) -> Result<()> {
        if let Some(text) = text {
            return out.text_from(|replaced| self.replace(text, replaced));
        }
        let may_span_words = self.from.is_empty() || self.from.contains(&b' ');
        let mut waiting = Vec::new();
        let mut replaced = Vec::new();
        let mut before = None;
        list.each_joined(out, |part, out| {
            // A part that cannot be continued is ended at once, so the space that the next one starts with is spare.
            waiting.extend_from_slice(if may_span_words { part } else { part.strip_prefix(b" ").unwrap_or(part) });
            let mut done = 0;
            loop {
                done = self.replace_some(&waiting, done, before, &mut replaced, STEP)?;
                if replaced.len() < STEP {
                    break;
                }
                out.text(&replaced)?;
                replaced.clear();
            }
            let open = self.first_unfinished_occurrence(&waiting, done);
            replaced.extend_from_slice(&waiting[done..open]);
            out.text(&replaced)?;
            replaced.clear();
            if may_span_words {
                before = waiting[..open].last().copied().or(before);
            } else {
                out.end_text()?;
            }
            waiting.drain(..open);
            Ok(true)
        })?;
        if may_span_words {
            out.text(&waiting)?;
            out.text(self.at_end(before))?;
        }
        Ok(())
    }

    /// Appends `text` with all its occurrences replaced.
    pub fn replace(&self, text: &[u8], replaced: &mut Vec<u8>) -> Result<()> {
        let done = self.replace_some(text, 0, None, replaced, usize::MAX)?;
        append(replaced, &text[done..])?;
        append(replaced, self.at_end(text.last().copied()))
    }

    /// Works from `done` until there is `enough` output or no further occurrence, and tells how far it came.
    fn replace_some(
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
    fn first_unfinished_occurrence(&self, text: &[u8], done: usize) -> usize {
        let mut spaces = memchr::memrchr_iter(b' ', self.from);
        text.len() - spaces.find(|&space| text[done..].ends_with(&self.from[..space])).unwrap_or(0)
    }

    /// make finds the empty text once, at the very end.
    fn at_end(&self, last: Option<u8>) -> &[u8] {
        if self.from.is_empty() && (!self.whole_words_only || last.is_none_or(is_space)) { self.to } else { b"" }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::words::{Input, Reader};

    #[test]
    fn a_stream_gives_what_its_joined_words_give() {
        let mut random = fastrand::Rng::with_seed(7);
        for round in 0..400 {
            let mut text =
                |most| -> Vec<u8> { (0..random.usize(..most)).map(|_| b"aab "[random.usize(..4)]).collect() };
            let (input, from, to) = (text(if round % 4 == 0 { 40_000 } else { 9 }), text(6), text(30));
            let joined = crate::words::words(&input).collect::<Vec<_>>().join(&b' ');
            for replacer in [Replacer::new(&from, &to), Replacer::of_whole_words(&from, &to)] {
                let mut expected = Vec::new();
                replacer.replace(&joined, &mut expected).unwrap();
                let mut reader = Reader::new(Box::new(std::io::Cursor::new(input.clone())), Input::default());
                let mut out = Writer::value(Vec::new());
                replacer.apply(None, &mut List::stream(&mut reader), &mut out).unwrap();
                assert!(out.into_value() == expected, "round {round}");
            }
        }
    }
}
