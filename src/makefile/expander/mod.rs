//! Expands text, and carries out assignments.

mod assign;
mod calls;
mod environment;
mod errors;
mod host;
mod makepp;
mod nodes;
mod references;
mod scopes;
mod stream;
mod unknown;
mod whole;

use std::any::Any;

use super::state::State;
use super::state::cause::Cause;
use super::state::sources::Location;
use super::syntax::symbols::Symbol;
use crate::functions::{Runtime, Settings};
use crate::system::warnings;
use crate::words::WordEnds;
pub use assign::Makeflags;
pub use scopes::{Nesting, Scopes};
pub use unknown::{Answers, is_placeholder, placeholder};

/// An error ends the run, so the fields that tell where it arose are not put back.
#[derive(Default)]
pub struct Expander {
    pub runtime: Runtime,
    pub state: State,
    /// What a borrower wants back the next time. It is no business of the expander's.
    pub left_by_borrower: Option<Box<dyn Any>>,
    stdin: Option<Vec<u8>>,
    /// The innermost variable under expansion that a makefile defined.
    expanding: Option<(Symbol, Location)>,
    /// How many of `$1`, `$2`... the calls under way have bound.
    bound_arguments: usize,
    is_exporting: bool,
    spare_buffers: Vec<Vec<u8>>,
    spare_ends: WordEnds,
    memo: references::Memo,
    trail: errors::Trail,
    depth: scopes::Depth,
    whole_names: Vec<whole::Names>,
    /// Only under `--static`.
    unknowns: Option<Box<unknown::Unknowns>>,
    /// Why the text under expansion is unknown, if it is.
    doubt: Option<Cause>,
    /// Some reference may need more than a look-up: `whole_names` or `unknowns` has something to say.
    watches_references: bool,
}

impl Expander {
    pub fn new(runtime: Runtime) -> Self {
        let unknowns = runtime.is_static().then(Box::default);
        Expander { watches_references: unknowns.is_some(), unknowns, runtime, ..Expander::default() }
    }

    #[inline]
    pub fn settings(&self) -> &'static Settings {
        self.runtime.settings
    }

    /// `None` while the text under expansion was typed.
    pub fn location(&self) -> Option<Location> {
        self.state.sources.place.or(self.expanding.map(|(_, location)| location))
    }

    pub fn warn(&self, message: &str) {
        match self.location() {
            Some(location) => warnings::warn_at(&self.state.sources.describe(location), message),
            None => warnings::warn(message),
        }
    }
}
