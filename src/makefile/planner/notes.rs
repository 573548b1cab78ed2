//! What is derived from the rules when a question first needs it.

use std::rc::Rc;

use foldhash::HashSet;

use crate::makefile::state::rules::Rule;
use crate::system::paths::split_suffix;

#[derive(Default)]
pub struct Notes {
    /// With the version of the rules that they are for.
    pub implicit: Option<(usize, Rc<[ImplicitRule]>)>,
    /// The targets, and the prerequisites of the first so many rules.
    pub mentioned: Names,
    pub rules_searched_for_mentions: usize,
    pub targets_mentioned: usize,
}

/// A pattern rule that takes part in the search, whether it was written as one, as a suffix rule, or is built in.
pub struct ImplicitRule {
    pub rule: Rule,
    pub is_built_in: bool,
    /// Every chain through this rule starts from a name that is its stem and a suffix.
    pub needs_namesake: bool,
}

/// A set of names that also knows them without their suffixes.
#[derive(Default)]
pub struct Names {
    whole: HashSet<Vec<u8>>,
    stems: HashSet<Vec<u8>>,
}

impl Names {
    pub fn insert(&mut self, name: &[u8]) {
        if !self.whole.contains(name) {
            self.whole.insert(name.to_vec());
            let (stem, suffix) = split_suffix(name);
            self.stems.extend((!suffix.is_empty()).then(|| stem.to_vec()));
        }
    }

    pub fn contains(&self, name: &[u8]) -> bool {
        self.whole.contains(name)
    }

    /// Whether one of them is `stem` and a suffix.
    pub fn has_stem(&self, stem: &[u8]) -> bool {
        self.stems.contains(stem)
    }
}
