//! Which prerequisites make would remake, and where it would find the others. `$?` and `$^` depend on both.

use std::time::SystemTime;

use anyhow::Result;
use foldhash::HashMap;

use super::plan::{Plan, Prerequisite};
use crate::functions::Rules;
use crate::makefile::evaluator::{Evaluator, Nesting};
use crate::words::as_path;

/// How make would leave a file, if every recipe updates its target.
#[derive(Clone)]
pub struct Outcome {
    pub path: Vec<u8>,
    pub modified: Option<SystemTime>,
    pub is_remade: bool,
}

/// `None` while a file is being worked on, which is how a cycle shows.
pub type Outcomes = HashMap<Vec<u8>, Option<Outcome>>;

impl Evaluator {
    /// `None` for a prerequisite that closes a cycle, which make drops.
    pub(super) fn outcome(&mut self, prerequisite: &Prerequisite, outcomes: &mut Outcomes) -> Result<Option<Outcome>> {
        let name = &prerequisite.name;
        if let Some(known) = outcomes.get(name) {
            return Ok(known.clone());
        }
        outcomes.insert(name.clone(), None);
        let is_phony = self.is_phony(name);
        let found = if is_phony { None } else { self.locate(name)? };
        let path = found.unwrap_or_else(|| name.clone());
        let name = if !self.rules.is_declared(name) && self.rules.is_declared(&path) { &path } else { name };
        let Plan { prerequisites, has_recipe, .. } = self.plan(name)?;
        let own_time = modified(&path).filter(|_| !is_phony);
        let mut outcome = Outcome {
            path: path.clone(),
            modified: own_time,
            is_remade: own_time.is_none() && !prerequisite.is_intermediate,
        };
        for inner in prerequisites.iter().filter(|inner| !inner.is_order_only) {
            let Some(inner) = self.nested(Nesting::Prerequisite, |this| this.outcome(inner, outcomes))? else {
                continue;
            };
            outcome.is_remade |= inner.is_remade || (has_recipe && own_time.is_some() && inner.modified > own_time);
            if own_time.is_none() {
                outcome.modified = outcome.modified.max(inner.modified);
            }
        }
        // A file that is remade is made here, wherever the old one was found.
        if outcome.is_remade {
            outcome.path = name.clone();
        }
        outcomes.insert(prerequisite.name.clone(), Some(outcome.clone()));
        Ok(Some(outcome))
    }
}

pub fn modified(name: &[u8]) -> Option<SystemTime> {
    as_path(name).metadata().and_then(|entry| entry.modified()).ok()
}
