//! Answers questions about rules, as make would when it set out to build. Nothing is built.

mod built_in;
mod commands;
mod freshness;
mod implicit;
mod mentions;
mod plan;
mod recipe;
mod search;
mod unbuilt;
mod vpath;

use anyhow::Result;

use super::evaluator::Evaluator;
use super::state::rules::without_dot_slash;
use crate::functions::Rules;
use crate::pattern::Glob;
use crate::system::paths::{Way, make_absolute, working_directory};
use crate::system::resolver::Resolver;
pub(super) use built_in::DEFAULT_SUFFIXES;
use search::Findings;

impl Rules for Evaluator {
    fn is_target(&mut self, name: &[u8]) -> Result<bool> {
        for spelling in self.spellings(name)? {
            if self.has_rule_for(&spelling)? {
                return Ok(true);
            }
        }
        Ok(false)
    }

    fn is_phony(&mut self, name: &[u8]) -> bool {
        self.rules.targets.get(without_dot_slash(name)).is_some_and(|target| target.is_phony)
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

impl Evaluator {
    fn has_rule_for(&mut self, name: &[u8]) -> Result<bool> {
        if self.rules.is_declared(name) {
            return Ok(!self.is_directive(name));
        }
        Ok(self.search_implicit_rule(name, &[], &mut Findings::default())?.is_some())
    }

    /// `.PHONY` and its like, and suffix rules, are written as targets but are none.
    fn is_directive(&self, name: &[u8]) -> bool {
        let Some(rest) = name.strip_prefix(b".").filter(|rest| !rest.is_empty()) else { return false };
        let suffixes = self.suffixes();
        let is_suffix_rule = |source: &Vec<u8>| {
            name.strip_prefix(&source[..])
                .is_some_and(|target| target.is_empty() || suffixes.iter().any(|suffix| suffix == target))
        };
        rest.iter().all(|&byte| byte.is_ascii_uppercase() || byte == b'_') || suffixes.iter().any(is_suffix_rule)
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
            self.rules.is_declared(&absolute) || patterns.any(|pattern| pattern.prefix.bytes().starts_with(b"/"));
        if is_known && !spellings.contains(&absolute) {
            spellings.push(absolute);
        }
        Ok(spellings)
    }
}
