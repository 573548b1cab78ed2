//! The files that come up on the way to some goals, each with where it is and how it would be made.

use std::rc::Rc;
use std::time::SystemTime;

use anyhow::Result;
use foldhash::HashMap;

use super::Planner;
use super::mentions::Intermediates;
use super::plan::{Plan, Prerequisite};
use super::search::Findings;
use crate::makefile::expander::Scopes;
use crate::makefile::state::rules::without_dot_slash;
use crate::words::words;

const EXTRA_PREREQS: &[u8] = b".EXTRA_PREREQS";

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
    /// A file that is there from the start is never treated as intermediate.
    pub was_missing: bool,
    pub plans: Option<Rc<[Plan]>>,
    pub is_under_way: bool,
    pub is_done: bool,
}

impl File {
    /// It has neither a rule nor a file. That is known only once it has its plans.
    pub fn cannot_be_made(&self) -> bool {
        self.was_missing && self.plans.as_ref().is_some_and(|plans| !plans[0].has_rule)
    }
}

/// A file is its index in `files`.
pub struct Walk<'a, 'e> {
    pub planner: &'a mut Planner<'e>,
    pub findings: Findings,
    pub files: Vec<File>,
    by_name: HashMap<Vec<u8>, usize>,
    declared_intermediates: Intermediates,
    /// For the outputs of each `&:` rule, by their address, those that also have a rule without a recipe.
    outputs_with_more_rules: HashMap<usize, Rc<[Vec<u8>]>>,
}

impl<'a, 'e> Walk<'a, 'e> {
    pub fn new(planner: &'a mut Planner<'e>) -> Result<Self> {
        Ok(Walk {
            declared_intermediates: planner.declared_intermediates()?,
            planner,
            findings: Findings::default(),
            files: Vec::new(),
            by_name: HashMap::default(),
            outputs_with_more_rules: HashMap::default(),
        })
    }

    pub fn forget_files(&mut self) {
        (self.findings, self.files, self.by_name) = Default::default();
    }

    pub fn goal(&mut self, name: &[u8]) -> Result<usize> {
        let name = without_dot_slash(name);
        self.findings.names.insert(name);
        self.file(name)
    }

    /// make has tried to open it already, so it does not look for it along the search path.
    pub fn makefile(&mut self, name: &[u8]) -> Result<usize> {
        let name = without_dot_slash(name);
        if !self.by_name.contains_key(name) {
            let time = self.planner.directories.time_of(name);
            self.add(name, name.to_vec(), time)?;
        }
        self.goal(name)
    }

    pub fn file(&mut self, name: &[u8]) -> Result<usize> {
        if let Some(&known) = self.by_name.get(name) {
            return Ok(known);
        }
        let (path, time) = self.locate(name)?;
        self.add(name, path, time)
    }

    fn add(&mut self, name: &[u8], path: Vec<u8>, time: Option<SystemTime>) -> Result<usize> {
        let is_moved = path != name
            && (self.planner.is_known(&path, &self.findings)? || self.planner.is_remade_in_place(name, &path)?);
        let index = self.by_name.get(&path).copied().filter(|_| is_moved).unwrap_or_else(|| {
            let name = if is_moved { &path } else { name }.to_vec();
            self.by_name.insert(name.clone(), self.files.len());
            self.files.push(File {
                name,
                path,
                alias: None,
                age: time.map_or(Age::Missing, Age::Modified),
                was_missing: time.is_none(),
                plans: None,
                is_under_way: false,
                is_done: false,
            });
            self.files.len() - 1
        });
        if is_moved {
            self.files[index].alias = Some(name.to_vec());
            self.by_name.insert(name.to_vec(), index);
        }
        Ok(index)
    }

    fn locate(&mut self, name: &[u8]) -> Result<(Vec<u8>, Option<SystemTime>)> {
        if self.planner.rules().is_phony(name) {
            return Ok((name.to_vec(), None));
        }
        if let time @ Some(_) = self.planner.directories.time_of(name) {
            return Ok((name.to_vec(), time));
        }
        let path = self.planner.locate_elsewhere(name, &self.findings)?;
        let time = path.as_ref().and_then(|path| self.planner.directories.time_of(path));
        Ok((path.unwrap_or_else(|| name.to_vec()), time))
    }

    pub fn is_intermediate(&self, file: usize) -> bool {
        let File { name, alias, was_missing, .. } = &self.files[file];
        *was_missing
            && [name].into_iter().chain(alias).any(|name| {
                self.findings.intermediates.contains(name) || self.declared_intermediates.contains(name, self.planner)
            })
    }

    pub fn plans_of(&mut self, file: usize) -> Result<Rc<[Plan]>> {
        let File { name, alias, plans, .. } = &mut self.files[file];
        if let Some(known) = plans {
            return Ok(known.clone());
        }
        Ok(plans.insert(self.planner.plans(name, alias.as_deref(), &mut self.findings)?.into()).clone())
    }

    /// What the recipe waits for, though no automatic variable shows it. The files that one recipe makes share their
    /// prerequisites.
    pub fn unlisted_prerequisites(&mut self, name: &[u8], plan: &Plan) -> Result<Vec<Prerequisite>> {
        let mut unlisted = self.extra_prerequisites(name, plan)?;
        let rules = self.planner.rules();
        let has_more_rules = |output: &&Vec<u8>| rules.rules_of(output).any(|rule| rule.recipe.is_none());
        let outputs = match plan.is_grouped {
            true => (self.outputs_with_more_rules.entry(plan.outputs.as_ptr().addr()))
                .or_insert_with(|| plan.outputs.iter().filter(has_more_rules).cloned().collect()),
            false => &plan.outputs,
        };
        for output in outputs.iter().filter(|output| *output != name) {
            unlisted.extend(self.planner.added_prerequisites(output)?);
        }
        Ok(unlisted)
    }

    fn extra_prerequisites(&mut self, name: &[u8], plan: &Plan) -> Result<Vec<Prerequisite>> {
        let planner = &mut *self.planner;
        if !plan.has_rule || !planner.has_extra_prerequisites() {
            return Ok(Vec::new());
        }
        let value = match planner.rules().targets.get(name).and_then(|target| target.variables) {
            Some(own) => planner.with_variable_sets(vec![own], |this| this.expander.value(EXTRA_PREREQS))?,
            None if planner.rules().is_declared(name) => planner.expander.value(EXTRA_PREREQS)?,
            None => Vec::new(),
        };
        let is_among_them = words(&value).any(|extra| extra == name);
        Ok(words(&value).filter(|_| !is_among_them).map(without_dot_slash).map(Prerequisite::normal).collect())
    }
}

impl Planner<'_> {
    /// Whether the makefile so much as names `.EXTRA_PREREQS`.
    pub(super) fn has_extra_prerequisites(&self) -> bool {
        self.expander.state.variables.symbols.get(EXTRA_PREREQS).is_some()
    }
}
