//! The settings of one run, and what functions keep from one call to the next.

use anyhow::{Result, bail};

use crate::system::process::perl::PerlProcess;
use crate::words::{shown, stdio};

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
    has_warned_of_spaces: bool,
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
        stdio::report(format!("mkfn {}: warning: {message}", self.command).as_bytes());
    }

    /// Warns, once in a run, that a name will be taken for several words.
    pub fn warn_of_spaces(&mut self, name: &[u8], in_expression: bool) {
        if !std::mem::replace(&mut self.has_warned_of_spaces, true) {
            let fix =
                if in_expression { "leave it out of expressions: run the functions as commands with" } else { "use" };
            self.warn(&format!("the whitespace in {} splits that name; {fix} --out=lines or -0", shown(name)));
        }
    }
}
