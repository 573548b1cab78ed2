//! GNU make's expressions.

use super::parser::{Parser, Span, closing_bracket};
use super::program::{Fault, Kind};

pub fn grammar(parser: &mut Parser, span: Span) {
    let mut start = span.start;
    while let Some(offset) = memchr::memchr(b'$', &parser.text[start..span.end]) {
        let dollar = start + offset;
        start = match parser.text[dollar + 1..span.end].first() {
            None => break,
            Some(b'$') => {
                parser.literal(start..dollar + 1);
                dollar + 2
            }
            Some(b'(' | b'{') => {
                parser.literal(start..dollar);
                bracketed(parser, dollar + 1, span.end).map_or(span.end, |close| close + 1)
            }
            Some(_) => {
                parser.literal(start..dollar);
                parser.variable(dollar + 1..dollar + 2);
                dollar + 2
            }
        };
    }
    parser.literal(start..span.end);
}

/// Parses the reference or call whose bracket stands at `open`. Gives where it closes, or `None` if it ends the text.
fn bracketed(parser: &mut Parser, open: usize, end: usize) -> Option<usize> {
    let (rest, close_byte) = (open + 1..end, closing_bracket(parser.text[open]));
    if !parser.may_nest(rest.clone()) {
        return None;
    }
    let called = parser.function_at(rest.clone(), close_byte);
    let balanced = parser.closer(open, end);
    if let (Some((function, rival)), Some(close)) = (called, balanced) {
        parser.call(function, rival, open + 1..close, parser.text[open]);
        return Some(close);
    }
    let text = parser.text;
    let find = |needle, other| memchr::memchr2(needle, other, &text[rest.clone()]).map(|offset| rest.start + offset);
    // Brackets nest in a name only if a `$` comes before the first closing one.
    let close = find(b'$', close_byte).and_then(|first| if text[first] == b'$' { balanced } else { Some(first) });
    match (close, called) {
        (Some(close), None) => {
            parser.reference(open + 1..close);
            return Some(close);
        }
        // make takes an unbalanced name as it stands, up to the first closing bracket, and drops the rest.
        (None, None) if find(close_byte, close_byte).is_some() => {
            let name = open + 1..find(close_byte, close_byte)?;
            parser.branch(Kind::Computed, name.clone(), |parser| parser.literal(name));
        }
        _ => parser
            .leaf(Kind::Fault(Fault::Unclosed { function: called.map(|called| called.0), close: close_byte }), rest),
    }
    None
}
