//! Where results go: to an output, or into the value of an expression.

use std::io::Write;

use anyhow::Result;

use super::kept::{keep_spaces, with_plain_spaces};
use super::output::{Format, Output};
use super::scan::is_space;
use super::text::{MAX_VALUE, append, value_too_large};
use super::word::{Word, append_all};

pub(super) const FLUSH_SIZE: usize = 256 << 10;

/// Every word is written with a separator behind it, which costs no branch. Where only a space between words is
/// wanted, the last one is held back from the stream and dropped at the end.
pub struct Writer<'a> {
    buffer: Vec<u8>,
    output: Option<Box<Output<'a>>>,
    separator: u8,
    /// As in make, an empty word leaves its space.
    has_empty_words: bool,
    ends_in_separator: bool,
    /// A word that takes the buffer past this size has it dealt with.
    capacity: usize,
    /// While spaces are kept, where the latest word starts.
    word_start: usize,
    spaced_name: Option<Vec<u8>>,
}

impl<'a> Writer<'a> {
    /// Appends to the value of an expression, which `into_value` gives back.
    #[inline]
    pub fn value(buffer: Vec<u8>) -> Self {
        Writer {
            buffer,
            output: None,
            separator: b' ',
            has_empty_words: true,
            ends_in_separator: false,
            capacity: MAX_VALUE + 1,
            word_start: 0,
            spaced_name: None,
        }
    }

