//! Follows make on its way to a goal: what it would remake, and where it would find the rest. Every recipe is taken to
//! update its targets.

use anyhow::Result;

use super::context::Planner;
use super::plan::{Plan, Prerequisite};
use super::walk::{Age, File, Job, Walk};
use crate::makefile::expander::{Nesting, Scopes};
use crate::makefile::state::rules::{Recipe, without_dot_slash};
use crate::words::is_blank;

impl Planner<'_> {
    /// A job for each `::` rule, or else one.
    pub(super) fn jobs_of(&mut self, goal: &[u8]) -> Result<Vec<Job>> {
        let mut walk = self.new_walk()?;
        let file = self.goal(goal, &mut walk)?;
        walk.forced = Some(file);
        self.update(file, &mut walk)?;
        Ok(walk.jobs)
    }

    /// Whether make would run a recipe to remake this makefile, before it reads all of them again. Makefiles share
    /// prerequisites, so the way to one serves the next, unless something was remade on it.
    pub(super) fn is_out_of_date_makefile(
        &mut self,
        name: &[u8],
        ignores_empty_recipes: bool,
        uneventful_walk: &mut Option<Walk>,
    ) -> Result<bool> {
        let name = without_dot_slash(name);
        // These would be remade on every reading, so make leaves them alone.
        let is_endless = self.rules().is_phony(name)
            || (self.rules().rules_of(name))
                .any(|rule| rule.is_double_colon && rule.recipe.is_some() && is_blank(&rule.prerequisites));
        if is_endless {
            return Ok(false);
        }
        let mut walk = uneventful_walk.take().map_or_else(|| self.new_walk(), Ok)?;
        walk.ignores_empty_recipes = ignores_empty_recipes;
        let file = self.goal(name, &mut walk)?;
        self.update(file, &mut walk)?;
        let is_out_of_date = walk.files[file].is_remade && walk.has_run_recipe && !walk.has_failed;
        *uneventful_walk = (!walk.has_run_recipe && !walk.has_failed).then_some(walk);
        Ok(is_out_of_date)
    }

    fn update(&mut self, file: usize, walk: &mut Walk) -> Result<()> {
        if walk.files[file].is_done {
            return Ok(());
        }
        walk.files[file].is_under_way = true;
        let age = walk.files[file].age;
        for plan in self.plans_of(file, walk)?.iter() {
            self.nested(Nesting::Prerequisite, |this| this.follow(plan, file, age, walk))?;
        }
        (walk.files[file].is_under_way, walk.files[file].is_done) = (false, true);
        Ok(())
    }

    fn follow(&mut self, plan: &Plan, file: usize, mut age: Age, walk: &mut Walk) -> Result<()> {
        let name = walk.files[file].name.clone();
        let unlisted = self.unlisted_prerequisites(&name, plan)?;
        // The files of `&:` are as old as the oldest.
        let mut peers = Vec::new();
        for output in plan.outputs.iter().filter(|output| **output != name) {
            let peer = self.file(output, walk)?;
            let peer_age = walk.files[peer].age;
            if plan.is_grouped && age != Age::Missing && (peer_age == Age::Missing || peer_age < age) {
                age = peer_age;
            }
            peers.push(peer);
        }
        let mut is_due = age == Age::Missing;
        let mut needed = Vec::new();
        for (position, prerequisite) in plan.prerequisites.iter().chain(&unlisted).enumerate() {
            let other = self.file(&prerequisite.name, walk)?;
            if walk.may_follow(file, other) {
                let before = walk.files[other].age;
                is_due |= self.outdates(other, age, walk)? && !prerequisite.is_order_only;
                needed.push((prerequisite, other, before, position < plan.prerequisites.len()));
            }
        }
        let is_forced = walk.forced == Some(file);
        let (mut has_changes, mut listed, mut newer) = (false, Vec::new(), Vec::new());
        for (prerequisite, other, before, is_listed) in needed {
            if is_due || is_forced {
                self.update(other, walk)?;
            }
            let File { path, age: now, was_missing, plans, .. } = &walk.files[other];
            // One that only a pattern asks for may pass for intermediate, which make does not miss.
            let is_lost = *was_missing && plans.as_ref().is_some_and(|plans| !plans[0].has_rule);
            walk.has_failed |= is_lost && !prerequisite.has_stem && !walk.is_intermediate(other, self);
            let is_changed = *now != before || (before == Age::Missing && !walk.is_intermediate(other, self));
            has_changes |= is_changed && !prerequisite.is_order_only;
            if is_forced && is_listed {
                newer.extend(
                    (is_changed || age == Age::Missing || (*now > age && *now != Age::Missing)).then(|| path.clone()),
                );
                listed.push(Prerequisite { name: path.clone(), ..*prerequisite });
            }
        }
        if is_forced {
            let is_unknown = !plan.has_rule && age == Age::Missing;
            walk.jobs.push(Job {
                target: name,
                is_unknown,
                plan: Plan { prerequisites: listed, ..plan.clone() },
                newer,
            });
        }
        peers.iter().for_each(|&peer| walk.files[peer].is_done |= plan.is_grouped);
        let is_unconditional = plan.is_double_colon && plan.prerequisites.is_empty();
        if is_unconditional || (is_due && (age == Age::Missing || has_changes || plan.recipe.is_some())) {
            walk.has_run_recipe |= match plan.recipe {
                Some(Recipe::Written { rule, .. }) if walk.ignores_empty_recipes => {
                    self.rules().rules[rule].has_commands
                }
                _ => plan.recipe.is_some(),
            };
            for made in peers.into_iter().chain([file]) {
                let made = &mut walk.files[made];
                made.age = match plan.recipe {
                    Some(_) if !self.rules().is_phony(&made.name) => Age::Remade,
                    None if made.path == made.name => made.age,
                    _ => Age::Missing,
                };
                (made.path, made.is_done, made.is_remade) = (made.name.clone(), true, true);
            }
        }
        Ok(())
    }

    /// Whether the file puts a target of this age out of date. An intermediate one is not made to find out.
    fn outdates(&mut self, file: usize, age: Age, walk: &mut Walk) -> Result<bool> {
        let is_newer = |own: Age| own == Age::Missing || own > age;
        if !walk.is_intermediate(file, self) || self.rules().is_phony(&walk.files[file].name) {
            self.update(file, walk)?;
            return Ok(is_newer(walk.files[file].age));
        }
        let plans = self.plans_of(file, walk)?;
        if walk.files[file].age != Age::Missing && is_newer(walk.files[file].age) {
            return Ok(true);
        }
        if let Some(&(_, verdict)) = walk.files[file].last_check.as_ref().filter(|check| check.0 == age) {
            return Ok(verdict);
        }
        walk.files[file].is_under_way = true;
        let mut verdict = false;
        for prerequisite in plans.iter().take(1).flat_map(|plan| &plan.prerequisites) {
            let other = self.file(&prerequisite.name, walk)?;
            if walk.may_follow(file, other) {
                let outdates = self.nested(Nesting::Prerequisite, |this| this.outdates(other, age, walk))?;
                verdict |= outdates && !prerequisite.is_order_only;
            }
        }
        (walk.files[file].is_under_way, walk.files[file].last_check) = (false, Some((age, verdict)));
        Ok(verdict)
    }
}

