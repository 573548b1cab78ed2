//! What a target's recipe sees: its own variables and the automatic ones.

use anyhow::Result;
use bstr::ByteSlice;
use foldhash::HashSet;

use super::freshness::Job;
use super::plan::Prerequisite;
use crate::functions::Host;
use crate::makefile::evaluator::Evaluator;
use crate::makefile::state::rules::without_dot_slash;
use crate::makefile::state::variables::Level;
use crate::makefile::syntax::lines::Operator;
use crate::pattern::archive_member;

impl Evaluator {
    /// From here on, text is expanded as in the recipe of `name` when that is the goal.
    pub fn enter_target(&mut self, name: &[u8]) -> Result<()> {
        let job = self.jobs_of_goal(name)?.swap_remove(0);
        // Variables of its own are enough to ask about a name.
        if !self.rules.targets.contains_key(&job.target) {
            job.require_rule_or_file()?;
        }
        self.variables.active_sets = self.variable_sets_of(&job.target)?;
        self.bind_variables_of(&job).map(drop)
    }

    /// Gives at least one.
    pub(super) fn jobs_of_goal(&mut self, name: &[u8]) -> Result<Vec<Job>> {
        self.read_default_makefile(true)?;
        self.rules.is_closed = true;
        let name = without_dot_slash(name);
        let mut jobs = self.jobs_of(name)?;
        // To makepp, a rule with several outputs is that of the first.
        for job in jobs.iter_mut().filter(|job| self.is_makepp() && !job.plan.outputs.is_empty()) {
            job.target = job.plan.outputs[0].clone();
        }
        Ok(jobs)
    }

    /// Gives the number of bindings.
    pub(super) fn bind_variables_of(&mut self, Job { target, plan, newer, .. }: &Job) -> Result<usize> {
        let file = member_or_file(target);
        let stem = plan.stem.clone().unwrap_or_else(|| self.stem_by_suffix(file));
        let mut count = self.bind_automatic_variables(target, &stem, &plan.prerequisites, newer);
        if plan.is_last_resort {
            self.bind(b"<", archive_member(target).map_or(target, |parts| parts.0));
            count += 1;
        }
        if self.is_makepp() {
            let outputs = if plan.outputs.is_empty() { std::slice::from_ref(target) } else { &plan.outputs };
            count += self.bind_makepp_variables(outputs, plan.source.as_deref().unwrap_or_default())?;
        }
        Ok(count)
    }

    /// For a second expansion.
    pub(super) fn in_target<T>(
        &mut self,
        name: &[u8],
        stem: &[u8],
        prerequisites: &[Prerequisite],
        work: impl FnOnce(&mut Self) -> Result<T>,
    ) -> Result<T> {
        let sets = self.variable_sets_of(name)?;
        let bindings = self.bind_automatic_variables(name, stem, prerequisites, &[]);
        let result = self.with_variable_sets(sets, work)?;
        self.unbind(bindings);
        Ok(result)
    }

    pub(in crate::makefile) fn with_variable_sets<T>(
        &mut self,
        sets: Vec<Level>,
        work: impl FnOnce(&mut Self) -> Result<T>,
    ) -> Result<T> {
        let outer = std::mem::replace(&mut self.variables.active_sets, sets);
        self.variables.version += 1;
        let result = work(self)?;
        self.variables.active_sets = outer;
        self.variables.version += 1;
        Ok(result)
    }

    /// The target's own set, then one with what the matching patterns assign, the most specific last.
    pub(super) fn variable_sets_of(&mut self, name: &[u8]) -> Result<Vec<Level>> {
        self.carry_out_wildcard_assignments(name)?;
        let applies = |stem: Option<&[u8]>| stem.is_some_and(|stem| !stem.is_empty());
        let mut matching: Vec<_> =
            self.rules.pattern_variables.iter().filter(|entry| applies(entry.pattern.stem_of(name))).cloned().collect();
        matching.sort_by_key(|entry| entry.pattern.prefix.len() + entry.pattern.suffix.len());
        let level = self.variables.new_set();
        let outer = self.reading;
        for entry in matching {
            let value = if entry.operator == Operator::Simple { entry.value.replace("$", "$$") } else { entry.value };
            self.reading = entry.defined_at;
            self.with_variable_sets(vec![level], |this| {
                this.assign(level, entry.symbol, entry.operator, &value, entry.origin)
            })?;
            self.apply_modifiers(level, entry.symbol, entry.modifiers);
        }
        self.reading = outer;
        Ok(self.rules.targets.get(name).and_then(|target| target.variables).into_iter().chain([level]).collect())
    }

    /// Gives the number of bindings.
    fn bind_automatic_variables(
        &mut self,
        name: &[u8],
        stem: &[u8],
        prerequisites: &[Prerequisite],
        newer: &[Vec<u8>],
    ) -> usize {
        let names = |order_only: bool| {
            let chosen = prerequisites.iter().filter(move |prerequisite| prerequisite.is_order_only == order_only);
            chosen.map(|prerequisite| member_or_file(&prerequisite.name))
        };
        let all: Vec<&[u8]> = names(false).collect();
        let mut seen = HashSet::default();
        // A name that is listed both ways is a normal prerequisite, at the first of its places.
        let normal: HashSet<&[u8]> = all.iter().copied().collect();
        let listed = prerequisites.iter().map(|prerequisite| member_or_file(&prerequisite.name));
        let distinct: Vec<&[u8]> = listed.filter(|&name| normal.contains(name) && seen.insert(name)).collect();
        let order_only: Vec<&[u8]> = names(true).filter(|&name| seen.insert(name)).collect();
        let newer: HashSet<&[u8]> = newer.iter().map(|name| member_or_file(name)).collect();
        let changed: Vec<&[u8]> = distinct.iter().copied().filter(|name| newer.contains(name)).collect();
        let first = prerequisites.iter().find(|prerequisite| !prerequisite.is_order_only);
        let (target, member) = archive_member(name).unwrap_or((name, b""));
        let values: [(&[u8], &[u8]); 8] = [
            (b"@", target),
            (b"%", member),
            (b"*", stem),
            (b"<", first.map_or(b"", |first| &first.name)),
            (b"^", &distinct.join(&b' ')),
            (b"+", &all.join(&b' ')),
            (b"|", &order_only.join(&b' ')),
            (b"?", &changed.join(&b' ')),
        ];
        values.iter().for_each(|(name, value)| self.bind(name, value));
        values.len()
    }
}

fn member_or_file(name: &[u8]) -> &[u8] {
    archive_member(name).map_or(name, |parts| parts.1)
}
