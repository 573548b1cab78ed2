//! Follows make on its way to a goal: what it would remake, and where it would find the rest. Every recipe is taken to
//! update its targets.

use anyhow::Result;
use foldhash::{HashMap, HashSet};

use super::Planner;
use super::plan::{Plan, Prerequisite};
use super::walk::{Age, File, Walk};
use crate::makefile::expander::{Expander, Scopes};
use crate::makefile::limits::Nesting;
use crate::makefile::state::rules::{Recipe, without_dot_slash};
use crate::words::is_blank;

/// One recipe of the goal, with what it sees.
pub struct Job {
    pub target: Vec<u8>,
    /// The prerequisites are named as they were found, without those that close a cycle.
    pub plan: Plan,
    pub newer: Vec<Vec<u8>>,
    /// It has neither a rule nor a file.
    pub is_unknown: bool,
}

/// Whether a recipe without commands, as in `%.d: ;`, counts as remaking its target.
#[derive(Clone, Copy, PartialEq)]
enum EmptyRecipes {
    Count,
    AreIgnored,
}

impl EmptyRecipes {
    fn has_effect(self, planner: &Planner, recipe: &Recipe) -> bool {
        self == EmptyRecipes::Count || planner.rules().has_commands(recipe)
    }
}

impl Planner<'_> {
    /// A job for each `::` rule, or else one.
    pub(super) fn jobs_of(&mut self, goal: &[u8]) -> Result<Vec<Job>> {
        let mut run = DryRun::new(self, EmptyRecipes::Count)?;
        let file = run.walk.goal(goal)?;
        run.forced = Some(file);
        run.update(file)?;
        Ok(run.jobs)
    }

    /// The targets through which make comes to `target`, from one of its goals on. None if it never does.
    pub(super) fn way_from_goals_to(&mut self, target: &[u8]) -> Result<Vec<Vec<u8>>> {
        let goals = self.expander.state.flags.goals.clone();
        if goals.first().is_none_or(|first| first == target) || !self.rules().has_specific_variables() {
            return Ok(Vec::new());
        }
        let mut run = DryRun::new(self, EmptyRecipes::Count)?;
        run.sought = Some(Sought { name: target.to_vec(), way: None, is_reached: false });
        let (outcome, unknown) = run.catch_unknown(|run| {
            goals.iter().try_for_each(|goal| run.walk.goal(goal).and_then(|file| run.update(file)))
        });
        run.walk.note_uncertainty(unknown);
        outcome.map(|()| run.sought.and_then(|sought| sought.way).unwrap_or_default())
    }

    /// Those of `names` that make would remake, before it reads all of them again.
    pub fn out_of_date_makefiles(&mut self, names: &[Vec<u8>]) -> Result<Vec<Vec<u8>>> {
        self.each_out_of_date(names, EmptyRecipes::Count)?.collect()
    }

    /// The first that remaking could change.
    pub fn first_makefile_to_change(&mut self, names: &[Vec<u8>]) -> Result<Option<Vec<u8>>> {
        self.each_out_of_date(names, EmptyRecipes::AreIgnored)?.next().transpose()
    }

    fn each_out_of_date(
        &mut self,
        names: &[Vec<u8>],
        empty_recipes: EmptyRecipes,
    ) -> Result<impl Iterator<Item = Result<Vec<u8>>>> {
        let (mut seen, mut candidates) = (HashSet::default(), Vec::new());
        for name in names {
            if self.may_remake_makefile(without_dot_slash(name), empty_recipes)? && seen.insert(name) {
                candidates.push(name);
            }
        }
        let mut run = (!candidates.is_empty()).then(|| DryRun::new(self, empty_recipes)).transpose()?;
        Ok(candidates.into_iter().filter_map(move |name| {
            run.as_mut()?.remakes_makefile(name).map(|is_due| is_due.then(|| name.clone())).transpose()
        }))
    }

    /// A project may include thousands of files that a compiler wrote. This rules them out without a look at each.
    fn may_remake_makefile(&mut self, name: &[u8], empty_recipes: EmptyRecipes) -> Result<bool> {
        let rules = self.rules();
        // These would be remade on every reading, so make leaves them alone.
        let is_endless = rules.is_phony(name)
            || (rules.rules_of(name))
                .any(|rule| rule.is_double_colon && rule.recipe.is_some() && is_blank(&rule.prerequisites));
        Ok(!is_endless
            && (rules.rules_of(name).any(|rule| rule.recipe.is_some() || !is_blank(&rule.prerequisites))
                || self.last_resort().is_some()
                || self.has_extra_prerequisites()
                || self.may_have_implicit_rule(name, |planner, recipe| empty_recipes.has_effect(planner, recipe))?))
    }
}

