//! A function's word list, whether it is in memory or still arriving on a stream.

use anyhow::Result;

use super::input::{Input, Reader};
use super::kept::Spaces;
use super::scan::{Sought, Split, find_separators, last_separator};
use super::word::{Word, append_all};
use super::writer::Writer;

/// How much is scanned ahead of the function, which may want only the first word.
const WINDOW: usize = 8192;

enum Source<'a> {
    /// An argument in an expression, whose whitespace some functions keep.
    Argument(&'a [u8]),
    Operands(&'a [u8]),
    Stream(&'a mut Reader),
}

impl Source<'_> {
    /// The text, how much of it may be scanned, and whether the list ends there.
    #[inline]
    fn text(&self) -> (&[u8], usize, bool) {
        match self {
            Source::Argument(text) | Source::Operands(text) => (text, text.len(), true),
            Source::Stream(reader) => reader.text(),
        }
    }
}

/// Where the words of a batch end.
pub type WordEnds = Vec<u32>;

pub struct List<'a> {
    source: Source<'a>,
    split: Split,
    ends: WordEnds,
    drops_cr: bool,
    next_word: usize,
    scanned: usize,
    crossing: Option<Box<Crossing>>,
}

/// The list crosses the edge of an expression, so a batch with spaces in its words is translated.
struct Crossing {
    spaces: Spaces,
    text: Vec<u8>,
    ends: WordEnds,
    /// It is reported once the words before it are used up.
    fault: Option<anyhow::Error>,
}

/// The words that are at hand without waiting for input.
#[derive(Clone)]
pub struct Batch<'a> {
    text: &'a [u8],
    start: usize,
    ends: std::slice::Iter<'a, u32>,
    drops_cr: bool,
}

impl<'a> Iterator for Batch<'a> {
    type Item = Word<'a>;

    #[inline(always)]
    fn next(&mut self) -> Option<Word<'a>> {
        loop {
            let (start, mut end) = (self.start, *self.ends.next()? as usize);
            self.start = end + 1;
            if self.drops_cr && end > start && self.text[end - 1] == b'\r' {
                end -= 1;
            }
            if end > start {
                return Some(Word::within(self.text, start, end));
            }
        }
    }

    fn last(self) -> Option<Word<'a>> {
        let ends = self.ends.as_slice();
        (0..ends.len()).rev().find_map(|index| {
            let start = ends[..index].last().map_or(self.start, |&before| before as usize + 1);
            Batch { start, ends: ends[index..=index].iter(), ..self }.next()
        })
    }

    fn count(self) -> usize {
        let ends = self.ends.as_slice();
        let (false, [first, later @ ..]) = (self.drops_cr, ends) else { return self.fold(0, |count, _| count + 1) };
        let others: u32 = ends.iter().zip(later).map(|(before, end)| u32::from(end - before > 1)).sum();
        usize::from(*first as usize > self.start) + others as usize
    }
}

impl Batch<'_> {
    /// Appends each word with a space behind it.
    pub fn append_spaced(self, text: &mut Vec<u8>) {
        self.for_each(|word| append_all([word], Some(b' '), text));
    }
}

impl<'a> List<'a> {
    #[inline]
    fn new(source: Source<'a>, split: Split) -> Self {
        List { source, split, ends: Vec::new(), drops_cr: false, next_word: 0, scanned: 0, crossing: None }
    }

    #[inline]
    pub fn argument(text: &'a [u8]) -> Self {
        List::new(Source::Argument(text), Split::Words)
    }

    /// Saves an allocation, with what `into_ends` gave for an earlier list.
    #[inline]
    pub fn argument_reusing(text: &'a [u8], ends: WordEnds) -> Self {
        List { ends, ..List::argument(text) }
    }

    #[inline]
    pub fn into_ends(self) -> WordEnds {
        self.ends
    }

    /// `storage` comes to hold the operands as one text.
    pub fn operands(operands: &[&[u8]], input: Input, storage: &'a mut Vec<u8>) -> Result<Self> {
        *storage = input.join_operands(operands)?;
        Ok(List::new(Source::Operands(storage), if input.split() == Split::Words { Split::Words } else { Split::Null }))
    }

    pub fn stream(reader: &'a mut Reader) -> Self {
        let split = reader.split();
        List::new(Source::Stream(reader), split)
    }

    /// Has the words translated on their way into or out of an expression.
    pub fn translate(&mut self, spaces: Spaces) {
        if spaces == Spaces::Plain || self.split != Split::Words {
            self.crossing = Some(Box::new(Crossing { spaces, text: Vec::new(), ends: Vec::new(), fault: None }));
        }
    }

    /// Whether a word may hold spaces, as it may with any input but words.
    pub fn keeps_spaces(&self) -> bool {
        self.crossing.as_ref().map_or(self.split != Split::Words, |crossing| crossing.spaces != Spaces::Kept)
    }

