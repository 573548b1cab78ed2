//! The files that come up on the way to a goal, each with where it is and how it would be made.

use std::rc::Rc;
use std::time::SystemTime;

use anyhow::Result;
use foldhash::{HashMap, HashSet};

use super::context::Planner;
use super::findings::Findings;
use super::mentions::Intermediates;
use super::plan::{Plan, Prerequisite};
use crate::makefile::expander::Scopes;
use crate::makefile::state::rules::without_dot_slash;
use crate::words::{as_path, words};

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Age {
    Modified(SystemTime),
    Remade,
    /// Whatever needs such a file is out of date.
    Missing,
}

pub struct File {
    /// Its name in the rules, which is where a recipe makes it.
    pub name: Vec<u8>,
    /// Where it is now.
    pub path: Vec<u8>,
    /// The name by which the directory search led to it, if that has rules too.
    pub alias: Option<Vec<u8>>,
    pub age: Age,
    pub plans: Option<Rc<[Plan]>>,
    /// Whether it outdated the last target that asked, with that one's age. It spares walking a chain once for each way to it.
    pub last_check: Option<(Age, bool)>,
    pub is_under_way: bool,
    pub is_done: bool,
    pub is_remade: bool,
    /// A file that is there from the start is never treated as intermediate.
    pub was_missing: bool,
}

/// One recipe of the goal, with what it sees.
pub struct Job {
    pub target: Vec<u8>,
    /// The prerequisites are named as they were found, without those that close a cycle.
    pub plan: Plan,
    pub newer: Vec<Vec<u8>>,
    /// It has neither a rule nor a file.
    pub is_unknown: bool,
}

#[derive(Default)]
pub struct Walk {
    pub findings: Findings,
    pub declared_intermediates: Intermediates,
    pub files: Vec<File>,
    pub by_name: HashMap<Vec<u8>, usize>,
    /// The file that is taken to be out of date whatever its age.
    pub forced: Option<usize>,
    /// Targets, each with a prerequisite that closed a cycle.
    pub dropped: HashSet<(usize, usize)>,
    pub jobs: Vec<Job>,
    pub ignores_empty_recipes: bool,
    pub has_run_recipe: bool,
    pub has_failed: bool,
}

impl Walk {
    pub fn may_follow(&mut self, target: usize, prerequisite: usize) -> bool {
        if self.files[prerequisite].is_under_way {
            self.dropped.insert((target, prerequisite));
        }
        !self.dropped.contains(&(target, prerequisite))
    }

    pub fn is_intermediate(&self, file: usize, planner: &Planner) -> bool {
        let File { name, alias, was_missing, .. } = &self.files[file];
        *was_missing
            && [name].into_iter().chain(alias).any(|name| {
                self.findings.intermediates.contains(name) || self.declared_intermediates.contains(name, planner)
            })
    }
}

impl Planner<'_> {
    pub(super) fn new_walk(&mut self) -> Result<Walk> {
        Ok(Walk { declared_intermediates: self.declared_intermediates()?, ..Walk::default() })
    }

    pub(super) fn goal(&mut self, name: &[u8], walk: &mut Walk) -> Result<usize> {
        walk.findings.names.insert(name);
        self.file(name, walk)
    }

    pub(super) fn file(&mut self, name: &[u8], walk: &mut Walk) -> Result<usize> {
        if let Some(&known) = walk.by_name.get(name) {
            return Ok(known);
        }
        let is_phony = self.rules().is_phony(name);
        let found = if is_phony { None } else { self.locate(name, &walk.findings)? };
        let path = found.unwrap_or_else(|| name.to_vec());
        let time = as_path(&path).metadata().and_then(|entry| entry.modified()).ok().filter(|_| !is_phony);
        let is_moved =
            path != name && (self.is_known(&path, &walk.findings)? || self.is_remade_in_place(name, &path)?);
        let index = match walk.by_name.get(&path).filter(|_| is_moved) {
            Some(&known) => known,
            None => {
                let (name, age) =
                    (if is_moved { &path } else { name }.to_vec(), time.map_or(Age::Missing, Age::Modified));
                walk.by_name.insert(name.clone(), walk.files.len());
                walk.files.push(File {
                    name,
                    path,
                    alias: None,
                    age,
                    plans: None,
                    last_check: None,
                    is_under_way: false,
                    is_done: false,
                    is_remade: false,
                    was_missing: time.is_none(),
                });
                walk.files.len() - 1
            }
        };
        if is_moved {
            walk.files[index].alias = Some(name.to_vec());
            walk.by_name.insert(name.to_vec(), index);
        }
        Ok(index)
    }

    pub(super) fn plans_of(&mut self, file: usize, walk: &mut Walk) -> Result<Rc<[Plan]>> {
        let File { name, alias, plans, .. } = &mut walk.files[file];
        if let Some(known) = plans {
            return Ok(known.clone());
        }
        Ok(plans.insert(self.plans(name, alias.as_deref(), &mut walk.findings)?.into()).clone())
    }

    /// What the recipe waits for, though no automatic variable shows it. The files that one recipe makes share their
    /// prerequisites.
    pub(super) fn unlisted_prerequisites(&mut self, name: &[u8], plan: &Plan) -> Result<Vec<Prerequisite>> {
        let mut unlisted = self.extra_prerequisites(name, plan)?;
        for output in plan.outputs.iter().filter(|output| *output != name) {
            unlisted.extend(self.added_prerequisites(output)?);
        }
        Ok(unlisted)
    }

    fn extra_prerequisites(&mut self, name: &[u8], plan: &Plan) -> Result<Vec<Prerequisite>> {
        const NAME: &[u8] = b".EXTRA_PREREQS";
        if !plan.has_rule || self.expander.state.variables.symbols.get(NAME).is_none() {
            return Ok(Vec::new());
        }
        let value = match self.rules().targets.get(name).and_then(|target| target.variables) {
            Some(own) => self.with_variable_sets(vec![own], |this| this.expander.value(NAME))?,
            None if self.rules().is_declared(name) => self.expander.value(NAME)?,
            None => Vec::new(),
        };
        let is_among_them = words(&value).any(|extra| extra == name);
        Ok(words(&value).filter(|_| !is_among_them).map(without_dot_slash).map(Prerequisite::normal).collect())
    }
}
