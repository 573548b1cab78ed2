//! The settings of one run, and what functions keep from one call to the next.

use std::rc::Rc;

use anyhow::{Result, bail};

use super::reporting::{Notice, Reporter};
use super::settings::Settings;
use crate::formats::{Input, Silent};
use crate::pattern::NameRegex;
use crate::steps::{List, Spaces};
use crate::system::process::perl::PerlProcess;
use crate::words::{is_space, keep_spaces, words};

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

pub struct Runtime {
    pub reporter: Rc<dyn Reporter>,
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
    /// The latest that `replace` has compiled.
    pub(super) regexes: Vec<Rc<NameRegex>>,
    pub variable_use: VariableUse,
}

impl Default for Runtime {
    fn default() -> Self {
        Runtime::new(Rc::new(Silent))
    }
}

impl Runtime {
    pub fn new(reporter: Rc<dyn Reporter>) -> Self {
        Runtime {
            reporter,
            settings: &Settings::MIXED,
            effects: Effects::Allowed,
            unwritten_files: Vec::new(),
            input: Input::default(),
            keeps_names_whole: false,
            has_kept_spaces: false,
            info_to_stdout: false,
            is_one_shell: false,
            skips_rule_texts: false,
            named_makefiles: Vec::new(),
            piped_makefile: None,
            holds_stdin: false,
            last_temporary_name: None,
            perl: None,
            regexes: Vec::new(),
            variable_use: VariableUse::default(),
        }
    }

    pub fn standard_input<'a, C: ?Sized>(&self) -> List<'a, C> {
        List::standard_input(self.input, self.reporter.clone())
    }

    /// Readies a list whose words are to become those of a value.
    pub fn admit_list<C: ?Sized>(&self, list: &mut List<C>) {
        match (list.keeps_spaces(), self.keeps_names_whole) {
            (true, true) => list.translate(Spaces::Kept),
            (true, false) => self.reporter.clone().check_split_names().into_iter().for_each(|tap| list.tap(tap)),
            (false, _) => {}
        }
    }

    /// The same for one name.
    pub fn admit_name(&self, name: &mut [u8]) -> Result<()> {
        if self.keeps_names_whole {
            return keep_spaces(name);
        }
        if name.iter().any(|&byte| is_space(byte)) {
            self.reporter.notice(Notice::SpacedNameEnters(name));
        }
        Ok(())
    }

    /// Guards whatever runs a program or writes a file.
    pub fn permit(&self, action: &str) -> Result<()> {
        match self.effects {
            Effects::Allowed => self.reporter.fail_if_strict(),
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

/// Which variables the user's text has asked for.
#[derive(Default)]
pub struct VariableUse {
    pub has_met_one: bool,
    first_undefined: Option<Vec<u8>>,
}

impl VariableUse {
    /// `$()` and a misspelt function are no attempts at a variable.
    #[cold]
    pub fn note_undefined(&mut self, name: &[u8]) {
        if self.first_undefined.is_none() && words(name).next() == Some(name) {
            self.first_undefined = Some(name.to_vec());
        }
    }

    /// The first variable that was asked for, if none of them was defined.
    pub fn only_undefined(&self) -> Option<&[u8]> {
        self.first_undefined.as_deref().filter(|_| !self.has_met_one)
    }
}
