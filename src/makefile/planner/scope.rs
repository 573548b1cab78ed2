//! What a target's recipe sees: its own variables and the automatic ones.

use anyhow::Result;
use foldhash::HashSet;

use super::context::Planner;
use super::doubts::Unknown;
use super::plan::Prerequisite;
use super::walk::Job;
use crate::functions::MakeHost;
use crate::makefile::expander::Scopes;
use crate::makefile::specific::variable_sets_of;
use crate::makefile::state::rules::without_dot_slash;
use crate::pattern::archive_member;

/// The automatic variables, each with the names that it holds.
type Automatic<'a> = [(u8, Vec<&'a [u8]>); 8];

impl Planner<'_> {
    /// From here on, text is expanded as in the recipe of `name` when that is the goal.
    pub fn enter_target(&mut self, name: &[u8]) -> Result<()> {
        let (job, unknown) = self.jobs_of_goal(name)?.swap_remove(0);
        // Variables of its own are enough to ask about a name.
        if job.is_unknown && !self.rules().targets.contains_key(&job.target) {
            return self.no_rule_makes(&job.target);
        }
        let sets = variable_sets_of(self.expander, &job.target)?;
        self.expander.state.variables.activate(sets);
        for (variable, names) in automatic_variables_of(&job, &self.stem_of(&job)) {
            self.expander.note_names(&[variable], &names);
        }
        self.bind_variables_of(&job, &unknown).map(drop)
    }

    /// Gives at least one.
    pub(super) fn jobs_of_goal(&mut self, name: &[u8]) -> Result<Vec<(Job, Unknown)>> {
        self.expander.state.rules.is_closed = true;
        let (jobs, doubt) = self.probing(|this| this.jobs_of(without_dot_slash(name)));
        let with_unknown_parts = |mut job: Job| {
            // To makepp, a rule with several outputs is that of the first.
            if let Some(first) = job.plan.outputs.first().filter(|_| self.expander.settings().has_makepp_rules) {
                job.target = first.clone();
            }
            let unknown = self.unknown_parts_of(&job, doubt);
            (job, unknown)
        };
        Ok(jobs?.into_iter().map(with_unknown_parts).collect())
    }

    fn stem_of(&self, job: &Job) -> Vec<u8> {
        job.plan.stem.clone().unwrap_or_else(|| self.stem_by_suffix(member_or_file(&job.target)))
    }

    /// Gives the number of bindings.
    pub(super) fn bind_variables_of(&mut self, job: &Job, unknown: &Unknown) -> Result<usize> {
        let mut count = self.bind_all(automatic_variables_of(job, &self.stem_of(job)));
        if self.expander.settings().has_makepp_rules {
            let Job { target, plan, .. } = job;
            let outputs = if plan.outputs.is_empty() { std::slice::from_ref(target) } else { &plan.outputs };
            count += self.bind_makepp_variables(outputs, plan.source.as_deref().unwrap_or_default())?;
        }
        for &(name, cause) in &unknown.variables {
            let hole = self.expander.state.holes.anything(cause);
            self.expander.bind(&[name], &hole);
        }
        Ok(count + unknown.variables.len())
    }

    fn bind_all(&mut self, variables: Automatic) -> usize {
        variables.iter().for_each(|(variable, names)| self.expander.bind(&[*variable], &names.join(&b' ')));
        variables.len()
    }

    /// For a second expansion.
    pub(super) fn in_target<T>(
        &mut self,
        name: &[u8],
        stem: &[u8],
        prerequisites: &[Prerequisite],
        work: impl FnOnce(&mut Self) -> Result<T>,
    ) -> Result<T> {
        let sets = variable_sets_of(self.expander, name)?;
        let bindings = self.bind_all(automatic_variables(name, stem, prerequisites, &[]));
        let result = self.with_variable_sets(sets, work)?;
        self.expander.unbind(bindings);
        Ok(result)
    }
}

fn automatic_variables_of<'a>(Job { target, plan, newer, .. }: &'a Job, stem: &'a [u8]) -> Automatic<'a> {
    let mut variables = automatic_variables(target, stem, &plan.prerequisites, newer);
    if plan.is_last_resort {
        variables[1].1 = variables[0].1.clone();
    }
    variables
}

fn automatic_variables<'a>(
    name: &'a [u8],
    stem: &'a [u8],
    prerequisites: &'a [Prerequisite],
    newer: &[Vec<u8>],
) -> Automatic<'a> {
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
    [
        (b'@', vec![target]),
        (b'<', first.iter().map(|first| &first.name[..]).collect()),
        (b'%', vec![member]),
        (b'*', vec![stem]),
        (b'^', distinct),
        (b'+', all),
        (b'|', order_only),
        (b'?', changed),
    ]
}

fn member_or_file(name: &[u8]) -> &[u8] {
    archive_member(name).map_or(name, |parts| parts.1)
}