#[cfg(test)]
mod tests {
    use std::time::SystemTime;

    use super::*;
    use crate::functions::MakeHost;
    use crate::makefile::expander::Expander;

    #[test]
    fn a_makefile_is_out_of_date_if_a_recipe_would_remake_it() {
        let directory = tempfile::tempdir().unwrap();
        for (name, seconds) in [("old", 1), ("new", 2)] {
            let time = SystemTime::UNIX_EPOCH + std::time::Duration::from_secs(seconds);
            std::fs::File::create(directory.path().join(name)).unwrap().set_modified(time).unwrap();
        }
        for (rules, name, expected) in [
            ("@old: @new ; x", "@old", true),
            ("@new: @old ; x", "@new", false),
            ("@old: @new", "@old", false),
            ("@gone: ; x", "@gone", true),
            ("@gone:", "@gone", false),
            ("@gone: @lost ; x", "@gone", false),
            ("@gone: step\nstep: ; x", "@gone", true),
            ("@new: force ; x\nforce:", "@new", true),
            ("@new: | step ; x\nstep: ; x", "@new", false),
            ("%one: ; x", "@gone", true),
            ("@gone: ; x\n.PHONY: @gone", "@gone", false),
            ("@gone:: ; x", "@gone", false),
            ("@old:: @new ; x", "@old", true),
        ] {
            let placed = |text: &str| text.replace('@', &format!("{}/", directory.path().display())).into_bytes();
            let mut expander = Expander::default();
            expander.eval(&placed(rules)).unwrap();
            assert_eq!(
                Planner::new(&mut expander).is_out_of_date_makefile(&placed(name), false, &mut None).unwrap(),
                expected,
                "{rules}"
            );
        }
    }
}
