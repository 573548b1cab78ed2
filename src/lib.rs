//! The code of the `mkfn` command. This library is for that command and its fuzz targets, and promises nothing.

#![doc(hidden)]

mod acting;
mod cli;
mod formats;
mod functions;
mod makefile;
mod order;
mod pattern;
mod steps;
mod system;
#[cfg(test)]
mod testing;
mod walk;
mod warnings;
mod words;

pub use cli::run;

/// What the fuzz targets call.
#[cfg(feature = "fuzz")]
pub mod internals {
    pub use crate::cli::dispatch;
    pub use crate::formats::{Format, GitQuotes, Input, Output, Reader, Silent};
    pub use crate::pattern::{
        Component, Dialect, Dots, Matching, Pattern, PatternSet, Selection, Symbol, lex, quote_wildcards,
    };
    pub use crate::system::paths::working_directory;
    pub use crate::walk::Rules;
    pub use crate::words::{Needle, Sought, Split, Word, case::fold_into, is_space, trim};
}
