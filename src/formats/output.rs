//! Writes a list in any format. Words are encoded many at a time, as most need no quoting or check.

use std::io::Write;

use anyhow::{Context, Result, bail};

use super::table::{Format, Layout};
use crate::words::scan::replace_nuls;
use crate::words::{Affix, Word, Writer, append_all, is_blank};

/// So many words are tested at once. One odd name slows no more than these.
const SLICE: usize = 64;

pub struct Output<'a> {
    stream: &'a mut (dyn Write + 'static),
    format: Format,
    layout: Layout,
    encoded: Vec<u8>,
    /// The list, or the current group, has a word.
    is_open: bool,
    /// How many groups are complete, if the words come in groups.
    groups: Option<u64>,
    has_words: bool,
}

impl<'a> Output<'a> {
    pub fn new(stream: &'a mut (dyn Write + 'static), format: Format) -> Self {
        let layout = format.writing().layout;
        Output { stream, format, layout, encoded: Vec::new(), is_open: false, groups: None, has_words: false }
    }

    /// The words come in groups, each ended by `end_group`.
    pub fn in_groups(self) -> Result<Self> {
        if let Layout::Terminated(_) = self.layout {
            bail!("lines and NUL output cannot show groups; use --in for the input, and --out=shell or --out=json");
        }
        Ok(Output { groups: Some(0), ..self })
    }

    /// A writer whose buffer needs the least work. For most formats, that is none.
    pub fn writer(&self) -> Writer {
        match self.layout {
            Layout::Printed if self.groups.is_none() => Writer::printed(),
            Layout::Terminated(terminator) => Writer::list(terminator),
            _ => Writer::list(0),
        }
    }

    /// Takes what is ready in a writer of its own, up to the first word that the format cannot carry.
    pub fn take(&mut self, writer: &Writer) -> Result<()> {
        let (text, ends) = writer.ready();
        self.has_words = self.has_words || !ends.is_empty() || !is_blank(text);
        if !writer.is_list() || (matches!(self.layout, Layout::Terminated(_)) && self.are_plain(text, ends.len())) {
            self.flush()?;
            return self.stream.write_all(text).context("cannot write to standard output");
        }
        let mut start = 0;
        for ends in ends.chunks(SLICE) {
            let end = ends[ends.len() - 1] as usize + 1;
            let words = ends.iter().scan(start, |start, &end| {
                Some(Word::within(text, std::mem::replace(start, end as usize + 1), end as usize))
            });
            if self.are_plain(&text[start..end], ends.len()) {
                self.copy(&text[start..end - 1], words);
            } else {
                words.into_iter().try_for_each(|word| self.encode(&word))?;
            }
            start = end;
        }
        if self.encoded.len() > Output::FLUSH_SIZE { self.flush() } else { Ok(()) }
    }

    /// So much is gathered for one write.
    pub const FLUSH_SIZE: usize = 256 << 10;

    /// Whether these `count` words, each with the writer's separator after it, can be written as they are.
    fn are_plain(&self, words: &[u8], count: usize) -> bool {
        (self.format.writing().are_plain)(words, count, self.format.argument())
    }

    fn separator(&self) -> &'static [u8] {
        match (self.layout, self.format.argument()) {
            (Layout::Terminated(0), _) => b"\0",
            (Layout::Terminated(_), _) => b"\n",
            (Layout::JsonArray, _) => b",",
            (_, b"") => b" ",
            (_, separator) => separator,
        }
    }

    fn encode(&mut self, word: &[u8]) -> Result<()> {
        let start = self.encoded.len();
        self.open();
        (self.format.writing().encode)(word, &mut self.encoded, self.format.argument())
            .inspect_err(|_| self.encoded.truncate(start))?;
        self.close();
        Ok(())
    }

    /// `text` is the `words` with the writer's separators between them.
    fn copy<'w>(&mut self, text: &[u8], words: impl Iterator<Item = Word<'w>>) {
        let quote: &[u8] = if self.layout == Layout::JsonArray { b"\"" } else { b"" };
        self.open();
        self.encoded.extend_from_slice(quote);
        match (self.separator(), quote) {
            (&[separator], b"") => {
                let start = self.encoded.len();
                self.encoded.extend_from_slice(text);
                replace_nuls(&mut self.encoded[start..], separator);
            }
            (separator, _) => {
                let between = Affix::new(&[quote, separator, quote].concat());
                words.for_each(|word| append_all([word, between.word()], None, &mut self.encoded));
                self.encoded.truncate(self.encoded.len() - between.len());
            }
        }
        self.encoded.extend_from_slice(quote);
        self.close();
    }

    /// Writes what stands before a word.
    fn open(&mut self) {
        self.encoded.extend_from_slice(match (self.layout, self.is_open, self.groups) {
            (Layout::JsonArray, false, None) => b"[",
            (Layout::JsonArray, false, Some(0)) => b"[[",
            (Layout::JsonArray, false, Some(_)) => b",[",
            (Layout::Terminated(_), ..) | (_, false, _) => b"",
            (_, true, _) => self.separator(),
        });
    }

    fn close(&mut self) {
        if let Layout::Terminated(terminator) = self.layout {
            self.encoded.push(terminator);
        }
        self.is_open = true;
    }

    pub fn end_group(&mut self) {
        if let (true, Some(groups)) = (std::mem::take(&mut self.is_open), &mut self.groups) {
            *groups += 1;
            self.encoded.push(if self.layout == Layout::JsonArray { b']' } else { b'\n' });
        }
    }

    pub fn flush(&mut self) -> Result<()> {
        let outcome = self.stream.write_all(&self.encoded).context("cannot write to standard output");
        self.encoded.clear();
        outcome
    }

    /// Takes the last of the writer's words and ends the output. Tells whether the result held a word.
    pub fn finish(mut self, writer: Writer) -> Result<bool> {
        if writer.is_list() {
            self.take(&writer)?;
        } else {
            self.encoded = writer.into_value();
            self.has_words = self.has_words || !is_blank(&self.encoded);
        }
        self.encoded.extend_from_slice(match (self.layout, self.groups) {
            (Layout::JsonArray, _) if self.is_open || self.groups > Some(0) => b"]\n",
            (Layout::JsonArray, _) => b"[]\n",
            (Layout::Printed | Layout::Joined, None) => b"\n",
            _ => b"",
        });
        self.flush().map(|()| self.has_words)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::formats::shell_word;

    /// The first words are taken before the rest is written.
    fn written(format: Format, words: &[impl AsRef<[u8]>]) -> (String, bool) {
        let mut stream = Vec::new();
        let mut output = Output::new(&mut stream, format);
        let mut writer = output.writer();
        for (index, word) in words.iter().enumerate() {
            writer.bytes(word.as_ref()).unwrap();
            if index < 3 {
                output.take(&writer).unwrap();
                writer.drop_ready();
            }
        }
        let has_words = output.finish(writer).unwrap();
        (String::from_utf8(stream).unwrap(), has_words)
    }

    #[test]
    fn only_the_default_format_keeps_empty_words() {
        for (format, expected) in [
            (Format::WORDS, " a b  c\n"),
            (Format::LINES, "a b\nc\n"),
            (Format::NULL, "a b\0c\0"),
            (Format::SHELL, "'a b' c\n"),
            (Format::JSON, "[\"a b\",\"c\"]\n"),
        ] {
            assert_eq!(written(format, &["", "a b", "", "c"]), (expected.to_owned(), true));
        }
    }

    #[test]
    fn empty_words_make_an_empty_result() {
        assert_eq!(written(Format::WORDS, &["", ""]), (" \n".to_owned(), false));
        assert_eq!(written(Format::JSON, &["", ""]), ("[]\n".to_owned(), false));
        assert_eq!(written(Format::LINES, &["", ""]), (String::new(), false));
    }

    #[test]
    fn encoding_many_words_at_once_equals_encoding_each() {
        let mut random = fastrand::Rng::with_seed(10);
        for _ in 0..200 {
            let rarity = random.usize(13..20_000);
            let mut word = || -> String {
                let odd = [" ", "'", "\"", "\\", "=", "é", "\t", "\x7f", "~", "`", "{", ";", "\ra"];
                (0..random.usize(1..40)).map(|_| *odd.get(random.usize(..rarity)).unwrap_or(&"a")).collect()
            };
            let words: Vec<String> = (0..700).map(|_| word()).collect();
            let quoted = words.iter().map(|word| {
                let mut quoted = Vec::new();
                shell_word(word.as_bytes(), &mut quoted);
                String::from_utf8(quoted).unwrap()
            });
            for (format, expected) in [
                (Format::LINES, words.join("\n")),
                (Format::parse(b"sep=::", "out", Format::all()).unwrap(), words.join("::")),
                (Format::SHELL, quoted.collect::<Vec<_>>().join(" ")),
                (Format::JSON, serde_json::to_string(&words).unwrap()),
            ] {
                assert_eq!(written(format, &words).0, expected + "\n");
            }
        }
    }
}
