//! Patterns, on text alone: make's `%` and globs.

mod affixes;
mod component;
mod glob;
mod names;
mod percent;
mod replace;
mod selection;
mod set;

pub use component::{Unit, class};
pub use glob::{Glob, Matcher, States, has_wildcards, quote_wildcards};
pub use names::{archive_member, split_names};
pub use percent::{Pattern, Substitution};
pub use replace::Replacer;
pub use selection::{Selection, Selector, split_at_plain_spaces};
pub use set::PatternSet;
