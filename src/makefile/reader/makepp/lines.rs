//! Where the lines of a Makeppfile differ from GNU make's.

use std::borrow::Cow;

use anyhow::Result;
use bstr::ByteSlice;

use crate::functions::MakeHost;
use crate::makefile::reader::context::Reader;
use crate::makefile::syntax::lines::{Lines, References, end_of_reference, split_unescaped, without_comment};
use crate::words::{first_word, is_blank_byte};

const RULE_OPTIONS: [&str; 9] =
    ["build_cache", "build_check", "dispatch", "env", "include", "last_chance", "parser", "signature", "smartscan"];

const STATEMENTS: &str = "_include autoload build_cache build_check load_makefile make makeperl makesub no_implicit_load \
    perl perl_begin prebuild register_command_parser register_input_suffix register_parser register_scanner repository \
    runtime signature sub";

impl<'a> Reader<'a> {
    pub fn read_makepp_line(&mut self, line: &'a [u8]) -> Result<()> {
        let is_indented = self.rule.as_ref().is_some_and(|rule| indentation(line) > rule.indentation);
        if is_indented && !matches!(first_word(line).0, [] | [b'#', ..]) {
            if !self.is_skipping() {
                let action = self.expander.substitute_early(line)?;
                self.note_recipe(&action);
            }
            return Ok(());
        }
        let line = join_doubled_brackets(line, &mut self.lines);
        if self.is_skipping() || first_word(&line).0.starts_with(b"#") {
            return self.read_line(&line);
        }
        match self.expander.substitute_early(&line)? {
            text if (Lines { rest: &text, number: 0 }).nth(1).is_some() => self.expander.eval(&text),
            text => self.read_line(&text),
        }
    }
}

pub fn is_makepp_test(keyword: &[u8]) -> bool {
    matches!(keyword, b"iftrue" | b"ifntrue" | b"ifperl" | b"ifmakeperl" | b"ifsys" | b"ifnsys")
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
