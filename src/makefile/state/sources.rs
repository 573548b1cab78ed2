//! The makefiles of a run, and places in them.

use bstr::ByteSlice;

use super::holes::Cause;
use crate::makefile::syntax::symbols::Symbol;
use crate::pattern::Pattern;

#[derive(Clone, Copy)]
pub struct Location {
    /// An index into `Sources::names`.
    pub file: u32,
    pub line: u32,
}

/// A file that an `include` line names.
#[derive(Clone)]
pub struct Include {
    /// Where it was found, if it was.
    pub name: Vec<u8>,
    pub place: Option<Location>,
    /// It is missing, which is an error unless make can generate it.
    pub is_awaited: bool,
}

/// Under `--static`, an `include` that was followed into each existing file that it may mean.
#[derive(Clone)]
pub struct PartlyKnownInclude {
    pub name: Pattern,
    pub cause: Cause,
    pub place: Option<Location>,
}

#[derive(Default)]
pub struct Sources {
    /// Those that were read, in order.
    pub names: Vec<Vec<u8>>,
    pub includes: Vec<Include>,
    pub partly_known_includes: Vec<PartlyKnownInclude>,
    /// The line that is being read, or the recipe line that is being expanded.
    pub place: Option<Location>,
    /// The innermost variable under expansion that a makefile defined.
    pub expanding: Option<(Symbol, Location)>,
    pub has_sought_makefile: bool,
    /// More rules may come, so it is too early to tell whether a missing file can be generated.
    pub is_loading: bool,
}

impl Sources {
    /// `None` while the text under expansion was typed.
    pub fn location(&self) -> Option<Location> {
        self.place.or(self.expanding.map(|(_, location)| location))
    }

    pub fn file_of(&self, location: Location) -> &[u8] {
        &self.names[location.file as usize]
    }

    pub fn describe(&self, location: Location) -> String {
        format!("{}:{}", self.file_of(location).as_bstr(), location.line)
    }
}
