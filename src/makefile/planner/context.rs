//! What the planner works with.

use super::directories::Directories;
use super::notes::Notes;
use crate::makefile::expander::{Expander, Scopes};
use crate::makefile::state::rules::RuleBase;

pub struct Planner<'a> {
    pub(super) expander: &'a mut Expander,
    pub(super) notes: Notes,
    pub(super) directories: Directories,
}

impl<'a> Planner<'a> {
    pub fn new(expander: &'a mut Expander) -> Self {
        let notes = expander.left_by_borrower.take().and_then(|left| left.downcast().ok());
        Planner { expander, notes: notes.map(|notes| *notes).unwrap_or_default(), directories: Directories::default() }
    }

    pub(super) fn rules(&self) -> &RuleBase {
        &self.expander.state.rules
    }
}

/// A loop may ask about each of its words, and must not derive the notes anew each time.
impl Drop for Planner<'_> {
    fn drop(&mut self) {
        self.expander.left_by_borrower = Some(Box::new(std::mem::take(&mut self.notes)));
    }
}

impl Scopes for Planner<'_> {
    fn expander(&mut self) -> &mut Expander {
        self.expander
    }
}
