//! The output formats. Words wait NUL-terminated and are encoded many at a time, as most need no quoting or check.

use std::io::Write;

use anyhow::{Context, Result, bail};
use bstr::ByteSlice;

use super::quote::{SPECIAL_IN_SHELL, json_string, shell_word};
use super::scan::{ByteSet, Split, find_separators, replace_nuls};
use super::text::{is_blank, shown};
use super::word::{Affix, Word, append_all};

/// So much is tested at once. One odd name slows no more than this.
const SLICE: usize = 4096;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Format {
    #[default]
    Words,
    Lines,
    Null,
    Shell,
    Json,
    Separated(&'static [u8]),
    /// Commands for sh, each ended by a newline. One may hold more newlines, inside quotes.
    Script,
}

impl Format {
    /// Whether all these NUL-terminated words can be written as they are.
    fn takes_as_they_are(self, words: &[u8]) -> bool {
        const NEEDS_JSON_CHECKS: ByteSet = ByteSet::outside(&[[0, 0], *b" !", *b"#[", *b"]\x7f"]);
        match self {
            Format::Words | Format::Null | Format::Script => true,
            Format::Lines => memchr::memchr2(b'\n', b'\r', words).is_none(),
            Format::Shell => !SPECIAL_IN_SHELL.is_in(words),
            Format::Json => !NEEDS_JSON_CHECKS.is_in(words),
            Format::Separated(separator) => memchr::memchr3(b'\n', b'\r', separator[0], words).is_none(),
        }
    }

    fn encode(self, word: &[u8], encoded: &mut Vec<u8>) -> Result<()> {
        let refuse = |what: &str| bail!("{} {what}; use -0, --out=shell or --out=json", shown(word));
        match self {
            Format::Shell => shell_word(word, encoded),
            Format::Json => json_string(word, encoded)?,
            Format::Lines | Format::Separated(_) if word.contains(&b'\n') => {
                return refuse("holds a newline, which this output cannot carry");
            }
            Format::Lines | Format::Separated(_) if word.ends_with(b"\r") => {
                return refuse("ends in a CR, which would pass for part of a line end");
            }
            // A separator such as `::` can also start in the word and end behind it.
            Format::Separated(separator) if [word, separator].concat().find(separator) != Some(word.len()) => {
                return refuse(&format!("would be split at the separator {}", shown(separator)));
            }
            _ => encoded.extend_from_slice(word),
        }
        Ok(())
    }

    fn separator(self) -> &'static [u8] {
        match self {
            Format::Words | Format::Shell => b" ",
            Format::Lines | Format::Script => b"\n",
            Format::Null => b"\0",
            Format::Json => b",",
            Format::Separated(separator) => separator,
        }
    }
}

pub struct Output<'a> {
    stream: &'a mut (dyn Write + 'static),
    pub(super) format: Format,
    encoded: Vec<u8>,
    ends: Vec<u32>,
    /// The list, or the current group, has a word.
    is_open: bool,
    /// How many groups are complete, if the words come in groups.
    groups: Option<u64>,
    pub(super) has_words: bool,
    /// The end of the text so far, which more text may continue.
    pub(super) unfinished_word: Vec<u8>,
}

impl<'a> Output<'a> {
    pub fn new(stream: &'a mut (dyn Write + 'static), format: Format) -> Self {
        let (encoded, ends, unfinished_word) = Default::default();
        Output { stream, format, encoded, ends, is_open: false, groups: None, has_words: false, unfinished_word }
    }

    /// What the writer puts behind each word, if its buffer can be written as it is.
    pub(super) fn direct_separator(&self) -> Option<u8> {
        let is_direct = matches!(self.format, Format::Words | Format::Null | Format::Script) && self.groups.is_none();
        is_direct.then(|| self.format.separator()[0])
    }

    pub(super) fn start_groups(&mut self) -> Result<()> {
        if matches!(self.format, Format::Lines | Format::Null) {
            bail!("lines and NUL output cannot show groups; use --in for the input, and --out=shell or --out=json");
        }
        self.groups = Some(0);
        Ok(())
    }

    /// Makes NUL-terminated words ready for `write` where they stand, if that is possible.
    pub(super) fn encode_in_place(&self, words: &mut [u8]) -> bool {
        let is_possible = self.format == Format::Lines && self.format.takes_as_they_are(words);
        if is_possible {
            replace_nuls(words, b'\n');
        }
        is_possible
    }

    /// Encodes NUL-terminated words, up to the first that the format cannot carry.
    pub(super) fn encode(&mut self, mut words: &[u8]) -> Result<()> {
        while !words.is_empty() {
            let beyond = words.get(SLICE..).and_then(|rest| memchr::memchr(0, rest));
            let length = beyond.map_or(words.len(), |nul| SLICE + nul + 1);
            if self.format.takes_as_they_are(&words[..length]) {
                self.copy(words, length);
            } else {
                for word in Split::Null.items(&words[..length]) {
                    let start = self.encoded.len();
                    self.open();
                    self.format.encode(word, &mut self.encoded).inspect_err(|_| self.encoded.truncate(start))?;
                    self.close();
                }
            }
            words = &words[length..];
        }
        Ok(())
    }

    /// Copies the words in the first `length` bytes.
    fn copy(&mut self, words: &[u8], length: usize) {
        let quote: &[u8] = if self.format == Format::Json { b"\"" } else { b"" };
        self.open();
        self.encoded.extend_from_slice(quote);
        match (self.format.separator(), quote) {
            (&[separator], b"") => {
                let start = self.encoded.len();
                self.encoded.extend_from_slice(&words[..length - 1]);
                replace_nuls(&mut self.encoded[start..], separator);
            }
            (separator, _) => {
                let between = Affix::new(&[quote, separator, quote].concat());
                self.ends.clear();
                find_separators(&words[..length], 0, Split::Null, &mut self.ends);
                let mut start = 0;
                for &end in &self.ends {
                    append_all([Word::within(words, start, end as usize), between.word()], None, &mut self.encoded);
                    start = end as usize + 1;
                }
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
        (self.is_open, self.has_words) = (true, true);
    }

    pub(super) fn end_group(&mut self) -> Result<()> {
        if let (true, Some(groups)) = (std::mem::take(&mut self.is_open), &mut self.groups) {
            *groups += 1;
            self.encoded.push(if self.format == Format::Json { b']' } else { b'\n' });
        }
        if self.encoded.len() > super::writer::FLUSH_SIZE { self.flush() } else { Ok(()) }
    }

    /// What stands behind the last word.
    pub(super) fn ending(&self) -> &'static [u8] {
        match (self.format, self.groups) {
            (Format::Json, _) if self.is_open || self.groups > Some(0) => b"]\n",
            (Format::Json, _) => b"[]\n",
            (Format::Words | Format::Shell | Format::Separated(_), None) => b"\n",
            _ => b"",
        }
    }

    /// Writes `direct`, behind all that is encoded.
    pub(super) fn write(&mut self, direct: &[u8]) -> Result<()> {
        if !self.encoded.is_empty() {
            self.encoded.extend_from_slice(direct);
            return self.flush();
        }
        self.stream.write_all(direct).context("cannot write to standard output")
    }

    pub(super) fn note_words_in(&mut self, direct: &[u8]) {
        self.has_words =
            self.has_words || if self.format == Format::Words { !is_blank(direct) } else { !direct.is_empty() };
    }

    fn flush(&mut self) -> Result<()> {
        let outcome = self.stream.write_all(&self.encoded).context("cannot write to standard output");
        self.encoded.clear();
        outcome
    }
}
