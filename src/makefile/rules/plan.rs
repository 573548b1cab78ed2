//! How one target would be made: its prerequisites and its stem, from all the rules that bear on it.

use anyhow::Result;
use foldhash::HashSet;

use crate::makefile::evaluator::Evaluator;
use crate::makefile::state::rules::{Rule, without_dot_slash};
use crate::makefile::syntax::lines::{References, end_of_reference, split_unescaped};
use crate::pattern::{Pattern, split_names};
use crate::words::{is_space, trim_start};

#[derive(Clone)]
pub struct Prerequisite {
    pub name: Vec<u8>,
    pub is_order_only: bool,
    /// Only a chain of implicit rules asks for it, so its absence alone remakes nothing.
    pub is_intermediate: bool,
}

impl Prerequisite {
    pub fn normal(name: &[u8]) -> Self {
        Prerequisite { name: name.to_vec(), is_order_only: false, is_intermediate: false }
    }
}

/// What `%` stands for. A pattern without a slash leaves the directory aside, and that goes before each prerequisite.
#[derive(Clone, Copy)]
pub struct Stem<'a> {
    pub directory: &'a [u8],
    pub rest: &'a [u8],
}

impl Stem<'_> {
    pub fn len(self) -> usize {
        self.directory.len() + self.rest.len()
    }

    pub fn whole(self) -> Vec<u8> {
        [self.directory, self.rest].concat()
    }
}

#[derive(Default)]
pub struct Plan {
    pub prerequisites: Vec<Prerequisite>,
    pub stem: Option<Vec<u8>>,
    pub has_rule: bool,
    pub has_recipe: bool,
}

impl Evaluator {
    pub(super) fn plan(&mut self, name: &[u8]) -> Result<Plan> {
        let mut rules: Vec<Rule> = self.rules.rules_of(name).cloned().collect();
        // Each `::` rule is a recipe of its own; the first stands for them all.
        if rules.first().is_some_and(|rule| rule.is_double_colon) {
            rules.truncate(1);
        }
        // The rule with the recipe gives the first prerequisites, but is expanded last.
        rules.sort_by_key(|rule| rule.has_recipe);
        let mut plan = Plan { has_rule: self.rules.is_declared(name), ..Plan::default() };
        for rule in &rules {
            let stem = rule.static_pattern.as_ref().map(|pattern| pattern.stem_of(name));
            plan.has_recipe |= rule.has_recipe;
            if let Some(None) = stem {
                continue;
            }
            let stem = stem.flatten().map(|rest| Stem { directory: b"", rest });
            let added = self.prerequisites_of(rule, name, stem, &plan.prerequisites)?;
            let at = if rule.has_recipe { 0 } else { plan.prerequisites.len() };
            plan.prerequisites.splice(at..at, added);
            plan.stem = stem.map(Stem::whole).or(plan.stem);
        }
        // A second expansion makes a name that is listed both ways a normal prerequisite twice, which shows in `$+`.
        if rules.iter().any(|rule| rule.expands_twice) {
            let normal: HashSet<Vec<u8>> = plan
                .prerequisites
                .iter()
                .filter(|listed| !listed.is_order_only)
                .map(|listed| listed.name.clone())
                .collect();
            plan.prerequisites.iter_mut().for_each(|listed| listed.is_order_only &= !normal.contains(&listed.name));
        }
        let is_phony = self.rules.targets.get(name).is_some_and(|target| target.is_phony);
        if !plan.has_recipe
            && !is_phony
            && let Some(found) = self.search_implicit_rule(name, &plan.prerequisites)?
        {
            plan.prerequisites.splice(0..0, found.prerequisites);
            (plan.stem, plan.has_rule, plan.has_recipe) = (Some(found.stem), true, true);
        }
        Ok(plan)
    }

    /// `earlier` are the prerequisites so far, which a second expansion can see.
    pub(super) fn prerequisites_of(
        &mut self,
        rule: &Rule,
        target: &[u8],
        stem: Option<Stem>,
        earlier: &[Prerequisite],
    ) -> Result<Vec<Prerequisite>> {
        let mut prerequisites = Vec::new();
        let mut is_order_only = false;
        if !rule.expands_twice {
            self.add_prerequisites(&rule.prerequisites, stem, b"", &mut is_order_only, &mut prerequisites)?;
            return Ok(prerequisites);
        }
        let mut rest = trim_start(&rule.prerequisites);
        while !rest.is_empty() {
            let (word, after) = rest.split_at(length_of_word(rest));
            rest = trim_start(after);
            let directory = stem.filter(|_| word.contains(&b'%')).map_or(&b""[..], |stem| stem.directory);
            let code = match stem {
                Some(_) => with_stem_references(word, if directory.is_empty() { b"$*" } else { b"$(*F)" }),
                None => word.to_vec(),
            };
            let text = self
                .in_target(target, &stem.map(Stem::whole).unwrap_or_default(), earlier, |this| this.expanded(&code))?;
            self.add_prerequisites(&text, None, directory, &mut is_order_only, &mut prerequisites)?;
        }
        Ok(prerequisites)
    }

    fn add_prerequisites(
        &mut self,
        text: &[u8],
        stem: Option<Stem>,
        directory: &[u8],
        is_order_only: &mut bool,
        prerequisites: &mut Vec<Prerequisite>,
    ) -> Result<()> {
        let (normal, from_bar) = split_unescaped(text, *b"||", References::AreText);
        for (part, is_behind_bar) in
            [(&normal[..], false), (from_bar.get(1..).unwrap_or_default(), !from_bar.is_empty())]
        {
            *is_order_only |= is_behind_bar;
            for written in split_names(part).iter().filter(|name| ***name != *b".WAIT") {
                let name = match (stem, stem.map(|_| Pattern::new(without_dot_slash(written)))) {
                    (Some(stem), Some(pattern)) if pattern.has_percent => {
                        [stem.directory, &pattern.with_stem(stem.rest)].concat()
                    }
                    _ => [directory, written].concat(),
                };
                let names = self.names_or_matches(&name)?.into_iter();
                prerequisites.extend(names.map(|name| Prerequisite {
                    name,
                    is_order_only: *is_order_only,
                    is_intermediate: false,
                }));
            }
        }
        Ok(())
    }

    /// The stem of a target that no pattern matched: its name without a known suffix.
    pub(super) fn stem_by_suffix(&self, name: &[u8]) -> Vec<u8> {
        let stem =
            self.suffixes().iter().find_map(|suffix| name.strip_suffix(&suffix[..]).filter(|stem| !stem.is_empty()));
        stem.unwrap_or_default().to_vec()
    }
}

/// A reference is part of a word, whatever it holds.
fn length_of_word(text: &[u8]) -> usize {
    let mut position = 0;
    while let Some(&byte) = text.get(position).filter(|&&byte| !is_space(byte)) {
        position = if byte == b'$' { end_of_reference(text, position) } else { position + 1 };
    }
    position
}

/// Replaces the first `%` of each word. A reference keeps a stem with `$` in it from being expanded.
fn with_stem_references(text: &[u8], reference: &[u8]) -> Vec<u8> {
    let words = text.split_inclusive(|&byte| is_space(byte));
    words
        .flat_map(|word| match memchr::memchr(b'%', word) {
            Some(percent) => [&word[..percent], reference, &word[percent + 1..]].concat(),
            None => word.to_vec(),
        })
        .collect()
}
