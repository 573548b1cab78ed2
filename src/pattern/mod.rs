//! Patterns, on text alone: make's `%` and globs.

mod affixes;
mod brackets;
mod component;
mod glob;
mod lexer;
mod matching;
mod names;
mod percent;
mod replace;
mod selection;
mod set;
mod units;

pub use affixes::ByAffixes;
pub use brackets::{Dialect, Flaw};
pub use component::{Component, Dots};
pub use glob::{Glob, Matcher, States, has_wildcards, quote_wildcards};
pub use lexer::{Symbol, lex};
pub use matching::Matching;
pub use names::{archive_member, split_names};
pub use percent::{Pattern, Substitution};
pub use replace::Replacer;
pub use selection::{Selection, Selector, glob_of_name, split_at_plain_spaces};
pub use set::PatternSet;
