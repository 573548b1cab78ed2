//! What had to be left out, and whether that bears on the answer.

use crate::makefile::state::State;
use crate::makefile::state::holes::Cause;
use crate::makefile::state::sources::Location;

/// What an answer is about. Something that was left out can change only some answers.
#[derive(Clone, Copy, PartialEq)]
pub enum Topic {
    All,
    VariableNames,
    Targets,
    Phony,
    /// Prerequisites and recipes.
    Plans,
    /// Those that use the automatic variable of this name.
    Automatic(u8),
}

struct Omission {
    topic: Topic,
    place: Option<Location>,
    what: String,
    cause: Cause,
}

#[derive(Default)]
pub struct Omissions {
    /// The first on each topic.
    noted: Vec<Omission>,
    asked: Vec<Topic>,
}

impl Omissions {
    pub fn note(&mut self, topic: Topic, place: Option<Location>, what: &str, cause: Cause) {
        if self.noted.iter().all(|omission| omission.topic != topic) {
            self.noted.push(Omission { topic, place, what: what.to_owned(), cause });
        }
    }

    pub(super) fn leave_out(&mut self, topic: Topic, what: &str, cause: Cause, state: &State) {
        self.note(topic, state.sources.location(), &format!("{what} is left out"), cause);
    }

    pub(super) fn note_question(&mut self, topic: Topic) {
        if !self.asked.contains(&topic) {
            self.asked.push(topic);
        }
    }

    /// Describes the first that bears on the answer. A run tells of only one.
    pub fn take(&mut self, state: &State) -> Option<String> {
        let first = self.noted.iter().position(|one| one.topic == Topic::All || self.asked.contains(&one.topic))?;
        let Omission { place, what, cause, .. } = std::mem::take(&mut self.noted).swap_remove(first);
        let place = place.map_or(String::new(), |place| state.sources.describe(place) + ": ");
        Some(format!("{place}{what}, as --static skips {}", state.holes.reason(cause)))
    }
}
