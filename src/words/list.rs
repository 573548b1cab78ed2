//! A function's word list, whether it is in memory or still arriving on a stream.

use anyhow::Result;

use super::reader::Reader;
use super::scan::{Split, find_separators};
use super::word::Word;
use super::writer::Writer;

/// How much is scanned ahead of the function, which may want only the first word.
const WINDOW: usize = 8192;

enum Source<'a> {
    /// An argument in an expression, whose whitespace some functions keep.
    Argument(&'a [u8]),
    Operands(&'a [u8]),
    Stream(&'a mut Reader),
}

pub struct List<'a> {
    source: Source<'a>,
    split: Split,
    /// Where the words of the current batch end.
    ends: Vec<u32>,
    next_word: usize,
    scanned: usize,
    /// A NUL that becomes an error once the words before it are used up.
    nul: Option<usize>,
}

/// The words that are at hand without waiting for input.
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
}

impl<'a> List<'a> {
    fn new(source: Source<'a>, split: Split) -> Self {
        List { source, split, ends: Vec::new(), next_word: 0, scanned: 0, nul: None }
    }

    pub fn argument(text: &'a [u8]) -> Self {
        List::new(Source::Argument(text), Split::Words)
    }

    /// `storage` comes to hold the operands as one text.
    pub fn operands(operands: &[&[u8]], split: Split, storage: &'a mut Vec<u8>) -> Self {
        // No operand can hold a NUL, so joining by NUL keeps each one whole.
        let (separator, split) = if split == Split::Words { (b' ', split) } else { (0, Split::Null) };
        *storage = operands.join(&separator);
        List::new(Source::Operands(storage), split)
    }

    pub fn stream(reader: &'a mut Reader) -> Self {
        let split = reader.split;
        List::new(Source::Stream(reader), split)
    }

    /// Whether a word may hold spaces, as it may with lines or NUL input.
    pub fn keeps_spaces(&self) -> bool {
        self.split != Split::Words
    }

    /// The list with its whitespace, if it is an argument in an expression. `Word::span` points into it.
    pub fn as_written(&self) -> Option<&'a [u8]> {
        match self.source {
            Source::Argument(text) => Some(text),
            _ => None,
        }
    }

    /// The list as one text, if it came as one: an argument, or operands that are not words of their own.
    pub fn as_typed(&self) -> Option<&'a [u8]> {
        match self.source {
            Source::Argument(text) | Source::Operands(text) if !self.keeps_spaces() => Some(text),
            _ => None,
        }
    }

    /// The next words, or `None` at the end. `out` is flushed before any wait for input.
    pub fn next_batch(&mut self, out: &mut Writer) -> Result<Option<Batch<'_>>> {
        if let Source::Stream(reader) = &mut self.source {
            if let Some(position) = self.nul {
                return Err(reader.nul_error(position));
            }
            if self.scanned == reader.filled && !reader.ended {
                out.flush()?;
                reader.refill(self.next_word)?;
                self.scanned -= self.next_word;
                self.next_word = 0;
            }
        }
        let (text, length, is_complete, forbids_nul) = match &self.source {
            Source::Argument(text) | Source::Operands(text) => (*text, text.len(), true, false),
            Source::Stream(reader) => (&reader.buffer[..], reader.filled, reader.ended, self.split != Split::Null),
        };
        if is_complete && self.next_word >= length {
            return Ok(None);
        }
        let window = &text[self.scanned..length.min(self.scanned + WINDOW)];
        self.ends.clear();
        if find_separators(window, self.scanned as u32, self.split, &mut self.ends) && forbids_nul {
            let nul = self.scanned + memchr::memchr(0, window).unwrap_or(0);
            self.ends.retain(|&end| (end as usize) < nul);
            self.nul = Some(nul);
        }
        self.scanned += window.len();
        if is_complete && self.scanned == length {
            self.ends.push(length as u32);
        }
        let start = self.next_word;
        self.next_word = self.ends.last().map_or(start, |&end| end as usize + 1);
        Ok(Some(Batch { text, start, ends: self.ends.iter(), drops_cr: self.split == Split::Lines }))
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

#[cfg(test)]
mod tests {
    use std::io::{self, Read};

    use super::*;

    /// Gives its bytes in reads of random sizes.
    struct Trickle(io::Cursor<Vec<u8>>, fastrand::Rng, usize);

    impl Read for Trickle {
        fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
            let size = self.1.usize(1..=self.2).min(buffer.len());
            self.0.read(&mut buffer[..size])
        }
    }

    fn streamed(input: &[u8], split: Split, largest_read: usize) -> (Vec<Vec<u8>>, bool) {
        let source = Trickle(io::Cursor::new(input.to_vec()), fastrand::Rng::with_seed(3), largest_read);
        let mut words = Vec::new();
        let outcome =
            List::stream(&mut Reader::new(Box::new(source), split)).each(&mut Writer::value(Vec::new()), |word, _| {
                words.push(word.to_vec());
                Ok(())
            });
        (words, outcome.is_ok())
    }

    #[test]
    fn streams_give_the_words_of_the_plain_tokenizer() {
        let mut random = fastrand::Rng::with_seed(4);
        for _ in 0..300 {
            let rarity = random.usize(4..200);
            let input: Vec<u8> = (0..random.usize(..20_000))
                .map(|_| *b" \n\r\x0b".get(random.usize(..rarity)).unwrap_or(&b'a'))
                .collect();
            for split in [Split::Words, Split::Lines, Split::Null] {
                let plain = split.items(&input).map(<[u8]>::to_vec).collect();
                assert_eq!(streamed(&input, split, [7, 900, 30_000][random.usize(..3)]), (plain, true));
            }
        }
    }

    #[test]
    fn no_result_depends_on_where_reads_split_the_input() {
        let mut random = fastrand::Rng::with_seed(5);
        for _ in 0..2000 {
            let marks: [&[u8]; 5] = [b"", b"\xef\xbb\xbf", b"\xff\xfe", b"\xfe\xff", b"\xef"];
            let mut input = marks[random.usize(..5)].to_vec();
            input.extend((0..random.usize(..24)).map(|_| b"aab \n\r\0\xd8\xdc"[random.usize(..9)]));
            for split in [Split::Words, Split::Lines, Split::Null] {
                let whole = streamed(&input, split, 100_000);
                assert_eq!(streamed(&input, split, 1), whole, "{input:?}");
                assert_eq!(streamed(&input, split, 4), whole, "{input:?}");
            }
        }
    }
}
