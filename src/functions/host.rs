//! What a function may ask of the run around it, and of make's language above it.

use anyhow::{Context, Result};

use super::program::Code;
use super::runtime::Runtime;
use crate::pattern::Glob;
use crate::steps::{List, Outlet};
use crate::system::process::programs::Environment;

pub struct VariableView<'a> {
    /// Not expanded.
    pub value: &'a [u8],
    pub origin: &'static str,
    pub flavor: &'static str,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Mark {
    Phony,
    Temporary,
}

pub trait Host: 'static {
    fn runtime(&mut self) -> &mut Runtime;
    /// `None` for a command that needs nothing of make, as the word functions do.
    fn make_if_any(&mut self) -> Option<&mut dyn MakeHost>;
}

impl Host for Runtime {
    fn runtime(&mut self) -> &mut Runtime {
        self
    }

    fn make_if_any(&mut self) -> Option<&mut dyn MakeHost> {
        None
    }
}

impl dyn Host {
    /// For a function whose entry says that it needs variables or rules.
    #[inline]
    pub fn make(&mut self) -> Result<&mut dyn MakeHost> {
        self.make_if_any().context("this needs make's variables, which are not set up")
    }

    /// `file:line` of the makefile that is being read or expanded.
    pub fn place_in_makefile(&mut self) -> Option<String> {
        self.make_if_any()?.place()
    }

    pub fn warn(&mut self, message: &str) {
        self.runtime().reporter.warn(message);
    }
}

/// Expressions, variables and rules.
pub trait MakeHost: Host {
    fn expand(&mut self, code: Code, out: &mut Vec<u8>) -> Result<()>;
    /// Writes the value of typed text, in which `$(stdin)` is `list`.
    fn write_value(&mut self, code: Code, list: List<dyn Host>, out: &mut Outlet<dyn Host>) -> Result<()>;
    /// Expands a variable, or runs a function, with arguments. `are_plain` keeps a function from expanding them again.
    fn call(&mut self, name: &[u8], arguments: &[&[u8]], are_plain: bool, out: &mut Vec<u8>) -> Result<()>;
    /// Reads `text` as a makefile.
    fn eval(&mut self, text: &[u8]) -> Result<()>;
    /// `file:line` of the makefile that is being read or expanded.
    fn place(&self) -> Option<String>;
    fn is_reading(&self) -> bool;
    /// Fails if `--static` has made something unknown that was asked for.
    fn require_known(&mut self) -> Result<()>;

    /// Hides any variable of that name until `unbind`.
    fn bind(&mut self, name: &[u8], value: &[u8]);
    /// Gives the latest binding another value.
    fn rebind(&mut self, value: &[u8]);
    /// Drops the latest `count` bindings.
    fn unbind(&mut self, count: usize);

    fn variable(&mut self, name: &[u8]) -> Option<VariableView<'_>>;
    fn expand_variable(&mut self, name: &[u8]) -> Result<Vec<u8>>;
    /// Sets a variable to plain text, whatever set it before.
    fn set_variable(&mut self, name: &[u8], value: &[u8]);
    fn set_shell_status(&mut self, status: i32);
    /// The environment of a program that a function runs.
    fn environment(&mut self) -> Result<Environment>;

    fn mark(&mut self, name: &[u8], mark: Mark);
    /// Reads the makefile that make would find, if none is read yet. If `required`, finding none is an error.
    fn rules(&mut self, required: bool) -> Result<Box<dyn Rules + '_>>;
}

pub trait Rules {
    /// Whether a rule names `name`, or a pattern rule can make it.
    fn is_target(&mut self, name: &[u8]) -> Result<bool>;
    fn is_phony(&mut self, name: &[u8]) -> bool;
    /// The targets that match, built or not.
    fn targets_matching(&mut self, glob: &Glob) -> Result<Vec<Vec<u8>>>;
    fn prerequisites(&mut self, target: &[u8]) -> Result<Vec<Vec<u8>>>;
}
