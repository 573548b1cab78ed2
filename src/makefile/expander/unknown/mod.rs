//! `--static`: what a program would have given is unknown, and so is all that is made from it.
//!
//! Expansion goes on as usual, and `Expander::doubt` tells that its result must not be believed. Whoever stores a
//! result asks for that by `probing`. Code that make might not run is run under a condition: there an error does not
//! fire, and whatever is assigned is unknown afterwards. What cannot be followed at all is left out, with a warning.

mod calls;
mod variables;

use anyhow::{Result, bail};

use super::{Expander, Scopes};
use crate::functions::Skipped;
use crate::makefile::state::cause::Cause;
use crate::makefile::syntax::lines::length_of_word;
use crate::system::warnings;
use crate::words::trim_start;

/// Past so many, an error under a condition is more likely a runaway recursion than a makefile's own check.
const MOST_ERRORS: u32 = 10_000;

/// The answers that something left out can change.
#[derive(Clone, Copy, PartialEq)]
pub enum Answers {
    All,
    VariableNames,
    Targets,
    /// Prerequisites and recipes.
    Plans,
}

#[derive(Default)]
pub struct Unknowns {
    /// What was skipped, and where.
    causes: Vec<String>,
    conditions: Vec<Cause>,
    errors: u32,
    /// The first of each kind, with its warning.
    omissions: Vec<(Answers, String)>,
    asked: Vec<Answers>,
    variables: variables::Notes,
    calls: calls::Notes,
}

const MARK: &str = "\x01unknown";

/// Stands for an unknown argument, or the value of a binding that is one. It never gets into a result.
pub fn placeholder(cause: Cause) -> Vec<u8> {
    format!("{MARK}{}", cause.0).into_bytes()
}

pub fn is_placeholder(text: &[u8]) -> bool {
    text.starts_with(MARK.as_bytes())
}

fn cause_of(text: &[u8]) -> Option<Cause> {
    let number = crate::words::first_word(text.strip_prefix(MARK.as_bytes())?).0;
    str::from_utf8(number).ok()?.parse().ok().map(Cause)
}

impl Expander {
    fn unknowns(&mut self) -> &mut Unknowns {
        self.unknowns.get_or_insert_default()
    }

    /// Makes the text under expansion unknown.
    pub fn doubt(&mut self, cause: Cause) {
        self.doubt.get_or_insert(cause);
        self.state.variables.version += 1;
    }

    fn new_cause(&mut self, action: &str) -> Cause {
        let place = self.expanding.map(|(_, location)| location).or(self.location());
        let place = place.map_or(String::new(), |place| format!(" at {}", self.state.sources.describe(place)));
        let causes = &mut self.unknowns().causes;
        causes.push(format!("{action}{place}"));
        Cause(causes.len() as u32 - 1)
    }

    fn describe_cause(&mut self, cause: Cause) -> String {
        self.unknowns().causes.get(cause.0 as usize).cloned().unwrap_or_default()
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
            self.forget_changes(cause);
        }
    }

    /// Lets work go on behind a skipped command, or behind an error that make might not come to.
    #[cold]
    pub fn survive(&mut self, error: anyhow::Error) -> Result<()> {
        let cause = match (error.downcast_ref::<Skipped>(), self.condition()) {
            (Some(Skipped(action)), _) => self.new_cause(action),
            (None, Some(condition)) if self.unknowns().errors < MOST_ERRORS => {
                self.unknowns().errors += 1;
                condition
            }
            _ => return Err(error),
        };
        self.trail = Default::default();
        self.doubt(cause);
        Ok(())
    }

    pub(super) fn fail_in_doubt(&mut self) -> Result<()> {
        match self.doubt {
            Some(cause) => bail!("the answer is unknown: --static skips {}", self.describe_cause(cause)),
            None => Ok(()),
        }
    }

    /// The expanded text in parts, each with why it is unknown. Under `--static` a part is a word as it is written.
    pub fn expanded_in_parts(&mut self, mut text: &[u8]) -> Result<Vec<(Vec<u8>, Option<Cause>)>> {
        let mut parts = Vec::new();
        while !text.is_empty() {
            let start = text.len() - trim_start(text).len();
            let length = if self.unknowns.is_some() { start + length_of_word(&text[start..]) } else { text.len() };
            let (part, doubt) = self.probing(|this| this.expanded(&text[..length]));
            parts.push((part?, doubt));
            text = &text[length..];
        }
        Ok(parts)
    }

    /// Notes that the current line has to be left out, in part or in full.
    pub fn leave_out(&mut self, answers: Answers, what: &str, cause: Cause) {
        self.note_omission(answers, &format!("{what} is left out"), cause);
    }

    pub fn note_omission(&mut self, answers: Answers, what: &str, cause: Cause) {
        if self.unknowns().omissions.iter().all(|known| known.0 != answers) {
            let place = self.location().map_or(String::new(), |place| self.state.sources.describe(place) + ": ");
            let message =
                format!("{place}{what}, as --static skips {}; the answer may be wrong", self.describe_cause(cause));
            self.unknowns().omissions.push((answers, message));
        }
    }

    /// Tells that the run gives an answer of this kind.
    pub fn note_question(&mut self, answers: Answers) {
        if let Some(unknowns) = self.unknowns.as_mut().filter(|unknowns| !unknowns.asked.contains(&answers)) {
            unknowns.asked.push(answers);
        }
    }

    pub fn report_omission(&self) {
        let Some(unknowns) = &self.unknowns else { return };
        let matters = |answers: &Answers| *answers == Answers::All || unknowns.asked.contains(answers);
        if let Some((_, message)) = unknowns.omissions.iter().find(|(answers, _)| matters(answers)) {
            warnings::warn(message);
        }
    }
}
