//! Where results go: to a stream in one of the output formats, or into the value of an expression.

use std::io::Write;

use anyhow::{Context, Result, bail};

use super::quote::{json_string, shell_word};
use super::scan::is_space;
use super::text::{MAX_VALUE, is_blank, shown, value_too_large};
use super::word::{Word, append_all};

const FLUSH_SIZE: usize = 256 << 10;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Format {
    #[default]
    Words,
    Lines,
    Null,
    Shell,
    Json,
    /// Commands for sh, each ended by a newline. One may hold more newlines, inside quotes.
    Script,
}

/// Every word is written with a separator behind it, which costs no branch. Where the format wants separators only
/// between words, the last one is held back from the stream and dropped at the end.
pub struct Writer<'a> {
    buffer: Vec<u8>,
    stream: Option<&'a mut dyn Write>,
    format: Format,
    separator: u8,
    /// Whether a word from the list can be copied as it is, with no check and no quoting.
    copies: bool,
    ends_in_separator: bool,
    capacity: usize,
    has_words: bool,
    /// The end of the text so far, which more text may continue.
    unfinished_word: Vec<u8>,
    spaced_name: Option<Vec<u8>>,
}

impl<'a> Writer<'a> {
    /// Appends to the value of an expression, which `into_value` gives back.
    #[inline]
    pub fn value(buffer: Vec<u8>) -> Self {
        Writer {
            buffer,
            stream: None,
            format: Format::Words,
            separator: b' ',
            copies: true,
            ends_in_separator: false,
            capacity: MAX_VALUE + 1,
            has_words: false,
            unfinished_word: Vec::new(),
            spaced_name: None,
        }
    }

    /// `newlines_possible` tells whether the list or an operand could put a newline into a word.
    pub fn stream(stream: &'a mut dyn Write, format: Format, newlines_possible: bool) -> Self {
        let (separator, copies) = match format {
            Format::Words => (b' ', true),
            Format::Lines => (b'\n', !newlines_possible),
            Format::Null => (0, true),
            Format::Shell => (b' ', false),
            Format::Json => (b',', false),
            Format::Script => (b'\n', true),
        };
        Writer { stream: Some(stream), format, separator, copies, capacity: FLUSH_SIZE, ..Writer::value(Vec::new()) }
    }

    /// Makes the value a command a line.
    pub fn separate_by_newlines(&mut self) {
        self.separator = b'\n';
    }

    /// Writes a word of the list, or a part of one.
    #[inline(always)]
    pub fn word(&mut self, word: Word) -> Result<()> {
        self.concat([word])
    }

    /// Writes one word that is made of parts of the list's words and of operands.
    #[inline(always)]
    pub fn concat<const N: usize>(&mut self, parts: [Word; N]) -> Result<()> {
        if !self.copies {
            return self.concat_with_checks(&parts.map(Word::bytes));
        }
        if parts.iter().all(|part| part.is_empty()) && self.format != Format::Words {
            return Ok(());
        }
        append_all(parts, Some(self.separator), &mut self.buffer);
        self.ends_in_separator = true;
        self.check_capacity()
    }

    #[inline(never)]
    fn concat_with_checks(&mut self, parts: &[&[u8]]) -> Result<()> {
        if let [whole] = parts {
            return self.bytes(whole);
        }
        let mut word = std::mem::take(&mut self.unfinished_word);
        parts.iter().for_each(|part| word.extend_from_slice(part));
        let outcome = self.bytes(&word);
        word.clear();
        self.unfinished_word = word;
        outcome
    }

    /// Writes a word from anywhere.
    pub fn bytes(&mut self, word: &[u8]) -> Result<()> {
        match self.format {
            Format::Words => self.buffer.extend_from_slice(word),
            _ if word.is_empty() => return Ok(()),
            Format::Lines if memchr::memchr(b'\n', word).is_some() => {
                bail!("{} holds a newline, which lines cannot carry; use -0, --out=shell or --out=json", shown(word))
            }
            Format::Lines | Format::Null | Format::Script => self.buffer.extend_from_slice(word),
            Format::Shell => shell_word(word, &mut self.buffer),
            Format::Json => {
                let length = self.buffer.len();
                if !self.ends_in_separator {
                    self.buffer.push(b'[');
                }
                json_string(word, &mut self.buffer).inspect_err(|_| self.buffer.truncate(length))?;
            }
        }
        self.end_word()
    }

    /// Writes a name that the file system supplied, which may hold whitespace that the user does not expect.
    pub fn file_name(&mut self, name: &[u8]) -> Result<()> {
        if self.format == Format::Words && self.spaced_name.is_none() && name.iter().any(|&byte| is_space(byte)) {
            self.spaced_name = Some(name.to_vec());
        }
        self.bytes(name)
    }

    /// Writes a word whose spaces an expression keeps.
    pub fn whole_name(&mut self, name: &[u8]) -> Result<()> {
        self.bytes(name)
    }

    /// The first file name written that a reader of the output will take for several words.
    pub fn take_spaced_name(&mut self) -> Option<Vec<u8>> {
        self.spaced_name.take()
    }

    /// Writes a word that stands for "nothing": the result still counts as empty.
    pub fn placeholder(&mut self, word: &[u8]) -> Result<()> {
        self.bytes(word)?;
        self.flush()?;
        self.has_words = false;
        Ok(())
    }

    /// Writes text, which may come in parts. Formats other than words split it at whitespace.
    pub fn text(&mut self, text: &[u8]) -> Result<()> {
        if self.format == Format::Words {
            self.buffer.extend_from_slice(text);
            self.ends_in_separator = false;
            return self.check_capacity();
        }
        for (index, part) in text.split(|&byte| is_space(byte)).enumerate() {
            if index > 0 {
                self.end_text()?;
            }
            super::text::append(&mut self.unfinished_word, part)?;
        }
        Ok(())
    }

