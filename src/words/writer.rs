//! Gathers what a function writes. It is only a buffer: where the words go next is not its concern.

use anyhow::Result;

use super::batch::{Batch, WordEnds};
use super::kept_spaces::{keep_spaces, with_plain_spaces};
use super::scan::{Split, first_separator, is_space};
use super::text::{MAX_VALUE, append, value_too_large};
use super::word::{Word, append_all};

#[derive(Clone, Copy, PartialEq)]
enum Form {
    /// Text as make builds it, in which an empty word leaves its space.
    Value,
    /// The same as it is printed, with no kept spaces.
    Printed,
    /// A value in which the spaces inside each word are kept ones.
    ValueOfWholeWords,
    /// Words with their ends. Empty ones are dropped, and text is split at whitespace.
    List,
}

/// Every word is written with a separator after it, which costs no branch. Text drops the last one.
pub struct Writer {
    buffer: Vec<u8>,
    ends: WordEnds,
    form: Form,
    separator: u8,
    ends_in_separator: bool,
    has_dropped_word: bool,
    spaced_name: Option<Vec<u8>>,
}

impl Writer {
    /// Appends to the value of an expression, which `into_value` gives back.
    #[inline]
    pub fn value(buffer: Vec<u8>) -> Self {
        Writer {
            buffer,
            ends: Vec::new(),
            form: Form::Value,
            separator: b' ',
            ends_in_separator: false,
            has_dropped_word: false,
            spaced_name: None,
        }
    }

    pub fn printed() -> Self {
        Writer { form: Form::Printed, ..Writer::value(Vec::new()) }
    }

    pub fn list(separator: u8) -> Self {
        Writer { form: Form::List, separator, ..Writer::value(Vec::new()) }
    }

    /// Makes the value a command a line.
    pub fn separate_by_newlines(&mut self) {
        self.separator = b'\n';
    }

    /// From now on, each word that is written stays one word of the value. Text and commands are still split.
    pub fn keep_spaces(&mut self) {
        if self.form == Form::Value && self.separator == b' ' {
            self.form = Form::ValueOfWholeWords;
        }
    }

    /// Writes a word of the list, or a part of one.
    #[inline(always)]
    pub fn word(&mut self, word: Word) -> Result<()> {
        self.concat([word])
    }

    /// Writes one word that is made of parts of the list's words and of operands.
    #[inline(always)]
    pub fn concat<const N: usize>(&mut self, parts: [Word; N]) -> Result<()> {
        let start = self.buffer.len();
        append_all(parts, Some(self.separator), &mut self.buffer);
        self.note_word(start)
    }

    /// Writes a word from anywhere.
    pub fn bytes(&mut self, word: &[u8]) -> Result<()> {
        if word.is_empty() && self.is_list() {
            return Ok(());
        }
        if self.buffer.len() + word.len() > MAX_VALUE {
            return Err(value_too_large());
        }
        let start = self.buffer.len();
        self.buffer.extend_from_slice(word);
        self.buffer.push(self.separator);
        self.note_word(start)
    }

    /// From `start` on, the buffer holds a new word and its separator.
    #[inline(always)]
    fn note_word(&mut self, start: usize) -> Result<()> {
        self.ends_in_separator = true;
        let end = self.buffer.len() - 1;
        match self.form {
            Form::Value | Form::Printed => {}
            Form::List if end > start => self.ends.push(end as u32),
            Form::List => self.drop_empty_word(),
            Form::ValueOfWholeWords => return self.keep_spaces_from(start),
        }
        Ok(())
    }

    #[cold]
    fn drop_empty_word(&mut self) {
        self.buffer.pop();
        self.has_dropped_word = true;
    }

    #[cold]
    fn keep_spaces_from(&mut self, start: usize) -> Result<()> {
        let end = self.buffer.len() - 1;
        keep_spaces(&mut self.buffer[start..end])
    }

    /// Writes a name that the file system supplied, which may hold whitespace that the user does not expect.
    pub fn file_name(&mut self, name: &[u8]) -> Result<()> {
        if !self.is_list() && self.spaced_name.is_none() && name.iter().any(|&byte| is_space(byte)) {
            self.spaced_name = Some(name.to_vec());
        }
        self.bytes(name)
    }

