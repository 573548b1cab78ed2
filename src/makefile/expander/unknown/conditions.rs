//! Work that make might not do.

use anyhow::Result;

use crate::functions::Skipped;
use crate::makefile::expander::context::Expander;
use crate::makefile::expander::scopes::Scopes;
use crate::makefile::state::holes::Cause;
use crate::words::append;

/// Past so many, an error under a condition is more likely a runaway recursion than a makefile's own check.
const MOST_ERRORS: u32 = 10_000;
/// Following both sides of every condition can take exponential time.
const MOST_GUESSES: u32 = 500_000;

impl Expander {
    /// Tells that the text under expansion has a hole.
    pub fn doubt(&mut self, cause: Cause) {
        self.doubt.get_or_insert(cause);
        self.state.variables.version += 1;
    }

    /// Raises the doubt that `text` calls for.
    #[inline]
    pub(in crate::makefile::expander) fn heed_holes(&mut self, text: &[u8]) {
        self.state.holes.first(text).inspect(|&hole| self.doubt(hole));
    }

    /// Has `work` add to `out`. Holes there are then the only sign of what is unknown.
    #[inline]
    pub fn writing_holes<T>(&mut self, out: &mut Vec<u8>, work: impl FnOnce(&mut Self, &mut Vec<u8>) -> T) -> T {
        let start = out.len();
        let (result, doubt) = self.probing(|this| work(this, out));
        if let Some(cause) = doubt.filter(|_| self.state.holes.first(&out[start..]).is_none()) {
            let partial = out.split_off(start);
            out.extend(self.state.holes.made_of(cause, &[partial]));
        }
        result
    }

    /// For callers that deal with holes themselves.
    pub fn expanded_with_holes(&mut self, text: &[u8]) -> Result<Vec<u8>> {
        let mut value = Vec::new();
        self.writing_holes(&mut value, |this, value| this.expand_text(text, value)).map(|()| value)
    }

    /// For callers that do not.
    pub(in crate::makefile::expander) fn without_holes(&mut self, text: Vec<u8>) -> Vec<u8> {
        let Some(hole) = self.state.holes.first(&text) else { return text };
        self.doubt(hole);
        self.state.holes.known_words(&text)
    }

    pub(super) fn skipped(&mut self, action: &str) -> Cause {
        let place = self.expanding.map(|(_, location)| location).or(self.location());
        let place = place.map_or(String::new(), |place| format!(" at {}", self.state.sources.describe(place)));
        self.state.holes.skipped(&format!("{action}{place}"))
    }

    /// Why make might not come to what is being done, if there is a reason.
    #[inline]
    pub fn condition(&self) -> Option<Cause> {
        self.unknowns.as_ref()?.conditions.last().copied()
    }

    pub fn enter_condition(&mut self, cause: Cause) {
        self.unknowns().conditions.push(cause);
        self.state.variables.start_journal();
    }

    pub fn leave_condition(&mut self) {
        if let Some(cause) = self.unknowns().conditions.pop() {
            self.merge_changes(cause, false);
        }
    }

    /// Runs `work`, which make might run any number of times. It takes turns until the variables stand for all that
    /// further turns could make of them.
    pub fn repeating<T>(&mut self, cause: Cause, mut work: impl FnMut(&mut Self) -> Result<T>) -> Result<T> {
        loop {
            self.enter_condition(cause);
            let outcome = work(self);
            self.unknowns().conditions.pop();
            if !self.merge_changes(cause, true) || outcome.is_err() {
                return outcome;
            }
        }
    }

    /// Lets work go on after a skipped command, or after an error that make might not come to. Writes a hole for it.
    #[cold]
    pub fn survive(&mut self, error: anyhow::Error, out: &mut Vec<u8>) -> Result<()> {
        let hole = match (error.downcast_ref::<Skipped>(), self.condition()) {
            (Some(Skipped(action)), _) => self.skipped(action).text(),
            (None, Some(condition)) if self.unknowns().errors < MOST_ERRORS => {
                self.unknowns().errors += 1;
                self.state.holes.anything(condition)
            }
            _ => return Err(error),
        };
        self.trail = Default::default();
        self.heed_holes(&hole);
        out.extend(hole);
        Ok(())
    }

    pub(super) fn may_guess(&mut self) -> bool {
        let guesses = &mut self.unknowns().guesses;
        *guesses = guesses.saturating_add(1);
        *guesses <= MOST_GUESSES
    }

    /// What `work` gives for one of the choices. It is not known which of them make would take.
    pub(super) fn for_one_of<T>(
        &mut self,
        cause: Cause,
        choices: &[T],
        mut work: impl FnMut(&mut Self, &T) -> Result<Vec<u8>>,
    ) -> Result<Vec<u8>> {
        let mut try_out = |this: &mut Self, choice| {
            let mut text = Vec::new();
            this.writing_holes(&mut text, |this, text| match work(this, choice) {
                Ok(result) => append(text, &result),
                Err(error) => this.survive(error, text),
            })
            .map(|()| text)
        };
        let results = choices.iter().map(|choice| self.assuming(Some(cause), |this| try_out(this, choice)));
        let results = results.collect::<Result<Vec<_>>>()?;
        Ok(self.state.holes.one_of(cause, &results))
    }
}
