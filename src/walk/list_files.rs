//! Lists the files below the working directory, reading only the directories in which one can be selected.

use std::io::ErrorKind;

use anyhow::{Result, anyhow};
use rustix::fs::FileType;

use super::git::View;
use super::queue::visit_all;
use super::sorted_names::{Runs, SortedNames};
use crate::order::Sequence;
use crate::pattern::{Selection, Selector};
use crate::system::directory::{Listing, cannot_read};
use crate::system::paths::{inside, working_directory};
use crate::words::Word;

#[derive(Default)]
pub struct Files {
    pub names: SortedNames,
    pub warnings: Vec<String>,
}

struct Visit {
    /// Relative; empty or with a slash at its end.
    directory: Vec<u8>,
    git: Option<View>,
}

struct Worker<'a> {
    /// The working directory with its slash, where git's view needs it.
    here: &'a [u8],
    selector: Selector<'a>,
    listing: Listing,
    /// The entries of the listing that the globs leave, each directory with a slash.
    selected: Sequence,
    runs: Runs,
    warnings: Vec<String>,
    failures: Vec<(Vec<u8>, anyhow::Error)>,
}

pub fn list_files(selection: &Selection, obeys_git: bool) -> Result<Files> {
    let mut files = Files::default();
    let here = if obeys_git { inside(working_directory()?, b"") } else { Vec::new() };
    let git = if obeys_git { View::of_working_directory(&here, &mut files.warnings)? } else { None };
    if (obeys_git && git.is_none()) || !selection.selector().may_select_in(b"") {
        return Ok(files);
    }
    let new_worker = || {
        let (listing, selected, runs, warnings, failures) = Default::default();
        Worker { here: &here, selector: selection.selector(), listing, selected, runs, warnings, failures }
    };
    let workers = visit_all(Visit { directory: Vec::new(), git }, new_worker, |worker, visit, pending| {
        if let Err(failure) = worker.visit(&visit.directory, visit.git, pending) {
            worker.failures.push((visit.directory, failure));
        }
    });
    let mut failures = Vec::new();
    for worker in workers {
        files.names.0.push(worker.runs);
        files.warnings.extend(worker.warnings);
        failures.extend(worker.failures);
    }
    // The same tree gives the same messages, whichever thread came first.
    if let Some((_, failure)) = failures.into_iter().min_by(|left, right| left.0.cmp(&right.0)) {
        return Err(failure);
    }
    files.warnings.sort_unstable();
    files.warnings.dedup();
    Ok(files)
}

impl Worker<'_> {
    fn visit(&mut self, directory: &[u8], mut git: Option<View>, pending: &mut Vec<Visit>) -> Result<()> {
        if let Err(error) = self.listing.read(directory) {
            return match error.kind() {
                _ if directory.is_empty() => Err(anyhow!(error).context(cannot_read(directory))),
                // It has gone since its parent was read.
                ErrorKind::NotFound | ErrorKind::NotADirectory => Ok(()),
                ErrorKind::PermissionDenied => {
                    Err(anyhow!("{}: {error}; a glob that starts with ! leaves it out", cannot_read(directory)))
                }
                _ => Err(anyhow!(error).context(cannot_read(directory))),
            };
        }
        let mut path = [self.here, directory].concat();
        if let Some(git) = &mut git {
            git.look_at(&path, directory, &self.listing, &mut self.warnings)?;
        }
        self.select_entries(directory);
        let mut names: Vec<&[u8]> = self.selected.iter().map(Word::bytes).collect();
        names.sort_unstable();
        let length = path.len();
        for name in names {
            path.truncate(length);
            path.extend_from_slice(name);
            let relative = &path[self.here.len()..];
            if name.ends_with(b"/") {
                match git.as_ref().map(|git| git.below(&path, &mut self.warnings)) {
                    Some(None) => continue,
                    below => pending.push(Visit { directory: relative.to_vec(), git: below.flatten() }),
                }
                // Its names belong at this place.
                self.runs.end_run();
            } else if git.as_ref().is_none_or(|git| git.lists(&path, name, &mut self.warnings)) {
                self.runs.push(relative);
            }
        }
        self.runs.end_run();
        Ok(())
    }

    fn select_entries(&mut self, directory: &[u8]) {
        self.selected.clear();
        let mut path = directory.to_vec();
        for (name, kind) in self.listing.entries().filter(|&(name, _)| name != b".git") {
            path.truncate(directory.len());
            path.extend_from_slice(name);
            let is_selected = match kind {
                FileType::Directory => {
                    path.push(b'/');
                    self.selector.may_select_in(&path)
                }
                FileType::RegularFile | FileType::Symlink => self.selector.selects(Word::new(&path)),
                _ => false,
            };
            if is_selected {
                self.selected.push(Word::new(&path[directory.len()..]));
            }
        }
    }
}
