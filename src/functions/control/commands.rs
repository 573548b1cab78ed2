//! Runs a command and makes its output a value: `$(shell)`, `!=` and makepp's `$(&command)`.

use anyhow::{Context, Result, bail};

use crate::functions::MakeHost;
use crate::system::process::capture::{self, Child};
use crate::system::process::shell_words::{Shell, quoted_words};
use crate::words::{append, shown, with_plain_spaces};

/// Which newlines at the end of the output are dropped. The others become spaces.
#[derive(Clone, Copy, PartialEq)]
pub enum Newlines {
    DropAll,
    DropLast,
}

const NOT_STARTED: i32 = 127;

pub fn run_shell(command: &[u8], newlines: Newlines, host: &mut dyn MakeHost, out: &mut Vec<u8>) -> Result<()> {
    host.runtime().permit(&format!("running {}", shown(command)))?;
    let shell = Shell {
        program: host.expand_variable(b"SHELL")?,
        flags: host.expand_variable(b".SHELLFLAGS")?,
        field_separators: host.expand_variable(b"IFS")?,
        takes_lines: host.runtime().is_one_shell,
    };
    let words = shell.command_words(&with_plain_spaces(command));
    let Some(program) = words.first() else { return Ok(()) };
    let status = match capture::start(&words, &host.environment()?, !host.runtime().holds_stdin) {
        Ok(child) => collect(child, newlines, host, out)?,
        Err(error) => {
            warn_with_place(host, &format!("cannot run {}: {error}", shown(program)));
            NOT_STARTED
        }
    };
    host.set_shell_status(status);
    Ok(())
}

/// Runs a program without a shell. Unlike with `$(shell)`, its failure is an error.
pub fn run_program(command: &[u8], host: &mut dyn MakeHost, out: &mut Vec<u8>) -> Result<()> {
    host.runtime().permit(&format!("running {}", shown(command)))?;
    let words = quoted_words(command).with_context(|| format!("a quote is not closed in {}", shown(command)))?;
    let program = shown(words.first().context("'&' must be followed by the name of a program")?);
    let child = capture::start(&words, &host.environment()?, !host.runtime().holds_stdin)
        .with_context(|| format!("cannot run {program}"))?;
    match collect(child, Newlines::DropAll, host, out)? {
        0 => Ok(()),
        status => bail!("{program} failed with status {status}"),
    }
}

fn warn_with_place(host: &mut dyn MakeHost, message: &str) {
    let message = host.place().map_or_else(|| message.to_owned(), |place| format!("{place}: {message}"));
    host.runtime().reporter.warn(&message);
}

/// Appends the child's output as one line, and gives its exit status.
fn collect(child: Child, newlines: Newlines, host: &mut dyn MakeHost, out: &mut Vec<u8>) -> Result<i32> {
    let (mut output, status) = capture::finish(child)?;
    if let Some(nul) = memchr::memchr(0, &output) {
        warn_with_place(host, "a command's output holds a NUL byte; as in make, the value ends there");
        output.truncate(nul);
    }
    let mut text = &output[..];
    while let Some(shorter) = text.strip_suffix(b"\n") {
        text = shorter.strip_suffix(b"\r").unwrap_or(shorter);
        if newlines == Newlines::DropLast {
            break;
        }
    }
    while let Some(newline) = memchr::memchr(b'\n', text) {
        append(out, text[..newline].strip_suffix(b"\r").unwrap_or(&text[..newline]))?;
        out.push(b' ');
        text = &text[newline + 1..];
    }
    append(out, text)?;
    Ok(status)
}
