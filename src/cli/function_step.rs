//! A function with its operands, as a step of the engine. A direct command is one such step.

use std::borrow::Cow;
use std::fs::File;

use anyhow::{Context, Result, bail};
use smallvec::SmallVec;

use super::command::Invocation;
use super::options::{self, Options};
use super::setup::Session;
use super::writing::Stdout;
use crate::formats::{Format, Output, join_operands, read_list, unquoted_lines};
use crate::functions::{Arg, Call, Expansion, Function, Host, Param, Place, Shape, Source};
use crate::makefile::Typed;
use crate::pattern::Matching;
use crate::steps::{List, Outlet};
use crate::warnings::Warnings;
use crate::words::{Split, as_path, first_word, shown, trim, words};

enum Operand<'a> {
    Absent,
    Text(Cow<'a, [u8]>),
    Code(Typed),
}

pub struct FunctionStep<'a> {
    pub function: &'static Function,
    args: SmallVec<[Operand<'a>; 4]>,
    /// The operands that are left for the list.
    pub list: &'a [&'a [u8]],
    arg_split: Split,
    matching: Matching,
    is_from_file: bool,
    is_in_pipe: bool,
}

/// Whether the first operand is a list of indices, which takes the place of a range.
pub fn is_index_list(operands: &[&[u8]]) -> bool {
    operands.first().is_some_and(|first| words(first).nth(1).is_some())
}

impl<'a> FunctionStep<'a> {
    pub fn direct(function: &'static Function, invocation: &'a Invocation, warnings: &Warnings) -> Result<Self> {
        FunctionStep::bind(function, invocation, &invocation.options, false, warnings)
    }

    /// `general` are the options of the whole pipe.
    pub fn in_pipe(
        function: &'static Function,
        step: &'a Invocation,
        general: &Options,
        warnings: &Warnings,
    ) -> Result<Self> {
        FunctionStep::bind(function, step, general, true, warnings)
    }

    fn bind(
        function: &'static Function,
        given: &'a Invocation,
        general: &Options,
        is_in_pipe: bool,
        warnings: &Warnings,
    ) -> Result<Self> {
        if function.source != Source::Gnu && !general.settings.has_additions {
            bail!("GNU make lacks this function, so --gnu turns it off");
        }
        let mut step = FunctionStep {
            function,
            args: SmallVec::new(),
            list: &given.operands,
            arg_split: if general.input.split() == Split::Words && !is_in_pipe { Split::Words } else { Split::Lines },
            matching: given.options.matching,
            is_from_file: false,
            is_in_pipe,
        };
        for param in function.params {
            if param.place == Place::Repeated && !step.list.is_empty() {
                let operands = std::mem::take(&mut step.list).iter();
                step.args.extend(operands.map(|operand| Operand::Text(text_for(param, operand))));
            } else if param.place == Place::RangeEnd && general.settings.has_additions && is_index_list(&given.operands)
            {
                step.args.push(Operand::Absent);
            } else {
                match step.take_operand(param, &given.options, general, warnings)? {
                    None if !param.is_optional => return Err(given.command.missing(param.name)),
                    text => step.args.push(text.map_or(Operand::Absent, Operand::Text)),
                }
            }
        }
        while let Some(Operand::Absent) = step.args.last() {
            step.args.pop();
        }
        match step.list.first() {
            Some(surplus) if !function.has_list() => Err(given.command.surplus(surplus)),
            _ => Ok(step),
        }
    }

