//! Patterns: make's `%`, and globs with the directory walk.

mod affixes;
mod component;
mod glob;
mod names;
mod percent;
mod replace;
mod set;
mod walk;

pub use glob::{Glob, has_wildcards, quote_wildcards};
pub use names::{archive_member, split_names};
pub use percent::{Pattern, Substitution};
pub use replace::Replacer;
pub use set::PatternSet;