    /// The first file name written that has whitespace, if spaces separate the words.
    #[inline]
    pub fn take_spaced_name(&mut self) -> Option<Vec<u8>> {
        self.spaced_name.take()
    }

    /// Writes text, which may come in parts.
    pub fn text(&mut self, mut text: &[u8]) -> Result<()> {
        self.ends_in_separator = false;
        match self.form {
            Form::Value | Form::ValueOfWholeWords => return append(&mut self.buffer, text),
            Form::Printed => {}
            Form::List => {
                while let Some(space) = first_separator(text, Split::Words) {
                    self.buffer.extend_from_slice(&with_plain_spaces(&text[..space]));
                    self.end_text()?;
                    text = &text[space + 1..];
                }
            }
        }
        self.buffer.extend_from_slice(&with_plain_spaces(text));
        Ok(())
    }

    /// Writes the text that `produce` appends to the buffer it is given.
    #[inline]
    pub fn text_from(&mut self, produce: impl FnOnce(&mut Vec<u8>) -> Result<()>) -> Result<()> {
        if let Form::Value | Form::ValueOfWholeWords = self.form {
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
    #[inline]
    pub fn end_text(&mut self) -> Result<()> {
        if self.is_list() && self.buffer.len() == self.ready_length() {
            return Ok(());
        }
        self.buffer.push(self.separator);
        self.note_word(if self.is_list() { self.ready_length() } else { self.buffer.len() - 1 })
    }

    #[inline(always)]
    pub fn is_list(&self) -> bool {
        self.form == Form::List
    }

    /// Whether a function made an empty word of one in its list, which a list cannot hold.
    pub fn has_dropped_word(&self) -> bool {
        self.has_dropped_word
    }

    /// Whether it writes the default output, whose reader splits at every space.
    pub fn is_printed(&self) -> bool {
        self.form == Form::Printed
    }

    /// Whether the last thing written was a word, be it an empty one.
    #[inline]
    pub fn ends_in_word(&self) -> bool {
        self.ends_in_separator
    }

    #[inline(always)]
    pub fn size(&self) -> usize {
        self.buffer.len()
    }

    /// A list holds back a word that more text may continue, and text holds back its last separator.
    fn ready_length(&self) -> usize {
        match self.form {
            Form::List => self.ends.last().map_or(0, |&end| end as usize + 1),
            _ => self.buffer.len() - usize::from(self.ends_in_separator),
        }
    }

    /// What can be passed on, and for a list the ends of its words.
    pub fn ready(&self) -> (&[u8], &[u32]) {
        (&self.buffer[..self.ready_length()], &self.ends)
    }

    pub fn ready_batch(&self) -> Batch<'_> {
        Batch::new(&self.buffer, &self.ends)
    }

    pub fn drop_ready(&mut self) {
        self.buffer.drain(..self.ready_length());
        self.ends.clear();
    }

    #[inline]
    pub fn into_value(mut self) -> Vec<u8> {
        if self.ends_in_separator {
            self.buffer.pop();
        }
        self.buffer
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_text_keeps_empty_words() {
        let (mut value, mut list) = (Writer::value(Vec::new()), Writer::list(0));
        for word in ["", "a b", "", "c"].map(|word| Word::new(word.as_bytes())) {
            value.word(word).and(list.word(word)).unwrap();
        }
        assert_eq!(value.into_value(), b" a b  c");
        assert_eq!(list.ready(), (&b"a b\0c\0"[..], &[3, 5][..]));
    }

    #[test]
    fn text_in_parts_is_split_as_one() {
        let mut list = Writer::list(b'|');
        [" a", "b  c", "", "d\ne\0f"].iter().try_for_each(|part| list.text(part.as_bytes())).unwrap();
        assert_eq!(list.ready().0, b"ab|cd|");
        list.drop_ready();
        list.end_text().unwrap();
        assert_eq!(list.ready().0, b"e f|");
    }
}
