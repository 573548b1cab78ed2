//! The list of implicit rules: the makefile's pattern rules, then its suffix rules and make's built-in ones.

use std::rc::Rc;

use foldhash::HashSet;

use super::built_in::{DEFAULT_SUFFIXES, PATTERN_RULES, suffix_recipe};
use super::context::Planner;
use super::notes::ImplicitRule;
use crate::makefile::state::rules::{Recipe, Rule};
use crate::pattern::Pattern;
use crate::words::{is_blank, words};

impl Planner<'_> {
    fn has_built_in_rules(&self) -> bool {
        !self.expander.state.flags.has(b'r') && !self.expander.state.flags.has(b'R')
    }

    pub(super) fn suffixes(&self) -> Vec<Vec<u8>> {
        let has_defaults = self.has_built_in_rules() && !self.rules().has_cleared_suffixes;
        let defaults = words(if has_defaults { DEFAULT_SUFFIXES.as_bytes() } else { b"" });
        defaults.map(<[u8]>::to_vec).chain(self.rules().suffixes.iter().cloned()).collect()
    }

    /// In the order in which they are tried. A rule without a recipe is never used, but still cancels its like.
    pub(super) fn implicit_rules(&mut self) -> Rc<[ImplicitRule]> {
        let version = self.rules().version;
        if let Some((_, known)) = self.notes.implicit.as_ref().filter(|known| known.0 == version) {
            return known.clone();
        }
        let mut seen = HashSet::default();
        let mut is_new = |rule: &Rule| {
            let targets: Vec<_> = rule.patterns.iter().map(|pattern| pattern.with_stem(b"%")).collect();
            seen.insert((targets, words(&rule.prerequisites).collect::<Vec<_>>().join(&b' ')))
        };
        // Of two pattern rules that are alike the later one counts.
        let written = self.rules().rules.iter().rev().filter(|rule| !rule.patterns.is_empty() && is_new(rule));
        let mut all: Vec<_> = written
            .map(|rule| ImplicitRule { rule: rule.clone(), is_built_in: false, needs_namesake: false })
            .collect();
        all.reverse();
        all.extend(self.suffix_rules().into_iter().filter(|implicit| is_new(&implicit.rule)));
        mark_those_that_need_namesakes(&mut all);
        self.notes.implicit.insert((version, all.into())).1.clone()
    }

    /// The suffix rules as pattern rules, then the built-in pattern rules.
    fn suffix_rules(&self) -> Vec<ImplicitRule> {
        let mut rules = Vec::new();
        let mut add = |target: Pattern, prerequisites: &[u8], recipe: Option<Recipe>| {
            let is_built_in = !matches!(recipe, Some(Recipe::Written { .. }));
            let rule = Rule { patterns: vec![target], recipe, ..Rule::with_prerequisites(prerequisites.to_vec()) };
            rules.push(ImplicitRule { rule, is_built_in, needs_namesake: false });
        };
        let suffixes = self.suffixes();
        for source in &suffixes {
            // This keeps the rules that match anything away from names with a known suffix.
            add(Pattern::around(b"", source), b"", None);
            for target in [&Vec::new()].into_iter().chain(&suffixes).filter(|&target| target != source) {
                let Some(recipe) = self.suffix_rule_recipe(source, target) else { continue };
                let prerequisite = [b"%", &source[..]].concat();
                if target == b".a" {
                    add(Pattern::new(b"(%.o)"), &prerequisite, Some(recipe.clone()));
                }
                add(Pattern::around(b"", target), &prerequisite, Some(recipe));
            }
        }
        for (target, prerequisites, recipe) in PATTERN_RULES.into_iter().filter(|_| self.has_built_in_rules()) {
            add(Pattern::new(target.as_bytes()), prerequisites.as_bytes(), Some(Recipe::BuiltIn(recipe.into())));
        }
        rules
    }

    fn suffix_rule_recipe(&self, source: &[u8], target: &[u8]) -> Option<Recipe> {
        let name = [source, target].concat();
        if self.expander.state.is_posix
            && !target.is_empty()
            && self.rules().rules_of(&name).any(|rule| !is_blank(&rule.prerequisites))
        {
            return None;
        }
        let built_in = || suffix_recipe(source, target).filter(|_| self.has_built_in_rules());
        let written = self.rules().rules_of(&name).filter_map(|rule| rule.recipe.clone()).last();
        written.or_else(|| Some(Recipe::BuiltIn(built_in()?.into())))
    }
}

/// A built-in rule only changes a suffix. Any other may make its source from a file of a quite different name.
fn mark_those_that_need_namesakes(rules: &mut [ImplicitRule]) {
    for implicit in rules.iter_mut().filter(|implicit| implicit.is_built_in && implicit.rule.recipe.is_some()) {
        implicit.needs_namesake =
            implicit.rule.patterns[0].prefix.len() == 0 && implicit.rule.prerequisites.starts_with(b"%.");
    }
    let mut others: Vec<usize> = (0..rules.len()).filter(|&index| !rules[index].needs_namesake).collect();
    while let Some(other) = others.pop() {
        let Rule { patterns, recipe, is_double_colon, .. } = rules[other].rule.clone();
        for pattern in
            patterns.iter().filter(|pattern| recipe.is_some() && (is_double_colon || !pattern.matches_anything()))
        {
            let end = pattern.suffix.bytes();
            let may_make = |source: &[u8]| source[1..].ends_with(end) || end.ends_with(&source[1..]);
            for (index, implicit) in rules.iter_mut().enumerate() {
                if implicit.needs_namesake && words(&implicit.rule.prerequisites).any(may_make) {
                    implicit.needs_namesake = false;
                    others.push(index);
                }
            }
        }
    }
}
