//! What `--static` keeps track of, beside the holes.

use crate::makefile::state::holes::Cause;
use crate::makefile::state::variable::Origin;
use crate::makefile::syntax::symbols::Symbol;

/// The answers that something left out can change.
#[derive(Clone, Copy, PartialEq)]
pub enum Answers {
    All,
    VariableNames,
    Targets,
    Phony,
    /// Prerequisites and recipes.
    Plans,
    /// Those that use the automatic variable of this name.
    Automatic(u8),
}

#[derive(Default)]
pub struct Unknowns {
    pub(super) conditions: Vec<Cause>,
    pub(super) errors: u32,
    /// The first of each kind, with what to say of it.
    pub(super) omissions: Vec<(Answers, String)>,
    pub(super) asked: Vec<Answers>,
    /// The code that is being followed, by its place in memory.
    pub(super) following: Vec<(usize, u32)>,
    /// The variables whose additions are being expanded.
    pub(super) growing: Vec<Symbol>,
    /// The holes whose code is being expanded, innermost last.
    pub(super) open_holes: Vec<Cause>,
    pub(super) guesses: u32,
    /// For each of the files that were not written, why.
    pub(super) unwritten: Vec<Cause>,
    pub(super) names: Vec<UnknownName>,
    pub(super) stand_ins: usize,
    /// Why any variable that seems undefined may have been defined by an `export`.
    pub(super) exported: Option<Cause>,
    /// Why `MAKEFLAGS` is unknown. The variable itself goes on with what is known, as later options still count.
    pub(super) flags: Option<Cause>,
    /// A loop is at the further words that a command may have printed after `NAME=`.
    pub(super) is_at_stray_words: bool,
}

/// An assignment to a name of which only the ends are known.
#[derive(Clone)]
pub struct UnknownName {
    pub start: Vec<u8>,
    pub end: Vec<u8>,
    pub cause: Cause,
    pub origin: Origin,
    /// A reference to the variable that took the assignment.
    pub code: Vec<u8>,
}
