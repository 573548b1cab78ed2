//! The output formats. Words are encoded many at a time, as most need no quoting or check.

use std::io::Write;

use anyhow::{Context, Result, bail};

use super::flags::write_flag;
use super::json::{NEEDS_JSON_CHECKS, json_string};
use super::separated::{check_line, check_separator};
use super::shell::{SPECIAL_IN_SHELL, shell_word};
use crate::words::scan::{count_line_ends, replace_nuls};
use crate::words::{Affix, Word, Writer, append_all, is_blank};

/// So many words are tested at once. One odd name slows no more than these.
const SLICE: usize = 64;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Format {
    #[default]
    Words,
    Lines,
    Null,
    Shell,
    Flags,
    Json,
    Separated(&'static [u8]),
    /// Commands for sh, each ended by a newline. One may hold more newlines, inside quotes.
    Script,
}

impl Format {
    /// Whether these `count` words, each with the writer's separator after it, need no quotes and can be carried.
    fn takes_as_they_are(self, words: &[u8], count: usize) -> bool {
        match self {
            Format::Words | Format::Null | Format::Script => true,
            Format::Lines => count_line_ends(words) == count,
            Format::Shell | Format::Flags => !SPECIAL_IN_SHELL.is_in(words),
            Format::Json => !NEEDS_JSON_CHECKS.is_in(words),
            Format::Separated(separator) => memchr::memchr3(b'\n', b'\r', separator[0], words).is_none(),
        }
    }

    fn encode(self, word: &[u8], encoded: &mut Vec<u8>) -> Result<()> {
        match self {
            Format::Shell => shell_word(word, encoded),
            Format::Flags => write_flag(word, encoded),
            Format::Json => json_string(word, encoded)?,
            Format::Lines => check_line(word).map(|()| encoded.extend_from_slice(word))?,
            Format::Separated(separator) => {
                check_line(word).and_then(|()| check_separator(word, separator))?;
                encoded.extend_from_slice(word);
            }
            Format::Words | Format::Null | Format::Script => encoded.extend_from_slice(word),
        }
        Ok(())
    }

    fn separator(self) -> &'static [u8] {
        match self {
            Format::Words | Format::Shell | Format::Flags => b" ",
            Format::Lines | Format::Script => b"\n",
            Format::Null => b"\0",
            Format::Json => b",",
            Format::Separated(separator) => separator,
        }
    }

    /// Whether the separator stands after each word, not between words.
    fn terminates(self) -> bool {
        matches!(self, Format::Lines | Format::Null | Format::Script)
    }
}

pub struct Output<'a> {
    stream: &'a mut (dyn Write + 'static),
    format: Format,
    encoded: Vec<u8>,
    /// The list, or the current group, has a word.
    is_open: bool,
    /// How many groups are complete, if the words come in groups.
    groups: Option<u64>,
    has_words: bool,
}

impl<'a> Output<'a> {
    pub fn new(stream: &'a mut (dyn Write + 'static), format: Format) -> Self {
        Output { stream, format, encoded: Vec::new(), is_open: false, groups: None, has_words: false }
    }

    /// The words come in groups, each ended by `end_group`.
    pub fn in_groups(self) -> Result<Self> {
        if self.format.terminates() {
            bail!("lines and NUL output cannot show groups; use --in for the input, and --out=shell or --out=json");
        }
        Ok(Output { groups: Some(0), ..self })
    }

    /// A writer whose buffer needs the least work. For most formats, that is none.
    pub fn writer(&self) -> Writer {
        match self.format {
            Format::Words if self.groups.is_none() => Writer::printed(),
            format if format.terminates() => Writer::list(format.separator()[0]),
            _ => Writer::list(0),
        }
    }

    /// Takes what is ready in a writer of its own, up to the first word that the format cannot carry.
    pub fn take(&mut self, writer: &Writer) -> Result<()> {
        let (text, ends) = writer.ready();
        self.has_words = self.has_words || !ends.is_empty() || !is_blank(text);
        if !writer.is_list() || (self.format.terminates() && self.format.takes_as_they_are(text, ends.len())) {
            self.flush()?;
            return self.stream.write_all(text).context("cannot write to standard output");
        }
        let mut start = 0;
        for ends in ends.chunks(SLICE) {
            let end = ends[ends.len() - 1] as usize + 1;
            let words = ends.iter().scan(start, |start, &end| {
                Some(Word::within(text, std::mem::replace(start, end as usize + 1), end as usize))
            });
            if self.format.takes_as_they_are(&text[start..end], ends.len()) {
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

    fn encode(&mut self, word: &[u8]) -> Result<()> {
        let start = self.encoded.len();
        self.open();
        self.format.encode(word, &mut self.encoded).inspect_err(|_| self.encoded.truncate(start))?;
        self.close();
        Ok(())
    }

    /// `text` is the `words` with the writer's separators between them.
    fn copy<'w>(&mut self, text: &[u8], words: impl Iterator<Item = Word<'w>>) {
        let quote: &[u8] = if self.format == Format::Json { b"\"" } else { b"" };
        self.open();
        self.encoded.extend_from_slice(quote);
        match (self.format.separator(), quote) {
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
        self.encoded.extend_from_slice(match (self.format, self.is_open, self.groups) {
            (Format::Json, false, None) => b"[",
            (Format::Json, false, Some(0)) => b"[[",
            (Format::Json, false, Some(_)) => b",[",
            (Format::Lines, ..) | (_, false, _) => b"",
            (format, true, _) => format.separator(),
        });
    }

    fn close(&mut self) {
        self.encoded.extend((self.format == Format::Lines).then_some(b'\n'));
        self.is_open = true;
    }

    pub fn end_group(&mut self) {
        if let (true, Some(groups)) = (std::mem::take(&mut self.is_open), &mut self.groups) {
            *groups += 1;
            self.encoded.push(if self.format == Format::Json { b']' } else { b'\n' });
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
        self.encoded.extend_from_slice(match (self.format, self.groups) {
            (Format::Json, _) if self.is_open || self.groups > Some(0) => b"]\n",
            (Format::Json, _) => b"[]\n",
            (Format::Words | Format::Shell | Format::Flags | Format::Separated(_), None) => b"\n",
            _ => b"",
        });
        self.flush().map(|()| self.has_words)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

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
            (Format::Words, " a b  c\n"),
            (Format::Lines, "a b\nc\n"),
            (Format::Null, "a b\0c\0"),
            (Format::Shell, "'a b' c\n"),
            (Format::Json, "[\"a b\",\"c\"]\n"),
        ] {
            assert_eq!(written(format, &["", "a b", "", "c"]), (expected.to_owned(), true));
        }
    }

    #[test]
    fn empty_words_make_an_empty_result() {
        assert_eq!(written(Format::Words, &["", ""]), (" \n".to_owned(), false));
        assert_eq!(written(Format::Json, &["", ""]), ("[]\n".to_owned(), false));
        assert_eq!(written(Format::Lines, &["", ""]), (String::new(), false));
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
                (Format::Lines, words.join("\n")),
                (Format::Separated(b"::"), words.join("::")),
                (Format::Shell, quoted.collect::<Vec<_>>().join(" ")),
                (Format::Json, serde_json::to_string(&words).unwrap()),
            ] {
                assert_eq!(written(format, &words).0, expected + "\n");
            }
        }
    }
}
