//! What only a Makeppfile has: its own form of lines, its tests, and rules with `:foreach`.

use std::borrow::Cow;
use std::rc::Rc;

use anyhow::{Context, Result, bail};
use bstr::ByteSlice;

use super::Reader;
use super::record::record_rule;
use crate::functions::MakeHost;
use crate::makefile::expander::{Expander, file_names};
use crate::makefile::state::rules::{Instance, Rule};
use crate::makefile::syntax::lines::{
    Lines, References, end_of_reference, split_unescaped, trim_blanks_at_end, without_comment,
};
use crate::pattern::{Pattern, has_wildcards};
use crate::words::{first_word, is_blank_byte, is_space, shown, trim, trim_start, words};

const RULE_OPTIONS: [&str; 9] =
    ["build_cache", "build_check", "dispatch", "env", "include", "last_chance", "parser", "signature", "smartscan"];

const STATEMENTS: &str = "_include autoload build_cache build_check load_makefile make makeperl makesub no_implicit_load \
    perl perl_begin prebuild register_command_parser register_input_suffix register_parser register_scanner repository \
    runtime signature sub";

impl<'a> Reader<'a> {
    pub(super) fn read_makepp_line(&mut self, line: &'a [u8]) -> Result<()> {
        let is_indented = self.rule.open.as_ref().is_some_and(|rule| indentation(line) > rule.indentation);
        if is_indented && !matches!(first_word(line).0, [] | [b'#', ..]) {
            if !self.conditionals.is_skipping() {
                let action = self.expander.substitute_early(line)?;
                self.note_recipe(&action);
            }
            return Ok(());
        }
        let line = join_doubled_brackets(line, &mut self.lines);
        if self.conditionals.is_skipping() || first_word(&line).0.starts_with(b"#") {
            return self.read_line(&line);
        }
        match self.expander.substitute_early(&line)? {
            text if (Lines { rest: &text, number: 0 }).nth(1).is_some() => self.expander.eval(&text),
            text => self.read_line(&text),
        }
    }
}

/// Such a line may hold a colon, and would then pass for a rule.
pub fn is_unsupported_statement(keyword: &[u8], rest: &[u8]) -> bool {
    let name = keyword.replace("-", "_");
    !rest.starts_with(b":") && (name.starts_with(b"&") || STATEMENTS.split(' ').any(|known| known.as_bytes() == name))
}

/// Doubled brackets may span lines, whose ends count as spaces.
fn join_doubled_brackets<'a>(line: &'a [u8], lines: &mut Lines<'a>) -> Cow<'a, [u8]> {
    let mut joined = Cow::Borrowed(line);
    let Some((open, close)) = unclosed_brackets(&without_comment(line)) else { return joined };
    let balance =
        |text: &[u8]| text.iter().map(|&byte| i64::from(byte == open) - i64::from(byte == close)).sum::<i64>();
    let mut depth = balance(line);
    while depth > 0
        && let Some(next) = lines.next()
    {
        depth += balance(next);
        joined.to_mut().push(b' ');
        joined.to_mut().extend_from_slice(next);
    }
    joined
}

/// An action is any line that is indented further than its rule.
pub fn indentation(line: &[u8]) -> usize {
    let blanks = line.iter().take_while(|&&byte| is_blank_byte(byte));
    blanks.fold(0, |column, &byte| if byte == b'\t' { column / 8 * 8 + 8 } else { column + 1 })
}

/// makepp expands the prerequisites of plain targets only when it needs them, as they may run programs.
/// Gives them as written, if the rule is of that kind.
pub fn deferred_prerequisites(targets: &[Vec<u8>], unexpanded: &[u8]) -> Option<Vec<u8>> {
    let is_plain = |target: &Vec<u8>| !target.starts_with(b".") && !target.contains(&b'%');
    let (prerequisites, from_colon) = split_unescaped(unexpanded, *b"::", References::Skip);
    (targets.iter().all(is_plain) && from_colon.get(1..).is_none_or(is_rule_option)).then(|| prerequisites.into_owned())
}

/// Whether the text after a rule's second colon is an option, such as `build_check`, which only building heeds.
pub fn is_rule_option(text: &[u8]) -> bool {
    let name = first_word(text).0.replace("-", "_");
    RULE_OPTIONS.iter().any(|option| option.as_bytes() == name)
}

fn unclosed_brackets(line: &[u8]) -> Option<(u8, u8)> {
    let mut position = 0;
    while let Some(offset) = memchr::memchr(b'$', &line[position..]) {
        let dollar = position + offset;
        position = end_of_reference(line, dollar);
        let brackets = match line[dollar + 1..] {
            [b'(', b'(', ..] => (b'(', b')'),
            [b'{', b'{', ..] => (b'{', b'}'),
            [b'[', b'[', ..] => (b'[', b']'),
            _ => continue,
        };
        if !line[dollar..].contains_str([brackets.1; 2]) {
            return Some(brackets);
        }
    }
    None
}

