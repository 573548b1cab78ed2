//! The input formats. Each one that the scanner cannot split by itself is first turned into NUL-terminated words.

mod decode;
mod git;
mod json;
mod read_buffer;
mod reader;
mod separated;
mod shell;
mod slips;
#[cfg(test)]
mod tests;
mod transcoder;

use std::borrow::Cow;
use std::io::Read;

use anyhow::{Context, Result};

use super::list::List;
use super::scan::Split;
use super::text::{append, shown};
use super::writer::Writer;
use decode::Decoder;
pub use decode::{read_bytes, read_text, refuse_cr_line_ends};
pub use reader::Reader;
use transcoder::{Grammar, Transcoder};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Input {
    /// Words or lines, with git's quoted lines decoded; or NUL-terminated words.
    Plain(Split),
    /// The same, with no line decoded.
    Literal(Split),
    Json,
    Shell,
    Git,
    Separated(&'static [u8]),
}

impl Default for Input {
    fn default() -> Self {
        Input::Plain(Split::Words)
    }
}

impl Input {
    /// What separates the words that the scanner gets.
    pub fn split(self) -> Split {
        match self {
            Input::Plain(split) | Input::Literal(split) => split,
            _ => Split::Null,
        }
    }

    #[inline(always)]
    fn grammar(self) -> Option<Box<dyn Grammar>> {
        Some(match self {
            Input::Plain(_) | Input::Literal(_) => return None,
            Input::Json => Box::<json::Json>::default(),
            Input::Shell => Box::<shell::Shell>::default(),
            Input::Git => Box::<git::Git>::default(),
            Input::Separated(separator) => Box::new(separated::Separated::new(separator)),
        })
    }

    /// The operands as one text: joined by spaces for words input, and else by NULs, which no operand can hold.
    pub(super) fn join_operands(self, operands: &[&[u8]]) -> Result<Vec<u8>> {
        let mut text = Vec::with_capacity(operands.iter().map(|operand| operand.len() + 1).sum());
        for &operand in operands {
            match self.grammar() {
                Some(grammar) => {
                    let mut words = Transcoder::new(Decoder::new(operand, Split::Lines), grammar);
                    words.read_to_end(&mut text).with_context(|| format!("in the operand {}", shown(operand)))?;
                }
                None if self.split() == Split::Lines && operand.contains(&b'\n') => text.extend_from_slice(operand),
                None => text.extend_from_slice(&self.unquoted_lines(operand)?),
            }
            text.push(if self.split() == Split::Words { b' ' } else { 0 });
        }
        text.pop();
        Ok(text)
    }

    /// An operand, with the lines decoded that a stream would have decoded.
    pub fn unquoted_lines(self, operand: &[u8]) -> Result<Cow<'_, [u8]>> {
        if self.split() == Split::Null || !operand.contains(&b'"') {
            return Ok(operand.into());
        }
        let mut lines = Vec::new();
        for line in operand.split(|&byte| byte == b'\n') {
            lines.push(git::name_in_plain_input(line, self)?.map_or(Cow::from(line), Cow::from));
        }
        Ok(lines.join(&b'\n').into())
    }

    /// All words of a list, NUL-terminated. `name` is for messages.
    pub fn read_list(self, source: Box<dyn Read>, name: String) -> Result<Vec<u8>> {
        let mut text = Vec::new();
        List::stream(&mut Reader::named(source, self, name.into()))
            .each(&mut Writer::value(Vec::new()), |word, _| append(&mut text, &word).map(|()| text.push(0)))?;
        Ok(text)
    }
}
