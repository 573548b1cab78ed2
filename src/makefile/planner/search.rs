//! The search for an implicit rule that can make a name.

use anyhow::{Result, bail};

use super::context::Planner;
use super::findings::{Findings, Found};
use super::notes::ImplicitRule;
use super::plan::{Prerequisite, Stem};
use crate::makefile::expander::{Nesting, Scopes};
use crate::makefile::state::rules::Rule;
use crate::pattern::{Pattern, archive_member};
use crate::system::paths::split_directory;
use crate::words::shown;

/// Rules that feed each other can be chained in more orders than anyone could try.
const MAX_TRIES: u32 = 1_000_000;

/// A prerequisite that a further rule has to make.
struct Link {
    name: Vec<u8>,
    has_stem: bool,
    rule: Found,
}

struct Search<'a> {
    rules: &'a [ImplicitRule],
    /// No rule is used twice in one chain.
    in_use: Vec<usize>,
    links: Vec<Link>,
    findings: &'a mut Findings,
    tries: u32,
}

/// How much a round of the search accepts.
#[derive(Clone, Copy)]
struct Round {
    may_chain: bool,
    /// A name that the makefile mentions anywhere counts as existing.
    trusts_mentions: bool,
}

struct Candidate<'a> {
    rule: usize,
    pattern: usize,
    stem: Stem<'a>,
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
        let rules = self.implicit_rules();
        let mut search = Search { rules: &rules, in_use: Vec::new(), links: Vec::new(), findings, tries: 0 };
        let mut found = self.search(name, name, explicit, false, &mut search)?;
        if let Some((archive, _)) = archive_member(name).filter(|_| found.is_none()) {
            found = self.search(name, &name[archive.len()..], explicit, false, &mut search)?;
        }
        for Link { name, has_stem, rule } in search.links {
            if has_stem && !self.is_mentioned(&name)? && self.may_be_intermediate(&rule.pattern)? {
                findings.intermediates.insert(name.clone());
            }
            findings.adopt(name, rule);
        }
        found.iter().for_each(|found| findings.adopt(name.to_vec(), found.clone()));
        Ok(found)
    }

    /// `matched` is the part of the name that target patterns are held against.
    fn search(
        &mut self,
        name: &[u8],
        matched: &[u8],
        explicit: &[Prerequisite],
        trusts_mentions: bool,
        search: &mut Search,
    ) -> Result<Option<Found>> {
        let mut candidates = candidates(matched, archive_member(name).is_some(), search);
        let rules = search.rules;
        let needs_namesake = |candidate: &Candidate| rules[candidate.rule].needs_namesake;
        let mut has_met_mention = false;
        for may_chain in [false, true] {
            // Trying the built-in rules one by one would take most of the time for a project with many files.
            if let Some(stem) = candidates.iter().find(|candidate| needs_namesake(candidate)).map(|first| first.stem) {
                let whole = stem.whole();
                // Chains ask for hundreds of names.
                if may_chain {
                    self.directories.list(split_directory(&whole).0);
                }
                if !self.may_have_namesake(&whole, search.findings)? {
                    candidates.retain(|candidate| !needs_namesake(candidate) || candidate.stem.len() != stem.len());
                }
            }
            for candidate in &candidates {
                if may_chain && search.rules[candidate.rule].rule.is_double_colon {
                    continue;
                }
                let (round, links) = (Round { may_chain, trusts_mentions }, search.links.len());
                if let Some(found) = self.try_rule(name, candidate, explicit, round, &mut has_met_mention, search)? {
                    return Ok(Some(found));
                }
                search.links.truncate(links);
            }
        }
        if has_met_mention { self.search(name, matched, explicit, true, search) } else { Ok(None) }
    }

    fn try_rule(
        &mut self,
        name: &[u8],
        candidate: &Candidate,
        explicit: &[Prerequisite],
        round: Round,
        has_met_mention: &mut bool,
        search: &mut Search,
    ) -> Result<Option<Found>> {
        search.tries += 1;
        if search.tries > MAX_TRIES {
            bail!("the pattern rules allow more than 1,000,000 chains toward {}, which is the limit", shown(name));
        }
        let (rule, stem): (&Rule, _) = (&search.rules[candidate.rule].rule, candidate.stem);
        let prerequisites = self.prerequisites_of(rule, name, Some(stem), explicit)?;
        for Prerequisite { name: needed, has_stem, .. } in &prerequisites {
            if search.findings.impossible.contains(needed) {
                return Ok(None);
            }
            if self.rules().is_declared(needed)
                || search.findings.has_rule(needed)
                || explicit.iter().any(|given| given.name == *needed)
                || self.locate_file(needed, search.findings)?.is_some()
            {
                continue;
            }
            let is_known = self.is_known(needed, search.findings)?;
            if is_known && round.trusts_mentions {
                continue;
            }
            *has_met_mention |= is_known;
            if !round.may_chain {
                return Ok(None);
            }
            search.in_use.push(candidate.rule);
            let link = self.nested(Nesting::Prerequisite, |this| {
                this.search(needed, needed, &[], round.trusts_mentions, search)
            })?;
            search.in_use.pop();
            let Some(link) = link else {
                search.findings.impossible.extend((!is_known).then(|| needed.clone()));
                return Ok(None);
            };
            search.links.push(Link { name: needed.clone(), has_stem: *has_stem, rule: link });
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

/// The rules whose target matches, those with the shortest stem first.
fn candidates<'a>(name: &'a [u8], is_member: bool, search: &Search) -> Vec<Candidate<'a>> {
    let directory_length = if is_member { 0 } else { split_directory(name.strip_suffix(b"/").unwrap_or(name)).0.len() };
    let (directory, file) = name.split_at(directory_length);
    let mut candidates = Vec::new();
    let mut is_specific = !search.in_use.is_empty();
    for (index, ImplicitRule { rule, .. }) in search.rules.iter().enumerate() {
        let is_cancelled = rule.recipe.is_none() && !crate::words::is_blank(&rule.prerequisites);
        for (position, pattern) in rule.patterns.iter().enumerate().filter(|_| !is_cancelled) {
            let stem = match pattern.has_slash() {
                true => pattern.stem_of(name).map(|rest| Stem { directory: b"", rest }),
                false => pattern.stem_of(file).map(|rest| Stem { directory, rest }),
            };
            let Some(stem) = stem.filter(|stem| stem.len() > 0 && !search.in_use.contains(&index)) else { continue };
            is_specific |= !pattern.matches_anything();
            if rule.recipe.is_some() {
                let is_last_resort = rule.patterns.iter().any(Pattern::matches_anything) && !rule.is_double_colon;
                candidates.push((Candidate { rule: index, pattern: position, stem }, is_last_resort));
            }
        }
    }
    candidates.retain(|&(_, is_last_resort)| !(is_last_resort && is_specific));
    candidates.sort_by_key(|(candidate, _)| candidate.stem.len());
    candidates.into_iter().map(|(candidate, _)| candidate).collect()
}
