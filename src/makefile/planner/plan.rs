//! How one target would be made: its recipe, prerequisites and stem, put together from all the rules that bear on it.

use std::borrow::Cow;
use std::rc::Rc;

use anyhow::Result;
use bstr::ByteSlice;
use foldhash::HashSet;

use super::Planner;
use super::search::Findings;
use crate::makefile::expander::name_or_matches;
use crate::makefile::state::rules::{Recipe, Rule, without_dot_slash};
use crate::makefile::syntax::lines::{References, length_of_word, split_unescaped};
use crate::pattern::{Pattern, split_names};
use crate::system::paths::split_directory;
use crate::words::{is_blank, is_space, trim_start};

#[derive(Clone)]
pub struct Prerequisite {
    pub name: Vec<u8>,
    pub is_order_only: bool,
    /// A pattern gave it. Only such a file can be intermediate.
    pub has_stem: bool,
}

impl Prerequisite {
    pub fn normal(name: &[u8]) -> Self {
        Prerequisite { name: name.to_vec(), is_order_only: false, has_stem: false }
    }
}

/// What `%` stands for. A pattern without a slash leaves the directory aside, and that goes before each prerequisite.
#[derive(Clone, Copy)]
pub struct Stem<'a> {
    pub directory: &'a [u8],
    pub rest: &'a [u8],
}

impl<'a> Stem<'a> {
    pub fn without_directory(rest: &'a [u8]) -> Self {
        Stem { directory: b"", rest }
    }

    /// What a lone `%` makes of a name. That of an archive's member has no directory to leave aside.
    pub fn of_whole(name: &'a [u8], is_member: bool) -> Self {
        let length = if is_member { 0 } else { split_directory(name.strip_suffix(b"/").unwrap_or(name)).0.len() };
        Stem { directory: &name[..length], rest: &name[length..] }
    }

    pub fn len(self) -> usize {
        self.directory.len() + self.rest.len()
    }

    pub fn whole(self) -> Vec<u8> {
        [self.directory, self.rest].concat()
    }
}

#[derive(Clone, Default)]
pub struct Plan {
    pub prerequisites: Vec<Prerequisite>,
    pub stem: Option<Vec<u8>>,
    pub recipe: Option<Recipe>,
    /// All that the recipe makes at once, where the rule says so.
    pub outputs: Rc<[Vec<u8>]>,
    /// The file that a pattern rule, or makepp's `:foreach`, was applied to.
    pub source: Option<Vec<u8>>,
    /// The outputs are those of an explicit rule.
    pub is_grouped: bool,
    pub has_rule: bool,
    pub is_double_colon: bool,
    /// The recipe is that of `.DEFAULT`.
    pub is_last_resort: bool,
}

/// The prerequisites that one rule gives.
struct List<'a> {
    prerequisites: Vec<Prerequisite>,
    /// The text that awaits its second expansion, and the stem of its static pattern.
    deferred: Option<(&'a [u8], Option<&'a [u8]>)>,
}

fn all_of(lists: &[List]) -> Vec<Prerequisite> {
    lists.iter().flat_map(|list| &list.prerequisites).cloned().collect()
}

