//! Lists the files below the working directory, reading only the directories in which one can be selected.

use std::collections::VecDeque;
use std::io::ErrorKind;
use std::ops::Range;

use anyhow::{Result, anyhow};
use rustix::fs::FileType;

use super::git::View;
use super::queue::visit_all;
use crate::order::Sequence;
use crate::pattern::{Matching, Selection, Selector};
use crate::system::directory::{Listing, cannot_read};
use crate::system::paths::{inside, working_directory};
use crate::words::Word;

#[derive(Default)]
pub struct Files {
    pub names: SortedNames,
    pub ignored: Ignored,
    pub warnings: Vec<String>,
}

/// What the globs would have selected, or looked into, if git's rules did not ignore it. The lists have no order.
#[derive(Default)]
pub struct Ignored {
    /// The working directory itself is ignored.
    pub has_start: bool,
    pub files: Sequence,
    /// The walk has not read these. Each ends in a slash.
    pub directories: Sequence,
    /// It has read these, as they hold tracked files.
    pub read_directories: Sequence,
}

impl Ignored {
    fn append(&mut self, other: &Ignored) {
        other.files.iter().for_each(|name| self.files.push(name));
        other.directories.iter().for_each(|name| self.directories.push(name));
        other.read_directories.iter().for_each(|name| self.read_directories.push(name));
    }

    /// Whether nothing was left out.
    pub fn is_empty(&self) -> bool {
        self.files.count() + self.directories.count() == 0
    }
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
    ignored: Ignored,
    warnings: Vec<String>,
    failures: Vec<(Vec<u8>, anyhow::Error)>,
}

pub fn list_files(selection: &Selection, obeys_git: bool) -> Result<Files> {
    let mut files = Files::default();
    let here = if obeys_git { inside(working_directory()?, b"") } else { Vec::new() };
    let git = if obeys_git { View::of_working_directory(&here, &mut files.warnings)? } else { None };
    files.ignored.has_start = obeys_git && git.as_ref().is_none_or(View::is_ignored);
    if (obeys_git && git.is_none()) || !selection.selector().may_select_in(b"") {
        return Ok(files);
    }
    let new_worker = || Worker::new(&here, selection);
    let workers = visit_all(Visit { directory: Vec::new(), git }, new_worker, |worker, visit, pending| {
        if let Err(failure) = worker.visit(&visit.directory, visit.git, pending) {
            worker.failures.push((visit.directory, failure));
        }
    });
    let mut failures = Vec::new();
    for worker in workers {
        files.names.0.push(worker.runs);
        files.ignored.append(&worker.ignored);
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

/// What `list_files` gives in the `count` directories that are nearest to this one, without the hidden ones. It is a
/// sample, so a directory that cannot be read adds nothing.
pub fn list_nearby_files(count: usize, obeys_git: bool) -> Result<Sequence> {
    let (selection, here) = (Selection::of([&b"!.*/"[..]], Matching::default())?, inside(working_directory()?, b""));
    let git = if obeys_git { View::of_working_directory(&here, &mut Vec::new())? } else { None };
    let mut worker = Worker::new(&here, &selection);
    let mut unread = VecDeque::from_iter((git.is_some() == obeys_git).then(|| Visit { directory: Vec::new(), git }));
    for _ in 0..count {
        let Some(visit) = unread.pop_front() else { break };
        let mut found = Vec::new();
        _ = worker.visit(&visit.directory, visit.git, &mut found);
        unread.extend(found);
    }
    Ok(worker.runs.names)
}

impl<'a> Worker<'a> {
    fn new(here: &'a [u8], selection: &'a Selection) -> Self {
        let (listing, selected, runs, ignored, warnings, failures) = Default::default();
        Worker { here, selector: selection.selector(), listing, selected, runs, ignored, warnings, failures }
    }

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
            git.enter(&path, directory, &self.listing, &mut self.warnings)?;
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
                let below = match git.as_ref().map(|git| git.below(&path, &mut self.warnings)) {
                    Some(None) => {
                        self.ignored.directories.push(Word::new(relative));
                        continue;
                    }
                    below => below.flatten(),
                };
                if below.as_ref().is_some_and(View::is_ignored) {
                    self.ignored.read_directories.push(Word::new(relative));
                }
                pending.push(Visit { directory: relative.to_vec(), git: below });
                // Its names belong at this place.
                self.runs.end_run();
            } else if git.as_ref().is_none_or(|git| git.lists(&path, name, &mut self.warnings)) {
                self.runs.push(relative);
            } else {
                self.ignored.files.push(Word::new(relative));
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

/// The names that one thread has found, in runs: no name from elsewhere belongs between two of a run.
#[derive(Default)]
struct Runs {
    names: Sequence,
    ends: Vec<usize>,
}

impl Runs {
    fn push(&mut self, name: &[u8]) {
        self.names.push(Word::new(name));
    }

    fn end_run(&mut self) {
        if self.names.count() > self.ends.last().copied().unwrap_or(0) {
            self.ends.push(self.names.count());
        }
    }

    fn ranges(&self) -> impl Iterator<Item = Range<usize>> {
        self.ends.iter().scan(0, |start, &end| Some(std::mem::replace(start, end)..end))
    }
}

/// Only the first name of each run has to be compared to put all in order.
#[derive(Default)]
pub struct SortedNames(Vec<Runs>);

impl SortedNames {
    pub fn count(&self) -> usize {
        self.0.iter().map(|runs| runs.names.count()).sum()
    }

    /// Quicker than `iter`.
    pub fn unsorted(&self) -> impl Iterator<Item = Word<'_>> {
        self.0.iter().flat_map(|runs| runs.names.iter())
    }

    pub fn iter(&self) -> impl Iterator<Item = &[u8]> {
        let mut all: Vec<_> = self.0.iter().flat_map(|runs| runs.ranges().map(|range| (&runs.names, range))).collect();
        all.sort_by_cached_key(|(names, range)| names.get(range.start).bytes());
        all.into_iter().flat_map(|(names, range)| range.map(|index| names.get(index).bytes()))
    }
}
