//! What `--static` cannot tell about a target, given which of the rules that bear on it are uncertain.

use anyhow::{Result, bail};

use super::Planner;
use super::dry_run::Job;
use super::plan::Plan;
use super::walk::{File, Walk};
use crate::makefile::expander::Topic;
use crate::makefile::state::holes::Cause;
use crate::makefile::state::rules::{Loss, LostRule, Recipe, Rule};
use crate::words::{as_path, is_blank, shown, trim_start};

#[derive(Default)]
pub struct UnknownParts {
    pub recipe: Option<Cause>,
    /// The automatic variables, by their names.
    pub variables: Vec<(u8, Cause)>,
}

impl Walk<'_, '_> {
    /// `unknown` arose on the walk.
    pub fn note_uncertainty(&mut self, unknown: Option<Cause>) {
        let planner = &mut *self.planner;
        planner.expander.note_question(Topic::Plans);
        unknown
            .inspect(|&cause| planner.expander.note_omission(Topic::Plans, "some prerequisites are left out", cause));
        planner.rules().lost.first().copied().inspect(|lost| planner.note_loss(lost, Topic::Plans));
        let is_uncertain = planner.rules().first_uncertainty.is_some();
        for File { name, path, plans, .. } in self.files.iter().filter(|_| is_uncertain) {
            let of_rule = |rule: &Rule| rule.condition.or(rule.unknown_prerequisites);
            let own = [name, path].into_iter().flat_map(|name| planner.rules().rules_of(name)).find_map(of_rule);
            let mut plans = plans.iter().flat_map(|plans| plans.iter());
            if let Some(cause) = own.or_else(|| plans.find_map(|plan| planner.uncertainty_of_search(name, plan))) {
                return planner.note_uncertain_rules(name, cause);
            }
        }
    }
}

impl Planner<'_> {
    pub(super) fn no_rule_makes<T>(&mut self, name: &[u8]) -> Result<T> {
        self.expander.note_question(Topic::Targets);
        self.expander.fail_if_it_may_be_left_out(&format!("the target {}", shown(name)))?;
        bail!("no rule makes the target {}", shown(name))
    }

    /// For an answer that has the name as a target.
    pub fn note_if_target_is_uncertain(&mut self, name: &[u8]) {
        if self.rules().first_uncertainty.is_some() {
            let cause = self.rules().rules_of(name).next().and_then(|first| first.condition);
            let what = || format!("the target {} is uncertain", shown(name));
            cause.inspect(|&cause| self.expander.note_omission(Topic::Targets, &what(), cause));
        }
    }

    fn note_loss(&mut self, lost: &LostRule, topic: Topic) {
        self.expander.unknowns.omissions.note(topic, lost.place, "a target is left out", lost.cause);
    }

    fn note_uncertain_rules(&mut self, name: &[u8], cause: Cause) {
        self.expander.note_omission(Topic::Plans, &format!("the rules for {} are uncertain", shown(name)), cause);
    }

    fn maker_of(&self, plan: &Plan) -> Option<(usize, &Rule)> {
        let Some(Recipe::Written { rule, .. }) = plan.recipe else { return None };
        Some((rule, &self.rules().rules[rule]))
    }

    /// Why make might find another implicit rule for the name, or look for none.
    fn uncertainty_of_search(&self, name: &[u8], plan: &Plan) -> Option<Cause> {
        let rules = self.rules();
        if rules.rules_of(name).any(|rule| rule.recipe.is_some()) {
            return self.maker_of(plan)?.1.unknown_recipe.filter(|_| !rules.is_phony(name));
        }
        if let Some(phony) = rules.targets.get(name).filter(|target| target.is_phony) {
            return phony.uncertain_phony;
        }
        let mut implicit =
            self.expander.planner_cache.implicit_rules.iter().flat_map(|implicit| implicit.matching(name));
        let of_pattern = implicit.find_map(|rule| rule.condition.or(rule.unknown_prerequisites));
        of_pattern.or(rules.uncertain_specials).or(rules.lost.first().map(|lost| lost.cause))
    }

    /// `unknown` arose on the way to the job.
    pub(super) fn unknown_parts_of(&mut self, job: &Job, unknown: Option<Cause>) -> UnknownParts {
        self.expander.note_question(Topic::Plans);
        let Some(any) = unknown.or(self.rules().first_uncertainty) else { return UnknownParts::default() };
        let own: Vec<&Rule> = self.rules().rules_of(&job.target).collect();
        let makers: Vec<_> = own.iter().filter(|rule| rule.recipe.is_some()).collect();
        let (index, maker) = self.maker_of(&job.plan).unzip();
        let of_maker = makers.last().map(|last| **last).or(maker).and_then(|maker| maker.condition);
        let recipe = maker.and_then(|maker| maker.unknown_recipe).or(of_maker.filter(|_| makers.len() > 1));
        let of_list = |rule: &&Rule| {
            let is_added = (own.len() > 1 || makers.is_empty()) && !is_blank(&rule.prerequisites);
            rule.unknown_prerequisites.or(rule.condition.filter(|_| is_added))
        };
        let lists = unknown.or(own.iter().find_map(of_list)).or(maker.and_then(|maker| maker.unknown_prerequisites));
        let has_first = maker.is_some_and(|maker| {
            !matches!(trim_start(&maker.prerequisites), [] | [b'|', ..])
                && !maker.expands_twice
                && !maker.is_first_unknown
        });
        let first = lists.filter(|_| unknown.or(of_maker).is_some() || !has_first || makers.len() > 1);
        let stem = maker.and_then(|maker| maker.unknown_prerequisites.filter(|_| maker.patterns.is_empty()));
        let causes = [
            (b'?', Some(any)),
            (b'^', lists),
            (b'+', lists),
            (b'|', lists),
            (b'<', first),
            (b'*', stem.or(self.rules().uncertain_specials.filter(|_| job.plan.stem.is_none()))),
        ];
        // Any rule can decide whether a missing file can be made, or where one is looked for.
        let is_chained = || {
            makers.is_empty()
                && job.plan.stem.is_some()
                && job.plan.prerequisites.iter().any(|listed| !as_path(&listed.name).exists())
        };
        let of_search = self.uncertainty_of_search(&job.target, &job.plan).or(unknown.filter(|_| makers.is_empty()));
        let uncertain = of_maker.or(of_search).or(Some(any).filter(|_| self.has_search_path() || is_chained()));
        let is_final = index.filter(|_| !makers.is_empty() && !job.plan.is_double_colon);
        self.note_lost_rules(is_final, has_first);
        uncertain.inspect(|&cause| self.note_uncertain_rules(&job.target, cause));
        UnknownParts {
            recipe,
            variables: causes.into_iter().filter_map(|(name, cause)| Some((name, cause?))).collect(),
        }
    }

    /// Any of them may add prerequisites. One with a recipe wins over the target's own, unless that is at a later
    /// `index`.
    fn note_lost_rules(&mut self, index: Option<usize>, has_first: bool) {
        for lost in self.rules().lost.clone() {
            let has_recipe = match lost.kind {
                Loss::Targets => self.rules().rules[lost.index].recipe.is_some(),
                kind => kind == Loss::Line,
            };
            if has_recipe && index.is_none_or(|index| index < lost.index) {
                self.note_loss(&lost, Topic::Plans);
            }
            for &name in if has_first { &b"^+|"[..] } else { b"^+|<" } {
                self.note_loss(&lost, Topic::Automatic(name));
            }
        }
    }
}
