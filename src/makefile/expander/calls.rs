//! Calls of functions, and of variables through `call`.

use std::ops::Range;
use std::rc::Rc;

use anyhow::{Result, bail};
use smallvec::SmallVec;

use super::{Expander, Scopes, unknown};
use crate::functions::program::{Kind, Node, Program};
use crate::functions::{self, Arg, Call, Code, Expansion, Function, Place};
use crate::makefile::limits::Nesting;
use crate::makefile::state::variables::WORTH_SHARING;
use crate::makefile::syntax::parser::{is_gnu_name, is_known};
use crate::steps::{List, Outlet};
use crate::words::{WordEnds, trim};

/// An argument that is ready for its call. Text that already stands somewhere is not copied.
enum Argument<'a> {
    Absent,
    Written(&'a [u8]),
    Shared(Rc<Vec<u8>>),
    Expanded(Vec<u8>),
    /// With whether it is a condition.
    Lazy(Range<u32>, bool),
}

/// A call whose arguments are ready.
#[derive(Clone, Copy)]
pub(super) struct PreparedCall<'a> {
    pub function: &'static Function,
    pub args: &'a [Arg<'a>],
    pub are_plain: bool,
    pub is_first_typed: bool,
}

impl<'a> PreparedCall<'a> {
    /// Empty for an argument that is absent or lazy.
    pub fn text(&self, index: usize) -> &'a [u8] {
        Arg::text_at(self.args, index).unwrap_or_default()
    }
}

/// Memory that serves one call after another.
#[derive(Default)]
pub struct Buffers {
    spare: Vec<Vec<u8>>,
    pub word_ends: WordEnds,
}

impl Buffers {
    #[inline]
    pub fn take(&mut self) -> Vec<u8> {
        self.spare.pop().unwrap_or_default()
    }

    #[inline]
    pub fn give_back(&mut self, mut buffer: Vec<u8>) {
        const LARGEST_KEPT: usize = 1 << 20;
        if buffer.capacity() <= LARGEST_KEPT {
            buffer.clear();
            self.spare.push(buffer);
        }
    }
}

