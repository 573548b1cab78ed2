//! How functions and expressions reach the warnings of a run, which lie in a folder above them.

use std::rc::Rc;

use anyhow::Result;

use super::call::Call;
use super::params::Flag;
use crate::formats::{InputObserver, Silent};
use crate::order::Sequence;
use crate::pattern::Matching;
use crate::steps::Tap;
use crate::walk::Files;

/// A mistake that is looked for in the calls of the functions that name it.
#[derive(Clone, Copy, PartialEq)]
pub enum Check {
    /// Sorting parts a compiler's flag from its argument.
    SortedFlags,
    /// So does dropping repeats. The flag keeps the last of them in place of the first.
    RepeatedFlags(&'static Flag),
    /// A name that ends in a slash gives an empty word, which only the default output shows.
    DroppedName,
    /// It keeps only what its patterns match. So an empty result shows that none did, and of the names that are split,
    /// only those that match matter.
    KeepsMatches,
    /// A glob for a suffix selects all below a directory that has it.
    SuffixGlobs,
    /// It takes its names for files here, but git gives them from the top of the repository.
    NamesFromTop,
    /// In an expression, the space that was meant as the first argument is skipped.
    EmptyFrom,
}

/// What a function or an expression has come upon. Whether it is a mistake, and what to say, is up to the reporter.
#[derive(Clone, Copy)]
pub enum Notice<'a> {
    /// A name with whitespace enters an expression, without `--whole`.
    SpacedNameEnters(&'a [u8]),
    /// A function in an expression found such a name; in a makefile, at this place.
    SpacedNameFound(&'a [u8], Option<&'a str>),
    /// The same, and `--whole` keeps it.
    SpacedNameKept(&'a [u8]),
    /// A function found such a name, and it goes to the default output.
    SpacedNamePrinted(&'a [u8]),
    /// The default output may have got a kept space.
    KeptSpacesPrinted,
    /// A step's typed text has reached a variable that is not defined.
    UndefinedVariable(&'a [u8]),
    FilesListed(FileSearch<'a>),
    /// The `names` in a file of weights are none of the list's `words`.
    NoWordHasWeight {
        file: &'a [u8],
        names: &'a [&'a [u8]],
        words: &'a Sequence,
    },
}

/// A walk that obeys git's rules: what was sought, what was found, and what was left out.
#[derive(Clone, Copy)]
pub struct FileSearch<'a> {
    pub globs: &'a [&'a [u8]],
    pub matching: Matching,
    pub found: &'a Files,
    pub is_command: bool,
}

/// The rest of a check. It gets the call once the function has returned, and whether that went well.
pub type AfterCall = Box<dyn FnOnce(&mut Call, bool)>;

pub trait Reporter: InputObserver {
    /// What a message starts with that has no place in a makefile.
    fn program_name(&self) -> String;
    /// If not, a search for something to warn of can be saved.
    fn wants_warnings(&self) -> bool;
    fn warn_at(&self, place: Option<&str>, message: &str);
    fn notice(&self, notice: Notice);
    /// Fails if there was a warning under `--strict`. Nothing may be written or started after that.
    fn fail_if_strict(&self) -> Result<()>;
    /// Looks at a call that the user typed, before the function runs.
    fn check_call(self: Rc<Self>, call: &mut Call) -> Vec<AfterCall>;
    /// A tap for a list of names that an expression will split at their spaces.
    fn check_split_names(self: Rc<Self>) -> Option<Box<dyn Tap>>;

    fn warn(&self, message: &str) {
        self.warn_at(None, message);
    }
}

impl Reporter for Silent {
    fn program_name(&self) -> String {
        "mkfn".to_owned()
    }

    fn wants_warnings(&self) -> bool {
        false
    }

    fn warn_at(&self, _: Option<&str>, _: &str) {}

    fn notice(&self, _: Notice) {}

    fn fail_if_strict(&self) -> Result<()> {
        Ok(())
    }

    fn check_call(self: Rc<Self>, _: &mut Call) -> Vec<AfterCall> {
        Vec::new()
    }

    fn check_split_names(self: Rc<Self>) -> Option<Box<dyn Tap>> {
        None
    }
}
