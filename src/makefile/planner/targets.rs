//! Which names are targets, and which targets a wildcard could match.

use std::collections::BTreeSet;

use anyhow::Result;

use super::Planner;
use super::implicit::{ImplicitRule, Suffixes};
use super::search::Findings;
use crate::functions::Rules;
use crate::makefile::expander::Topic;
use crate::makefile::state::rules::without_dot_slash;
use crate::pattern::{Glob, Pattern, quote_wildcards, split_names};
use crate::system::paths::{Way, inside, make_absolute, split_directory, working_directory};
use crate::system::resolver::Resolver;

const SPECIAL_TARGETS: &str = ".DEFAULT .DELETE_ON_ERROR .EXPORT_ALL_VARIABLES .IGNORE .INTERMEDIATE .LOW_RESOLUTION_TIME \
    .NOTINTERMEDIATE .NOTPARALLEL .ONESHELL .PHONY .POSIX .PRECIOUS .SECONDARY .SECONDEXPANSION .SILENT .SUFFIXES .WAIT";

impl Rules for Planner<'_> {
    fn is_target(&mut self, name: &[u8]) -> Result<bool> {
        self.expander.note_question(Topic::Phony);
        for spelling in self.spellings(name)? {
            if self.has_rule_for(&spelling)? {
                self.note_if_target_is_uncertain(&spelling);
                return Ok(true);
            }
        }
        Ok(false)
    }

    fn is_phony(&mut self, name: &[u8]) -> bool {
        self.expander.note_question(Topic::Phony);
        self.rules().is_phony(name)
    }

    fn targets_matching(&mut self, glob: &Glob) -> Result<Vec<Vec<u8>>> {
        let mut here = working_directory()?.to_vec();
        here.push(b'/');
        let mut matches = Vec::new();
        for name in self.possible_targets(glob)? {
            let mut spellings = [&b""[..], b"./", &here].into_iter().map(|directory| [directory, &name].concat());
            if let Some(spelling) = spellings.find(|spelling| glob.matches(spelling)) {
                self.note_if_target_is_uncertain(&name);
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
        self.expander.note_question(Topic::Targets);
        let is_special = |name: &[u8]| SPECIAL_TARGETS.split(' ').any(|special| special.as_bytes() == name);
        let suffixes = Suffixes::new(&self.expander.state);
        let mut targets: Vec<_> = self.rules().targets.iter().filter(|(_, target)| !target.rules.is_empty()).collect();
        targets.retain(|(name, _)| !is_special(name) && !suffixes.is_rule(name));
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

    fn has_rule_for(&mut self, name: &[u8]) -> Result<bool> {
        if self.rules().is_declared(name) {
            return Ok(!self.is_directive(name));
        }
        Ok(self.search_implicit_rule(name, &[], &mut Findings::default())?.is_some())
    }

    /// `.PHONY` and its like, and suffix rules, are written as targets but are none.
    fn is_directive(&self, name: &[u8]) -> bool {
        let Some(rest) = name.strip_prefix(b".").filter(|rest| !rest.is_empty()) else { return false };
        rest.iter().all(|&byte| byte.is_ascii_uppercase() || byte == b'_')
            || Suffixes::new(&self.expander.state).is_rule(name)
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
        let mut patterns = implicit.all.iter().flat_map(|implicit| &implicit.rule.patterns);
        let is_known =
            self.rules().is_declared(&absolute) || patterns.any(|pattern| pattern.prefix.bytes().starts_with(b"/"));
        if is_known && !spellings.contains(&absolute) {
            spellings.push(absolute);
        }
        Ok(spellings)
    }

    /// All explicit targets, and what pattern rules can make in the places where `glob` looks. It follows them
    /// forward from the files at hand.
    fn possible_targets(&mut self, glob: &Glob) -> Result<BTreeSet<Vec<u8>>> {
        let rules = self.implicit_rules();
        let derivations = derivations(&rules.all);
        let declared =
            self.rules().targets.iter().filter(|(name, target)| target.is_declared() && !self.is_directive(name));
        let mut targets: BTreeSet<Vec<u8>> = declared.map(|(name, _)| name.clone()).collect();
        let mut sources: Vec<Vec<u8>> =
            self.possible_sources(glob, &derivations)?.into_iter().chain(targets.iter().cloned()).collect();
        let mut tried = BTreeSet::new();
        while let Some(source) = sources.pop() {
            for derivation in &derivations {
                for name in derivation.targets_of(&source) {
                    if tried.insert(name.clone()) && self.has_rule_for(&name)? {
                        // Rules such as `%.gz: %` apply to each other's results in every order, so they end a chain.
                        sources.extend((!derivation.source.matches_anything()).then(|| name.clone()));
                        targets.insert(name);
                    }
                }
            }
        }
        Ok(targets)
    }

    fn possible_sources(&mut self, glob: &Glob, derivations: &[Derivation]) -> Result<BTreeSet<Vec<u8>>> {
        let mut sources: BTreeSet<Vec<u8>> =
            glob.siblings().find()?.iter().map(|name| without_dot_slash(name).to_vec()).collect();
        let mut directories: BTreeSet<&[u8]> = sources.iter().map(|name| split_directory(name).0).collect();
        directories.insert(b"");
        let mut places = BTreeSet::new();
        for Derivation { source, target } in derivations {
            let source_directory = split_directory(source.prefix.bytes()).0;
            if target.has_slash() || source.suffix.bytes().contains(&b'/') {
                places.insert([&quote_wildcards(source_directory)[..], b"**"].concat());
            } else {
                places.extend(
                    directories
                        .iter()
                        .map(|directory| [&quote_wildcards(&inside(directory, source_directory))[..], b"*"].concat()),
                );
            }
        }
        for base in [Vec::new()].into_iter().chain(self.search_path(None)?.into_iter().map(|place| place.1)) {
            let base = inside(&base, b"");
            for place in places.iter().filter(|place| base.is_empty() || !place.starts_with(b"/")) {
                let found = Glob::new(&[&quote_wildcards(&base)[..], place].concat(), true).find()?;
                sources.extend(found.iter().filter_map(|path| path.strip_prefix(&base[..])).map(<[u8]>::to_vec));
            }
        }
        Ok(sources)
    }
}

/// A pattern rule, seen as a way from its first prerequisite with a `%` to one of its targets.
struct Derivation<'a> {
    source: Pattern,
    target: &'a Pattern,
}

impl Derivation<'_> {
    fn targets_of(&self, name: &[u8]) -> Vec<Vec<u8>> {
        if self.target.has_slash() {
            return self.source.stem_of(name).map(|stem| self.target.with_stem(stem)).into_iter().collect();
        }
        let starts = [0].into_iter().chain(memchr::memchr_iter(b'/', name).map(|slash| slash + 1));
        let with_directory = |start| {
            let stem = self.source.stem_of(&name[start..]).filter(|stem| !stem.contains(&b'/'))?;
            Some([&name[..start], &self.target.with_stem(stem)].concat())
        };
        starts.filter_map(with_directory).collect()
    }
}

/// Of the built-in rules only those for objects and C files take part. The others would list a program, a lint file
/// and more for every source.
fn derivations(rules: &[ImplicitRule]) -> Vec<Derivation<'_>> {
    let mut derivations = Vec::new();
    for ImplicitRule { rule, is_built_in, .. } in rules.iter().filter(|implicit| implicit.rule.recipe.is_some()) {
        let names = split_names(&rule.prerequisites);
        let Some(source) = names.iter().map(|name| Pattern::new(without_dot_slash(name))).find(|name| name.has_percent)
        else {
            continue;
        };
        let targets =
            rule.patterns.iter().filter(|target| !is_built_in || matches!(target.suffix.bytes(), b".o" | b".c"));
        derivations.extend(targets.map(|target| Derivation { source: source.clone(), target }));
    }
    derivations
}