    /// Writes the text that `produce` appends to the buffer it is given.
    #[inline]
    pub fn text_from(&mut self, produce: impl FnOnce(&mut Vec<u8>) -> Result<()>) -> Result<()> {
        if self.stream.is_none() {
            self.ends_in_separator = false;
            return produce(&mut self.buffer);
        }
        let mut text = Vec::new();
        produce(&mut text)?;
        self.text(&text)
    }

    /// Writes the text that `produce` appends as one result of several. With `is_one_word`, it is never split.
    #[inline]
    pub fn item_from(&mut self, is_one_word: bool, produce: impl FnOnce(&mut Vec<u8>) -> Result<()>) -> Result<()> {
        if is_one_word {
            let mut word = Vec::new();
            produce(&mut word)?;
            return self.bytes(&word);
        }
        self.text_from(produce)?;
        self.end_text()
    }

    /// Lends the end of the buffer for text that is not part of the result, which saves an allocation.
    #[inline]
    pub fn with_scratch<T>(&mut self, work: impl FnOnce(&mut Vec<u8>) -> T) -> T {
        let length = self.buffer.len();
        let outcome = work(&mut self.buffer);
        self.buffer.truncate(length);
        outcome
    }

    /// Ends a text, so that what follows is set off from it as a word would be.
    pub fn end_text(&mut self) -> Result<()> {
        if self.format == Format::Words {
            return self.end_word();
        }
        self.concat_with_checks(&[])
    }

    #[inline(always)]
    fn end_word(&mut self) -> Result<()> {
        self.buffer.push(self.separator);
        self.ends_in_separator = true;
        self.check_capacity()
    }

    #[inline(always)]
    fn check_capacity(&mut self) -> Result<()> {
        if self.buffer.len() > self.capacity { self.overflow() } else { Ok(()) }
    }

    #[cold]
    fn overflow(&mut self) -> Result<()> {
        if self.stream.is_some() { self.flush() } else { Err(value_too_large()) }
    }

    fn holds_back_separator(&self) -> bool {
        self.ends_in_separator && matches!(self.format, Format::Words | Format::Shell | Format::Json)
    }

    pub fn flush(&mut self) -> Result<()> {
        let length = self.buffer.len() - usize::from(self.holds_back_separator());
        let Some(stream) = self.stream.as_mut().filter(|_| length > 0) else { return Ok(()) };
        let ready = &self.buffer[..length];
        self.has_words = self.has_words || self.format != Format::Words || !is_blank(ready);
        let outcome = stream.write_all(ready).context("cannot write to standard output");
        self.buffer.drain(..length);
        outcome
    }

    #[inline]
    pub fn into_value(mut self) -> Vec<u8> {
        if self.ends_in_separator {
            self.buffer.pop();
        }
        self.buffer
    }

    /// Ends the output, and tells whether the result held a word.
    pub fn finish(mut self) -> Result<bool> {
        if !self.unfinished_word.is_empty() {
            self.end_text()?;
        }
        let had_items = self.ends_in_separator;
        if self.holds_back_separator() {
            self.buffer.pop();
        }
        self.ends_in_separator = false;
        let has_words = self.has_words
            || if self.format == Format::Words { !is_blank(&self.buffer) } else { !self.buffer.is_empty() };
        self.buffer.extend_from_slice(match self.format {
            Format::Words | Format::Shell => b"\n",
            Format::Json if had_items => b"]\n",
            Format::Json => b"[]\n",
            Format::Lines | Format::Null | Format::Script => b"",
        });
        self.flush()?;
        Ok(has_words)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn written(format: Format, write: impl Fn(&mut Writer) -> Result<()>) -> (String, bool) {
        let mut stream = Vec::new();
        let mut out = Writer::stream(&mut stream, format, true);
        write(&mut out).unwrap();
        let has_words = out.finish().unwrap();
        (String::from_utf8(stream).unwrap(), has_words)
    }

    #[test]
    fn only_the_default_format_keeps_empty_words() {
        let write = |out: &mut Writer| {
            ["", "a b", "", "c"]
                .iter()
                .try_for_each(|word| out.word(Word::new(word.as_bytes())).and_then(|()| out.flush()))
        };
        for (format, expected) in [
            (Format::Words, " a b  c\n"),
            (Format::Lines, "a b\nc\n"),
            (Format::Null, "a b\0c\0"),
            (Format::Shell, "'a b' c\n"),
            (Format::Json, "[\"a b\",\"c\"]\n"),
        ] {
            assert_eq!(written(format, write), (expected.to_owned(), true));
        }
    }

    #[test]
    fn empty_words_make_an_empty_result() {
        let write = |out: &mut Writer| out.bytes(b"").and_then(|()| out.bytes(b""));
        assert_eq!(written(Format::Words, write), (" \n".to_owned(), false));
        assert_eq!(written(Format::Json, write), ("[]\n".to_owned(), false));
        assert_eq!(written(Format::Lines, write), (String::new(), false));
    }

    #[test]
    fn text_in_parts_is_split_as_one() {
        let write = |out: &mut Writer| [" a", "b  c", "", "d\ne"].iter().try_for_each(|part| out.text(part.as_bytes()));
        assert_eq!(written(Format::Lines, write).0, "ab\ncd\ne\n");
        assert_eq!(written(Format::Words, write).0, " ab  cd\ne\n");
    }
}
