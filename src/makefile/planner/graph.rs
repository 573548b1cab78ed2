//! What needs what, however old the files are.

use anyhow::Result;
use foldhash::HashSet;
use smallvec::SmallVec;

use super::Planner;
use super::walk::{File, Walk};
use crate::makefile::expander::{Expander, Scopes};
use crate::makefile::state::rules::without_dot_slash;
use crate::system::paths::{split_directory, without_last_slashes};
use crate::system::resolver::Resolver;

#[derive(Clone, Copy)]
struct Edge {
    prerequisite: usize,
    is_order_only: bool,
}

impl Planner<'_> {
    /// All that `targets` need, each name after what it needs itself.
    pub fn prerequisites_of_all(&mut self, targets: &[&[u8]]) -> Result<Vec<Vec<u8>>> {
        let mut graph = Graph::new(self)?;
        let goals = graph.explore(targets)?;
        match goals.into_iter().zip(targets).find(|&(goal, _)| graph.walk.files[goal].cannot_be_made()) {
            Some((_, name)) => self.no_rule_makes(name),
            None => Ok(graph.needed_files()),
        }
    }

    /// The explicit targets that need one of `changed`, by normal prerequisites.
    pub fn affected_by(&mut self, changed: &[&[u8]]) -> Result<Vec<Vec<u8>>> {
        let targets = self.explicit_targets();
        let (mut graph, mut changed_files) = (Graph::new(self)?, Files::default());
        for name in changed {
            // As with `make -W`, a pattern rule can start from a file that has been deleted.
            graph.walk.findings.names.insert(&changed_files.add(name)?);
        }
        let goals = graph.explore(&targets)?;
        let is_affected = graph.affected_by(&mut changed_files)?;
        Ok(targets.into_iter().zip(goals).filter(|&(_, goal)| is_affected[goal]).map(|(name, _)| name).collect())
    }
}

/// The files that some goals need.
struct Graph<'a, 'e> {
    walk: Walk<'a, 'e>,
    /// The goals and all that they need, each after its own prerequisites and with them.
    files: Vec<(usize, Vec<Edge>)>,
}

impl Scopes for Graph<'_, '_> {
    fn expander(&mut self) -> &mut Expander {
        self.walk.planner.expander
    }
}

impl<'a, 'e> Graph<'a, 'e> {
    fn new(planner: &'a mut Planner<'e>) -> Result<Self> {
        Ok(Graph { walk: Walk::new(planner)?, files: Vec::new() })
    }

    /// Gives the files of the goals.
    fn explore(&mut self, goals: &[impl AsRef<[u8]>]) -> Result<Vec<usize>> {
        self.expander().state.rules.is_closed = true;
        let (files, unknown) = self.catch_unknown(|this| {
            let files = goals.iter().map(|goal| this.walk.goal(goal.as_ref())).collect::<Result<Vec<_>>>()?;
            files.iter().try_for_each(|&goal| this.explore_from(goal)).map(|()| files)
        });
        self.walk.note_uncertainty(unknown);
        files
    }

    /// Keeps its own stack, as a chain of rules may be of any length.
    fn explore_from(&mut self, goal: usize) -> Result<()> {
        let mut way: Vec<(usize, Vec<Edge>, usize)> = Vec::new();
        let mut next = Some(goal);
        loop {
            if let Some(file) = next.filter(|&file| !std::mem::replace(&mut self.walk.files[file].is_done, true)) {
                let name = self.walk.files[file].name.clone();
                way.push((file, self.edges_of(file, &name)?, 0));
                self.walk.planner.dependents.push(name);
            }
            let Some((_, edges, followed)) = way.last_mut() else { return Ok(()) };
            next = edges.get(*followed).map(|edge| edge.prerequisite);
            *followed += 1;
            if let Some((file, edges, _)) = way.pop_if(|_| next.is_none()) {
                self.walk.planner.dependents.pop();
                self.files.push((file, edges));
            }
        }
    }

    fn edges_of(&mut self, file: usize, name: &[u8]) -> Result<Vec<Edge>> {
        let (walk, mut edges) = (&mut self.walk, Vec::new());
        let mut plans = walk.planner.plans(name, walk.files[file].alias.as_deref(), &mut walk.findings)?;
        for plan in &mut plans {
            let unlisted = walk.unlisted_prerequisites(name, plan)?;
            // The edges say it all in far less memory.
            for listed in std::mem::take(&mut plan.prerequisites).into_iter().chain(unlisted) {
                edges.push(Edge { prerequisite: walk.file(&listed.name)?, is_order_only: listed.is_order_only });
            }
        }
        walk.files[file].plans = Some(plans.into());
        Ok(edges)
    }

    /// The names of those that some other file needs.
    fn needed_files(&self) -> Vec<Vec<u8>> {
        let mut is_finished = vec![false; self.walk.files.len()];
        let mut is_needed = is_finished.clone();
        for (file, edges) in &self.files {
            // An edge to a file that comes later closes a circle, so make drops it.
            edges.iter().for_each(|edge| is_needed[edge.prerequisite] |= is_finished[edge.prerequisite]);
            is_finished[*file] = true;
        }
        let needed = self.files.iter().filter(|(file, _)| is_needed[*file]);
        needed.map(|(file, _)| self.walk.files[*file].path.clone()).collect()
    }

    /// For each file, whether it needs another that has changed.
    fn affected_by(&self, changed: &mut Files) -> Result<Vec<bool>> {
        let mut dependents = vec![Vec::new(); self.walk.files.len()];
        let mut pending = Vec::new();
        for (file, edges) in &self.files {
            edges.iter().filter(|edge| !edge.is_order_only).for_each(|edge| dependents[edge.prerequisite].push(*file));
            let File { name, path, .. } = &self.walk.files[*file];
            if changed.contains(path)? || changed.contains(name)? {
                pending.push((*file, *file));
            }
        }
        // In a circle a change comes back to its own file, where it does not count. So two reasons are enough.
        let mut reasons = vec![SmallVec::<[usize; 2]>::new(); dependents.len()];
        while let Some((file, reason)) = pending.pop() {
            for &dependent in &dependents[file] {
                if dependent != reason && reasons[dependent].len() < 2 && !reasons[dependent].contains(&reason) {
                    reasons[dependent].push(reason);
                    pending.push((dependent, reason));
                }
            }
        }
        Ok(reasons.iter().map(|reasons| !reasons.is_empty()).collect())
    }
}

/// A set of files, however their directories are spelt.
#[derive(Default)]
struct Files {
    resolver: Resolver,
    resolved: HashSet<Vec<u8>>,
    /// These rule out most names without a look at the file system.
    last_parts: HashSet<Vec<u8>>,
}

impl Files {
    /// Gives the name as a makefile would most likely have it.
    fn add(&mut self, name: &[u8]) -> Result<Vec<u8>> {
        let resolved = self.resolver.file(name)?;
        let here = [self.resolver.directory(b"")?, b"/"].concat();
        let relative = resolved.strip_prefix(&here[..]).unwrap_or(without_dot_slash(name)).to_vec();
        self.last_parts.extend([name, &resolved].map(|name| last_part(name).to_vec()));
        self.resolved.insert(resolved);
        Ok(relative)
    }

    fn contains(&mut self, name: &[u8]) -> Result<bool> {
        Ok(self.last_parts.contains(last_part(name)) && self.resolved.contains(&self.resolver.file(name)?))
    }
}

fn last_part(name: &[u8]) -> &[u8] {
    split_directory(without_last_slashes(name)).1
}
