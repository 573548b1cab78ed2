//! The position in one text: its open conditionals and its open rule.

use std::ops::Range;

use crate::functions::Settings;
use crate::makefile::expander::{Expander, Scopes};
use crate::makefile::state::State;
use crate::makefile::state::holes::Cause;
use crate::makefile::state::sources::Location;
use crate::makefile::syntax::lines::Lines;

/// There is one for each file, and for the text of each `eval`.
pub struct Reader<'a> {
    pub expander: &'a mut Expander,
    pub settings: &'static Settings,
    pub lines: Lines<'a>,
    /// Generated text has no lines of its own; it keeps the place where it was generated.
    pub counts_lines: bool,
    /// The lines of the `##` comment that stands above this line.
    pub comment_above: Vec<Vec<u8>>,
    pub conditionals: Vec<Conditional>,
    /// The rule that a recipe line would belong to.
    pub rule: Option<OpenRule>,
    /// Why make might see another rule there, or none.
    pub doubt_about_rule: Option<Cause>,
    pub is_in_skipped_define: bool,
}

impl Scopes for Reader<'_> {
    fn expander(&mut self) -> &mut Expander {
        self.expander
    }
}

impl<'a> Reader<'a> {
    pub fn new(expander: &'a mut Expander, text: &'a [u8], counts_lines: bool) -> Self {
        Reader {
            settings: expander.settings(),
            expander,
            lines: Lines { rest: text, number: 1 },
            counts_lines,
            comment_above: Vec::new(),
            conditionals: Vec::new(),
            rule: None,
            doubt_about_rule: None,
            is_in_skipped_define: false,
        }
    }

    pub fn state(&mut self) -> &mut State {
        &mut self.expander.state
    }
}

#[derive(Clone, Default, PartialEq)]
pub struct OpenRule {
    /// Empty for a rule without targets, whose recipe is ignored.
    pub rules: Range<usize>,
    pub indentation: usize,
    /// How many conditionals were open at its line.
    pub depth: usize,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Branch {
    Taken,
    /// No branch was taken yet, so a later one may be.
    Sought,
    Past,
}

pub struct Conditional {
    pub branch: Branch,
    pub has_final_else: bool,
    /// A test before makepp's `or` has held, so the rest do not count.
    pub is_settled: bool,
    pub opened_at: Option<Location>,
    /// One of its tests so far is unknown, so make might not take this branch.
    pub doubt: Option<Cause>,
    /// This branch's own test is unknown, so the next one is read too.
    pub may_have_failed: bool,
    /// The rule that was open before it, and the doubt about that.
    pub outer_rule: (Option<OpenRule>, Option<Cause>),
}
