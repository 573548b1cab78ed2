//! How a command's result gets to standard output.

use std::io::{self, Write};
use std::rc::Rc;

use anyhow::{Context, Result};

use super::setup::Session;
use crate::formats::{Format, Output};
use crate::functions::{Host, Notice, Reporter};
use crate::steps::{Content, Failure, List, Outlet, RunStep, run_chain};
use crate::system::stdio;
use crate::warnings::Warnings;
use crate::words::Writer;

/// Standard output, which takes nothing more once a strict run has had a warning.
pub struct Stdout {
    stream: stdio::Stdout,
    warnings: Rc<Warnings>,
}

impl Stdout {
    pub fn new(warnings: &Rc<Warnings>) -> Self {
        Stdout { stream: stdio::Stdout::default(), warnings: warnings.clone() }
    }
}

impl Write for Stdout {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.warnings.fail_if_strict().map_err(io::Error::other)?;
        self.stream.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.stream.flush()
    }
}

/// Runs `count` steps on `list`. Tells whether the result held a word.
pub fn write_steps(
    list: List<dyn Host>,
    count: usize,
    run_step: &RunStep<dyn Host>,
    output: Output,
    session: &mut Session,
) -> Result<bool, Failure> {
    let mut out = Outlet::to_output(output);
    let outcome = run_chain(list, &vec![Content::Names; count - 1], run_step, &mut out, session.host());
    if let Some(name) = out.take_spaced_name() {
        session.warnings.notice(Notice::SpacedNamePrinted(&name));
    }
    outcome?;
    session
        .approve_result()
        .and_then(|()| out.finish(session.host()))
        .map_err(|error| Failure { step: count - 1, error })
}

/// Writes a result that is all there. Tells whether it held a word.
pub fn write_all(
    format: Format,
    warnings: &Rc<Warnings>,
    write: impl FnOnce(&mut Writer) -> Result<()>,
) -> Result<bool> {
    let mut stdout = Stdout::new(warnings);
    let mut out = Outlet::to_output(Output::new(&mut stdout, format));
    write(&mut out)?;
    out.finish(&mut ())
}

/// Writes a result that is in its format already.
pub fn print(text: &[u8], warnings: &Rc<Warnings>) -> Result<()> {
    Stdout::new(warnings).write_all(text).context("cannot write to standard output")
}