pub fn is_test(keyword: &[u8]) -> bool {
    matches!(keyword, b"iftrue" | b"ifntrue" | b"ifperl" | b"ifmakeperl" | b"ifsys" | b"ifnsys")
}

/// Whether the test holds, leaving aside the `n` that negates it. A comparison has more forms than in GNU make,
/// and quotes count in all of them.
pub fn test_holds(expander: &mut Expander, keyword: &[u8], operands: &[u8]) -> Result<bool> {
    match keyword {
        b"ifdef" | b"ifndef" => Ok(words(&expander.expanded(operands)?)
            .any(|name| expander.variable(name).is_some_and(|variable| !variable.value.is_empty()))),
        b"iftrue" | b"ifntrue" => Ok(!matches!(trim(&expander.expanded(operands)?), b"" | b"0")),
        b"ifeq" | b"ifneq" => sides_are_equal(expander, trim(operands)),
        _ => bail!("makepp's test {} is not supported", shown(keyword)),
    }
}

fn sides_are_equal(expander: &mut Expander, text: &[u8]) -> Result<bool> {
    let inner = text.strip_prefix(b"(").and_then(|inner| inner.strip_suffix(b")"));
    let (text, needs_comma) = (inner.unwrap_or(text), inner.is_some());
    if let Some((left, right)) = split_sides(text, needs_comma) {
        return Ok(unquoted(&expander.expanded(left)?) == unquoted(&expander.expanded(right)?));
    }
    // A variable may hold both sides. A single side is compared with nothing.
    let text = expander.expanded(text)?;
    let (left, right) = split_sides(trim(&text), needs_comma)
        .or((!needs_comma).then_some((trim(&text), b"")))
        .context("invalid conditional: a comma is missing between the parentheses")?;
    Ok(unquoted(left) == unquoted(right))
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

/// `targets: inputs : foreach files` is a rule for each of the files. Tells whether the line is one.
pub fn read_foreach_rule(expander: &mut Expander, line: &[u8]) -> Result<bool> {
    let parts = split_at_colons(line);
    let [targets, inputs, options @ ..] = &parts[..] else { return Ok(false) };
    let is_foreach = |option: &&[u8]| first_word(option).0 == b"foreach";
    let Some(list) = options.iter().copied().find(is_foreach) else { return Ok(false) };
    if let Some(other) = options.iter().find(|option| !is_foreach(option) && !is_rule_option(option)) {
        bail!("the rule option {} is not supported", shown(trim(other)));
    }
    for file in files_for_each(expander, first_word(list).1)? {
        expander.bind(b"foreach", &file);
        let (targets, inputs) = (expander.expanded(targets)?, expander.expanded(inputs)?);
        expander.unbind(1);
        let stem = match words(&inputs).map(Pattern::new).find(|pattern| pattern.has_percent) {
            Some(pattern) => pattern.stem_of(&file),
            None => (!targets.contains(&b'%')).then_some(&b""[..]),
        };
        let Some(stem) = stem else { bail!("no pattern among the inputs gives the stem of {}", shown(&file)) };
        let filled = |text| bstr::join(" ", words(text).map(|word| Pattern::new(word).with_stem(stem)));
        let targets = file_names(expander, &filled(&targets))?;
        if !targets.is_empty() {
            let instance = Some(Rc::new(Instance { source: file.clone(), stem: stem.to_vec() }));
            record_rule(expander, &targets, Rule { instance, ..Rule::with_prerequisites(filled(&inputs)) })?;
        }
    }
    Ok(true)
}

/// A wildcard also matches what the rules so far can build.
fn files_for_each(expander: &mut Expander, list: &[u8]) -> Result<Vec<Vec<u8>>> {
    let mut names = Vec::new();
    for word in words(&expander.expanded(list)?) {
        match has_wildcards(word) {
            true => expander.call(b"wildcard", &[word], true, &mut names)?,
            false => names.extend_from_slice(word),
        }
        names.push(b' ');
    }
    Ok(words(&names).map(<[u8]>::to_vec).collect())
}

fn split_at_colons(mut line: &[u8]) -> Vec<&[u8]> {
    let mut parts = Vec::new();
    loop {
        let from_colon = split_unescaped(line, *b"::", References::Skip).1;
        parts.push(&line[..line.len() - from_colon.len()]);
        let Some(rest) = from_colon.get(1..) else { return parts };
        line = rest;
    }
}
