//! makepp's tests. Its comparisons have more forms than GNU make's, and quotes count in all of them.

use anyhow::{Context, Result, bail};

use crate::functions::MakeHost;
use crate::makefile::reader::context::Reader;
use crate::makefile::syntax::lines::{end_of_reference, trim_blanks_at_end};
use crate::words::{is_space, shown, trim, trim_start, words};

impl Reader<'_> {
    /// Whether the test holds, leaving aside the `n` that negates it.
    pub fn makepp_test_holds(&mut self, keyword: &[u8], operands: &[u8]) -> Result<bool> {
        match keyword {
            b"ifdef" | b"ifndef" => Ok(words(&self.expander.expanded(operands)?)
                .any(|name| self.expander.variable(name).is_some_and(|variable| !variable.value.is_empty()))),
            b"iftrue" | b"ifntrue" => Ok(!matches!(trim(&self.expander.expanded(operands)?), b"" | b"0")),
            b"ifeq" | b"ifneq" => self.sides_are_equal(trim(operands)),
            _ => bail!("makepp's test {} is not supported", shown(keyword)),
        }
    }

    fn sides_are_equal(&mut self, text: &[u8]) -> Result<bool> {
        let inner = text.strip_prefix(b"(").and_then(|inner| inner.strip_suffix(b")"));
        let (text, needs_comma) = (inner.unwrap_or(text), inner.is_some());
        if let Some((left, right)) = split_sides(text, needs_comma) {
            return Ok(unquoted(&self.expander.expanded(left)?) == unquoted(&self.expander.expanded(right)?));
        }
        // A variable may hold both sides. A single side is compared with nothing.
        let text = self.expander.expanded(text)?;
        let (left, right) = split_sides(trim(&text), needs_comma)
            .or((!needs_comma).then_some((trim(&text), b"")))
            .context("invalid conditional: a comma is missing between the parentheses")?;
        Ok(unquoted(left) == unquoted(right))
    }
}

fn split_sides(text: &[u8], needs_comma: bool) -> Option<(&[u8], &[u8])> {
    let at_space = || find_unquoted(text, is_space).filter(|_| !needs_comma);
    let separator = find_unquoted(text, |byte| byte == b',').or_else(at_space)?;
    Some((trim_blanks_at_end(&text[..separator]), trim_start(&text[separator + 1..])))
}

fn find_unquoted(text: &[u8], is_sought: impl Fn(u8) -> bool) -> Option<usize> {
    let mut position = 0;
    loop {
        position = match *text.get(position)? {
            byte if is_sought(byte) => return Some(position),
            b'$' => end_of_reference(text, position),
            b'\\' => position + 2,
            b'"' | b'\'' => position + 1 + closing_quote(&text[position..]).unwrap_or(0),
            _ => position + 1,
        };
    }
}

/// `text` starts with the opening one.
fn closing_quote(text: &[u8]) -> Option<usize> {
    let mut position = 1;
    while *text.get(position)? != text[0] {
        position += if text[position] == b'\\' && text[0] == b'"' { 2 } else { 1 };
    }
    Some(position)
}

fn unquoted(text: &[u8]) -> Vec<u8> {
    let mut plain = Vec::new();
    let mut open = None;
    let mut bytes = text.iter().copied();
    while let Some(byte) = bytes.next() {
        match (byte, open) {
            (_, Some(quote)) if byte == quote => open = None,
            (b'"' | b'\'', None) => open = Some(byte),
            (b'\\', None | Some(b'"')) => plain.push(bytes.next().unwrap_or(byte)),
            _ => plain.push(byte),
        }
    }
    plain
}
