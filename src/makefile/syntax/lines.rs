//! The lines of a makefile: continuations, comments, and the shape of an assignment.

use std::borrow::Cow;

use super::parser::closing_bracket;
use crate::words::{backslashes_at_end, first_word, is_blank_byte, is_space, trim_start};

pub fn trim_blanks_at_end(text: &[u8]) -> &[u8] {
    &text[..text.iter().rposition(|&byte| !is_blank_byte(byte)).map_or(0, |last| last + 1)]
}

/// Lines with their continuations, not yet joined.
pub struct Lines<'a> {
    pub rest: &'a [u8],
    /// The number of the line that `rest` starts with.
    pub number: u32,
}

impl<'a> Iterator for Lines<'a> {
    type Item = &'a [u8];

    fn next(&mut self) -> Option<&'a [u8]> {
        let text = Some(self.rest).filter(|rest| !rest.is_empty())?;
        for newline in memchr::memchr_iter(b'\n', text) {
            self.number += 1;
            if backslashes_at_end(&text[..newline]).is_multiple_of(2) {
                self.rest = &text[newline + 1..];
                return Some(&text[..newline]);
            }
        }
        self.rest = b"";
        Some(text)
    }
}

/// Makes each continuation one space. Under `.POSIX` the blanks before it stay.
pub fn join_continuations(line: &[u8], is_posix: bool) -> Cow<'_, [u8]> {
    let mut joined = Vec::new();
    let mut rest = line;
    while let Some(newline) = memchr::memchr(b'\n', rest) {
        joined.extend_from_slice(&rest[..newline - backslashes_at_end(&rest[..newline]).div_ceil(2)]);
        if !is_posix {
            joined.truncate(trim_blanks_at_end(&joined).len());
        }
        joined.push(b' ');
        rest = &rest[newline + 1..];
        rest = &rest[rest.iter().take_while(|&&byte| is_blank_byte(byte)).count()..];
    }
    if joined.is_empty() {
        return line.into();
    }
    joined.extend_from_slice(rest);
    joined.into()
}

/// Where the reference that starts with the `$` at `dollar` ends.
pub fn end_of_reference(text: &[u8], dollar: usize) -> usize {
    let Some(&open @ (b'(' | b'{')) = text.get(dollar + 1) else { return text.len().min(dollar + 2) };
    let mut depth = 0;
    for offset in memchr::memchr2_iter(open, closing_bracket(open), &text[dollar..]) {
        depth += if text[dollar + offset] == open { 1 } else { -1 };
        if depth == 0 {
            return dollar + offset + 1;
        }
    }
    text.len()
}

/// A reference is part of a word, whatever it holds.
pub fn length_of_word(text: &[u8]) -> usize {
    let mut position = 0;
    while let Some(&byte) = text.get(position).filter(|&&byte| !is_space(byte)) {
        position = if byte == b'$' { end_of_reference(text, position) } else { position + 1 };
    }
    position
}

/// Whether references hide the characters that `split_unescaped` looks for.
#[derive(Clone, Copy, PartialEq)]
pub enum References {
    Skip,
    AreText,
}

/// The text before the first of `stops` that no backslash escapes, and the text from there on.
/// Backslashes before a stop are halved; all others stay.
pub fn split_unescaped(text: &[u8], stops: [u8; 2], references: References) -> (Cow<'_, [u8]>, &[u8]) {
    let mut unescaped = Vec::new();
    let (mut copied, mut position) = (0, 0);
    let mut end = (text.len(), text.len());
    let has_stop = memchr::memchr2(stops[0], stops[1], text).is_some();
    let third = if references == References::Skip { b'$' } else { stops[0] };
    while has_stop && let Some(offset) = memchr::memchr3(stops[0], stops[1], third, &text[position..]) {
        position += offset;
        if text[position] == b'$' {
            position = end_of_reference(text, position);
            continue;
        }
        let backslashes = backslashes_at_end(&text[copied..position]);
        let kept = position - backslashes.div_ceil(2);
        if backslashes.is_multiple_of(2) {
            end = (kept, position);
            break;
        }
        unescaped.extend_from_slice(&text[copied..kept]);
        copied = position;
        position += 1;
    }
    let before = if copied == 0 { text[..end.0].into() } else { [&unescaped, &text[copied..end.0]].concat().into() };
    (before, &text[end.1..])
}