impl Expander {
    #[inline(never)]
    pub(super) fn expand_call(
        &mut self,
        function: &'static Function,
        program: &Program,
        index: u32,
        out: &mut Vec<u8>,
    ) -> Result<()> {
        let mut prepared = SmallVec::<[Argument; 4]>::new();
        let (mut count, mut held) = (0, 0);
        for (argument, node) in program.siblings(program.children(index)) {
            let Kind::Argument(position) = node.kind else { continue };
            if position as usize > prepared.len() {
                prepared.push(Argument::Absent);
            }
            let children = program.children(argument);
            let param = &function.params[prepared.len().min(function.params.len() - 1)];
            prepared.push(match &program.nodes[children.start as usize..children.end as usize] {
                [] => Argument::Written(b""),
                [only @ Node { kind: Kind::Text, .. }] => Argument::Written(program.text_of(only)),
                _ if param.is_lazy() => Argument::Lazy(children, param.expansion == Expansion::AsCondition),
                nodes => 'value: {
                    if let &[Node { kind: Kind::Variable(symbol), .. }] = nodes
                        && !self.watches_references
                        && let Some(value) = self.state.variables.shared_value(symbol)
                    {
                        self.runtime.variable_use.has_met_one = true;
                        break 'value Argument::Shared(value);
                    }
                    let mut value = self.buffers.take();
                    self.holding(out.len() + held, |this| {
                        this.writing_holes(&mut value, |this, value| this.expand_nodes(program, children, value))
                    })?;
                    held += value.len();
                    if value.len() < WORTH_SHARING {
                        Argument::Expanded(value)
                    } else {
                        Argument::Shared(Rc::new(value))
                    }
                }
            });
            count += 1;
        }
        let mut args = SmallVec::<[Arg; 4]>::new();
        self.state.variables.shareable.clear();
        for argument in &prepared {
            if let Argument::Shared(value) = argument
                && value.len() >= WORTH_SHARING
            {
                self.state.variables.shareable.push(value.clone());
            }
            args.push(match argument {
                Argument::Absent => Arg::Absent,
                Argument::Written(text) => Arg::Text(text),
                Argument::Shared(text) => Arg::Text(text),
                Argument::Expanded(text) => Arg::Text(text),
                &Argument::Lazy(ref range, decides) => Arg::Code(Code { decides, ..program.code(range.clone()) }),
            });
        }
        let is_first_typed = program.is_typed && matches!(prepared.first(), Some(Argument::Written(_)));
        if count < function.params.len() {
            self.check_argument_count(function, count)?;
        }
        self.holding(held, |this| {
            this.invoke(PreparedCall { function, args: &args, are_plain: false, is_first_typed }, out)
        })?;
        drop(args);
        self.state.variables.shareable.clear();
        while let Some(argument) = prepared.pop() {
            match argument {
                Argument::Expanded(buffer) => self.buffers.give_back(buffer),
                Argument::Shared(value) => {
                    Rc::into_inner(value).into_iter().for_each(|buffer| self.buffers.give_back(buffer))
                }
                _ => {}
            }
        }
        Ok(())
    }

    #[inline]
    fn invoke(&mut self, call: PreparedCall, out: &mut Vec<u8>) -> Result<()> {
        if self.runtime.is_static() { unknown::call(self, call, out) } else { self.invoke_now(call, out) }
    }

    #[inline]
    pub(super) fn invoke_now(&mut self, call: PreparedCall, out: &mut Vec<u8>) -> Result<()> {
        let PreparedCall { function, args, are_plain, is_first_typed } = call;
        if !function.is_pure() {
            self.state.variables.version += 1;
        }
        let list = function.params.iter().zip(args).find_map(|(param, arg)| match (param.place, arg) {
            (Place::List, Arg::Text(text)) => Some(*text),
            _ => None,
        });
        let mut outlet = Outlet::to_value(std::mem::take(out));
        // A pure function with a list expands nothing, so no recursion can pile these up.
        let lends_ends = function.is_pure() && list.is_some();
        let mut ends = if lends_ends { std::mem::take(&mut self.buffers.word_ends) } else { WordEnds::new() };
        let list = List::argument(list.unwrap_or_default(), &mut ends);
        let call = Call { are_plain, is_first_typed, ..Call::new(function, args, list, &mut outlet, self) };
        let outcome = call.run_in_expression();
        if lends_ends {
            self.buffers.word_ends = ends;
        }
        *out = outlet.into_value();
        outcome.inspect_err(|_| self.trail.note_function(function))
    }

    fn check_argument_count(&self, function: &Function, count: usize) -> Result<()> {
        let fewest = function.min_arguments(self.settings().has_additions);
        if count < fewest {
            let names: Vec<&str> =
                function.params.iter().filter(|param| !param.is_optional).map(|param| param.name).collect();
            bail!("too few arguments ({count}) for {0}; write $({0} {1})", function.name, names.join(","));
        }
        Ok(())
    }

    pub fn call_by_name(&mut self, name: &[u8], arguments: &[&[u8]], are_plain: bool, out: &mut Vec<u8>) -> Result<()> {
        let symbol = self.symbol_of(name).filter(|&symbol| self.state.variables.is_defined(symbol));
        let has_additions = symbol.is_none() && self.settings().has_additions;
        if let Some(function) = functions::find(name).filter(|function| {
            is_gnu_name(function, name) || (has_additions && is_known(function, self.location().is_none()))
        }) {
            return self.nested(Nesting::Call, |this| this.call_function(function, arguments, are_plain, out));
        }
        let Some(symbol) = symbol else {
            self.runtime.variable_use.note_undefined(name);
            return Ok(());
        };
        self.runtime.variable_use.has_met_one = true;
        // The arguments of an outer call must not show through where this one has fewer.
        let outer_count = self.bound_arguments;
        self.bound_arguments = outer_count.max(arguments.len());
        for number in 0..=self.bound_arguments {
            let value = if number == 0 { name } else { arguments.get(number - 1).copied().unwrap_or_default() };
            let parameter = self.state.variables.symbols.numbered(number);
            self.state.variables.bind(parameter, value);
        }
        self.state.variables.slot(symbol).calls += 1;
        let outcome = self.nested(Nesting::Call, |this| match this.state.variables.find(symbol) {
            Some((level, _)) if this.state.variables.bound(symbol).is_none() => this.expand_at(level, symbol, out),
            _ => this.expand_symbol(symbol, out),
        });
        self.state.variables.slot(symbol).calls -= 1;
        self.state.variables.unbind(self.bound_arguments + 1);
        self.bound_arguments = outer_count;
        outcome
    }

    /// The arguments are expanded already. As in make, a function that expands its own does so once more.
    #[inline(never)]
    fn call_function(
        &mut self,
        function: &'static Function,
        arguments: &[&[u8]],
        are_plain: bool,
        out: &mut Vec<u8>,
    ) -> Result<()> {
        if arguments.is_empty() && function.max_arguments() == 1 && function.min_arguments(true) == 1 {
            return Ok(());
        }
        let arguments = &arguments[..arguments.len().min(function.max_arguments())];
        let expands_its_own = !are_plain && function.params.iter().any(|param| param.is_lazy());
        let mut prepared: Vec<(Vec<u8>, Option<Program>)> = Vec::new();
        let mut absent = None;
        for (given, &text) in arguments.iter().enumerate() {
            let (position, param) = function.param_at(given, arguments.len());
            absent = absent.or((position > given).then_some(given));
            let text = if param.expansion == Expansion::AsCondition { trim(text) } else { text };
            prepared.push(match param.is_lazy() {
                true if !are_plain || param.is_make_code => (Vec::new(), Some(self.parse(Rc::new(text.to_vec())))),
                false if expands_its_own => {
                    let mut value = Vec::new();
                    self.writing_holes(&mut value, |this, value| this.expand_text(text, value))?;
                    (value, None)
                }
                _ => (text.to_vec(), None),
            });
        }
        let mut args: Vec<Arg> = (prepared.iter().enumerate())
            .map(|(given, (text, program))| {
                let decides = function.param_at(given, arguments.len()).1.expansion == Expansion::AsCondition;
                program
                    .as_ref()
                    .map_or(Arg::Text(text), |program| Arg::Code(Code { decides, ..program.code(program.all()) }))
            })
            .collect();
        if let Some(position) = absent {
            args.insert(position, Arg::Absent);
        }
        self.check_argument_count(function, arguments.len())?;
        self.invoke(PreparedCall { function, args: &args, are_plain, is_first_typed: false }, out)
    }
}
