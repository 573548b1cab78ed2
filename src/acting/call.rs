//! One call of a program, and how messages and `--dry-run` show it.

use std::borrow::Cow;

use super::target::Target;
use crate::formats::{shell_string, shell_word};
use crate::words::shown;

pub struct ProgramCall<'a> {
    /// Without the program's name.
    pub arguments: Vec<Cow<'a, [u8]>>,
    pub subject: Subject<'a>,
}

/// What a call is for.
pub enum Subject<'a> {
    /// A call of `run` has at least one.
    Names(&'a [&'a [u8]]),
    Name(&'a [u8]),
    Target(Target<'a>),
}

impl ProgramCall<'_> {
    pub fn arguments(&self) -> impl Iterator<Item = &[u8]> {
        self.arguments.iter().map(AsRef::as_ref)
    }

    /// Says which call it is, as in `the call for 'a.c'`.
    pub fn described(&self) -> String {
        match &self.subject {
            Subject::Names([first, .., last]) => {
                format!("the call for the names from {} to {}", shown(first), shown(last))
            }
            Subject::Names(names) => format!("the call for {}", shown(&names.concat())),
            Subject::Name(name) => format!("the call for {}", shown(name)),
            Subject::Target(target) => format!("the call for {}", shown(target.source())),
        }
    }

    /// For the message of a call that failed. Linux allows one argument 128 KiB, and a program such as npm hands all of
    /// its own to a shell as one.
    pub fn advice_on_length(&self) -> String {
        const MOST: usize = 128 << 10;
        let Subject::Names(names @ [_, _, ..]) = self.subject else { return String::new() };
        if self.arguments().map(|argument| argument.len() + 1).sum::<usize>() <= MOST {
            return String::new();
        }
        // Half of the limit is left for quotes and the other arguments.
        let count = (MOST / 2 / names.iter().map(|name| name.len() + 1).max().unwrap_or(1)).max(1);
        let count = count - count % 10_usize.pow(count.ilog10());
        format!("; its arguments are over 128 KiB, which is too much for some programs: try run -n {count}")
    }
}

/// Quoted for sh.
pub fn command_line<'a>(program: &[u8], arguments: impl IntoIterator<Item = &'a [u8]>) -> Vec<u8> {
    let mut line = Vec::new();
    // sh would take a first word with `=` for an assignment.
    if program.contains(&b'=') {
        shell_string(program, &mut line)
    } else {
        shell_word(program, &mut line)
    }
    for argument in arguments {
        line.push(b' ');
        shell_word(argument, &mut line);
    }
    line
}

/// The line of `--verbose` for the call or move at `index`.
pub fn progress_line(index: usize, total: usize, command: &[u8]) -> Vec<u8> {
    [format!("[{}/{total}] ", index + 1).as_bytes(), command, b"\n"].concat()
}

/// The name in a form that no program takes for an option.
pub fn as_operand(name: &[u8]) -> Cow<'_, [u8]> {
    if name.starts_with(b"-") { [b"./", name].concat().into() } else { name.into() }
}
