//! The settings of one run, and what functions keep from one call to the next.

mod slips;

use anyhow::{Result, bail};

use crate::system::process::perl::PerlProcess;
use crate::words::warnings;
use slips::Slips;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Dialect {
    /// GNU make, and all of makepp that changes no result of GNU make.
    #[default]
    Mixed,
    Gnu,
    Makepp,
}

impl Dialect {
    /// The makefiles that are looked for, in order.
    pub fn makefile_names(self) -> &'static [&'static str] {
        const NAMES: &[&str] = &[
            "RootMakeppfile",
            "RootMakeppfile.mk",
            "Makeppfile",
            "Makeppfile.mk",
            "GNUmakefile",
            "makefile",
            "Makefile",
        ];
        if self == Dialect::Makepp { NAMES } else { &NAMES[4..] }
    }
}

#[derive(Default)]
pub struct Runtime {
    /// What messages name, after `mkfn`.
    pub command: &'static str,
    pub dialect: Dialect,
    pub no_exec: bool,
    pub keeps_names_whole: bool,
    /// Some value may hold a kept space.
    pub has_kept_spaces: bool,
    /// Whether `$(info)` outside a makefile may write to standard output.
    pub info_to_stdout: bool,
    /// The makefile has `.ONESHELL`, so a command may have several lines.
    pub is_one_shell: bool,
    /// Those of `-f`.
    pub named_makefiles: Vec<Vec<u8>>,
    /// The text of `-f -`, which cannot be read a second time.
    pub piped_makefile: Option<Vec<u8>>,
    /// Standard input is the word list, so no program may read from it.
    pub holds_stdin: bool,
    pub(super) last_temporary_name: Option<Vec<u8>>,
    pub(super) perl: Option<PerlProcess>,
    pub slips: Slips,
}

impl Runtime {
    /// Guards whatever runs a program or writes a file.
    pub fn permit(&self, action: &str) -> Result<()> {
        if self.no_exec {
            bail!("--no-exec forbids {action}");
        }
        Ok(())
    }

    /// Waits for the programs that are still running.
    pub fn finish(&mut self) {
        self.perl = None;
    }

    pub fn warn(&self, message: &str) {
        warnings::warn(message);
    }
}