struct DryRun<'a, 'e> {
    walk: Walk<'a, 'e>,
    empty_recipes: EmptyRecipes,
    /// The file that is taken to be out of date whatever its age.
    forced: Option<usize>,
    /// Those of the forced file.
    jobs: Vec<Job>,
    sought: Option<Sought>,
    events: Events,
}

/// A target at which the run ends.
struct Sought {
    name: Vec<u8>,
    way: Option<Vec<Vec<u8>>>,
    /// An intermediate file may be looked at on one way, and be made on a later one.
    is_reached: bool,
}

#[derive(Default)]
struct Events {
    /// Targets, each with a prerequisite that closed a cycle.
    dropped: HashSet<(usize, usize)>,
    /// Whether an intermediate file outdated the last target that asked, with that one's age. It spares walking a
    /// chain once for each way to it.
    last_checks: HashMap<usize, (Age, bool)>,
    remade: HashSet<usize>,
    has_run_recipe: bool,
    has_failed: bool,
}

impl Scopes for DryRun<'_, '_> {
    fn expander(&mut self) -> &mut Expander {
        self.walk.planner.expander
    }
}

impl<'a, 'e> DryRun<'a, 'e> {
    fn new(planner: &'a mut Planner<'e>, empty_recipes: EmptyRecipes) -> Result<Self> {
        let walk = Walk::new(planner)?;
        Ok(DryRun { walk, empty_recipes, forced: None, jobs: Vec::new(), sought: None, events: Events::default() })
    }

    /// Makefiles share prerequisites, so the way to one serves the next, unless something happened on it.
    fn remakes_makefile(&mut self, name: &[u8]) -> Result<bool> {
        if self.events.has_run_recipe || self.events.has_failed {
            self.walk.forget_files();
            self.events = Events::default();
        }
        let file = self.walk.makefile(name)?;
        self.update(file)?;
        Ok(self.events.remade.contains(&file) && self.events.has_run_recipe && !self.events.has_failed)
    }

    /// Notes the way if this is the sought file, and tells whether the run is over.
    fn has_ended_at(&mut self, file: usize, is_made: bool) -> bool {
        let Some(sought) = &mut self.sought else { return false };
        let File { name, alias, .. } = &self.walk.files[file];
        let is_sought = *name == sought.name || alias.as_ref() == Some(&sought.name);
        if is_sought && !sought.is_reached && (is_made || sought.way.is_none()) {
            (sought.way, sought.is_reached) = (Some(self.walk.planner.dependents.names().to_vec()), is_made);
        }
        sought.is_reached
    }

    /// Runs `work` on the prerequisites of a target, which inherit its variables.
    fn below<T>(&mut self, file: usize, work: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        self.walk.planner.dependents.push(self.walk.files[file].name.clone());
        let outcome = self.nested(Nesting::Prerequisite, work);
        self.walk.planner.dependents.pop();
        outcome
    }

    fn may_follow(&mut self, target: usize, prerequisite: usize) -> bool {
        if self.walk.files[prerequisite].is_under_way {
            self.events.dropped.insert((target, prerequisite));
        }
        !self.events.dropped.contains(&(target, prerequisite))
    }

    fn update(&mut self, file: usize) -> Result<()> {
        if self.has_ended_at(file, true) || self.walk.files[file].is_done {
            return Ok(());
        }
        self.walk.files[file].is_under_way = true;
        let (name, age) = (self.walk.files[file].name.clone(), self.walk.files[file].age);
        for plan in self.walk.plans_of(file)?.iter() {
            let unlisted = self.walk.unlisted_prerequisites(&name, plan)?;
            self.below(file, |this| this.follow(plan, &unlisted, file, age))?;
        }
        (self.walk.files[file].is_under_way, self.walk.files[file].is_done) = (false, true);
        Ok(())
    }

