//! Which names are targets.

use anyhow::Result;

use super::context::Planner;
use super::findings::Findings;
use crate::functions::Rules;
use crate::makefile::expander::Answers;
use crate::makefile::state::rules::without_dot_slash;
use crate::pattern::Glob;
use crate::system::paths::{Way, make_absolute, working_directory};
use crate::system::resolver::Resolver;

const SPECIAL_TARGETS: &str = ".DEFAULT .DELETE_ON_ERROR .EXPORT_ALL_VARIABLES .IGNORE .INTERMEDIATE .LOW_RESOLUTION_TIME \
    .NOTINTERMEDIATE .NOTPARALLEL .ONESHELL .PHONY .POSIX .PRECIOUS .SECONDARY .SECONDEXPANSION .SILENT .SUFFIXES .WAIT";

impl Rules for Planner<'_> {
    fn is_target(&mut self, name: &[u8]) -> Result<bool> {
        self.expander.note_question(Answers::Phony);
        for spelling in self.spellings(name)? {
            if self.has_rule_for(&spelling)? {
                self.note_doubt_about_target(&spelling);
                return Ok(true);
            }
        }
        Ok(false)
    }

    fn is_phony(&mut self, name: &[u8]) -> bool {
        self.expander.note_question(Answers::Phony);
        self.rules().is_phony(name)
    }

    fn targets_matching(&mut self, glob: &Glob) -> Result<Vec<Vec<u8>>> {
        let mut here = working_directory()?.to_vec();
        here.push(b'/');
        let mut matches = Vec::new();
        for name in self.possible_targets(glob)? {
            let mut spellings = [&b""[..], b"./", &here].into_iter().map(|directory| [directory, &name].concat());
            if let Some(spelling) = spellings.find(|spelling| glob.matches(spelling)) {
                self.note_doubt_about_target(&name);
                matches.push(spelling);
            }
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

impl Planner<'_> {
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

    /// The explicit targets and the target patterns, in the order of their first rule.
    pub fn targets_and_patterns(&mut self) -> Vec<Vec<u8>> {
        let targets = self.explicit_targets().into_iter();
        let mut names: Vec<_> = targets.map(|name| (self.rules().targets[&name].rules[0], name)).collect();
        let mut seen = foldhash::HashSet::default();
        for (index, rule) in self.rules().rules.iter().enumerate() {
            let patterns = rule.patterns.iter().map(|pattern| pattern.with_stem(b"%"));
            names.extend(patterns.filter(|name| seen.insert(name.clone())).map(|name| (index, name)));
        }
        names.sort_by_key(|(index, _)| *index);
        names.into_iter().map(|(_, name)| name).collect()
    }

    pub(super) fn has_rule_for(&mut self, name: &[u8]) -> Result<bool> {
        if self.rules().is_declared(name) {
            return Ok(!self.is_directive(name));
        }
        Ok(self.search_implicit_rule(name, &[], &mut Findings::default())?.is_some())
    }

    /// `.PHONY` and its like, and suffix rules, are written as targets but are none.
    pub(super) fn is_directive(&self, name: &[u8]) -> bool {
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
