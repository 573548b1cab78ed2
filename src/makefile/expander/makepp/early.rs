//! `$[...]`, which is substituted before the text around it is parsed, and so can supply rules and conditionals.

use std::borrow::Cow;

use anyhow::{Context, Result};
use bstr::ByteSlice;

use super::product::{Factor, write_product};
use crate::functions::MakeHost;
use crate::makefile::expander::context::Expander;
use crate::makefile::expander::depth::Nesting;
use crate::makefile::expander::scopes::Scopes;
use crate::makefile::syntax::makepp::ends_word;
use crate::words::{append, is_space};

impl Expander {
    /// Leaves the text as it is in the other dialects.
    pub fn substitute_early<'a>(&mut self, text: &'a [u8]) -> Result<Cow<'a, [u8]>> {
        if !self.settings().has_makepp_expressions || !text.contains_str("$[") {
            return Ok(text.into());
        }
        let mut out = Vec::new();
        let mut factors: Vec<Factor> = Vec::new();
        let mut rest = text;
        loop {
            let length = match rest {
                [b'$', b'[', ..] => {
                    let (inner, after) = split_brackets(&rest[1..]).context("unterminated $[...]: a ']' is missing")?;
                    let text = self.nested(Nesting::Reference, |this| this.early_value(inner))?;
                    factors.push(Factor { text, is_list: inner.first().is_some_and(|&first| is_space(first)) });
                    rest = after;
                    continue;
                }
                [b'$', b'$', ..] => 2,
                [first, ..] if !ends_word(*first) => {
                    1 + rest[1..].iter().take_while(|&&byte| byte != b'$' && !ends_word(byte)).count()
                }
                _ => {
                    if factors.len() > 1 && self.has_rc_style() {
                        write_product(&factors, &mut out)?;
                    } else {
                        factors.iter().try_for_each(|factor| append(&mut out, &factor.text))?;
                    }
                    factors.clear();
                    let Some(&delimiter) = rest.split_off_first() else { return Ok(out.into()) };
                    out.push(delimiter);
                    continue;
                }
            };
            factors.push(Factor { text: rest[..length].to_vec(), is_list: false });
            rest = &rest[length..];
        }
    }

    /// A variable gives its text as written, so that its `$(...)` are expanded where they land.
    fn early_value(&mut self, inner: &[u8]) -> Result<Vec<u8>> {
        let inner = self.substitute_early(inner)?;
        match self.variable(&inner) {
            Some(variable) => Ok(variable.value.to_vec()),
            None => self.expanded(&[b"$((", &inner[..], b"))"].concat()),
        }
    }
}

/// Splits `[inner]after` or `[[inner]]after`.
fn split_brackets(text: &[u8]) -> Option<(&[u8], &[u8])> {
    let mut depth = 0;
    let close = memchr::memchr2_iter(b'[', b']', text).find(|&position| {
        depth += if text[position] == b'[' { 1 } else { -1 };
        depth == 0
    })?;
    let inner = &text[1..close];
    Some((inner.strip_prefix(b"[").and_then(|inner| inner.strip_suffix(b"]")).unwrap_or(inner), &text[close + 1..]))
}
