//! The search for an implicit rule that can make a name.

use anyhow::{Result, bail};
use foldhash::HashSet;

use super::plan::{Prerequisite, Stem};
use crate::makefile::evaluator::{Evaluator, Nesting};
use crate::makefile::state::rules::ImplicitRule;
use crate::pattern::archive_member;
use crate::system::paths::split_directory;
use crate::words::shown;

/// Rules that feed each other can be chained in more orders than anyone could try.
const MAX_TRIES: u32 = 1_000_000;

pub struct Found {
    pub stem: Vec<u8>,
    pub prerequisites: Vec<Prerequisite>,
}

struct Search<'a> {
    rules: &'a [ImplicitRule],
    /// No rule is used twice in one chain.
    in_use: Vec<usize>,
    impossible: HashSet<Vec<u8>>,
    tries: u32,
}

impl Evaluator {
    /// `explicit` are the prerequisites that the makefile gives the name; those count as existing.
    pub(super) fn search_implicit_rule(&mut self, name: &[u8], explicit: &[Prerequisite]) -> Result<Option<Found>> {
        let rules = self.implicit_rules();
        let mut search = Search { rules: &rules, in_use: Vec::new(), impossible: HashSet::default(), tries: 0 };
        let found = self.search(name, explicit, &mut search)?;
        match archive_member(name) {
            // make puts a file into an archive with a built-in rule.
            Some((_, member))
                if found.is_none() && (self.locate(member)?.is_some() || self.has_rule_for(member)?) =>
            {
                Ok(Some(Found { stem: member.to_vec(), prerequisites: vec![Prerequisite::normal(member)] }))
            }
            _ => Ok(found),
        }
    }

    fn search(&mut self, name: &[u8], explicit: &[Prerequisite], search: &mut Search) -> Result<Option<Found>> {
        let candidates = candidates(name, search);
        for may_chain in [false, true] {
            'rules: for (index, stem) in &candidates {
                let rule = &search.rules[*index].rule;
                if may_chain && rule.is_double_colon {
                    continue;
                }
                search.tries += 1;
                if search.tries > MAX_TRIES {
                    bail!(
                        "the pattern rules allow more than 1,000,000 chains toward {}, which is the limit",
                        shown(name)
                    );
                }
                let mut prerequisites = self.prerequisites_of(rule, name, Some(*stem), explicit)?;
                for prerequisite in &mut prerequisites {
                    let needed = &prerequisite.name;
                    if self.rules.is_declared(needed)
                        || explicit.iter().any(|given| given.name == *needed)
                        || self.locate(needed)?.is_some()
                    {
                        continue;
                    }
                    if !may_chain || search.impossible.contains(needed) {
                        continue 'rules;
                    }
                    search.in_use.push(*index);
                    let found = self.nested(Nesting::Prerequisite, |this| this.search(needed, &[], search))?;
                    search.in_use.pop();
                    if found.is_none() {
                        search.impossible.insert(needed.clone());
                        continue 'rules;
                    }
                    prerequisite.is_intermediate = true;
                }
                return Ok(Some(Found { stem: stem.whole(), prerequisites }));
            }
        }
        Ok(None)
    }
}

/// The rules whose target matches, those with the shortest stem first.
fn candidates<'a>(name: &'a [u8], search: &Search) -> Vec<(usize, Stem<'a>)> {
    let (directory, file) = name.split_at(split_directory(name.strip_suffix(b"/").unwrap_or(name)).0.len());
    let mut candidates = Vec::new();
    let mut is_specific = !search.in_use.is_empty();
    for (index, ImplicitRule { rule, .. }) in search.rules.iter().enumerate() {
        let is_cancelled = !rule.has_recipe && !crate::words::is_blank(&rule.prerequisites);
        for pattern in rule.patterns.iter().filter(|_| !is_cancelled) {
            let stem = match pattern.has_slash() {
                true => pattern.stem_of(name).map(|rest| Stem { directory: b"", rest }),
                false => pattern.stem_of(file).map(|rest| Stem { directory, rest }),
            };
            let Some(stem) = stem.filter(|stem| stem.len() > 0 && !search.in_use.contains(&index)) else { continue };
            is_specific |= !pattern.matches_anything();
            if rule.has_recipe {
                candidates.push((index, stem, pattern.matches_anything() && !rule.is_double_colon));
            }
        }
    }
    candidates.retain(|&(_, _, is_last_resort)| !(is_last_resort && is_specific));
    candidates.sort_by_key(|(_, stem, _)| stem.len());
    candidates.into_iter().map(|(index, stem, _)| (index, stem)).collect()
}
