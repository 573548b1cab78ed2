//! A name a line, which git puts in double quotes if it needs escapes: `café.c` is `"caf\303\251.c"`.

use anyhow::{Error, Result, anyhow, bail};

use super::input::{GitQuotes, Input, InputObserver, Oddity};
use super::shell::escaped_by;
use crate::words::{Batch, Split, WordEnds, shown, trim_end};

/// Decodes the batches of the `git` format that have quotes. The others are plain lines, and stay where they are.
#[derive(Default)]
pub struct QuotedLines {
    names: Vec<u8>,
    ends: WordEnds,
    /// How many lines came before the reader's buffer.
    passed: usize,
    /// It is reported once the names before it are used up.
    pub fault: Option<Error>,
}

impl QuotedLines {
    pub fn pass(&mut self, text: &[u8]) {
        self.passed += memchr::memchr_iter(b'\n', text).count();
    }

    /// `lines` lie in the reader's `buffer`.
    pub fn decode(&mut self, lines: Batch, buffer: &[u8], quotes: GitQuotes) -> Batch<'_> {
        self.names.clear();
        self.ends.clear();
        for line in lines {
            let start = self.names.len();
            match (line.starts_with(b"\"").then(|| decode_quoted(trim_end(&line), &mut self.names)), quotes) {
                (Some(Err((offset, cause))), GitQuotes::Required) => {
                    self.pass(&buffer[..line.span().start]);
                    self.fault = Some(anyhow!("line {}, column {}: {cause}", self.passed + 1, offset + 1));
                    break;
                }
                (Some(Ok(())), GitQuotes::Required) => {}
                (Some(Ok(())), GitQuotes::Unless(is_name)) if !is_name(&line) => {}
                _ => {
                    self.names.truncate(start);
                    line.append_to(&mut self.names);
                }
            }
            self.ends.push(self.names.len() as u32);
            self.names.push(0);
        }
        Batch::new(&self.names, &self.ends)
    }
}

/// Appends the name that `quoted` stands for. A fault comes with its offset.
pub fn decode_quoted(quoted: &[u8], name: &mut Vec<u8>) -> Result<(), (usize, String)> {
    unquote(quoted, name).map(drop).map_err(|flaw| match flaw {
        Flaw::Unclosed => (0, "this quote is not closed".to_owned()),
        Flaw::Escape(at) => {
            (at, format!("git writes no escape such as this {}", shown(&quoted[at..quoted.len().min(at + 2)])))
        }
        Flaw::TextAfter(at) => (at, "text follows the closing quote".to_owned()),
    })
}

fn without_cr(line: &[u8]) -> &[u8] {
    line.strip_suffix(b"\r").unwrap_or(line)
}

enum Flaw {
    Unclosed,
    Escape(usize),
    TextAfter(usize),
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Escapes {
    None,
    OnlyAscii,
    /// One is of a byte above 127, which hardly anything but git writes.
    High,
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
            [b'"', ..] => return Err(Flaw::TextAfter(position + 1)),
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
pub fn name_in_plain_input(line: &[u8], input: Input, observer: &dyn InputObserver) -> Result<Option<Vec<u8>>> {
    let (line, mut name) = (without_cr(line), Vec::new());
    let decoded_for = matches!(input.git_quotes, GitQuotes::WithAccents).then(|| input.split());
    match (line.starts_with(b"\"").then(|| unquote(line, &mut name)), decoded_for) {
        (Some(Ok(Escapes::High)), Some(Split::Lines)) if name.contains(&b'\n') || name.ends_with(b"\r") => {
            bail!("{} is git's way to write a name with a line end in it; use --in=git", shown(line))
        }
        (Some(Ok(Escapes::High)), Some(_)) => return Ok(Some(name)),
        (Some(Ok(Escapes::OnlyAscii)), _) => observer.note_oddity(Oddity::QuotedLine, line),
        _ => {}
    }
    Ok(None)
}