impl Planner<'_> {
    /// A plan for each `::` rule, or else one. `alias` is a name that the directory search has made one with this.
    pub(super) fn plans(&mut self, name: &[u8], alias: Option<&[u8]>, findings: &mut Findings) -> Result<Vec<Plan>> {
        let rules: Vec<Rule> = self.rules().rules_of(name).cloned().collect();
        let is_double_colon = rules.first().is_some_and(|rule| rule.is_double_colon);
        let groups = if is_double_colon { rules.chunks(1).collect() } else { vec![&rules[..]] };
        let mut plans = Vec::new();
        for rules in groups {
            let mut plan = Plan { is_double_colon, ..self.plan_without_prerequisites(name, rules) };
            let mut lists = self.lists_of(name, rules)?;
            let other_rules: Vec<Rule> = alias.iter().flat_map(|alias| self.rules().rules_of(alias)).cloned().collect();
            if let Some(alias) = alias {
                let other = self.plan_without_prerequisites(alias, &other_rules);
                (plan.recipe, plan.has_rule) = (plan.recipe.or(other.recipe), plan.has_rule || other.has_rule);
                lists.extend(self.lists_of(alias, &other_rules)?);
            }
            let is_phony = self.rules().is_phony(name);
            let sought = alias.filter(|alias| findings.has_rule(alias)).unwrap_or(name);
            if plan.recipe.is_none()
                && !is_phony
                && let Some(found) = self.search_implicit_rule(sought, &all_of(&lists), findings)?
            {
                plan.source = found.prerequisites.iter().find(|listed| listed.has_stem).map(|first| first.name.clone());
                lists.insert(0, List { prerequisites: found.prerequisites, deferred: None });
                (plan.stem, plan.recipe, plan.outputs, plan.has_rule) =
                    (Some(found.stem), found.recipe, found.outputs.into(), true);
            }
            if !plan.has_rule {
                plan.recipe = self.last_resort();
                (plan.has_rule, plan.is_last_resort) = (plan.recipe.is_some(), plan.recipe.is_some());
            }
            let expands_twice = lists.iter().any(|list| list.deferred.is_some());
            plan.prerequisites = self.expand_again(name, plan.stem.as_deref().unwrap_or_default(), lists)?;
            if expands_twice {
                plan.prerequisites.iter().for_each(|listed| findings.names.insert(&listed.name));
            }
            plans.push(plan);
        }
        Ok(plans)
    }

    /// A `.DEFAULT` rule with neither prerequisites nor a recipe takes the earlier ones back.
    pub(super) fn last_resort(&self) -> Option<Recipe> {
        let rules = self.rules().rules_of(b".DEFAULT");
        rules.filter(|rule| rule.recipe.is_some() || is_blank(&rule.prerequisites)).last()?.recipe.clone()
    }

    /// Those from rules without a recipe.
    pub(super) fn added_prerequisites(&mut self, name: &[u8]) -> Result<Vec<Prerequisite>> {
        let rules: Vec<Rule> = self.rules().rules_of(name).filter(|rule| rule.recipe.is_none()).cloned().collect();
        let lists = self.lists_of(name, &rules)?;
        self.expand_again(name, b"", lists)
    }

    fn plan_without_prerequisites(&self, name: &[u8], rules: &[Rule]) -> Plan {
        let mut plan = Plan { has_rule: self.rules().is_declared(name), ..Plan::default() };
        for rule in rules {
            // A target that its static pattern does not match is its own stem.
            if let Some(pattern) = &rule.static_pattern {
                plan.stem = Some(pattern.stem_of(name).unwrap_or(name).to_vec());
            }
            if let Some(instance) = &rule.instance {
                (plan.source, plan.stem) = (Some(instance.source.clone()), Some(instance.stem.clone()));
            }
            let Some(recipe) = &rule.recipe else { continue };
            plan.recipe = Some(recipe.clone());
            let actions = || bstr::join("\n", self.lines_of(recipe).into_iter().map(|line| line.0));
            let may_be_grouped =
                self.expander.settings().has_makepp_rules && rule.static_pattern.is_none() && rule.targets().len() > 1;
            if rule.is_grouped || (may_be_grouped && makes_targets_at_once(&actions())) {
                (plan.outputs, plan.is_grouped) = (rule.targets.clone().unwrap_or_default(), true);
            }
        }
        plan
    }

    /// A rule with a recipe puts its list first.
    fn lists_of<'a>(&mut self, name: &'a [u8], rules: &'a [Rule]) -> Result<Vec<List<'a>>> {
        let with_recipe = rules.iter().rev().filter(|rule| rule.recipe.is_some());
        let mut lists = Vec::new();
        for rule in with_recipe.chain(rules.iter().filter(|rule| rule.recipe.is_none())) {
            let stem = match rule.static_pattern.as_ref().map(|pattern| pattern.stem_of(name)) {
                Some(None) => continue,
                stem => stem.flatten(),
            };
            lists.push(if rule.expands_twice {
                List { prerequisites: Vec::new(), deferred: Some((&rule.prerequisites, stem)) }
            } else {
                List {
                    prerequisites: self.prerequisites_of(rule, name, stem.map(Stem::without_directory), &[])?,
                    deferred: None,
                }
            });
        }
        Ok(lists)
    }

    /// A second expansion sees the lists that need none, and the results of those before it.
    fn expand_again(&mut self, name: &[u8], stem: &[u8], mut lists: Vec<List>) -> Result<Vec<Prerequisite>> {
        for index in 0..lists.len() {
            let Some((code, own_stem)) = lists[index].deferred else { continue };
            let code = if own_stem.is_some() { with_stem_references(code, b"$*") } else { code.to_vec() };
            let text =
                self.in_target(name, own_stem.unwrap_or(stem), &all_of(&lists), |this| this.expander.expanded(&code))?;
            promote_order_only(&mut lists);
            self.add_prerequisites(&text, None, b"", &mut false, &mut lists[index].prerequisites)?;
        }
        Ok(lists.into_iter().flat_map(|list| list.prerequisites).collect())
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
            let text = self.in_target(target, &stem.map(Stem::whole).unwrap_or_default(), earlier, |this| {
                this.expander.expanded(&code)
            })?;
            let start = prerequisites.len();
            self.add_prerequisites(&text, None, directory, &mut is_order_only, &mut prerequisites)?;
            prerequisites[start..].iter_mut().for_each(|listed| listed.has_stem = word.contains(&b'%'));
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
        for (part, is_after_bar) in
            [(&normal[..], false), (from_bar.get(1..).unwrap_or_default(), !from_bar.is_empty())]
        {
            *is_order_only |= is_after_bar;
            for written in split_names(part).iter().filter(|name| ***name != *b".WAIT") {
                let (name, has_stem) = match (stem, stem.map(|_| Pattern::new(without_dot_slash(written)))) {
                    (Some(stem), Some(pattern)) if pattern.has_percent => {
                        (Cow::from([stem.directory, &pattern.with_stem(stem.rest)].concat()), true)
                    }
                    _ if directory.is_empty() => (Cow::from(&**written), false),
                    _ => ([directory, written].concat().into(), false),
                };
                let names = name_or_matches(self.expander, &name)?.into_iter().filter(|name| !name.is_empty());
                prerequisites.extend(names.map(|name| Prerequisite { name, is_order_only: *is_order_only, has_stem }));
            }
        }
        Ok(())
    }
}

/// With a second expansion, a name that is listed both ways becomes a normal prerequisite twice, which shows in `$+`.
fn promote_order_only(lists: &mut [List]) {
    let normal = lists.iter().flat_map(|list| &list.prerequisites).filter(|listed| !listed.is_order_only);
    let normal: HashSet<Vec<u8>> = normal.map(|listed| listed.name.clone()).collect();
    lists
        .iter_mut()
        .flat_map(|list| &mut list.prerequisites)
        .for_each(|listed| listed.is_order_only &= !normal.contains(&listed.name));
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

/// In makepp, a rule makes all its targets at once, unless its actions know them only as `$@`.
fn makes_targets_at_once(actions: &[u8]) -> bool {
    ["$(output", "${output", "$(target", "${target"].iter().any(|name| actions.contains_str(name))
        || !["$@", "$(@", "${@"].iter().any(|name| actions.contains_str(name))
}
