//! What a target's recipe sees: its own variables, the inherited ones and the automatic ones.

use anyhow::Result;
use foldhash::HashSet;

use super::Planner;
use super::dry_run::Job;
use super::implicit::Suffixes;
use super::plan::Prerequisite;
use super::uncertainty::UnknownParts;
use crate::functions::MakeHost;
use crate::makefile::expander::Scopes;
use crate::makefile::specific::variable_sets_of;
use crate::makefile::state::rules::without_dot_slash;
use crate::makefile::state::variable::{Flavor, Origin, Variable};
use crate::makefile::state::variables::Level;
use crate::pattern::archive_member;
use crate::words::words;

/// makepp's automatic variables: their names, the variable that they stand for, and the list in which an index counts.
const LONG_NAMES: [(&str, &str, &str); 7] = [
    ("output target", "@", ".OUTPUTS"),
    ("outputs targets", ".OUTPUTS", ".OUTPUTS"),
    ("input dependency", "<", "^"),
    ("inputs dependencies", "^", "^"),
    ("sorted_inputs sorted_dependencies", "+", "+"),
    ("changed_inputs changed_dependencies", "?", "?"),
    ("stem", "*", "*"),
];

/// The automatic variables, each with the names that it holds.
type Automatic<'a> = [(u8, Vec<&'a [u8]>); 8];

/// The targets on make's way to the current one, from the goal on. It inherits their variables.
#[derive(Default)]
pub struct Dependents {
    names: Vec<Vec<u8>>,
    /// What the first so many of them pass on, outermost first. Few walks ever ask for it.
    sets: Vec<Level>,
    /// For each of those, where its sets start.
    starts: Vec<usize>,
}

impl Dependents {
    pub fn names(&self) -> &[Vec<u8>] {
        &self.names
    }

    pub fn push(&mut self, name: Vec<u8>) {
        self.names.push(name);
    }

    pub fn pop(&mut self) {
        self.names.pop();
        if self.starts.len() > self.names.len() {
            self.sets.truncate(self.starts.pop().unwrap_or(0));
        }
    }
}