    fn follow(&mut self, plan: &Plan, unlisted: &[Prerequisite], file: usize, age: Age) -> Result<()> {
        let (peers, age) = self.peers_of(plan, file, age)?;
        let mut is_due = age == Age::Missing;
        let mut needed = Vec::new();
        for (position, prerequisite) in plan.prerequisites.iter().chain(unlisted).enumerate() {
            let other = self.walk.file(&prerequisite.name)?;
            if self.may_follow(file, other) {
                let before = self.walk.files[other].age;
                is_due |= self.outdates(other, age)? && !prerequisite.is_order_only;
                needed.push((prerequisite, other, before, position < plan.prerequisites.len()));
            }
        }
        let is_forced = self.forced == Some(file);
        let (mut has_changes, mut listed, mut newer) = (false, Vec::new(), Vec::new());
        for (prerequisite, other, before, is_listed) in needed {
            if is_due || is_forced {
                self.update(other)?;
            }
            let (found @ File { path, age: now, .. }, is_intermediate) =
                (&self.walk.files[other], self.walk.is_intermediate(other));
            // One that only a pattern asks for may pass for intermediate, which make does not miss.
            self.events.has_failed |= found.cannot_be_made() && !prerequisite.has_stem && !is_intermediate;
            let is_changed = *now != before || (before == Age::Missing && !is_intermediate);
            has_changes |= is_changed && !prerequisite.is_order_only;
            if is_forced && is_listed {
                let is_newer = is_changed || age == Age::Missing || (*now > age && *now != Age::Missing);
                newer.extend(is_newer.then(|| path.clone()));
                listed.push(Prerequisite { name: path.clone(), ..*prerequisite });
            }
        }
        if is_forced {
            let (target, is_unknown) = (self.walk.files[file].name.clone(), !plan.has_rule && age == Age::Missing);
            self.jobs.push(Job { target, is_unknown, plan: Plan { prerequisites: listed, ..plan.clone() }, newer });
        }
        peers.iter().for_each(|&peer| self.walk.files[peer].is_done |= plan.is_grouped);
        let is_unconditional = plan.is_double_colon && plan.prerequisites.is_empty();
        if is_unconditional || (is_due && (age == Age::Missing || has_changes || plan.recipe.is_some())) {
            peers.into_iter().chain([file]).for_each(|made| self.remake(made, plan.recipe.as_ref()));
        }
        Ok(())
    }

    /// The other files that the recipe makes, and the age that counts: those of `&:` are as old as the oldest.
    fn peers_of(&mut self, plan: &Plan, file: usize, mut age: Age) -> Result<(Vec<usize>, Age)> {
        let mut peers = Vec::new();
        for output in plan.outputs.iter() {
            if *output != self.walk.files[file].name {
                let peer = self.walk.file(output)?;
                let peer_age = self.walk.files[peer].age;
                if plan.is_grouped && age != Age::Missing && (peer_age == Age::Missing || peer_age < age) {
                    age = peer_age;
                }
                peers.push(peer);
            }
        }
        Ok((peers, age))
    }

    fn remake(&mut self, file: usize, recipe: Option<&Recipe>) {
        let (planner, made) = (&*self.walk.planner, &mut self.walk.files[file]);
        made.age = match recipe {
            Some(_) if !planner.rules().is_phony(&made.name) => Age::Remade,
            None if made.path == made.name => made.age,
            _ => Age::Missing,
        };
        (made.path, made.is_done) = (made.name.clone(), true);
        self.events.remade.insert(file);
        self.events.has_run_recipe |= recipe.is_some_and(|recipe| self.empty_recipes.has_effect(planner, recipe));
    }

    /// Whether the file puts a target of this age out of date. An intermediate one is not made to find out.
    fn outdates(&mut self, file: usize, age: Age) -> Result<bool> {
        let is_newer = |own: Age| own == Age::Missing || own > age;
        if !self.walk.is_intermediate(file) || self.walk.planner.rules().is_phony(&self.walk.files[file].name) {
            self.update(file)?;
            return Ok(is_newer(self.walk.files[file].age));
        }
        if self.has_ended_at(file, false) {
            return Ok(false);
        }
        let plans = self.walk.plans_of(file)?;
        if self.walk.files[file].age != Age::Missing && is_newer(self.walk.files[file].age) {
            return Ok(true);
        }
        if let Some(&(_, verdict)) = self.events.last_checks.get(&file).filter(|check| check.0 == age) {
            return Ok(verdict);
        }
        self.walk.files[file].is_under_way = true;
        let mut verdict = false;
        for prerequisite in plans.iter().take(1).flat_map(|plan| &plan.prerequisites) {
            let other = self.walk.file(&prerequisite.name)?;
            if self.may_follow(file, other) {
                verdict |= self.below(file, |this| this.outdates(other, age))? && !prerequisite.is_order_only;
            }
        }
        self.walk.files[file].is_under_way = false;
        self.events.last_checks.insert(file, (age, verdict));
        Ok(verdict)
    }
}

#[cfg(test)]
mod tests {
    use std::time::SystemTime;

    use super::*;
    use crate::functions::MakeHost;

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
            let due = Planner::new(&mut expander).out_of_date_makefiles(&[placed(name)]).unwrap();
            assert_eq!(!due.is_empty(), expected, "{rules}");
        }
    }
}
