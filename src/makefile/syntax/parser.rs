//! Parses GNU make's expressions. makepp's share the brackets, the nodes and the arguments of a call.

use std::ops::Range;
use std::rc::Rc;

use smallvec::SmallVec;

use super::makepp;
use super::symbols::{Symbol, Symbols};
use crate::functions::program::{Fault, Kind, Node, Program};
use crate::functions::{self, Expansion, Function, Settings, Source};
use crate::makefile::limits::{MAX_NESTING, Stack, descend};
use crate::words::{is_space, trim_end, trim_start};

pub type Span = Range<usize>;

pub struct Parser<'a> {
    pub text: &'a [u8],
    settings: &'static Settings,
    is_typed: bool,
    pub nodes: Vec<Node>,
    symbols: &'a mut Symbols,
    stack: &'a mut Stack,
    /// For each opening bracket, where it closes, or 0. This keeps parsing linear however deep the nesting.
    closers: Vec<u32>,
    depth: u32,
}

pub fn parse(
    text: Rc<Vec<u8>>,
    settings: &'static Settings,
    is_typed: bool,
    symbols: &mut Symbols,
    stack: &mut Stack,
) -> Program {
    let mut parser = Parser {
        text: &text,
        settings,
        is_typed,
        nodes: Vec::with_capacity(8),
        symbols,
        stack,
        closers: closers(&text),
        depth: 0,
    };
    parser.expression(0..text.len());
    Program { nodes: parser.nodes, text, is_typed: false }
}

/// As in make, parentheses and braces are matched each without regard to the other.
fn closers(text: &[u8]) -> Vec<u32> {
    let mut closers = vec![0; text.len()];
    for (open, close) in [(b'(', b')'), (b'{', b'}')] {
        let mut unclosed = SmallVec::<[usize; 16]>::new();
        for position in memchr::memchr2_iter(open, close, text) {
            if text[position] == open {
                unclosed.push(position);
            } else if let Some(opener) = unclosed.pop() {
                closers[opener] = position as u32;
            }
        }
    }
    closers
}

pub fn closing_bracket(open: u8) -> u8 {
    if open == b'(' { b')' } else { b'}' }
}