    /// The list with its whitespace and its kept spaces, if it is an argument in an expression.
    pub fn as_value(&self) -> Option<&'a [u8]> {
        match self.source {
            Source::Argument(text) => Some(text),
            _ => None,
        }
    }

    /// The same, if the words are parts of it. `Word::span` points into it.
    pub fn as_written(&self) -> Option<&'a [u8]> {
        self.as_value().filter(|_| self.crossing.is_none())
    }

    /// The list as one text, if it came as one: an argument, or operands that are not words of their own.
    pub fn as_typed(&self) -> Option<&'a [u8]> {
        match self.source {
            Source::Operands(text) if self.split == Split::Words => Some(text),
            _ => self.as_written(),
        }
    }

    /// Scans on, and gives where the first word of `self.ends` starts at the earliest, or `None` at the end.
    /// With `sought`, words that lack it may be left out.
    #[inline]
    fn scan(&mut self, sought: Option<&Sought>, out: &mut Writer) -> Result<Option<usize>> {
        if let Source::Stream(reader) = &mut self.source
            && let (_, length, false) = reader.text()
            && self.scanned == length
        {
            out.flush()?;
            reader.refill(self.next_word)?;
            self.scanned -= self.next_word;
            self.next_word = 0;
        }
        loop {
            let (text, length, is_complete) = self.source.text();
            if is_complete && self.next_word >= length {
                return Ok(None);
            }
            let window = self.scanned..length.min(self.scanned + WINDOW);
            self.ends.clear();
            let is_unusual = match sought {
                Some(sought) => sought.find_separators(text, window.clone(), self.split, &mut self.ends),
                None => find_separators(&text[window.clone()], window.start as u32, self.split, &mut self.ends),
            };
            if let Source::Stream(reader) = &mut self.source
                && is_unusual
                && self.split != Split::Null
                && reader.settle(window.clone())
            {
                continue;
            }
            self.scanned = window.end;
            if is_complete && self.scanned == length {
                self.ends.push(length as u32);
            }
            if let Source::Stream(reader) = &self.source {
                self.drops_cr = reader.watch(&self.ends);
            }
            let start = self.next_word;
            self.next_word = self.ends.last().map_or(start, |&end| end as usize + 1);
            return Ok(Some(start));
        }
    }

    /// The next words, or `None` at the end. `out` is flushed before any wait for input.
    // Inlined, it takes registers from the loop over the words.
    #[inline(never)]
    pub fn next_batch(&mut self, out: &mut Writer) -> Result<Option<Batch<'_>>> {
        if let Some(fault) = self.crossing.as_mut().and_then(|crossing| crossing.fault.take()) {
            return Err(fault);
        }
        let Some(start) = self.scan(None, out)? else { return Ok(None) };
        let batch = Batch { text: self.source.text().0, start, ends: self.ends.iter(), drops_cr: self.drops_cr };
        Ok(Some(match &mut self.crossing {
            Some(crossing) => crossing.translate(batch, self.split),
            None => batch,
        }))
    }

    /// Hands over words for as long as `visit` returns true.
    #[inline(always)]
    pub fn each_while(
        &mut self,
        out: &mut Writer,
        mut visit: impl FnMut(Word, &mut Writer) -> Result<bool>,
    ) -> Result<()> {
        while let Some(batch) = self.next_batch(out)? {
            for word in batch {
                if !visit(word, out)? {
                    return Ok(());
                }
            }
        }
        Ok(())
    }

    #[inline(always)]
    pub fn each(&mut self, out: &mut Writer, mut visit: impl FnMut(Word, &mut Writer) -> Result<()>) -> Result<()> {
        self.each_while(out, |word, out| visit(word, out).map(|()| true))
    }

    /// Hands over at least the words that have what is `sought`. Of a long list, few others are looked at.
    #[inline(always)]
    pub fn each_with(
        &mut self,
        sought: impl FnOnce() -> Option<Sought>,
        out: &mut Writer,
        mut visit: impl FnMut(Word, &mut Writer) -> Result<()>,
    ) -> Result<()> {
        let (_, length, is_complete) = self.source.text();
        let is_worth_it = self.crossing.is_none() && (!is_complete || length > WINDOW / 4);
        let Some(sought) = is_worth_it.then(sought).flatten() else { return self.each(out, visit) };
        while let Some(earliest) = self.scan(Some(&sought), out)? {
            let (text, drops_cr) = (self.source.text().0, self.drops_cr);
            for end in self.ends.chunks(1) {
                let start = last_separator(&text[..end[0] as usize], self.split).map_or(earliest, |before| before + 1);
                if let Some(word) = (Batch { text, start, ends: end.iter(), drops_cr }).next() {
                    visit(word, out)?;
                }
            }
        }
        Ok(())
    }

    /// Hands over the words joined by single spaces, in parts that end with a word, while `visit` returns true.
    pub fn each_joined(
        &mut self,
        out: &mut Writer,
        mut visit: impl FnMut(&[u8], &mut Writer) -> Result<bool>,
    ) -> Result<()> {
        let mut joined = Vec::new();
        let mut skipped_space = 1;
        while let Some(batch) = self.next_batch(out)? {
            joined.clear();
            for word in batch {
                joined.push(b' ');
                word.append_to(&mut joined);
            }
            if !joined.is_empty() && !visit(&joined[std::mem::take(&mut skipped_space)..], out)? {
                break;
            }
        }
        Ok(())
    }
}

impl Crossing {
    #[inline(never)]
    fn translate<'a>(&'a mut self, batch: Batch<'a>, split: Split) -> Batch<'a> {
        let end = batch.ends.as_slice().last().map_or(batch.start, |&end| end as usize);
        let (spaces, separator) = (self.spaces, if split == Split::Lines { b'\n' } else { b'x' });
        let is_concerned = |found, &byte: &u8| found | (spaces.concerns(byte) & (byte != separator));
        if !batch.text[batch.start..end].iter().fold(false, is_concerned) {
            return batch;
        }
        self.text.clear();
        self.ends.clear();
        for word in batch {
            let start = self.text.len();
            word.append_to(&mut self.text);
            if let Err(fault) = spaces.translate(&mut self.text[start..]) {
                self.fault = Some(fault);
                break;
            }
            self.ends.push(self.text.len() as u32);
            self.text.push(b' ');
        }
        Batch { text: &self.text, start: 0, ends: self.ends.iter(), drops_cr: false }
    }
}
