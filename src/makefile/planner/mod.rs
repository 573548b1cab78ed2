//! Topic questions about rules, as make would when it set out to build. Nothing is built.
//!
//! A `Plan` says how one name would be made, if need be after a `Search` among the `ImplicitRules`. A `Walk` holds the
//! files that come up on the way from some goals, each with its plans. Two things walk: a `DryRun` goes by the ages of
//! the files as make does, and a `Graph` goes everywhere.

mod dry_run;
mod graph;
mod implicit;
mod locate;
mod mentions;
mod plan;
mod recipe;
mod scope;
mod search;
mod targets;
mod uncertainty;
mod walk;

use std::rc::Rc;

use crate::makefile::expander::{Expander, Scopes};
use crate::makefile::state::rules::RuleBase;
pub use implicit::DEFAULT_SUFFIXES;
use implicit::ImplicitRules;
use locate::Directories;
use mentions::{Mentions, NameSet};
use scope::Dependents;

/// It lasts for one question, as files may come and go between two.
pub struct Planner<'a> {
    expander: &'a mut Expander,
    directories: Directories,
    dependents: Dependents,
}

/// What is derived from the rules when a question first needs it.
#[derive(Default)]
pub struct Cache {
    /// These only grow with the rules.
    mentions: Mentions,
    /// The version of the rules that the rest is for.
    version: usize,
    implicit_rules: Option<Rc<ImplicitRules>>,
    /// What `.NOTINTERMEDIATE` lists, if it has a rule.
    not_intermediate: Option<Option<Rc<NameSet>>>,
}

impl<'a> Planner<'a> {
    pub fn new(expander: &'a mut Expander) -> Self {
        Planner { expander, directories: Directories::default(), dependents: Dependents::default() }
    }

    fn rules(&self) -> &RuleBase {
        &self.expander.state.rules
    }

    /// Without what the rules have outdated.
    fn cache(&mut self) -> &mut Cache {
        let (version, cache) = (self.expander.state.rules.version, &mut self.expander.planner_cache);
        if cache.version != version {
            *cache = Cache { version, mentions: std::mem::take(&mut cache.mentions), ..Cache::default() };
        }
        cache
    }

    fn implicit_rules(&mut self) -> Rc<ImplicitRules> {
        self.cache().implicit_rules.clone().unwrap_or_else(|| {
            let rules = Rc::new(ImplicitRules::new(&self.expander.state));
            self.cache().implicit_rules.insert(rules).clone()
        })
    }
}

impl Scopes for Planner<'_> {
    fn expander(&mut self) -> &mut Expander {
        self.expander
    }
}
