//! Calls of functions, and of variables through `call`.

use std::ops::Range;
use std::rc::Rc;

use anyhow::{Result, bail};

use super::{Expander, Scopes, unknown};
use crate::functions::program::{Kind, Node, Program};
use crate::functions::{self, Arg, Call, Code, Expansion, Function, Place};
use crate::makefile::limits::Nesting;
use crate::makefile::state::variables::WORTH_SHARING;
use crate::makefile::syntax::parser::{is_gnu_name, is_known};
use crate::steps::{List, Outlet};
use crate::words::{WordEnds, trim};

/// Most calls have no more arguments than this, and so allocate nothing for them.
const FEW: usize = 4;

/// Where the value of an argument is.
#[derive(Clone, Copy)]
enum Stored {
    /// It needed no expanding.
    Nowhere,
    Small {
        start: u32,
        end: u32,
    },
    Large(u32),
}

/// The expanded arguments of one call.
#[derive(Default)]
struct Values {
    /// One after another.
    small: Vec<u8>,
    /// Each by itself, so that a variable or a binding can share it.
    large: Vec<Rc<Vec<u8>>>,
    /// The bytes of those that were made for this call.
    held: usize,
}

impl Values {
    /// Takes what was written to `small` from `start` on.
    #[inline]
    fn store_from(&mut self, start: usize) -> Stored {
        let end = self.small.len();
        self.held += end - start;
        if end - start < WORTH_SHARING {
            Stored::Small { start: start as u32, end: end as u32 }
        } else {
            self.store_as_large(start)
        }
    }

    fn store_as_large(&mut self, start: usize) -> Stored {
        let earlier = self.small.drain(..start).collect();
        let value = std::mem::replace(&mut self.small, earlier);
        self.share(Rc::new(value))
    }

    fn share(&mut self, value: Rc<Vec<u8>>) -> Stored {
        self.large.push(value);
        Stored::Large(self.large.len() as u32 - 1)
    }

    #[inline]
    fn get(&self, stored: Stored) -> Option<&[u8]> {
        match stored {
            Stored::Nowhere => None,
            Stored::Small { start, end } => Some(&self.small[start as usize..end as usize]),
            Stored::Large(index) => Some(&self.large[index as usize]),
        }
    }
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
        if (1..=LARGEST_KEPT).contains(&buffer.capacity()) {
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
        let mut values = Values::default();
        let arguments = || program.siblings(program.children(index));
        let position_of = |node: &Node| if let Kind::Argument(position) = node.kind { position as usize } else { 0 };
        // In a short form, an argument in the middle is absent.
        let (count, length) = arguments().fold((0, 0), |(count, _), (_, node)| (count + 1, position_of(node) + 1));
        let (mut few, mut many) = (([Arg::Absent; FEW], [Stored::Nowhere; FEW]), None);
        let (args, stored) = if length <= FEW {
            (&mut few.0[..length], &mut few.1[..length])
        } else {
            let many = many.insert((vec![Arg::Absent; length], vec![Stored::Nowhere; length]));
            (&mut many.0[..], &mut many.1[..])
        };
        for (argument, node) in arguments() {
            let (position, children) = (position_of(node), argument + 1..node.next);
            let param = &function.params[position.min(function.params.len() - 1)];
            match &program.nodes[children.start as usize..children.end as usize] {
                [] => args[position] = Arg::Text(b""),
                [only @ Node { kind: Kind::Text, .. }] => args[position] = Arg::Text(program.text_of(only)),
                _ if param.is_lazy() => {
                    let decides = param.expansion == Expansion::AsCondition;
                    args[position] = Arg::Code(Code { decides, ..program.code(children) });
                }
                _ => stored[position] = self.expand_argument(program, children, out.len(), &mut values)?,
            }
        }
        let is_first_typed = program.is_typed && matches!(args.first(), Some(Arg::Text(_)));
        for (arg, &stored) in args.iter_mut().zip(&*stored) {
            values.get(stored).inspect(|text| *arg = Arg::Text(text));
        }
        if count < function.params.len() {
            self.check_argument_count(function, count)?;
        }
        let has_large = !values.large.is_empty();
        if has_large {
            self.state.variables.shareable.clone_from(&values.large);
        }
        let call = PreparedCall { function, args, are_plain: false, is_first_typed };
        self.holding(values.held, |this| this.invoke(call, out))?;
        if has_large {
            self.state.variables.shareable.clear();
            values.large.into_iter().filter_map(Rc::into_inner).for_each(|buffer| self.buffers.give_back(buffer));
        }
        self.buffers.give_back(values.small);
        Ok(())
    }

    /// The result that the call is to join has `result_length` bytes so far.
    #[inline]
    fn expand_argument(
        &mut self,
        program: &Program,
        nodes: Range<u32>,
        result_length: usize,
        values: &mut Values,
    ) -> Result<Stored> {
        if let Kind::Variable(symbol) = program.nodes[nodes.start as usize].kind
            && nodes.len() == 1
            && !self.watches_references
            && let Some(value) = self.state.variables.large_value(symbol)
        {
            self.runtime.variable_use.has_met_one = true;
            return Ok(values.share(value));
        }
        if values.small.capacity() == 0 {
            values.small = self.buffers.take();
        }
        let start = values.small.len();
        // Inner calls count the earlier small values themselves, as the start of their own result.
        self.holding(result_length + values.held - start, |this| {
            this.writing_holes(&mut values.small, |this, value| this.expand_nodes(program, nodes, value))
        })?;
        Ok(values.store_from(start))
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
