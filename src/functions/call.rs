//! One call of a function. It looks the same to the function whether it comes from a command or an expression.

use anyhow::Result;

use super::definition::Function;
use super::host::{Host, VariableView};
use super::params::{Flag, Place, Valued};
use super::program::Code;
use super::reporting::Notice;
use super::settings::Settings;
use crate::order::Sequence;
use crate::pattern::{Matching, split_at_plain_spaces};
use crate::steps::{Flow, List, Outlet};
use crate::words::{Batch, Sought, Split, Word, Writer, append, trim};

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

    /// Only code needs make.
    #[inline]
    pub fn expand(self, host: &mut dyn Host, out: &mut Vec<u8>) -> Result<()> {
        match self {
            Arg::Absent => Ok(()),
            Arg::Text(text) => append(out, text),
            Arg::Code(code) => host.make()?.expand(code, out),
        }
    }
}

pub struct Call<'a, 'list, 'out> {
    pub function: &'static Function,
    /// One for each of the function's parameters, as far as they are given.
    pub args: &'a [Arg<'a>],
    /// The same with their kept spaces, where `args` has plain ones.
    pub values: &'a [Arg<'a>],
    /// How an argument that is itself a list is split.
    pub arg_split: Split,
    pub matching: Matching,
    pub list: List<'list, dyn Host>,
    pub out: &'a mut Outlet<'out, dyn Host>,
    pub host: &'a mut (dyn Host + 'static),
    pub is_command: bool,
    /// The arguments are operands, which nothing may expand.
    pub are_plain: bool,
    /// The user wrote the first argument on the command line just as it is.
    pub is_first_typed: bool,
}

