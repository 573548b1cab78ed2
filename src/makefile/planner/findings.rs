//! What the search for implicit rules has found so far.

use foldhash::{HashMap, HashSet};

use super::notes::Names;
use super::plan::Prerequisite;
use crate::makefile::state::rules::Recipe;
use crate::pattern::Pattern;

#[derive(Clone)]
pub struct Found {
    pub stem: Vec<u8>,
    pub prerequisites: Vec<Prerequisite>,
    pub recipe: Option<Recipe>,
    /// All that the recipe makes.
    pub outputs: Vec<Vec<u8>>,
    pub pattern: Pattern,
    pub is_terminal: bool,
}

/// What make learns on its way to one goal. It bears on every later search.
#[derive(Default)]
pub struct Findings {
    /// The names that came up, beside those in the makefile's text.
    pub names: Names,
    pub intermediates: HashSet<Vec<u8>>,
    /// `None` where no rule applies, or none may.
    pub rules: HashMap<Vec<u8>, Option<Found>>,
    pub impossible: HashSet<Vec<u8>>,
}

impl Findings {
    pub fn toward(goal: &[u8]) -> Self {
        let mut findings = Findings::default();
        findings.names.insert(goal);
        findings
    }

    pub fn adopt(&mut self, name: Vec<u8>, rule: Found) {
        for listed in &rule.prerequisites {
            self.names.insert(&listed.name);
            if rule.is_terminal {
                self.rules.entry(listed.name.clone()).or_insert(None);
            }
        }
        rule.outputs.iter().for_each(|output| self.names.insert(output));
        self.rules.insert(name, Some(rule));
    }

    pub fn has_rule(&self, name: &[u8]) -> bool {
        self.rules.get(name).is_some_and(Option::is_some)
    }
}
