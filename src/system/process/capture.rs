//! Runs a program for its output.

use std::fs::File;
use std::io::{self, PipeReader, Read};
use std::os::fd::AsFd;

use anyhow::{Context, Result, bail};
use rustix::io::{Errno, retry_on_intr};
use rustix::process::{Pid, Signal, WaitOptions, kill_process, waitpid};

use super::programs::{Environment, locate, search_path};
use super::relay::Relay;
use super::spawn::{Variables, spawn};
use crate::system::signals::restore_child_signal;
use crate::words::{MAX_VALUE, with_plain_spaces};

pub struct Child {
    pid: Pid,
    output: PipeReader,
    _relay: Option<Relay>,
}

/// Unless it `may_read` standard input, the program finds that empty.
pub fn start(words: &[Vec<u8>], environment: &Environment, may_read: bool) -> io::Result<Child> {
    let name = with_plain_spaces(&words[0]);
    let path = match name.contains(&b'/') {
        true => name.into_owned(),
        false => locate(&name, &with_plain_spaces(search_path(environment))).ok_or(Errno::NOENT)?,
    };
    let input = (!may_read).then(|| File::open("/dev/null")).transpose()?;
    let (output, inlet) = io::pipe()?;
    let (relay, messages) = Relay::new().ok().unzip();
    let streams = [input.as_ref().map(AsFd::as_fd), Some(inlet.as_fd()), messages.as_ref().map(AsFd::as_fd)];
    let variables = Variables::new(environment)?;
    restore_child_signal();
    let pid = match spawn(&path, words, &variables, streams) {
        // A script without a `#!` line is the shell's.
        Err(error) if error.raw_os_error() == Some(libc::ENOEXEC) => {
            spawn(b"/bin/sh", [b"/bin/sh".to_vec(), path].iter().chain(&words[1..]), &variables, streams)?
        }
        outcome => outcome?,
    };
    Ok(Child { pid, output, _relay: relay })
}

/// The child's output, and its exit status as a shell would give it.
pub fn finish(child: Child) -> Result<(Vec<u8>, i32)> {
    let mut output = Vec::new();
    child.output.take(MAX_VALUE as u64 + 1).read_to_end(&mut output).context("cannot read a command's output")?;
    if output.len() > MAX_VALUE {
        _ = kill_process(child.pid, Signal::KILL);
        bail!("a command's output is larger than the limit of 1 GiB");
    }
    let ended = retry_on_intr(|| waitpid(Some(child.pid), WaitOptions::empty()));
    let (_, status) = ended.transpose().unwrap_or(Err(Errno::CHILD)).context("cannot wait for a command")?;
    Ok((output, status.exit_status().unwrap_or_else(|| 128 + status.terminating_signal().unwrap_or(0))))
}
