//! `--static`: what a program would have given is a hole in the text, and all that is made from a hole has one too.
//!
//! Expansion goes on as usual. Whenever it writes a hole it also calls `mark_unknown`, so code that knows nothing of
//! holes need only ask for that mark by `catch_unknown`. Code that make might not run is run under a condition. There
//! an error does not fire, and whatever is assigned may be old or new afterwards. What cannot be followed at all is
//! left out, and the answers that it could change come with a warning.

mod calls;
mod commands;
mod control;
mod omissions;
mod references;
mod variables;

use anyhow::{Result, bail};

use super::{Expander, Scopes};
use crate::functions::Skipped;
use crate::makefile::state::holes::Cause;
pub(super) use calls::{Effect, call, map_words};
pub(super) use commands::skip_command;
pub use commands::unwritten_among;
use omissions::Omissions;
pub use omissions::Topic;
use references::Recursion;
pub use references::{are_alike, has_text, is_defined};
pub(super) use references::{expand_addition, expand_reference, value_of};
use variables::UnknownNames;

/// Past so many, an error under a condition is more likely a runaway recursion than a makefile's own check.
const MOST_ERRORS: u32 = 10_000;

/// What `--static` keeps track of, beside the holes.
#[derive(Default)]
pub struct Unknowns {
    /// Why the result of the expansion under way is unknown, if it is.
    pub(super) of_result: Option<Cause>,
    /// Why make might not come to what is being done, innermost last.
    conditions: Vec<Cause>,
    /// How many errors did not fire under those.
    errors: u32,
    pub omissions: Omissions,
    recursion: Recursion,
    names: UnknownNames,
    /// For each of the files that were not written, why.
    unwritten: Vec<Cause>,
    /// Why `MAKEFLAGS` is unknown. The variable itself goes on with what is known, as later options still count.
    flags: Option<Cause>,
}

impl Expander {
    /// Tells that the text under expansion has a hole.
    pub fn mark_unknown(&mut self, cause: Cause) {
        self.unknowns.of_result.get_or_insert(cause);
        self.state.variables.version += 1;
    }

    #[inline]
    pub(super) fn mark_if_it_has_a_hole(&mut self, text: &[u8]) {
        self.state.holes.first(text).inspect(|&hole| self.mark_unknown(hole));
    }

    /// What a command gets goes straight to the output. Inside an expression, the mark is passed on instead.
    #[inline]
    pub fn require_known_answer(&mut self) -> Result<()> {
        if self.unknowns.of_result.is_some() && self.depth.is_outermost() { self.fail_if_unknown() } else { Ok(()) }
    }

    pub fn fail_if_unknown(&mut self) -> Result<()> {
        let Some(cause) = self.unknowns.of_result else { return Ok(()) };
        bail!("the answer is unknown: --static skips {}", self.state.holes.reason(cause))
    }

    /// For callers that deal with holes themselves.
    pub fn expanded_with_holes(&mut self, text: &[u8]) -> Result<Vec<u8>> {
        let mut value = Vec::new();
        self.writing_holes(&mut value, |this, value| this.expand_text(text, value)).map(|()| value)
    }

    /// For callers that do not.
    pub(super) fn without_holes(&mut self, text: Vec<u8>) -> Vec<u8> {
        let Some(hole) = self.state.holes.first(&text) else { return text };
        self.mark_unknown(hole);
        self.state.holes.known_words(&text)
    }

    /// A hole for the result of `action`.
    fn skipped(&mut self, action: &str) -> Cause {
        let place = self.state.sources.expanding.map(|(_, location)| location).or(self.location());
        let place = place.map_or(String::new(), |place| format!(" at {}", self.state.sources.describe(place)));
        self.state.holes.skipped(&format!("{action}{place}"))
    }

    /// Why make might not come to what is being done, if there is a reason.
    #[inline]
    pub fn condition(&self) -> Option<Cause> {
        self.unknowns.conditions.last().copied()
    }

    pub fn enter_condition(&mut self, cause: Cause) {
        self.unknowns.conditions.push(cause);
        self.state.variables.start_journal();
    }

    pub fn leave_condition(&mut self) {
        self.unknowns.leave_condition(&mut self.state, false);
    }

    /// Lets work go on after a skipped command, or after an error that make might not come to. Writes a hole for it.
    #[cold]
    pub fn recover(&mut self, error: anyhow::Error, out: &mut Vec<u8>) -> Result<()> {
        let hole = match (error.downcast_ref::<Skipped>(), self.condition()) {
            (Some(Skipped(action)), _) => self.skipped(action).text(),
            (None, Some(condition)) if self.unknowns.errors < MOST_ERRORS => {
                self.unknowns.errors += 1;
                self.state.holes.anything(condition)
            }
            _ => return Err(error),
        };
        self.trail = Default::default();
        self.mark_if_it_has_a_hole(&hole);
        out.extend(hole);
        Ok(())
    }

    /// Notes that the current line has to be left out, in part or in full.
    pub fn leave_out(&mut self, topic: Topic, what: &str, cause: Cause) {
        self.unknowns.omissions.leave_out(topic, what, cause, &self.state);
    }

    /// Notes something about the current line that may make answers wrong.
    pub fn note_omission(&mut self, topic: Topic, what: &str, cause: Cause) {
        self.unknowns.omissions.note(topic, self.location(), what, cause);
    }

    /// Tells that the run gives an answer on this topic.
    pub fn note_question(&mut self, topic: Topic) {
        self.unknowns.omissions.note_question(topic);
    }

    /// For something that was not found.
    pub fn fail_if_it_may_be_left_out(&mut self, what: &str) -> Result<()> {
        self.unknowns.omissions.take(&self.state).map_or(Ok(()), |omission| bail!("{what} is unknown: {omission}"))
    }
}
