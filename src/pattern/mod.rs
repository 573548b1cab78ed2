//! Patterns, on text alone: make's `%` and globs.

mod brackets;
mod component;
mod glob;
mod index;
mod lexer;
mod names;
mod percent;
mod regex;
mod replace;
mod selection;
mod set;

pub use brackets::{Dialect, Flaw};
pub use component::{Component, Dots};
pub use glob::{Glob, Matcher, States, has_wildcards, quote_wildcards};
pub use index::{FixedParts, PatternIndex};
pub use lexer::{Symbol, lex};
pub use names::{archive_member, split_names};
pub use percent::{Pattern, Substitution};
pub use regex::{NameRegex, RegexReplacer};
pub use replace::Replacer;
pub use selection::{Selection, Selector, glob_of_name, literal_components, split_at_plain_spaces};
pub use set::PatternSet;

/// How patterns are read and compared.
#[derive(Clone, Copy, Default, PartialEq)]
pub struct Matching {
    /// `--literal`: a pattern is a plain name.
    pub is_literal: bool,
    /// `--ignore-case`
    pub ignores_case: bool,
}