    fn take_operand(
        &mut self,
        param: &Param,
        own: &'a Options,
        general: &Options,
        warnings: &Warnings,
    ) -> Result<Option<Cow<'a, [u8]>>> {
        let is_patterns = self.function.has_pattern_list() && self.args.is_empty();
        Ok(match (param.place, own.value(&options::FROM)) {
            (Place::List, _) => Some(Cow::default()),
            (Place::Option(option) | Place::StepOption(option, _), _) => own.value(option).map(Cow::from),
            (Place::Flag(flag), _) => own.flag(flag).then_some(Cow::from(b"1")),
            (Place::OperandOrFile, Some(name)) => {
                (self.is_from_file, self.arg_split) = (true, Split::Null);
                let file = File::open(as_path(name)).with_context(|| format!("cannot read {}", shown(name)))?;
                let list = read_list(file, name, general.input, warnings)?;
                if is_patterns && !self.matching.is_literal {
                    warnings.check_pattern_file(&list);
                }
                Some(list.into())
            }
            _ if self.list.is_empty() => None,
            (Place::OperandOrFile, None) if general.input.format == Format::FLAGS => {
                Some(join_operands(self.take_patterns(param), general.input, warnings)?.into())
            }
            _ if is_patterns && (self.is_in_pipe || self.matching.is_literal) => {
                // As under --lines, the output of a command may serve as a list of patterns.
                let is_list = param.place == Place::OperandOrFile && !self.matching.is_literal;
                let split = if is_list { Split::Lines } else { Split::Null };
                let patterns = self.take_patterns(param).iter().flat_map(|operand| split.items(operand));
                Some(patterns.collect::<Vec<_>>().join(&0).into())
            }
            (Place::OperandOrFile, None) => {
                self.list.split_off_first().map(|list| unquoted_lines(list, general.input, warnings)).transpose()?
            }
            (Place::Joined, _) => Some(std::mem::take(&mut self.list).join(&b' ').into()),
            _ => self.list.split_off_first().map(|operand| text_for(param, operand)),
        })
    }

    /// The operands that are patterns. The function gets them with NULs between them.
    fn take_patterns(&mut self, param: &Param) -> &'a [&'a [u8]] {
        let count = if self.is_in_pipe || param.place == Place::Joined { self.list.len() } else { 1 };
        self.arg_split = Split::Null;
        self.list.split_off(..count).unwrap_or_default()
    }

    /// Parses or expands the operands that are make code.
    pub fn prepare(&mut self, session: &mut Session) -> Result<()> {
        for (param, operand) in self.function.params.iter().zip(&mut self.args) {
            if let (true, Operand::Text(text)) = (param.is_make_code, &*operand) {
                *operand = match param.is_lazy() {
                    true => Operand::Code(session.evaluator()?.parse_typed(text)?),
                    false => Operand::Text(session.evaluator()?.expand_typed(text)?.into()),
                };
            }
        }
        Ok(())
    }

    /// The name of its variable and its code, once it is prepared, if it has both.
    pub fn variable_and_code(&mut self) -> Option<(&[u8], &mut Typed)> {
        match &mut self.args[..] {
            [Operand::Text(name), .., Operand::Code(code)] => Some((first_word(name).0, code)),
            _ => None,
        }
    }

    /// The output for a command or pipe that ends in this step.
    pub fn output<'o>(&self, options: &Options, stdout: &'o mut Stdout) -> Result<Output<'o>> {
        match self.function.shape {
            Shape::WholeList | Shape::WordByWord | Shape::FindsFiles => Ok(Output::new(stdout, options.output)),
            Shape::Commands => Ok(Output::new(stdout, options.output_for_commands())),
            // A name a line cannot show groups, and of the formats that can, this one keeps any name whole.
            Shape::Groups if self.is_in_pipe && options.output == Format::LINES && !options.has_explicit_output => {
                Output::new(stdout, Format::SHELL).in_groups()
            }
            Shape::Groups => Output::new(stdout, options.output).in_groups(),
        }
    }

    /// A function that finds files has its operands for a list, and reads no other.
    pub fn run_in_pipe(&self, list: List<dyn Host>, out: &mut Outlet<dyn Host>, host: &mut dyn Host) -> Result<()> {
        if !self.function.finds_files() {
            return self.run(list, out, host);
        }
        self.run(List::operands(&self.list.join(&0), Split::Null), out, host)
    }

    /// Runs it on an empty list, for the sake of its errors.
    pub fn check_operands(&self, host: &mut dyn Host) -> Result<()> {
        self.call(List::operands(b"", Split::Null), &mut Outlet::to_list(), host, false)
    }

    pub fn run(&self, list: List<dyn Host>, out: &mut Outlet<dyn Host>, host: &mut dyn Host) -> Result<()> {
        self.call(list, out, host, !self.is_from_file)
    }

    fn call(
        &self,
        mut list: List<dyn Host>,
        out: &mut Outlet<dyn Host>,
        host: &mut dyn Host,
        is_first_typed: bool,
    ) -> Result<()> {
        let args: SmallVec<[Arg; 4]> = (self.args.iter())
            .map(|operand| match operand {
                Operand::Absent => Arg::Absent,
                Operand::Text(text) => Arg::Text(text),
                Operand::Code(typed) => Arg::Code(typed.code()),
            })
            .collect();
        if let Some(Operand::Code(text)) = self.args.last() {
            let is_whole = host.runtime().keeps_names_whole;
            let makes_one_word = self.is_in_pipe || !is_whole;
            // Text that only copies the word into one result is right for any name as it stands.
            if !(makes_one_word
                && text.only_copies(first_word(Arg::text_at(&args, 0).unwrap_or_default()).0)
                && self.function.is_word_by_word())
            {
                host.runtime().admit_list(&mut list);
            }
        }
        let list = if self.is_in_pipe { list.of_names() } else { list };
        let call = Call::new(self.function, &args, list, out, host);
        let (arg_split, matching) = (self.arg_split, self.matching);
        Call { arg_split, matching, is_command: true, are_plain: true, is_first_typed, ..call }.run()
    }
}

fn text_for<'a>(param: &Param, operand: &'a [u8]) -> Cow<'a, [u8]> {
    Cow::from(if param.expansion == Expansion::AsCondition { trim(operand) } else { operand })
}
