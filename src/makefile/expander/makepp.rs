//! What only `--makepp` expands: products, lists, commands and `$[...]`.

use std::borrow::Cow;

use anyhow::{Context, Result};
use bstr::ByteSlice;

use super::{Expander, Scopes};
use crate::functions::program::{Construct, Kind, Program};
use crate::functions::{MakeHost, run_program};
use crate::makefile::limits::Nesting;
use crate::makefile::syntax::makepp::ends_word;
use crate::words::{MAX_VALUE, append, is_space, trim, value_too_large, words};

#[inline(never)]
pub fn expand(
    expander: &mut Expander,
    construct: Construct,
    program: &Program,
    index: u32,
    out: &mut Vec<u8>,
) -> Result<()> {
    let children = program.children(index);
    if construct == Construct::Product {
        if program.siblings(children.clone()).nth(1).is_none() || !has_rc_style(expander) {
            return expander.expand_nodes(program, children, out);
        }
        let mut factors = Vec::new();
        let mut held = out.len();
        for (child, node) in program.siblings(children) {
            let mut text = Vec::new();
            expander.holding(held, |expander| expander.expand_nodes(program, child..node.next, &mut text))?;
            held += text.len();
            factors.push(Factor { text, is_list: matches!(node.kind, Kind::Makepp(Construct::List)) });
        }
        if let Some(cause) = factors.iter().find_map(|factor| expander.state.holes.first(&factor.text)) {
            let texts: Vec<_> = factors.iter().map(|factor| &factor.text).collect();
            return append(out, &expander.state.holes.made_of(cause, &texts));
        }
        return write_product(&factors, out);
    }
    let mut text = Vec::new();
    expander.holding(out.len(), |expander| expander.expand_nodes(program, children, &mut text))?;
    if construct == Construct::List {
        let unknown = expander.state.holes.first(&text).map(|cause| expander.state.holes.made_of(cause, &[&text]));
        return append(out, unknown.as_deref().unwrap_or(trim(&text)));
    }
    expander.state.variables.version += 1;
    run_program(&text, expander, out)
}

fn has_rc_style(expander: &mut Expander) -> bool {
    let setting = expander.variable(b"makepp_simple_concatenation");
    setting.is_none_or(|setting| matches!(trim(setting.value), b"" | b"0"))
}

/// A part of a word in rc-style expansion, where `o/$(M).o` is a word for each word of `M`.
struct Factor {
    text: Vec<u8>,
    /// An empty `$( ...)` makes the whole word vanish, where an empty variable only adds nothing.
    is_list: bool,
}

fn write_product(factors: &[Factor], out: &mut Vec<u8>) -> Result<()> {
    let mut lists: Vec<Vec<&[u8]>> = Vec::new();
    for factor in factors {
        match words(&factor.text).collect::<Vec<_>>() {
            list if !list.is_empty() => lists.push(list),
            _ if factor.is_list => return Ok(()),
            _ => {}
        }
    }
    let count = lists.iter().fold(1_usize, |count, list| count.saturating_mul(list.len()));
    if count.saturating_mul(lists.len() + 1) > MAX_VALUE {
        return Err(value_too_large());
    }
    let mut choices = vec![0; lists.len()];
    for number in 0..count {
        out.extend((number > 0).then_some(b' '));
        lists.iter().zip(&choices).try_for_each(|(list, &choice)| append(out, list[choice]))?;
        for (list, choice) in lists.iter().zip(&mut choices).rev() {
            *choice = (*choice + 1) % list.len();
            if *choice > 0 {
                break;
            }
        }
    }
    Ok(())
}

/// `$[...]` is substituted before the text around it is parsed, and so can supply rules and conditionals.
pub fn substitute_early<'a>(expander: &mut Expander, text: &'a [u8]) -> Result<Cow<'a, [u8]>> {
    if !text.contains_str("$[") {
        return Ok(text.into());
    }
    let mut out = Vec::new();
    let mut factors: Vec<Factor> = Vec::new();
    let mut rest = text;
    loop {
        let length = match rest {
            [b'$', b'[', ..] => {
                let (inner, after) = split_brackets(&rest[1..]).context("unterminated $[...]: a ']' is missing")?;
                let text = expander.nested(Nesting::Reference, |expander| early_value(expander, inner))?;
                factors.push(Factor { text, is_list: inner.first().is_some_and(|&first| is_space(first)) });
                rest = after;
                continue;
            }
            [b'$', b'$', ..] => 2,
            [first, ..] if !ends_word(*first) => {
                1 + rest[1..].iter().take_while(|&&byte| byte != b'$' && !ends_word(byte)).count()
            }
            _ => {
                if factors.len() > 1 && has_rc_style(expander) {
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
fn early_value(expander: &mut Expander, inner: &[u8]) -> Result<Vec<u8>> {
    let inner = substitute_early(expander, inner)?;
    match expander.variable(&inner) {
        Some(variable) => Ok(variable.value.to_vec()),
        None => expander.expanded(&[b"$((", &inner[..], b"))"].concat()),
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
