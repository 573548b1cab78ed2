//! Lists targets that a wildcard could match, by following the pattern rules forward from the files at hand.

use std::collections::BTreeSet;

use anyhow::Result;

use super::context::Planner;
use super::notes::ImplicitRule;
use crate::makefile::state::rules::without_dot_slash;
use crate::pattern::{Glob, Pattern, quote_wildcards, split_names};
use crate::system::paths::{inside, split_directory};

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

impl Planner<'_> {
    /// All explicit targets, and what pattern rules can make in the places where `glob` looks.
    pub(super) fn possible_targets(&mut self, glob: &Glob) -> Result<BTreeSet<Vec<u8>>> {
        let rules = self.implicit_rules();
        let derivations = derivations(&rules);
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
        for base in [Vec::new()].into_iter().chain(self.search_path(|_| true)?.into_iter().map(|place| place.1)) {
            let base = inside(&base, b"");
            for place in places.iter().filter(|place| base.is_empty() || !place.starts_with(b"/")) {
                let found = Glob::new(&[&quote_wildcards(&base)[..], place].concat(), true).find()?;
                sources.extend(found.iter().filter_map(|path| path.strip_prefix(&base[..])).map(<[u8]>::to_vec));
            }
        }
        Ok(sources)
    }
}
