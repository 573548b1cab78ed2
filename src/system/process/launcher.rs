//! A program that is to be called many times, and the reasons why one cannot be started.

use std::fs::File;
use std::io::{self, Read};
use std::os::fd::{AsFd, BorrowedFd};

use anyhow::{Context, Result, anyhow, bail};
use bstr::ByteSlice;
use rustix::process::Pid;

use super::argument_limit::{ArgumentLimit, size_of_argument};
use super::programs::{candidates, locate, own_environment, search_path};
use super::spawn::{Variables, spawn};
use crate::words::{as_path, shown, words};

pub struct Launcher {
    name: Vec<u8>,
    search_path: Vec<u8>,
    path: Option<Vec<u8>>,
    variables: Variables,
    /// A dry run does without it.
    input: Option<File>,
}

impl Launcher {
    /// The program gets mkfn's own environment. It need not exist until it is checked or started.
    pub fn new(name: &[u8]) -> Result<Self> {
        let environment = own_environment();
        Ok(Launcher {
            name: name.to_vec(),
            search_path: search_path(&environment).to_vec(),
            path: locate(name, search_path(&environment)),
            variables: Variables::new(&environment)?,
            input: File::open("/dev/null").ok(),
        })
    }

    pub fn name(&self) -> &[u8] {
        &self.name
    }

    pub fn is_found(&self) -> bool {
        self.path.is_some()
    }

    pub fn argument_limit(&self) -> ArgumentLimit {
        let path = self.path.as_ref().unwrap_or(&self.name);
        ArgumentLimit::beside(self.variables.size() + size_of_argument(path) + size_of_argument(&self.name))
    }

    /// Finds what would keep every call from starting.
    pub fn check(&self) -> Result<()> {
        match interpreter_line(self.path()?) {
            Some(line) if is_broken_by_cr(&line) => {
                Err(self.cannot_run(anyhow!("its #! line ends in CRLF; convert its line ends, as with dos2unix")))
            }
            _ => Ok(()),
        }
    }

    /// Its standard input is /dev/null. Standard output and error are inherited where they are `None`.
    pub fn start<'a>(
        &'a self,
        arguments: impl Iterator<Item = &'a [u8]>,
        [output, error]: [Option<BorrowedFd>; 2],
    ) -> Result<Pid> {
        let (path, words) = (self.path()?, std::iter::once(&self.name[..]).chain(arguments));
        let input = self.input.as_ref().context("cannot open /dev/null")?;
        spawn(path, words, &self.variables, [Some(input.as_fd()), output, error])
            .map_err(|error| self.cannot_run(explain(error, path)))
    }

    fn path(&self) -> Result<&[u8]> {
        self.path.as_deref().map_or_else(|| self.why_not_found().map_err(|cause| self.cannot_run(cause)), Ok)
    }

    fn why_not_found<T>(&self) -> Result<T> {
        if let Some(file) = candidates(&self.name, &self.search_path).find(|path| as_path(path).is_file()) {
            bail!("the file {} is not executable; give it its run bit with chmod +x", shown(&file));
        }
        match as_path(&self.name).metadata() {
            _ if matches!(&self.name[..], b"cd" | b"." | b"source" | b"export" | b"if" | b"for") => {
                bail!("it is a word of the shell, and no shell is involved; use each --sh with one script")
            }
            Err(_) if self.name.contains(&b' ') => {
                bail!("there is no such program; no shell is involved, so give its arguments as operands")
            }
            Err(error) if self.name.contains(&b'/') => Err(error.into()),
            Ok(_) if self.name.contains(&b'/') => bail!("it is not a regular file"),
            Ok(file) if file.is_file() => bail!("it is not on PATH; for the file here, put ./ before its name"),
            _ => bail!("it is not on PATH"),
        }
    }

    fn cannot_run(&self, cause: anyhow::Error) -> anyhow::Error {
        cause.context(format!("cannot run {}", shown(&self.name)))
    }
}

/// What follows a script's `#!`, without the newline.
fn interpreter_line(path: &[u8]) -> Option<Vec<u8>> {
    let mut start = Vec::new();
    File::open(as_path(path)).ok()?.take(512).read_to_end(&mut start).ok()?;
    start.strip_prefix(b"#!")?.split_str("\n").next().map(<[u8]>::to_vec)
}

/// The CR does no harm behind an option of perl or python, nor after `env -S`.
fn is_broken_by_cr(line: &[u8]) -> bool {
    line.ends_with(b"\r")
        && match words(line).collect::<Vec<_>>()[..] {
            [interpreter] => line.ends_with(&[interpreter, b"\r"].concat()) || interpreter.ends_with(b"sh"),
            [interpreter, operand, ..] if interpreter.ends_with(b"/env") => !operand.starts_with(b"-"),
            [interpreter, ..] => interpreter.ends_with(b"sh"),
            [] => false,
        }
}

fn explain(error: io::Error, path: &[u8]) -> anyhow::Error {
    let line = interpreter_line(path).unwrap_or_default();
    match (error.raw_os_error(), words(&line).next()) {
        (Some(libc::ENOEXEC), _) => anyhow!("it is no program for this system; a script must start with a #! line"),
        (Some(libc::ENOENT), Some(interpreter)) => {
            anyhow!("its #! line names {}, which does not exist", shown(interpreter))
        }
        _ => error.into(),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_cr_counts_only_where_it_keeps_the_script_from_running() {
        for line in ["/bin/sh\r", " /usr/bin/perl\r", "/usr/bin/env python3\r", "/bin/bash -e\r", "/bin/sh \r"] {
            assert!(is_broken_by_cr(line.as_bytes()), "{line}");
        }
        for line in ["/bin/sh", "/usr/bin/perl -w\r", "/usr/bin/env -S perl -w\r", "/usr/bin/perl \r"] {
            assert!(!is_broken_by_cr(line.as_bytes()), "{line}");
        }
    }
}
