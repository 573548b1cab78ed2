//! Patterns: make's `%`, globs with their directory walks, and git's ignore rules.

mod affixes;
mod component;
mod git_ignore;
mod git_rule;
mod glob;
mod list_files;
mod names;
mod percent;
mod queue;
mod replace;
mod selection;
mod set;
mod walk;

pub use glob::{Glob, has_wildcards, quote_wildcards};
pub use list_files::list_files;
pub use names::{archive_member, split_names};
pub use percent::{Pattern, Substitution};
pub use replace::Replacer;
pub use selection::{Selection, split_at_plain_spaces};
pub use set::PatternSet;