impl Planner<'_> {
    /// From here on, text is expanded as in the recipe of `name` on make's way from its goals.
    pub fn enter_target(&mut self, name: &[u8]) -> Result<()> {
        let (job, parts) = self.jobs_of_target(name)?.swap_remove(0);
        // Variables of its own are enough to ask about a name.
        if job.is_unknown && !self.rules().targets.contains_key(&job.target) {
            return self.no_rule_makes(&job.target);
        }
        let sets = self.variable_sets_for(&job.target)?;
        self.expander.state.variables.activate(sets);
        for (variable, names) in automatic_variables_of(&job, &self.stem_of(&job)) {
            self.expander.note_names(&[variable], &names);
        }
        self.bind_variables_of(&job, &parts).map(drop)
    }

    /// The target's own sets, then those that it inherits, innermost first. In makepp it inherits none.
    pub(super) fn variable_sets_for(&mut self, name: &[u8]) -> Result<Vec<Level>> {
        let (expander, Dependents { names, sets, starts }) = (&mut *self.expander, &mut self.dependents);
        while let Some(dependent) = names.get(starts.len()).filter(|_| !expander.settings().has_makepp_rules) {
            let own = variable_sets_of(expander, dependent)?;
            starts.push(sets.len());
            sets.extend(own.into_iter().rev().filter_map(|set| expander.state.variables.without_private(set)));
        }
        Ok(variable_sets_of(expander, name)?.into_iter().chain(sets.iter().rev().copied()).collect())
    }

    /// Gives at least one, and leaves the way to it in `dependents`.
    pub(super) fn jobs_of_target(&mut self, name: &[u8]) -> Result<Vec<(Job, UnknownParts)>> {
        self.expander.state.rules.is_closed = true;
        let name = without_dot_slash(name);
        self.dependents = Dependents { names: self.way_from_goals_to(name)?, ..Dependents::default() };
        let (jobs, unknown) = self.catch_unknown(|this| this.jobs_of(name));
        let with_unknown_parts = |mut job: Job| {
            // To makepp, a rule with several outputs is that of the first.
            if let Some(first) = job.plan.outputs.first().filter(|_| self.expander.settings().has_makepp_rules) {
                job.target = first.clone();
            }
            let parts = self.unknown_parts_of(&job, unknown);
            (job, parts)
        };
        Ok(jobs?.into_iter().map(with_unknown_parts).collect())
    }

    /// Where no pattern matched, it is the target's name without a known suffix.
    fn stem_of(&self, job: &Job) -> Vec<u8> {
        job.plan.stem.clone().unwrap_or_else(|| {
            let (name, suffixes) = (member_or_file(&job.target), Suffixes::new(&self.expander.state).list);
            let stem = suffixes.iter().find_map(|suffix| name.strip_suffix(*suffix).filter(|stem| !stem.is_empty()));
            stem.unwrap_or_default().to_vec()
        })
    }

    /// Gives the number of bindings.
    pub(super) fn bind_variables_of(&mut self, job: &Job, parts: &UnknownParts) -> Result<usize> {
        let mut count = self.bind_all(automatic_variables_of(job, &self.stem_of(job)));
        if self.expander.settings().has_makepp_rules {
            let Job { target, plan, .. } = job;
            let outputs = if plan.outputs.is_empty() { std::slice::from_ref(target) } else { &plan.outputs };
            count += self.bind_makepp_variables(outputs, plan.source.as_deref().unwrap_or_default())?;
        }
        for &(name, cause) in &parts.variables {
            let hole = self.expander.state.holes.anything(cause);
            self.expander.bind(&[name], &hole);
        }
        Ok(count + parts.variables.len())
    }

    fn bind_all(&mut self, variables: Automatic) -> usize {
        variables.iter().for_each(|(variable, names)| self.expander.bind(&[*variable], &names.join(&b' ')));
        variables.len()
    }

    /// They build on GNU make's automatic variables, which must be bound. Gives the number of further bindings.
    fn bind_makepp_variables(&mut self, outputs: &[Vec<u8>], source: &[u8]) -> Result<usize> {
        let (inputs, changed) = (self.expander.value(b"+")?, self.expander.value(b"?")?);
        let mut sorted: Vec<&[u8]> = words(&inputs).collect();
        sorted.sort_unstable();
        let changed: foldhash::HashSet<&[u8]> = words(&changed).collect();
        let changed = bstr::join(" ", sorted.iter().filter(|name| changed.contains(*name)));
        sorted.dedup();
        let values: [(&[u8], &[u8]); 5] = [
            (b".OUTPUTS", &outputs.join(&b' ')),
            (b"^", &inputs),
            (b"+", &sorted.join(&b' ')),
            (b"?", &changed),
            (b"foreach", source),
        ];
        values.iter().for_each(|(name, value)| self.expander.bind(name, value));
        let level = self.expander.state.variables.active_sets.last().copied().unwrap_or(Level::Global);
        for (names, plain, list) in LONG_NAMES {
            for name in names.split(' ') {
                let symbol = self.expander.state.variables.symbols.intern(name.as_bytes());
                if !self.expander.state.variables.is_defined(symbol) {
                    // `$(output 2)` is a call, and only then is `$0` the variable's own name.
                    let code = format!("$(if $(filter {name},$0),$(word $1,$({list})),$({plain}))");
                    self.expander.state.variables.define(
                        level,
                        symbol,
                        Variable::new(code.into(), Flavor::Recursive, Origin::Automatic),
                    );
                }
            }
        }
        Ok(values.len())
    }

    /// For a second expansion.
    pub(super) fn in_target<T>(
        &mut self,
        name: &[u8],
        stem: &[u8],
        prerequisites: &[Prerequisite],
        work: impl FnOnce(&mut Self) -> Result<T>,
    ) -> Result<T> {
        let sets = self.variable_sets_for(name)?;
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
