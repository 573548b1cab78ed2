//! The state of a run, and of the expansion under way.

use std::any::Any;
use std::rc::Rc;

use super::depth::Depth;
use super::unknown::notes::Unknowns;
use crate::functions::{Runtime, Settings};
use crate::makefile::state::State;
use crate::makefile::state::holes::Cause;
use crate::makefile::state::sources::Location;
use crate::makefile::syntax::symbols::{HashMap, Symbol};
use crate::words::WordEnds;

/// An error ends the run, so the fields that tell where it arose are not put back.
#[derive(Default)]
pub struct Expander {
    pub runtime: Runtime,
    pub state: State,
    /// What a borrower wants back the next time. It is no business of the expander's.
    pub left_by_borrower: Option<Box<dyn Any>>,
    pub(super) stdin: Option<Vec<u8>>,
    /// The innermost variable under expansion that a makefile defined.
    pub(super) expanding: Option<(Symbol, Location)>,
    /// How many of `$1`, `$2`... the calls under way have bound.
    pub(super) bound_arguments: usize,
    pub(super) is_exporting: bool,
    pub(super) spare_buffers: Vec<Vec<u8>>,
    pub(super) spare_ends: WordEnds,
    pub(super) memo: Memo,
    pub(super) trail: Trail,
    pub(super) depth: Depth,
    pub(super) whole_names: Vec<Names>,
    /// Only under `--static`.
    pub(super) unknowns: Option<Box<Unknowns>>,
    /// Why the text under expansion is unknown, if it is.
    pub(super) doubt: Option<Cause>,
    /// Some reference may need more than a look-up: `whole_names` or `unknowns` has something to say.
    pub(super) watches_references: bool,
}

/// The values of variables that took many steps and had no effects. It lets a chain in which each variable names the
/// next one twice reach the size limit at once.
#[derive(Default)]
pub struct Memo {
    pub version: u64,
    pub values: HashMap<Symbol, Vec<u8>>,
    pub steps: u64,
}

/// What an error has passed on its way out.
#[derive(Default)]
pub struct Trail {
    pub has_left_its_node: bool,
    pub function: Option<&'static str>,
    /// The innermost place in typed text.
    pub typed: Option<(Rc<Vec<u8>>, usize)>,
}

/// The names that a variable holds, of which one has whitespace.
pub struct Names {
    pub symbol: Symbol,
    pub names: Vec<Vec<u8>>,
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
        let place = self.location().map(|location| self.state.sources.describe(location));
        self.runtime.reporter.warn_at(place.as_deref(), message);
    }
}
