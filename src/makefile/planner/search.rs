//! The search for an implicit rule that can make a name.

use anyhow::{Result, bail};
use foldhash::{HashMap, HashSet};

use super::Planner;
use super::implicit::{Candidate, ImplicitRule, ImplicitRules};
use super::mentions::Names;
use super::plan::Prerequisite;
use crate::makefile::expander::{Expander, Scopes};
use crate::makefile::limits::Nesting;
use crate::makefile::state::rules::{Recipe, Rule, without_dot_slash};
use crate::pattern::{Pattern, archive_member};
use crate::system::paths::{inside, split_directory};
use crate::words::{is_blank, shown};

/// Rules that feed each other can be chained in more orders than anyone could try.
const MAX_TRIES: u32 = 1_000_000;
/// Longer chains are left to the search itself.
const LONGEST_QUICK_CHAIN: usize = 3;

/// An implicit rule as it applies to one name.
#[derive(Clone)]
pub struct Found {
    pub stem: Vec<u8>,
    pub prerequisites: Vec<Prerequisite>,
    pub recipe: Option<Recipe>,
    /// All that the recipe makes.
    pub outputs: Vec<Vec<u8>>,
    pattern: Pattern,
    is_terminal: bool,
}

/// What make learns on its way to one goal. It bears on every later search.
#[derive(Default)]
pub struct Findings {
    /// The names that came up, beside those in the makefile's text.
    pub names: Names,
    pub intermediates: HashSet<Vec<u8>>,
    /// `None` where no rule applies, or none may.
    rules: HashMap<Vec<u8>, Option<Found>>,
    impossible: HashSet<Vec<u8>>,
}

impl Findings {
    pub fn toward(goal: &[u8]) -> Self {
        let mut findings = Findings::default();
        findings.names.insert(goal);
        findings
    }

    fn adopt(&mut self, name: Vec<u8>, rule: Found) {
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

impl Planner<'_> {
    /// `explicit` are the prerequisites that the makefile gives the name; those count as existing.
    pub(super) fn search_implicit_rule(
        &mut self,
        name: &[u8],
        explicit: &[Prerequisite],
        findings: &mut Findings,
    ) -> Result<Option<Found>> {
        if let Some(known) = findings.rules.get(name) {
            return Ok(known.clone());
        }
        let rules = &*self.implicit_rules();
        Search { planner: self, rules, findings, in_use: Vec::new(), links: Vec::new(), tries: 0 }.run(name, explicit)
    }

    /// Much quicker than a search, and false for most names that no implicit rule can make. A recipe counts if it
    /// `has_effect`.
    pub(super) fn may_have_implicit_rule(
        &mut self,
        name: &[u8],
        has_effect: impl Fn(&Self, &Recipe) -> bool,
    ) -> Result<bool> {
        let rules = self.implicit_rules();
        let mut candidates = rules.candidates(name, false, &[]);
        let may_act =
            |rule: &Rule| !is_blank(&rule.prerequisites) || rule.recipe.iter().any(|one| has_effect(self, one));
        let mut written = candidates.iter().map(|one| &rules.all[one.rule]).filter(|implicit| !implicit.is_built_in);
        if written.any(|implicit| may_act(&implicit.rule)) || archive_member(name).is_some() {
            return Ok(true);
        }
        candidates.retain(|candidate| rules.all[candidate.rule].is_built_in);
        self.may_start_from_a_file(name, candidates, &rules, &mut Vec::new())
    }

    /// Whether a chain through one of the candidates may start from files and targets. A name that is only mentioned
    /// does not count, as nothing could be made from it.
    fn may_start_from_a_file(
        &mut self,
        name: &[u8],
        candidates: Vec<Candidate>,
        rules: &ImplicitRules,
        in_use: &mut Vec<usize>,
    ) -> Result<bool> {
        let mut checked_stem = None;
        'rules: for Candidate { rule: index, stem, .. } in candidates {
            let ImplicitRule { rule, needs_namesake, .. } = &rules.all[index];
            if *needs_namesake {
                if checked_stem.replace(stem.len()) != Some(stem.len()) {
                    self.directories.list(stem.directory);
                    if self.may_have_namesake(&stem.whole(), |_, _| false)? {
                        return Ok(true);
                    }
                }
                continue;
            }
            if rule.expands_twice || in_use.len() == LONGEST_QUICK_CHAIN {
                return Ok(true);
            }
            for Prerequisite { name: needed, .. } in self.prerequisites_of(rule, name, Some(stem), &[])? {
                in_use.push(index);
                let is_at_hand = self.is_file_or_target(&needed)?
                    || self.may_start_from_a_file(&needed, rules.candidates(&needed, false, in_use), rules, in_use)?;
                in_use.pop();
                if !is_at_hand {
                    continue 'rules;
                }
            }
            return Ok(true);
        }
        Ok(false)
    }

    /// Here or along the search path.
    fn is_file_or_target(&mut self, name: &[u8]) -> Result<bool> {
        self.directories.list(split_directory(name).0);
        let elsewhere = self.search_path(Some(name))?;
        let mut is_one = |path: &[u8]| self.directories.has(path) || self.rules().is_declared(without_dot_slash(path));
        Ok(is_one(name) || elsewhere.iter().any(|(_, directory)| is_one(&inside(directory, name))))
    }
}

