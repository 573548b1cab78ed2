//! The state of one run, its limits, and where in the input an error arose.

use std::rc::Rc;

use anyhow::{Result, anyhow, bail};
use bstr::ByteSlice;

use super::state::flags::Flags;
use super::state::rules::RuleBase;
use super::state::variables::{Location, Variables};
use super::syntax::nesting::{MAX_NESTING, descend, too_deep};
use super::syntax::symbols::{HashMap, Symbol};
use crate::functions::{Dialect, Runtime};
use crate::words::{Input, MAX_VALUE, stdio, warnings};

/// Each kind may nest as deep as the limit by itself.
#[derive(Clone, Copy)]
pub(super) enum Nesting {
    Call,
    Reference,
    Include,
    Prerequisite,
}

/// Bounds the stack where every level of a recursion is itself a deeply nested expression.
const MAX_LEVELS: u32 = 25 * MAX_NESTING;
/// Bounds the memory of a recursion that keeps a large value at every level.
const MAX_HELD: usize = MAX_VALUE / 2 * 3;

/// An error ends the run, so nothing is unwound: the fields still tell where it arose.
#[derive(Default)]
pub struct Evaluator {
    pub runtime: Runtime,
    /// How `$(stdin)` splits standard input.
    pub input: Input,
    pub(super) stdin: Option<Vec<u8>>,

    pub(super) variables: Variables,
    pub(super) rules: RuleBase,
    pub(super) flags: Flags,
    pub(super) exports_all: bool,
    pub(super) is_posix: bool,
    pub(super) makefiles: Vec<Vec<u8>>,
    pub(super) has_sought_makefile: bool,

    pub(super) reading: Option<Location>,
    /// The innermost variable under expansion that a makefile defined.
    pub(super) expanding: Option<(Symbol, Location)>,
    /// How many of `$1`, `$2`... the calls under way have bound.
    pub(super) bound_arguments: usize,
    pub(super) is_exporting: bool,
    pub(super) spare_buffers: Vec<Vec<u8>>,
    pub(super) memo: Memo,
    pub(super) trail: Trail,
    nesting: [u32; 4],
    levels: u32,
    held_bytes: usize,
}

/// The values of variables that took many steps and had no effects. It lets a chain in which each variable names the
/// next one twice reach the size limit at once.
#[derive(Default)]
pub(super) struct Memo {
    pub version: u64,
    pub values: HashMap<Symbol, Vec<u8>>,
    pub steps: u64,
}

/// What an error has passed on its way out.
#[derive(Default)]
pub(super) struct Trail {
    pub has_left_its_node: bool,
    pub function: Option<&'static str>,
    /// The innermost place in typed text.
    pub typed: Option<(Rc<Vec<u8>>, usize)>,
}

impl Evaluator {
    pub(super) fn is_makepp(&self) -> bool {
        self.runtime.dialect == Dialect::Makepp
    }

    #[inline]
    pub(super) fn nested<T>(&mut self, kind: Nesting, work: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        if self.nesting[kind as usize] >= MAX_NESTING {
            return Err(too_deep(["calls", "references", "includes and evals", "prerequisites"][kind as usize]));
        }
        self.nesting[kind as usize] += 1;
        let result = self.deeper(work)?;
        self.nesting[kind as usize] -= 1;
        Ok(result)
    }

    /// Every recursion of the evaluator passes through here.
    #[inline]
    pub(super) fn deeper<T>(&mut self, work: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        if self.levels >= MAX_LEVELS {
            return Err(too_deep("calls and references"));
        }
        self.levels += 1;
        let result = descend(self.levels, || work(self))?;
        self.levels -= 1;
        Ok(result)
    }

    /// Counts `bytes` that stay in memory while `work` runs.
    #[inline]
    pub(super) fn holding<T>(&mut self, bytes: usize, work: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        if self.held_bytes + self.variables.bound_bytes() + bytes > MAX_HELD {
            bail!("the values under expansion hold over 1.5 GiB together, well past the limit of 1 GiB for one");
        }
        self.held_bytes += bytes;
        let result = work(self)?;
        self.held_bytes -= bytes;
        Ok(result)
    }

    pub(super) fn location(&self) -> Option<Location> {
        self.reading.or(self.expanding.map(|(_, location)| location))
    }

    pub(super) fn describe(&self, location: Location) -> String {
        format!("{}:{}", self.makefiles[location.file as usize].as_bstr(), location.line)
    }

    pub(super) fn warn(&self, message: &str) {
        match self.location() {
            Some(location) => warnings::warn_at(&self.describe(location), message),
            None => self.runtime.warn(message),
        }
    }

    /// Adds to an error where it arose.
    pub fn explain(&self, error: anyhow::Error) -> anyhow::Error {
        if stdio::is_closed_pipe(&error) {
            return error;
        }
        let mut message = self.location().map(|location| self.describe(location) + ": ").unwrap_or_default();
        if let Some(function) = self.trail.function {
            message += &format!("{function}: ");
        }
        message += &format!("{error:#}");
        if let Some((symbol, location)) = self.expanding {
            let name = self.variables.symbols.name(symbol).as_bstr();
            message += &match self.reading {
                Some(_) => format!(" (in {name}, from {})", self.describe(location)),
                None => format!(" (in {name})"),
            };
        }
        if let Some((text, position)) = &self.trail.typed {
            message += &pointer(text, *position);
        }
        anyhow!(message)
    }
}

/// The part of a line around `position`, with a mark below it.
fn pointer(text: &[u8], position: usize) -> String {
    const CONTEXT: usize = 50;
    let printable = |character: char| if character.is_control() { ' ' } else { character };
    let mut before: Vec<char> =
        text[..position].chars().rev().take_while(|&c| c != '\n').take(CONTEXT).map(printable).collect();
    before.reverse();
    let after = text[position..].chars().take_while(|&c| c != '\n').take(CONTEXT).map(printable);
    let line: String = before.iter().copied().chain(after).collect();
    format!("\n  {line}\n  {}^", " ".repeat(before.len()))
}
