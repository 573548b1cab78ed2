//! What needs what, however old the files are.

use anyhow::Result;
use foldhash::HashSet;
use smallvec::SmallVec;

use super::context::Planner;
use super::walk::{File, Walk};
use crate::makefile::expander::Scopes;
use crate::makefile::state::rules::without_dot_slash;
use crate::system::paths::{split_directory, without_last_slashes};
use crate::system::resolver::Resolver;

#[derive(Clone, Copy)]
struct Edge {
    prerequisite: usize,
    is_order_only: bool,
}

/// The files that some goals need. A file is its index in the walk.
struct Graph {
    walk: Walk,
    /// The goals and all that they need, each after its own prerequisites and with them.
    files: Vec<(usize, Vec<Edge>)>,
}

impl Planner<'_> {
    /// All that `targets` need, each name after what it needs itself.
    pub fn prerequisites_of_all(&mut self, targets: &[&[u8]]) -> Result<Vec<Vec<u8>>> {
        let mut graph = Graph { walk: self.new_walk()?, files: Vec::new() };
        let goals = self.explore(targets, &mut graph)?;
        let (walk, mut is_finished) = (&graph.walk, vec![false; graph.walk.files.len()]);
        let mut is_needed = is_finished.clone();
        for (file, edges) in &graph.files {
            // An edge to a file that comes later closes a circle, so make drops it.
            edges.iter().for_each(|edge| is_needed[edge.prerequisite] |= is_finished[edge.prerequisite]);
            is_finished[*file] = true;
        }
        for (goal, name) in goals.into_iter().zip(targets) {
            let File { was_missing, plans, .. } = &walk.files[goal];
            if *was_missing && plans.as_ref().is_some_and(|plans| !plans[0].has_rule) {
                return self.no_rule_makes(name);
            }
        }
        Ok(graph
            .files
            .iter()
            .filter(|(file, _)| is_needed[*file])
            .map(|(file, _)| walk.files[*file].path.clone())
            .collect())
    }

    /// The explicit targets that need one of `changed`, by normal prerequisites.
    pub fn affected_by(&mut self, changed: &[&[u8]]) -> Result<Vec<Vec<u8>>> {
        let targets = self.explicit_targets();
        let mut graph = Graph { walk: self.new_walk()?, files: Vec::new() };
        let mut changed_files = Files::default();
        for name in changed {
            // As with `make -W`, a pattern rule can start from a file that has been deleted.
            graph.walk.findings.names.insert(&changed_files.add(name)?);
        }
        let goals = self.explore(&targets, &mut graph)?;
        let mut dependents = vec![Vec::new(); graph.walk.files.len()];
        let mut pending = Vec::new();
        for (file, edges) in &graph.files {
            edges.iter().filter(|edge| !edge.is_order_only).for_each(|edge| dependents[edge.prerequisite].push(*file));
            let File { name, path, .. } = &graph.walk.files[*file];
            if changed_files.contains(path)? || changed_files.contains(name)? {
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
        Ok(targets
            .into_iter()
            .zip(goals)
            .filter(|(_, goal)| !reasons[*goal].is_empty())
            .map(|(name, _)| name)
            .collect())
    }

    /// Gives the files of the goals.
    fn explore(&mut self, goals: &[impl AsRef<[u8]>], graph: &mut Graph) -> Result<Vec<usize>> {
        self.expander.state.rules.is_closed = true;
        let (files, doubt) = self.probing(|this| {
            let files = goals.iter().map(|goal| this.goal(without_dot_slash(goal.as_ref()), &mut graph.walk));
            let files = files.collect::<Result<Vec<_>>>()?;
            files.iter().try_for_each(|&goal| this.explore_from(goal, graph)).map(|()| files)
        });
        self.note_doubts_about_graph(&graph.walk, doubt);
        files
    }

    /// Keeps its own stack, as a chain of rules may be of any length.
    fn explore_from(&mut self, goal: usize, graph: &mut Graph) -> Result<()> {
        let mut way: Vec<(usize, Vec<Edge>, usize)> = Vec::new();
        let mut next = Some(goal);
        loop {
            if let Some(file) = next.filter(|&file| !std::mem::replace(&mut graph.walk.files[file].is_done, true)) {
                way.push((file, self.edges_of(file, &mut graph.walk)?, 0));
            }
            let Some((_, edges, followed)) = way.last_mut() else { return Ok(()) };
            next = edges.get(*followed).map(|edge| edge.prerequisite);
            *followed += 1;
            graph.files.extend(way.pop_if(|_| next.is_none()).map(|(file, edges, _)| (file, edges)));
        }
    }

    fn edges_of(&mut self, file: usize, walk: &mut Walk) -> Result<Vec<Edge>> {
        let File { name, alias, .. } = &walk.files[file];
        let (name, mut edges) = (name.clone(), Vec::new());
        let mut plans = self.plans(&name, alias.clone().as_deref(), &mut walk.findings)?;
        for plan in &mut plans {
            let unlisted = self.unlisted_prerequisites(&name, plan)?;
            // The edges say it all in far less memory.
            for listed in std::mem::take(&mut plan.prerequisites).into_iter().chain(unlisted) {
                edges.push(Edge { prerequisite: self.file(&listed.name, walk)?, is_order_only: listed.is_order_only });
            }
        }
        walk.files[file].plans = Some(plans.into());
        Ok(edges)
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