struct Search<'a, 'e> {
    planner: &'a mut Planner<'e>,
    rules: &'a ImplicitRules,
    findings: &'a mut Findings,
    /// No rule is used twice in one chain.
    in_use: Vec<usize>,
    links: Vec<Link>,
    tries: u32,
}

/// A prerequisite that a further rule has to make.
struct Link {
    name: Vec<u8>,
    has_stem: bool,
    rule: Found,
}

/// How much a round of the search accepts.
#[derive(Clone, Copy)]
struct Round {
    may_chain: bool,
    /// A name that the makefile mentions anywhere counts as existing.
    trusts_mentions: bool,
}

impl Scopes for Search<'_, '_> {
    fn expander(&mut self) -> &mut Expander {
        self.planner.expander
    }
}

impl Search<'_, '_> {
    fn run(mut self, name: &[u8], explicit: &[Prerequisite]) -> Result<Option<Found>> {
        let mut found = self.search(name, name, explicit, false)?;
        if let Some((archive, _)) = archive_member(name).filter(|_| found.is_none()) {
            found = self.search(name, &name[archive.len()..], explicit, false)?;
        }
        for Link { name, has_stem, rule } in self.links {
            if has_stem && !self.planner.is_mentioned(&name)? && self.planner.may_be_intermediate(&rule.pattern)? {
                self.findings.intermediates.insert(name.clone());
            }
            self.findings.adopt(name, rule);
        }
        found.iter().for_each(|found| self.findings.adopt(name.to_vec(), found.clone()));
        Ok(found)
    }

    /// `matched` is the part of the name that target patterns are held against.
    fn search(
        &mut self,
        name: &[u8],
        matched: &[u8],
        explicit: &[Prerequisite],
        trusts_mentions: bool,
    ) -> Result<Option<Found>> {
        let mut candidates = self.rules.candidates(matched, archive_member(name).is_some(), &self.in_use);
        let mut has_met_mention = false;
        for may_chain in [false, true] {
            self.drop_those_without_namesake(&mut candidates, may_chain)?;
            for &candidate in &candidates {
                if may_chain && self.rules.all[candidate.rule].rule.is_double_colon {
                    continue;
                }
                let (round, links) = (Round { may_chain, trusts_mentions }, self.links.len());
                if let Some(found) = self.try_rule(name, candidate, explicit, round, &mut has_met_mention)? {
                    return Ok(Some(found));
                }
                self.links.truncate(links);
            }
        }
        if has_met_mention { self.search(name, matched, explicit, true) } else { Ok(None) }
    }

    /// Trying the built-in rules one by one would take most of the time for a project with many files.
    fn drop_those_without_namesake(&mut self, candidates: &mut Vec<Candidate>, may_chain: bool) -> Result<()> {
        let needs_namesake = |candidate: &Candidate| self.rules.all[candidate.rule].needs_namesake;
        let Some(stem) = candidates.iter().copied().find(needs_namesake).map(|first| first.stem.whole()) else {
            return Ok(());
        };
        // Chains ask for hundreds of names.
        if may_chain {
            self.planner.directories.list(split_directory(&stem).0);
        }
        if !self.planner.may_have_mentioned_namesake(&stem, self.findings)? {
            candidates.retain(|candidate| !needs_namesake(candidate) || candidate.stem.len() != stem.len());
        }
        Ok(())
    }

    fn try_rule(
        &mut self,
        name: &[u8],
        candidate: Candidate,
        explicit: &[Prerequisite],
        round: Round,
        has_met_mention: &mut bool,
    ) -> Result<Option<Found>> {
        self.tries += 1;
        if self.tries > MAX_TRIES {
            bail!("the pattern rules allow more than 1,000,000 chains toward {}, which is the limit", shown(name));
        }
        let (rule, stem) = (&self.rules.all[candidate.rule].rule, candidate.stem);
        let prerequisites = self.planner.prerequisites_of(rule, name, Some(stem), explicit)?;
        for Prerequisite { name: needed, has_stem, .. } in &prerequisites {
            if self.findings.impossible.contains(needed) {
                return Ok(None);
            }
            if self.planner.rules().is_declared(needed)
                || self.findings.has_rule(needed)
                || explicit.iter().any(|given| given.name == *needed)
                || self.planner.locate_file(needed, self.findings)?.is_some()
            {
                continue;
            }
            let is_known = self.planner.is_known(needed, self.findings)?;
            if is_known && round.trusts_mentions {
                continue;
            }
            *has_met_mention |= is_known;
            if !round.may_chain {
                return Ok(None);
            }
            self.in_use.push(candidate.rule);
            let link =
                self.nested(Nesting::Prerequisite, |this| this.search(needed, needed, &[], round.trusts_mentions))?;
            self.in_use.pop();
            let Some(link) = link else {
                self.findings.impossible.extend((!is_known).then(|| needed.clone()));
                return Ok(None);
            };
            self.links.push(Link { name: needed.clone(), has_stem: *has_stem, rule: link });
        }
        let output = |(index, pattern): (usize, &Pattern)| match index == candidate.pattern {
            true => name.to_vec(),
            false => pattern.with_stem(&stem.whole()),
        };
        Ok(Some(Found {
            stem: stem.whole(),
            prerequisites,
            recipe: rule.recipe.clone(),
            outputs: rule.patterns.iter().enumerate().map(output).collect(),
            pattern: rule.patterns[candidate.pattern].clone(),
            is_terminal: rule.is_double_colon,
        }))
    }
}
