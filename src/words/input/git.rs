//! A name a line, which git puts in double quotes if it needs escapes: `café.c` is `"caf\303\251.c"`.

use anyhow::{Result, bail};

use super::Input;
use super::slips::watch_line;
use super::transcoder::{Fault, Grammar, Step};
use crate::words::scan::Split;
use crate::words::text::{shown, trim_end};
use crate::words::warnings::Slip;

#[derive(Default)]
pub struct Git {
    /// So much of the unfinished line is known to hold no line end.
    searched: usize,
}

impl Grammar for Git {
    fn parse(&mut self, step: &mut Step) -> Result<usize, Fault> {
        let text = step.text;
        let ends = memchr::memchr_iter(b'\n', &text[self.searched..]).map(|offset| self.searched + offset);
        let mut start = 0;
        for end in ends.chain(step.is_last.then_some(text.len())) {
            let line = without_cr(&text[start..end]);
            if line.starts_with(b"\"") {
                unquote(trim_end(line), step.words).map_err(|flaw| match flaw {
                    Flaw::Unclosed => Fault::at(start, "this quote is not closed"),
                    Flaw::Escape(at) => {
                        let escape = shown(&line[at..line.len().min(at + 2)]);
                        Fault::at(start + at, format!("git writes no escape such as this {escape}"))
                    }
                    Flaw::TextBehind(at) => Fault::at(start + at, "text follows the closing quote"),
                })?;
            } else {
                watch_line(line);
                step.words.extend_from_slice(line);
            }
            step.words.push(0);
            start = text.len().min(end + 1);
        }
        self.searched = text.len() - start;
        Ok(start)
    }
}

fn without_cr(line: &[u8]) -> &[u8] {
    line.strip_suffix(b"\r").unwrap_or(line)
}

enum Flaw {
    Unclosed,
    Escape(usize),
    TextBehind(usize),
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Escapes {
    None,
    OnlyAscii,
    /// One is of a byte above 127, which hardly anything but git writes.
    High,
}

/// The byte that a backslash and `letter` stand for.
pub fn escaped_by(letter: u8) -> Option<u8> {
    let index = b"abtnvfr\"\\".iter().position(|&known| known == letter)?;
    Some(b"\x07\x08\t\n\x0b\x0c\r\"\\"[index])
}

/// `line` starts with a quote.
fn unquote(line: &[u8], name: &mut Vec<u8>) -> Result<Escapes, Flaw> {
    let mut escapes = Escapes::None;
    let mut position = 1;
    loop {
        let plain = memchr::memchr2(b'"', b'\\', &line[position..]).ok_or(Flaw::Unclosed)?;
        name.extend_from_slice(&line[position..position + plain]);
        position += plain;
        let (byte, length) = match line[position..] {
            [b'"'] => return Ok(escapes),
            [b'"', ..] => return Err(Flaw::TextBehind(position + 1)),
            [_, high @ b'0'..=b'3', middle @ b'0'..=b'7', low @ b'0'..=b'7', ..] => {
                (Some((high & 7) << 6 | (middle & 7) << 3 | low & 7).filter(|&byte| byte != 0), 4)
            }
            [_] | [_, b'0'..=b'3'] | [_, b'0'..=b'3', b'0'..=b'7'] => return Err(Flaw::Unclosed),
            _ => (escaped_by(line[position + 1]), 2),
        };
        let byte = byte.ok_or(Flaw::Escape(position))?;
        escapes = escapes.max(if byte.is_ascii() { Escapes::OnlyAscii } else { Escapes::High });
        name.push(byte);
        position += length;
    }
}

/// Whether more input could make a quoted line of `start`, which starts with a quote.
pub fn may_become_quoted(start: &[u8]) -> bool {
    matches!(unquote(without_cr(start), &mut Vec::new()), Ok(_) | Err(Flaw::Unclosed))
}

/// The name that a line of words or lines input stands for, if that is not the line itself.
pub fn name_in_plain_input(line: &[u8], input: Input) -> Result<Option<Vec<u8>>> {
    let (line, mut name) = (without_cr(line), Vec::new());
    match (line.starts_with(b"\"").then(|| unquote(line, &mut name)), input) {
        (Some(Ok(Escapes::High)), Input::Plain(Split::Lines)) if name.contains(&b'\n') || name.ends_with(b"\r") => {
            bail!("{} is git's way to write a name with a line end in it; use --in=git", shown(line))
        }
        (Some(Ok(Escapes::High)), Input::Plain(_)) => return Ok(Some(name)),
        (Some(Ok(Escapes::OnlyAscii)), _) => Slip::Quotes
            .report(|| format!("{} is taken with its quotes; if git wrote this list, use --in=git", shown(line))),
        _ => {}
    }
    Ok(None)
}
