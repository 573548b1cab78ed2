//! Answers questions about rules, as make would when it set out to build. Nothing is built.

mod built_in;
mod commands;
mod doubts;
mod freshness;
mod implicit;
mod makefiles;
mod makepp;
mod mentions;
mod plan;
mod scope;
mod search;
mod unbuilt;
mod vpath;

use std::collections::HashSet;
use std::rc::Rc;

use anyhow::Result;
use foldhash::fast::FixedState;

use super::expander::{Answers, Expander, Scopes};
use super::state::rules::{RuleBase, without_dot_slash};
use crate::functions::Rules;
use crate::pattern::Glob;
use crate::system::paths::{Way, make_absolute, working_directory};
use crate::system::resolver::Resolver;
pub(super) use built_in::DEFAULT_SUFFIXES;
use implicit::ImplicitRule;
use search::Findings;

const SPECIAL_TARGETS: &str = ".DEFAULT .DELETE_ON_ERROR .EXPORT_ALL_VARIABLES .IGNORE .INTERMEDIATE .LOW_RESOLUTION_TIME \
    .NOTINTERMEDIATE .NOTPARALLEL .ONESHELL .PHONY .POSIX .PRECIOUS .SECONDARY .SECONDEXPANSION .SILENT .SUFFIXES .WAIT";

pub struct Planner<'a> {
    expander: &'a mut Expander,
    /// Makefiles share prerequisites, so the way to one serves the next, unless something was remade on it.
    uneventful_walk: Option<freshness::Walk>,
}

/// What is derived from the rules when a question first needs it.
#[derive(Default)]
pub struct Notes {
    /// With the version of the rules that they are for.
    implicit: Option<(usize, Rc<[ImplicitRule]>)>,
    /// The prerequisites of the first so many rules.
    mentioned: HashSet<Vec<u8>, FixedState>,
    rules_searched_for_mentions: usize,
}

impl Scopes for Planner<'_> {
    fn expander(&mut self) -> &mut Expander {
        self.expander
    }
}

impl Rules for Planner<'_> {
    fn is_target(&mut self, name: &[u8]) -> Result<bool> {
        for spelling in self.spellings(name)? {
            if self.has_rule_for(&spelling)? {
                return Ok(true);
            }
        }
        Ok(false)
    }

    fn is_phony(&mut self, name: &[u8]) -> bool {
        self.rules().is_phony(name)
    }

    fn targets_matching(&mut self, glob: &Glob) -> Result<Vec<Vec<u8>>> {
        let mut here = working_directory()?.to_vec();
        here.push(b'/');
        let mut matches = Vec::new();
        for name in self.possible_targets(glob)? {
            let mut spellings = [&b""[..], b"./", &here].into_iter().map(|directory| [directory, &name].concat());
            matches.extend(spellings.find(|spelling| glob.matches(spelling)));
        }
        Ok(matches)
    }

    fn prerequisites(&mut self, target: &[u8]) -> Result<Vec<Vec<u8>>> {
        let target = without_dot_slash(target);
        let mut findings = Findings::toward(target);
        let listed = self.plans(target, None, &mut findings)?.into_iter().take(1).flat_map(|plan| plan.prerequisites);
        let normal = listed.filter(|prerequisite| !prerequisite.is_order_only);
        normal
            .map(|prerequisite| Ok(self.locate(&prerequisite.name, &findings)?.unwrap_or(prerequisite.name)))
            .collect()
    }
}

impl<'a> Planner<'a> {
    pub fn new(expander: &'a mut Expander) -> Self {
        Planner { expander, uneventful_walk: None }
    }

    fn rules(&self) -> &RuleBase {
        &self.expander.state.rules
    }

    /// In the order of their first rule.
    pub fn explicit_targets(&mut self) -> Vec<Vec<u8>> {
        self.expander.note_question(Answers::Targets);
        let is_special = |name: &[u8]| SPECIAL_TARGETS.split(' ').any(|special| special.as_bytes() == name);
        let suffixes = self.suffixes();
        let mut targets: Vec<_> = self.rules().targets.iter().filter(|(_, target)| !target.rules.is_empty()).collect();
        targets.retain(|(name, _)| !is_special(name) && !is_suffix_rule(name, &suffixes));
        targets.sort_unstable_by_key(|(_, target)| target.rank);
        targets.into_iter().map(|(name, _)| name.clone()).collect()
    }

    fn has_rule_for(&mut self, name: &[u8]) -> Result<bool> {
        if self.rules().is_declared(name) {
            return Ok(!self.is_directive(name));
        }
        Ok(self.search_implicit_rule(name, &[], &mut Findings::default())?.is_some())
    }

    /// `.PHONY` and its like, and suffix rules, are written as targets but are none.
    fn is_directive(&self, name: &[u8]) -> bool {
        let Some(rest) = name.strip_prefix(b".").filter(|rest| !rest.is_empty()) else { return false };
        rest.iter().all(|&byte| byte.is_ascii_uppercase() || byte == b'_') || is_suffix_rule(name, &self.suffixes())
    }

    /// The names under which a makefile may know the file: as given, relative and absolute.
    fn spellings(&mut self, name: &[u8]) -> Result<Vec<Vec<u8>>> {
        let mut spellings = vec![without_dot_slash(name).to_vec()];
        let resolved = Resolver::default().file(name)?;
        let relative = Way::new(working_directory()?, &resolved).name(false);
        spellings.extend((relative != spellings[0]).then_some(relative));
        let mut absolute = Vec::new();
        make_absolute(name, &mut absolute)?;
        let implicit = self.implicit_rules();
        let mut patterns = implicit.iter().flat_map(|implicit| &implicit.rule.patterns);
        let is_known =
            self.rules().is_declared(&absolute) || patterns.any(|pattern| pattern.prefix.bytes().starts_with(b"/"));
        if is_known && !spellings.contains(&absolute) {
            spellings.push(absolute);
        }
        Ok(spellings)
    }
}

fn is_suffix_rule(name: &[u8], suffixes: &[Vec<u8>]) -> bool {
    let mut rests = suffixes.iter().filter_map(|source| name.strip_prefix(&source[..]));
    rests.any(|target| target.is_empty() || suffixes.iter().any(|suffix| suffix == target))
}