    pub fn stream(stream: &'a mut (dyn Write + 'static), format: Format) -> Self {
        let output = Box::new(Output::new(stream, format));
        let (separator, has_empty_words) = (output.direct_separator().unwrap_or(0), output.format == Format::Words);
        Writer {
            output: Some(output),
            separator,
            has_empty_words,
            capacity: FLUSH_SIZE,
            ..Writer::value(Vec::with_capacity(1024))
        }
    }

    /// Makes the value a command a line.
    pub fn separate_by_newlines(&mut self) {
        self.separator = b'\n';
    }

    /// From now on, each word that is written stays one word of the value. Text is still split at its spaces.
    pub fn keep_spaces(&mut self) {
        if self.output.is_none() {
            (self.word_start, self.capacity) = (self.buffer.len(), 0);
        }
    }

    /// From now on, the words of the output come in groups, each ended by `end_group`.
    pub fn start_groups(&mut self) -> Result<()> {
        (self.separator, self.has_empty_words) = (0, false);
        self.output.as_mut().map_or(Ok(()), |output| output.start_groups())
    }

    pub fn end_group(&mut self) -> Result<()> {
        self.encode()?;
        self.output.as_mut().map_or(Ok(()), |output| output.end_group())
    }

    /// Writes a word of the list, or a part of one.
    #[inline(always)]
    pub fn word(&mut self, word: Word) -> Result<()> {
        self.concat([word])
    }

    /// Writes one word that is made of parts of the list's words and of operands.
    #[inline(always)]
    pub fn concat<const N: usize>(&mut self, parts: [Word; N]) -> Result<()> {
        if parts.iter().all(|part| part.is_empty()) && !self.has_empty_words {
            return Ok(());
        }
        append_all(parts, Some(self.separator), &mut self.buffer);
        self.ends_in_separator = true;
        self.check_capacity()
    }

    /// Writes a word from anywhere.
    pub fn bytes(&mut self, word: &[u8]) -> Result<()> {
        if word.is_empty() && !self.has_empty_words {
            return Ok(());
        }
        self.buffer.extend_from_slice(word);
        self.end_word()
    }

    /// Writes a name that the file system supplied, which may hold whitespace that the user does not expect.
    pub fn file_name(&mut self, name: &[u8]) -> Result<()> {
        if self.has_empty_words && self.spaced_name.is_none() && name.iter().any(|&byte| is_space(byte)) {
            self.spaced_name = Some(name.to_vec());
        }
        self.bytes(name)
    }

    /// The first file name written that has whitespace, if spaces separate the words.
    #[inline]
    pub fn take_spaced_name(&mut self) -> Option<Vec<u8>> {
        self.spaced_name.take()
    }

    /// Writes a word that stands for "nothing": the result still counts as empty.
    pub fn placeholder(&mut self, word: &[u8]) -> Result<()> {
        self.bytes(word)?;
        self.flush()?;
        self.output.iter_mut().for_each(|output| output.has_words = false);
        Ok(())
    }

    /// Writes text, which may come in parts. Formats other than words split it at whitespace.
    pub fn text(&mut self, text: &[u8]) -> Result<()> {
        if self.output.is_none() {
            return self.text_from(|value| append(value, text));
        }
        if self.has_empty_words {
            self.buffer.extend_from_slice(&with_plain_spaces(text));
            self.ends_in_separator = false;
            return self.check_capacity();
        }
        let first = text.iter().position(|&byte| is_space(byte)).unwrap_or(text.len());
        let last = text.iter().rposition(|&byte| is_space(byte)).map_or(first, |space| space + 1);
        self.continue_word(&text[..first])?;
        if first < last {
            self.end_text()?;
            self.whole_words(&text[first..last])?;
        }
        self.continue_word(&text[last..])
    }

    fn continue_word(&mut self, part: &[u8]) -> Result<()> {
        self.output.as_mut().map_or(Ok(()), |output| append(&mut output.unfinished_word, &with_plain_spaces(part)))
    }

    fn whole_words(&mut self, text: &[u8]) -> Result<()> {
        let mut list = super::List::argument(text);
        list.translate(super::Spaces::Plain);
        list.each(self, |word, out| out.word(word))
    }

    /// Writes the text that `produce` appends to the buffer it is given.
    #[inline]
    pub fn text_from(&mut self, produce: impl FnOnce(&mut Vec<u8>) -> Result<()>) -> Result<()> {
        if self.output.is_none() {
            self.ends_in_separator = false;
            let outcome = produce(&mut self.buffer);
            self.word_start = self.buffer.len();
            return outcome;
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
            return self.bytes(&with_plain_spaces(&word));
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
        if let Some(output) = self.output.as_mut().filter(|_| !self.has_empty_words) {
            if output.unfinished_word.is_empty() {
                return Ok(());
            }
            self.buffer.append(&mut output.unfinished_word);
        }
        self.end_word()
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

    /// With a capacity of 0 this sees every word, so keeping spaces costs the other writers nothing.
    #[cold]
    fn overflow(&mut self) -> Result<()> {
        let length = self.buffer.len();
        match self.output {
            Some(_) => self.flush(),
            None if length > MAX_VALUE + 1 => Err(value_too_large()),
            None => keep_spaces(&mut self.buffer[std::mem::replace(&mut self.word_start, length)..length - 1]),
        }
    }

    /// Passes the words on to an output that has to encode them, which fails for one that it cannot carry.
    pub fn encode(&mut self) -> Result<()> {
        let Some(output) = self.output.as_mut().filter(|output| output.direct_separator().is_none()) else {
            return Ok(());
        };
        let outcome = output.encode(&self.buffer);
        self.buffer.clear();
        outcome
    }

    /// Writes all that is ready, even if a word behind that cannot be written.
    pub fn flush(&mut self) -> Result<()> {
        let is_ready = self.output.as_ref().is_some_and(|output| output.encode_in_place(&mut self.buffer));
        let encoded = if is_ready { Ok(()) } else { self.encode() };
        let Some(output) = &mut self.output else { return Ok(()) };
        let length = self.buffer.len() - usize::from(self.ends_in_separator && self.has_empty_words);
        output.note_words_in(&self.buffer[..length]);
        let written = output.write(&self.buffer[..length]);
        self.buffer.drain(..length);
        written.and(encoded)
    }

    /// Whether it writes the default output, whose reader splits at every space.
    pub fn is_plain_stream(&self) -> bool {
        self.output.is_some() && self.has_empty_words
    }

    /// Whether the last thing written was a word, be it an empty one.
    #[inline]
    pub fn ends_in_word(&self) -> bool {
        self.ends_in_separator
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
        if !self.has_empty_words {
            self.end_text()?;
        } else if self.ends_in_separator {
            self.buffer.pop();
        }
        self.encode()?;
        let Some(mut output) = self.output else { return Ok(false) };
        output.note_words_in(&self.buffer);
        self.buffer.extend_from_slice(output.ending());
        output.write(&self.buffer)?;
        Ok(output.has_words)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn written(format: Format, write: impl Fn(&mut Writer) -> Result<()>) -> (String, bool) {
        let mut stream = Vec::new();
        let mut out = Writer::stream(&mut stream, format);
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

    #[test]
    fn encoding_many_words_at_once_equals_encoding_each() {
        let mut random = fastrand::Rng::with_seed(10);
        for _ in 0..200 {
            let rarity = random.usize(12..20_000);
            let mut word = || -> String {
                let odd = [" ", "'", "\"", "\\", "=", "é", "\t", "\x7f", "~", "`", "{", ";"];
                (0..random.usize(1..40)).map(|_| *odd.get(random.usize(..rarity)).unwrap_or(&"a")).collect()
            };
            let words: Vec<String> = (0..700).map(|_| word()).collect();
            let write = |out: &mut Writer| words.iter().try_for_each(|word| out.bytes(word.as_bytes()));
            let quoted = words.iter().map(|word| {
                let mut quoted = Vec::new();
                crate::words::shell_word(word.as_bytes(), &mut quoted);
                String::from_utf8(quoted).unwrap()
            });
            for (format, expected) in [
                (Format::Lines, words.join("\n")),
                (Format::Separated(b"::"), words.join("::")),
                (Format::Shell, quoted.collect::<Vec<_>>().join(" ")),
                (Format::Json, serde_json::to_string(&words).unwrap()),
            ] {
                assert_eq!(written(format, write).0, expected + "\n");
            }
        }
    }
}
