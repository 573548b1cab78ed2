//! One call of a function. It looks the same to the function whether it comes from a command or an expression.

mod edge;

use anyhow::Result;

pub use super::host::Code;
use super::host::{Host, VariableView};
use super::runtime::Settings;
use crate::words::{List, Split, Word, Writer, append};

#[derive(Clone, Copy)]
pub enum Arg<'a> {
    Absent,
    Text(&'a [u8]),
    /// Expanded only if the function asks for it.
    Code(Code<'a>),
}

impl<'a> Arg<'a> {
    pub fn text_at(args: &[Self], index: usize) -> Option<&'a [u8]> {
        match args.get(index) {
            Some(Arg::Text(text)) => Some(text),
            _ => None,
        }
    }

    #[inline]
    pub fn expand(self, host: &mut dyn Host, out: &mut Vec<u8>) -> Result<()> {
        match self {
            Arg::Absent => Ok(()),
            Arg::Text(text) => append(out, text),
            Arg::Code(code) => host.expand(code, out),
        }
    }
}

pub struct Call<'a> {
    /// One for each of the function's parameters, as far as they are given.
    pub args: &'a [Arg<'a>],
    /// The same with their kept spaces, where `args` has plain ones.
    pub values: &'a [Arg<'a>],
    /// How an argument that is itself a list is split.
    pub arg_split: Split,
    pub list: List<'a>,
    pub out: Writer<'a>,
    pub host: &'a mut dyn Host,
    pub is_command: bool,
    /// The arguments are operands, which nothing may expand.
    pub are_plain: bool,
    /// The user wrote the first argument on the command line just as it is.
    pub is_first_typed: bool,
}

impl<'a> Call<'a> {
    /// The argument at `index`; empty if it is absent.
    pub fn arg(&self, index: usize) -> &'a [u8] {
        self.optional_arg(index).unwrap_or_default()
    }

    pub fn optional_arg(&self, index: usize) -> Option<&'a [u8]> {
        Arg::text_at(self.args, index)
    }

    /// The argument with its kept spaces, for a function that has to tell its words apart.
    pub fn value(&self, index: usize) -> &'a [u8] {
        Arg::text_at(self.values, index).unwrap_or_default()
    }

    /// Whether a flag is set: given, and neither empty nor `0`.
    pub fn flag(&self, index: usize) -> bool {
        !matches!(crate::words::trim(self.arg(index)), b"" | b"0")
    }

    /// The words of an argument that is itself a list.
    pub fn arg_words(&self, index: usize) -> impl Iterator<Item = &'a [u8]> + Clone + use<'a> {
        let (plain, value) = (self.arg(index), self.value(index));
        self.arg_split
            .items(value)
            .map(move |word| &plain[word.as_ptr().addr() - value.as_ptr().addr()..][..word.len()])
    }

    /// The variable that the argument at `index` names.
    pub fn variable(&mut self, index: usize) -> Option<VariableView<'_>> {
        let name = self.arg(index);
        match self.host.variable(name).is_some() {
            true => self.host.runtime().slips.variables.has_met_one = true,
            false => self.host.runtime().slips.note_undefined(name),
        }
        self.host.variable(name)
    }

    pub fn settings(&mut self) -> &'static Settings {
        self.host.runtime().settings
    }

    #[inline(always)]
    pub fn each_word(&mut self, visit: impl FnMut(Word, &mut Writer) -> Result<()>) -> Result<()> {
        self.list.each(&mut self.out, visit)
    }

    /// Stops reading as soon as `visit` returns false.
    #[inline(always)]
    pub fn each_word_while(&mut self, visit: impl FnMut(Word, &mut Writer) -> Result<bool>) -> Result<()> {
        self.list.each_while(&mut self.out, visit)
    }

    /// For functions that do more for a word than look at its bytes.
    pub fn each_name(&mut self, mut visit: impl FnMut(&[u8], &mut dyn Host, &mut Writer) -> Result<()>) -> Result<()> {
        self.list.each(&mut self.out, |word, out| visit(&word, self.host, out))
    }

    /// Writes the words that pass `test`.
    pub fn keep_names(&mut self, mut test: impl FnMut(&[u8], &mut dyn Host) -> Result<bool>) -> Result<()> {
        self.each_name(|name, host, out| if test(name, host)? { out.bytes(name) } else { Ok(()) })
    }

    /// Writes the first word that passes `test`, and tells whether there was one.
    pub fn keep_first_name(&mut self, mut test: impl FnMut(&[u8], &mut dyn Host) -> Result<bool>) -> Result<bool> {
        let mut found = false;
        self.list.each_while(&mut self.out, |word, out| {
            found = test(&word, self.host)?;
            if found {
                out.word(word)?;
            }
            Ok(!found)
        })?;
        Ok(found)
    }

    /// The whole list as one text: as it was typed, or else its words joined by spaces.
    pub fn list_text(&mut self) -> Result<Vec<u8>> {
        if let Some(text) = self.list.as_typed() {
            return Ok(text.to_vec());
        }
        let mut text = Vec::new();
        self.list.each_joined(&mut self.out, |part, _| append(&mut text, part).map(|()| true))?;
        Ok(text)
    }

    /// Expands a lazy argument into the result, and gives the length of what it added.
    pub fn write_arg(&mut self, index: usize) -> Result<usize> {
        let arg = self.args.get(index).copied().unwrap_or(Arg::Absent);
        let mut length = 0;
        self.out.text_from(|text| {
            let start = text.len();
            arg.expand(self.host, text)?;
            length = text.len() - start;
            Ok(())
        })?;
        Ok(length)
    }

    /// Expands a lazy argument only to have `test` look at it.
    pub fn test_arg(&mut self, index: usize, test: impl FnOnce(&[u8]) -> bool) -> Result<bool> {
        let arg = self.args[index];
        self.out.with_scratch(|scratch| {
            let start = scratch.len();
            arg.expand(self.host, scratch).map(|()| test(&scratch[start..]))
        })
    }
}
