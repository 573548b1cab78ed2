//! makepp's expressions: rc-style words, lists, macros as functions, doubled brackets and `$(&program)`.

use bstr::ByteSlice;

use super::parser::{Parser, Span, closing_bracket};
use crate::functions::program::{Construct, Fault, Kind, Node};
use crate::functions::{self, Role};
use crate::words::{is_blank, is_space};

/// Whether rc-style expansion stops at this byte.
pub fn ends_word(byte: u8) -> bool {
    is_space(byte) || b"\"'`(){}[],:;=#@".contains(&byte)
}

pub fn expression(parser: &mut Parser, span: Span) {
    let mut start = span.start;
    while let Some(offset) = memchr::memchr(b'$', &parser.text[start..span.end]) {
        let before = &parser.text[start..start + offset];
        let word_start = start + before.iter().rposition(|&byte| ends_word(byte)).map_or(0, |last| last + 1);
        parser.literal(start..word_start);
        start = word(parser, word_start..span.end);
    }
    parser.literal(start..span.end);
}

/// Parses one word that has a `$` in it, and gives where it ends.
fn word(parser: &mut Parser, span: Span) -> usize {
    let index = parser.nodes.len();
    let mut position = span.start;
    parser.branch(Kind::Makepp(Construct::Product), span.clone(), |parser| {
        while position < span.end && !ends_word(parser.text[position]) {
            position = part(parser, position..span.end);
        }
    });
    let Node { end, .. } = &mut parser.nodes[index];
    *end = position as u32;
    position
}

/// Parses a reference, or text up to the next one, and gives where it ends.
fn part(parser: &mut Parser, span: Span) -> usize {
    let start = span.start;
    match parser.text[span.clone()] {
        [b'$', b'(' | b'{', ..] => return bracketed(parser, start + 1, span.end).unwrap_or(span.end),
        [b'$'] | [b'$', b'$', ..] => parser.literal(start..start + 1),
        [b'$', ..] => parser.variable(start + 1..start + 2),
        ref text => {
            let length = text.iter().take_while(|&&byte| byte != b'$' && !ends_word(byte)).count();
            parser.literal(start..start + length);
            return start + length;
        }
    }
    span.end.min(start + 2)
}

fn bracketed(parser: &mut Parser, open: usize, end: usize) -> Option<usize> {
    let (open_byte, close) = (parser.text[open], closing_bracket(parser.text[open]));
    if !parser.may_nest(open + 1..end) {
        return None;
    }
    let brackets = if parser.text[open + 1..end].first() == Some(&open_byte) { 2 } else { 1 };
    let start = open + brackets;
    let called = parser.function_at(start..end, close);
    let takes_quotes = called.is_some_and(|(function, _)| function.takes_foreign_code());
    let inner_end = if brackets == 2 {
        let balanced = parser.closer(open + 1, end).filter(|&inner| parser.closer(open, end) == Some(inner + 1));
        balanced.or_else(|| Some(start + parser.text[start..end].find([close, close])?))
    } else {
        let outside_quotes = takes_quotes.then(|| close_outside_quotes(&parser.text[start..end], open_byte)).flatten();
        outside_quotes.map(|offset| start + offset).or(parser.closer(open, end))
    };
    let Some(inner_end) = inner_end else {
        parser.leaf(Kind::Fault(Fault::Unclosed { function: called.map(|called| called.0), close }), open + 1..end);
        return None;
    };
    let inner = start..inner_end;
    let name = parser.leading_name(inner.clone());
    let rest = &parser.text[name.end..inner_end];
    match (called, parser.text[inner.clone()].first()) {
        (Some((function, rival)), _) => parser.call(function, rival, inner, open_byte),
        (_, Some(b'&')) => {
            parser.branch(Kind::Makepp(Construct::Command), inner, |parser| parser.nested(start + 1..inner_end))
        }
        (_, Some(&first)) if is_space(first) => {
            parser.branch(Kind::Makepp(Construct::List), inner.clone(), |parser| parser.nested(inner));
        }
        _ if rest.first().is_some_and(|&byte| is_space(byte)) && !is_blank(rest) => {
            macro_call(parser, name, inner, open_byte)
        }
        _ => parser.reference(inner),
    }
    Some(inner_end + brackets)
}

fn macro_call(parser: &mut Parser, name: Span, inner: Span, open: u8) {
    let Some(function) = functions::all().find(|function| function.role == Role::CallsVariable) else { return };
    let mut arguments = parser.split_arguments(name.end..inner.end, open, usize::MAX);
    arguments.insert(0, name);
    parser.branch(Kind::Call { function, rival: None }, inner, |parser| parser.arguments(function, &arguments));
}

/// Where the bracket closes, if quoted brackets do not count. `None` too if the quotes do not pair up.
fn close_outside_quotes(text: &[u8], open: u8) -> Option<usize> {
    let mut depth = 0_usize;
    let mut position = 0;
    loop {
        match *text.get(position)? {
            quote @ (b'"' | b'\'') => position += 1 + memchr::memchr(quote, &text[position + 1..])?,
            b'\\' => position += 1,
            byte if byte == open => depth += 1,
            byte if byte == closing_bracket(open) && depth == 0 => return Some(position),
            byte if byte == closing_bracket(open) => depth -= 1,
            _ => {}
        }
        position += 1;
    }
}
