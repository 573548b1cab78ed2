//! The settings of one run, and what functions keep from one call to the next.

use anyhow::{Result, bail};

use super::settings::Settings;
use super::variable_use::VariableUse;
use crate::formats::Input;
use crate::system::process::perl::PerlProcess;

/// What happens to whatever would run a program or write a file.
#[derive(Clone, Copy, Default, PartialEq)]
pub enum Effects {
    #[default]
    Allowed,
    /// `--no-exec`
    Refused,
    /// `--static`
    Skipped,
}

/// The error for an action that `--static` skips. An expression goes on without its result.
#[derive(Debug)]
pub struct Skipped(pub String);

impl std::fmt::Display for Skipped {
    fn fmt(&self, formatter: &mut std::fmt::Formatter) -> std::fmt::Result {
        write!(formatter, "the answer is unknown: --static skips {}", self.0)
    }
}

#[derive(Default)]
pub struct Runtime {
    pub settings: &'static Settings,
    pub effects: Effects,
    /// The files that an expression would have written, but for `--static`.
    pub unwritten_files: Vec<Vec<u8>>,
    /// The format of `$(stdin)`.
    pub input: Input,
    pub keeps_names_whole: bool,
    /// Some value may hold a kept space.
    pub has_kept_spaces: bool,
    /// Whether `$(info)` outside a makefile may write to standard output.
    pub info_to_stdout: bool,
    /// The makefile has `.ONESHELL`, so a command may have several lines.
    pub is_one_shell: bool,
    /// Nothing will ask for the recipes or the descriptions of rules, so the reader need not keep them.
    pub skips_rule_texts: bool,
    /// Those of `-f`.
    pub named_makefiles: Vec<Vec<u8>>,
    /// The text of `-f -`, which cannot be read a second time.
    pub piped_makefile: Option<Vec<u8>>,
    /// Standard input is the word list, so no program may read from it.
    pub holds_stdin: bool,
    pub(super) last_temporary_name: Option<Vec<u8>>,
    pub(super) perl: Option<PerlProcess>,
    pub variable_use: VariableUse,
}

impl Runtime {
    /// Guards whatever runs a program or writes a file.
    pub fn permit(&self, action: &str) -> Result<()> {
        match self.effects {
            Effects::Allowed => Ok(()),
            Effects::Refused => bail!("--no-exec forbids {action}"),
            Effects::Skipped => bail!(Skipped(action.to_owned())),
        }
    }

    pub fn is_static(&self) -> bool {
        self.effects == Effects::Skipped
    }

    /// Waits for the programs that are still running.
    pub fn finish(&mut self) {
        self.perl = None;
    }
}