impl Parser<'_> {
    fn expression(&mut self, span: Span) {
        if self.settings.has_makepp_expressions { makepp::expression(self, span) } else { self.gnu_expression(span) }
    }

    fn gnu_expression(&mut self, span: Span) {
        let mut start = span.start;
        while let Some(offset) = memchr::memchr(b'$', &self.text[start..span.end]) {
            let dollar = start + offset;
            start = match self.text[dollar + 1..span.end].first() {
                None => break,
                Some(b'$') => {
                    self.literal(start..dollar + 1);
                    dollar + 2
                }
                Some(b'(' | b'{') => {
                    self.literal(start..dollar);
                    self.bracketed(dollar + 1, span.end).map_or(span.end, |close| close + 1)
                }
                Some(_) => {
                    self.literal(start..dollar);
                    self.variable(dollar + 1..dollar + 2);
                    dollar + 2
                }
            };
        }
        self.literal(start..span.end);
    }

    /// Parses the reference or call whose bracket stands at `open`. Gives where it closes, unless it ends the text.
    fn bracketed(&mut self, open: usize, end: usize) -> Option<usize> {
        let (rest, close_byte) = (open + 1..end, closing_bracket(self.text[open]));
        if !self.may_nest(rest.clone()) {
            return None;
        }
        let called = self.function_at(rest.clone(), close_byte);
        let balanced = self.closer(open, end);
        if let (Some((function, rival)), Some(close)) = (called, balanced) {
            self.call(function, rival, open + 1..close, self.text[open]);
            return Some(close);
        }
        let text = self.text;
        let find =
            |needle, other| memchr::memchr2(needle, other, &text[rest.clone()]).map(|offset| rest.start + offset);
        // Brackets nest in a name only if a `$` comes before the first closing one.
        let close = find(b'$', close_byte).and_then(|first| if text[first] == b'$' { balanced } else { Some(first) });
        match (close, called) {
            (Some(close), None) => {
                self.reference(open + 1..close);
                return Some(close);
            }
            // make takes an unbalanced name as it stands, up to the first closing bracket, and drops the rest.
            (None, None) if find(close_byte, close_byte).is_some() => {
                let name = open + 1..find(close_byte, close_byte)?;
                self.branch(Kind::Computed, name.clone(), |parser| parser.literal(name));
            }
            _ => self.leaf(
                Kind::Fault(Fault::Unclosed { function: called.map(|called| called.0), close: close_byte }),
                rest,
            ),
        }
        None
    }

    /// Where the bracket at `open` closes, if it does before `end`.
    pub fn closer(&self, open: usize, end: usize) -> Option<usize> {
        Some(self.closers[open] as usize).filter(|&close| close > open && close < end)
    }

    pub fn leaf(&mut self, kind: Kind, span: Span) {
        self.branch(kind, span, |_| {});
    }

    pub fn literal(&mut self, span: Span) {
        if !span.is_empty() {
            self.leaf(Kind::Text, span);
        }
    }

    pub fn branch(&mut self, kind: Kind, span: Span, children: impl FnOnce(&mut Self)) {
        let index = self.nodes.len();
        self.nodes.push(Node { kind, start: span.start as u32, end: span.end as u32, next: 0 });
        children(self);
        self.nodes[index].next = self.nodes.len() as u32;
    }

    /// Parses text inside a reference or call.
    pub fn nested(&mut self, span: Span) {
        self.depth += 1;
        descend(self, |parser| parser.stack, self.depth, |parser| parser.expression(span));
        self.depth -= 1;
    }

    /// Guards the start of a reference or call, and tells whether it is within the limit.
    pub fn may_nest(&mut self, span: Span) -> bool {
        if self.depth >= MAX_NESTING {
            self.leaf(Kind::Fault(Fault::TooDeep), span);
        }
        self.depth < MAX_NESTING
    }

    pub fn variable(&mut self, name: Span) {
        let symbol = self.symbols.intern(&self.text[name.clone()]);
        self.leaf(Kind::Variable(symbol), name);
    }

    /// A reference that is not a call.
    pub fn reference(&mut self, inner: Span) {
        if self.text[inner.clone()].iter().any(|&byte| byte == b'$' || byte == b':') {
            self.branch(Kind::Computed, inner.clone(), |parser| parser.nested(inner));
        } else {
            self.variable(inner);
        }
    }

    /// The name that the text starts with, if it could be a function's.
    pub fn leading_name(&self, span: Span) -> Span {
        let is_name_byte = |byte: &&u8| byte.is_ascii_alphanumeric() || b"-_.".contains(byte);
        span.start..span.start + self.text[span].iter().take_while(is_name_byte).count()
    }

    /// The function that the text calls, with the variable that would win over it.
    pub fn function_at(&mut self, span: Span, close: u8) -> Option<(&'static Function, Option<Symbol>)> {
        let name = self.leading_name(span.clone());
        let after = *self.text[name.end..span.end].first()?;
        // Without whitespace after it, a name is a variable's, unless its function can do without arguments.
        let is_bare = after == close && self.text[span.start].is_ascii_lowercase();
        if !is_space(after) && !is_bare {
            return None;
        }
        let name = &self.text[name];
        let function = functions::find(name).filter(|function| !is_bare || function.min_arguments(true) == 0)?;
        if !is_known(function, self.is_typed) {
            return None;
        }
        match (is_gnu_name(function, name), self.settings.has_additions) {
            (true, _) => Some((function, None)),
            (false, false) => None,
            (false, true) => Some((function, Some(self.symbols.intern(name)))),
        }
    }

    /// `inner` is the function's name and its arguments. Commas inside further `open` brackets are text.
    pub fn call(&mut self, function: &'static Function, rival: Option<Symbol>, inner: Span, open: u8) {
        let name = self.leading_name(inner.clone());
        let other_open = if function.params.iter().any(|param| param.is_glob_list) { b'{' } else { open };
        let arguments = self.split_outside(name.end..inner.end, [open, other_open], function.max_arguments());
        self.branch(Kind::Call { function, rival }, inner, |parser| parser.arguments(function, &arguments));
    }

    pub fn split_arguments(&self, span: Span, open: u8, most: usize) -> SmallVec<[Span; 4]> {
        self.split_outside(span, [open; 2], most)
    }

    fn split_outside(&self, span: Span, [open, other_open]: [u8; 2], most: usize) -> SmallVec<[Span; 4]> {
        let mut arguments = SmallVec::<[Span; 4]>::new();
        let mut start = span.end - trim_start(&self.text[span.clone()]).len();
        let mut position = start;
        while arguments.len() + 1 < most
            && let Some(offset) = memchr::memchr3(b',', open, other_open, &self.text[position..span.end])
        {
            position += offset;
            if self.text[position] == b',' {
                arguments.push(start..position);
                start = position + 1;
            } else {
                position = self.closer(position, span.end).unwrap_or(position);
            }
            position += 1;
        }
        arguments.push(start..span.end);
        arguments
    }

    pub fn arguments(&mut self, function: &'static Function, arguments: &[Span]) {
        let follows_makepp = self.settings.tidies_values || function.source != Source::Gnu;
        for (index, span) in arguments.iter().enumerate() {
            let (index, param) = function.param_at(index, arguments.len());
            let is_trimmed = param.expansion == Expansion::AsCondition || (follows_makepp && !param.keeps_whitespace);
            let span = if is_trimmed { self.trimmed(span.clone()) } else { span.clone() };
            self.branch(Kind::Argument(index as u32), span.clone(), |parser| match param.expansion {
                Expansion::Never => parser.literal(span),
                _ => parser.nested(span),
            });
        }
    }

    fn trimmed(&self, span: Span) -> Span {
        let start = span.end - trim_start(&self.text[span.clone()]).len();
        start..start + trim_end(&self.text[start..span.end]).len()
    }
}

/// A makefile may use the names of mkfn's own functions for anything, so only typed text can call those.
pub fn is_known(function: &Function, is_typed: bool) -> bool {
    !function.is_command_only() && (is_typed || function.source != Source::Mkfn)
}

/// Whether GNU make too knows the function by this spelling.
pub fn is_gnu_name(function: &Function, name: &[u8]) -> bool {
    function.source == Source::Gnu && function.name.as_bytes() == name
}
