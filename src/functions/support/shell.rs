//! Runs a command and makes its output a value: `$(shell)`, `!=` and makepp's `$(&command)`.

use std::io::{self, Read};
use std::os::unix::process::ExitStatusExt;
use std::process::{Child, Stdio};

use anyhow::{Context, Result, bail};

use super::programs;
use super::shell_words::{Shell, quoted_words};
use crate::functions::Host;
use crate::words::{MAX_VALUE, append, path_bytes, shown};

/// Which newlines at the end of the output are dropped. The others become spaces.
#[derive(Clone, Copy, PartialEq)]
pub enum Newlines {
    DropAll,
    DropLast,
}

const NOT_STARTED: i32 = 127;

pub fn run_shell(command: &[u8], newlines: Newlines, host: &mut dyn Host, out: &mut Vec<u8>) -> Result<()> {
    host.runtime().permit(&format!("running {}", shown(command)))?;
    let shell = Shell {
        program: host.expand_variable(b"SHELL")?,
        flags: host.expand_variable(b".SHELLFLAGS")?,
        field_separators: host.expand_variable(b"IFS")?,
        takes_lines: host.runtime().is_one_shell,
    };
    let words = shell.command_words(command);
    let Some(program) = words.first() else { return Ok(()) };
    let status = match start(&words, host)? {
        Ok(child) => collect(child, newlines, host, out)?,
        Err(error) => {
            host.runtime().warn(&format!("cannot run {}: {error}", shown(program)));
            NOT_STARTED
        }
    };
    host.set_shell_status(status);
    Ok(())
}

/// Runs a program without a shell. Unlike with `$(shell)`, its failure is an error.
pub fn run_program(command: &[u8], host: &mut dyn Host, out: &mut Vec<u8>) -> Result<()> {
    host.runtime().permit(&format!("running {}", shown(command)))?;
    let words = quoted_words(command).with_context(|| format!("a quote is not closed in {}", shown(command)))?;
    let program = shown(words.first().context("'&' must be followed by the name of a program")?);
    let child = start(&words, host)?.with_context(|| format!("cannot run {program}"))?;
    match collect(child, Newlines::DropAll, host, out)? {
        0 => Ok(()),
        status => bail!("{program} failed with status {status}"),
    }
}

fn start(words: &[Vec<u8>], host: &mut dyn Host) -> Result<io::Result<Child>> {
    let mut command = programs::command(words, host)?;
    match command.stdout(Stdio::piped()).spawn() {
        // A script without a `#!` line is the shell's.
        Err(error) if error.raw_os_error() == Some(libc::ENOEXEC) => {
            let mut by_shell = vec![&b"/bin/sh"[..], path_bytes(command.get_program().as_ref())];
            by_shell.extend(words[1..].iter().map(Vec::as_slice));
            Ok(programs::command(&by_shell, host)?.stdout(Stdio::piped()).spawn())
        }
        outcome => Ok(outcome),
    }
}

/// Appends the child's output as one line, and gives its exit status.
fn collect(mut child: Child, newlines: Newlines, host: &mut dyn Host, out: &mut Vec<u8>) -> Result<i32> {
    let mut output = Vec::new();
    if let Some(pipe) = child.stdout.take() {
        pipe.take(MAX_VALUE as u64 + 1).read_to_end(&mut output).context("cannot read a command's output")?;
    }
    if output.len() > MAX_VALUE {
        _ = child.kill();
        bail!("a command's output is larger than the limit of 1 GiB");
    }
    let status = child.wait().context("cannot wait for a command")?;
    if let Some(nul) = memchr::memchr(0, &output) {
        host.runtime().warn("a command's output holds a NUL byte; as in make, the value ends there");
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
    Ok(status.code().unwrap_or_else(|| 128 + status.signal().unwrap_or(0)))
}