pub fn without_comment(line: &[u8]) -> Cow<'_, [u8]> {
    split_unescaped(line, *b"##", References::Skip).0
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Operator {
    Recursive,
    Simple,
    /// `:::=`
    Escaped,
    IfUndefined,
    Append,
    Shell,
    /// makepp's `;=`
    Once,
    /// makepp's `&=`
    Prepend,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Assignment<'a> {
    /// Not yet expanded.
    pub name: &'a [u8],
    pub operator: Operator,
    pub value: &'a [u8],
}

/// A name, which holds no blank outside references, then an operator and a value.
pub fn parse_assignment(text: &[u8], with_makepp_operators: bool) -> Option<Assignment<'_>> {
    let text = trim_start(text);
    let mut name_end = None;
    let mut position = 0;
    loop {
        let (operator, length) = match text[position..] {
            [b'=', ..] => (Operator::Recursive, 1),
            [b':', b'=', ..] => (Operator::Simple, 2),
            [b':', b':', b'=', ..] => (Operator::Simple, 3),
            [b':', b':', b':', b'=', ..] => (Operator::Escaped, 4),
            [b'?', b'=', ..] => (Operator::IfUndefined, 2),
            [b'+', b'=', ..] => (Operator::Append, 2),
            [b'!', b'=', ..] => (Operator::Shell, 2),
            [b';', b'=', ..] if with_makepp_operators => (Operator::Once, 2),
            [b'&', b'=', ..] if with_makepp_operators => (Operator::Prepend, 2),
            [] | [b':' | b'#', ..] => return None,
            _ if name_end.is_some() => return None,
            [b' ' | b'\t', ..] => {
                name_end = Some(position);
                position = text.len() - trim_start(&text[position..]).len();
                continue;
            }
            [b'$', ..] => {
                position = end_of_reference(text, position);
                continue;
            }
            [_, ref rest @ ..] => {
                let is_ordinary = |byte: &&u8| matches!(byte, b'@'.. | b'-'..=b'9');
                position += 1 + rest.iter().take_while(is_ordinary).count();
                continue;
            }
        };
        let name = &text[..name_end.unwrap_or(position)];
        return Some(Assignment { name, operator, value: trim_start(&text[position + length..]) });
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Modifiers {
    pub overrides: bool,
    pub is_private: bool,
    pub export: Option<bool>,
}

#[derive(Debug, PartialEq)]
pub enum Definition<'a> {
    Assignment(Assignment<'a>),
    /// With the rest of its first line.
    Define(&'a [u8]),
    Undefine(&'a [u8]),
}

/// A keyword counts as one only if the line is no assignment to a variable of that name.
pub fn parse_definition(mut line: &[u8], is_makepp: bool) -> Option<(Modifiers, Definition<'_>)> {
    let mut modifiers = Modifiers::default();
    loop {
        if let Some(assignment) = parse_assignment(line, is_makepp) {
            return Some((modifiers, Definition::Assignment(assignment)));
        }
        let (keyword, rest) = first_word(line);
        match keyword {
            b"export" => modifiers.export = Some(true),
            b"unexport" => modifiers.export = Some(false),
            b"override" => modifiers.overrides = true,
            b"private" => modifiers.is_private = true,
            // With one makefile, every variable is global.
            b"global" if is_makepp => {}
            b"define" => return Some((modifiers, Definition::Define(rest))),
            b"undefine" => return Some((modifiers, Definition::Undefine(rest))),
            _ => return None,
        }
        line = rest;
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn continuations_become_one_space() {
        assert_eq!(*join_continuations(b"a \\\n\\\n\tb\\\\\\\nc", false), *br"a b\ c");
        assert_eq!(*join_continuations(b"a \\\n b", true), *b"a  b");
    }

    #[test]
    fn comments_do_not_start_in_references_or_after_a_backslash() {
        assert_eq!(*without_comment(br"a\#b $(c #) $# d\\# e"), *br"a#b $(c #) $# d\");
    }

    #[test]
    fn an_assignment_has_one_name() {
        let expected = Assignment { name: b"a$(b c:=)", operator: Operator::Append, value: b"d " };
        assert_eq!(parse_assignment(b" a$(b c:=) += d ", false), Some(expected));
        for line in ["a b = c", "a: b = c", "a"] {
            assert_eq!(parse_assignment(line.as_bytes(), false), None);
        }
    }
}
