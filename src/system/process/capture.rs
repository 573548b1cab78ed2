//! Runs a program for its output.

use std::io::{self, Read};
use std::os::unix::process::ExitStatusExt;
use std::process::{Child, Command, Stdio};

use anyhow::{Context, Result, bail};

use super::programs::{Environment, command};
use crate::words::{MAX_VALUE, path_bytes};

/// Unless it `may_read` standard input, the program finds that empty.
pub fn start(words: &[Vec<u8>], environment: &Environment, may_read: bool) -> io::Result<Child> {
    let spawn = |program: &mut Command| {
        program.stdin(if may_read { Stdio::inherit() } else { Stdio::null() }).stdout(Stdio::piped()).spawn()
    };
    let mut program = command(words, environment);
    match spawn(&mut program) {
        // A script without a `#!` line is the shell's.
        Err(error) if error.raw_os_error() == Some(libc::ENOEXEC) => {
            let mut by_shell = vec![&b"/bin/sh"[..], path_bytes(program.get_program().as_ref())];
            by_shell.extend(words[1..].iter().map(Vec::as_slice));
            spawn(&mut command(&by_shell, environment))
        }
        outcome => outcome,
    }
}

/// The child's output, and its exit status as a shell would give it.
pub fn finish(mut child: Child) -> Result<(Vec<u8>, i32)> {
    let mut output = Vec::new();
    if let Some(pipe) = child.stdout.take() {
        pipe.take(MAX_VALUE as u64 + 1).read_to_end(&mut output).context("cannot read a command's output")?;
    }
    if output.len() > MAX_VALUE {
        _ = child.kill();
        bail!("a command's output is larger than the limit of 1 GiB");
    }
    let status = child.wait().context("cannot wait for a command")?;
    Ok((output, status.code().unwrap_or_else(|| 128 + status.signal().unwrap_or(0))))
}
