//! What had to be left out, and whether the answer needs a warning for it.

use anyhow::{Result, bail};

use super::notes::{Answers, Unknowns};
use crate::makefile::expander::context::Expander;
use crate::makefile::state::holes::Cause;
use crate::makefile::state::sources::Location;

impl Expander {
    pub(super) fn unknowns(&mut self) -> &mut Unknowns {
        self.unknowns.get_or_insert_default()
    }

    /// What a command gets goes straight to the output. Inside an expression, doubt is passed on instead.
    pub fn require_known_answer(&mut self) -> Result<()> {
        if self.doubt.is_some() && self.depth.is_outermost() { self.fail_in_doubt() } else { Ok(()) }
    }

    pub fn fail_in_doubt(&mut self) -> Result<()> {
        match self.doubt {
            Some(cause) => bail!("the answer is unknown: --static skips {}", self.state.holes.reason(cause)),
            None => Ok(()),
        }
    }

    /// Notes that the current line has to be left out, in part or in full.
    pub fn leave_out(&mut self, answers: Answers, what: &str, cause: Cause) {
        self.note_omission(answers, &format!("{what} is left out"), cause);
    }

    pub fn note_omission(&mut self, answers: Answers, what: &str, cause: Cause) {
        self.note_omission_at(self.location(), answers, what, cause);
    }

    pub fn note_omission_at(&mut self, place: Option<Location>, answers: Answers, what: &str, cause: Cause) {
        if self.unknowns().omissions.iter().all(|known| known.0 != answers) {
            let place = place.map_or(String::new(), |place| self.state.sources.describe(place) + ": ");
            let message = format!("{place}{what}, as --static skips {}", self.state.holes.reason(cause));
            self.unknowns().omissions.push((answers, message));
        }
    }

    /// Tells that the run gives an answer of this kind.
    pub fn note_question(&mut self, answers: Answers) {
        if let Some(unknowns) = self.unknowns.as_mut().filter(|unknowns| !unknowns.asked.contains(&answers)) {
            unknowns.asked.push(answers);
        }
    }

    /// The first that bears on the answer. A run tells of only one.
    fn take_omission(&mut self) -> Option<String> {
        let Unknowns { omissions, asked, .. } = self.unknowns.as_deref_mut()?;
        let first = omissions.iter().position(|(answers, _)| *answers == Answers::All || asked.contains(answers))?;
        Some(std::mem::take(omissions).swap_remove(first).1)
    }

    /// For something that was not found.
    pub fn fail_if_it_may_be_left_out(&mut self, what: &str) -> Result<()> {
        self.take_omission().map_or(Ok(()), |omission| bail!("{what} is unknown: {omission}"))
    }

    pub fn report_omission(&mut self) {
        if let Some(omission) = self.take_omission() {
            self.runtime.reporter.warn(&format!("{omission}; the answer may be wrong"));
        }
    }
}