impl<'a, 'list, 'out> Call<'a, 'list, 'out> {
    /// A call as an expression makes it.
    #[inline]
    pub fn new(
        function: &'static Function,
        args: &'a [Arg<'a>],
        list: List<'list, dyn Host>,
        out: &'a mut Outlet<'out, dyn Host>,
        host: &'a mut (dyn Host + 'static),
    ) -> Self {
        Call {
            function,
            args,
            values: args,
            arg_split: Split::Words,
            matching: Matching::default(),
            list,
            out,
            host,
            is_command: false,
            are_plain: false,
            is_first_typed: false,
        }
    }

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
    pub fn flag(&self, flag: &Flag) -> bool {
        let index =
            self.function.params.iter().position(|param| matches!(param.place, Place::Flag(own) if own == flag));
        !matches!(trim(index.map_or(b"", |index| self.arg(index))), b"" | b"0")
    }

    pub fn option(&self, option: &Valued) -> Option<&'a [u8]> {
        self.optional_arg(self.index_of(option))
    }

    /// Where an option stands among the arguments. For one that the function lacks, that is past them all.
    pub fn index_of(&self, option: &Valued) -> usize {
        let is_it = |place| matches!(place, Place::Option(own) | Place::StepOption(own, _) if own == option);
        self.function.params.iter().position(|param| is_it(param.place)).unwrap_or(usize::MAX)
    }

    /// The words of an argument that is itself a list.
    pub fn arg_words(&self, index: usize) -> impl Iterator<Item = &'a [u8]> + Clone + use<'a> {
        let (plain, value) = (self.arg(index), self.value(index));
        self.arg_split
            .items(value)
            .map(move |word| &plain[word.as_ptr().addr() - value.as_ptr().addr()..][..word.len()])
    }

    /// The globs in an argument. Whitespace separates them, unless each came as an operand of its own.
    pub fn arg_globs(&self, index: usize) -> Vec<&'a [u8]> {
        match self.arg_split {
            Split::Null => self.arg_words(index).collect(),
            _ => split_at_plain_spaces(self.arg(index)).collect(),
        }
    }

    /// The variable that the argument at `index` names.
    pub fn variable(&mut self, index: usize) -> Result<Option<VariableView<'_>>> {
        let (name, make) = (self.arg(index), self.host.make()?);
        match make.variable(name).is_some() {
            true => make.runtime().variable_use.has_met_one = true,
            false => make.runtime().variable_use.note_undefined(name),
        }
        Ok(make.variable(name))
    }

    pub fn notice(&mut self, notice: Notice) {
        self.host.runtime().reporter.notice(notice);
    }

    pub fn settings(&mut self) -> &'static Settings {
        self.host.runtime().settings
    }

    #[inline(always)]
    pub fn each_word(&mut self, mut visit: impl FnMut(Word, &mut Writer) -> Result<()>) -> Result<()> {
        self.list.each_word(self.out, self.host, move |word, out, _| visit(word, out))
    }

    /// Reads no further once `visit` stops.
    #[inline(always)]
    pub fn each_word_while(&mut self, mut visit: impl FnMut(Word, &mut Writer) -> Result<Flow>) -> Result<()> {
        self.list.each_word_while(self.out, self.host, move |word, out, _| visit(word, out))
    }

    /// May pass over the words that lack what is `sought`.
    #[inline(always)]
    pub fn each_word_with(
        &mut self,
        sought: impl FnOnce() -> Option<Sought>,
        visit: impl FnMut(Word, &mut Writer) -> Result<()>,
    ) -> Result<()> {
        self.list.each_word_with(sought, self.out, self.host, visit)
    }

    /// For functions that are quicker with many words at a time.
    #[inline(always)]
    pub fn each_batch(&mut self, mut visit: impl FnMut(Batch, &mut Writer) -> Result<()>) -> Result<()> {
        self.list
            .each_batch(self.out, self.host, |batch, out, _| visit(std::mem::take(batch), out).map(|()| Flow::More))
    }

    /// For functions that do more for a word than look at its bytes.
    pub fn each_name(&mut self, mut visit: impl FnMut(&[u8], &mut dyn Host, &mut Writer) -> Result<()>) -> Result<()> {
        self.list.each_word(self.out, self.host, |word, out, host| visit(&word, host, out))
    }

    /// Writes the words that pass `test`.
    pub fn keep_names(&mut self, mut test: impl FnMut(&[u8], &mut dyn Host) -> Result<bool>) -> Result<()> {
        self.each_name(|name, host, out| if test(name, host)? { out.bytes(name) } else { Ok(()) })
    }

    /// Writes the first word that passes `test`, and tells whether there was one.
    pub fn keep_first_name(&mut self, mut test: impl FnMut(&[u8], &mut dyn Host) -> Result<bool>) -> Result<bool> {
        let mut found = false;
        self.list.each_word_while(self.out, self.host, |word, out, host| {
            found = test(&word, host)?;
            if found {
                out.word(word)?;
            }
            Ok(Flow::stop_if(found))
        })?;
        Ok(found)
    }

    /// All words of the list.
    pub fn hold_words(&mut self) -> Result<Sequence> {
        let mut words = Sequence::default();
        self.each_word(|word, _| {
            words.push(word);
            Ok(())
        })?;
        Ok(words)
    }

    /// Writes one of the many words that a function has held until its list ended.
    #[inline(always)]
    pub fn write(&mut self, word: Word) -> Result<Flow> {
        self.out.word(word)?;
        self.out.pass_on_if_full(self.host)
    }

    /// Writes such words for as long as they are wanted.
    pub fn write_all<'w>(&mut self, words: impl IntoIterator<Item = Word<'w>>) -> Result<()> {
        for word in words {
            if self.write(word)? == Flow::Stop {
                break;
            }
        }
        Ok(())
    }

    /// The whole list as one text: as it was typed, or else its words joined by spaces.
    pub fn list_text(&mut self) -> Result<Vec<u8>> {
        if let Some(text) = self.list.as_typed() {
            return Ok(text.to_vec());
        }
        let mut text = Vec::new();
        self.list.each_piece(self.out, self.host, |piece, _, _| append(&mut text, piece))?;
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
