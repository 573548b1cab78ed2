//! Lists the files below the working directory, reading only the directories in which one can be selected.

use std::io::ErrorKind;

use anyhow::{Result, anyhow};
use rustix::fs::FileType;

use super::git::{IgnoreRules, Repository};
use super::queue::visit_all;
use super::wildcard::cannot_read;
use crate::pattern::{Selection, Selector};
use crate::system::directory::Listing;
use crate::system::paths::{inside, working_directory};
use crate::words::Word;

#[derive(Default)]
pub struct Files {
    /// Sorted.
    pub names: Vec<Vec<u8>>,
    pub warnings: Vec<String>,
}

struct Visit {
    /// Relative; empty or with a slash at its end.
    directory: Vec<u8>,
    rules: Option<IgnoreRules>,
}

struct Worker<'a> {
    /// The working directory with its slash, where ignore rules need it.
    here: &'a [u8],
    selector: Selector<'a>,
    listing: Listing,
    files: Files,
    failures: Vec<(Vec<u8>, anyhow::Error)>,
}

pub fn list_files(selection: &Selection, obeys_git: bool) -> Result<Files> {
    let mut files = Files::default();
    let rules = if obeys_git { IgnoreRules::inherited(&mut files.warnings)? } else { None };
    if (obeys_git && rules.is_none()) || !selection.selector().may_select_in(b"") {
        return Ok(files);
    }
    let here = if obeys_git { inside(working_directory()?, b"") } else { Vec::new() };
    let new_worker = || Worker {
        here: &here,
        selector: selection.selector(),
        listing: Listing::default(),
        files: Files::default(),
        failures: Vec::new(),
    };
    let workers = visit_all(Visit { directory: Vec::new(), rules }, new_worker, |worker, visit, pending| {
        if let Err(failure) = worker.visit(&visit.directory, visit.rules, pending) {
            worker.failures.push((visit.directory, failure));
        }
    });
    let mut failures = Vec::new();
    for worker in workers {
        files.names.extend(worker.files.names);
        files.warnings.extend(worker.files.warnings);
        failures.extend(worker.failures);
    }
    // The same tree gives the same messages, whichever thread came first.
    if let Some((_, failure)) = failures.into_iter().min_by(|left, right| left.0.cmp(&right.0)) {
        return Err(failure);
    }
    files.warnings.sort_unstable();
    files.names.sort_unstable();
    Ok(files)
}

impl Worker<'_> {
    fn visit(&mut self, directory: &[u8], mut rules: Option<IgnoreRules>, pending: &mut Vec<Visit>) -> Result<()> {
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
        if let Some(rules) = &mut rules {
            self.add_rules_of(&path, rules)?;
        }
        let length = path.len();
        let is_ignored =
            |path: &[u8], is_directory| rules.as_ref().is_some_and(|rules| rules.ignore(path, is_directory));
        for (name, kind) in self.listing.entries().filter(|&(name, _)| name != b".git") {
            path.truncate(length);
            path.extend_from_slice(name);
            if kind == FileType::Directory {
                let directory = [&path[self.here.len()..], b"/"].concat();
                if self.selector.may_select_in(&directory) && !is_ignored(&path, true) {
                    pending.push(Visit { directory, rules: rules.clone() });
                }
            } else if matches!(kind, FileType::RegularFile | FileType::Symlink) {
                let name = &path[self.here.len()..];
                if self.selector.selects(Word::new(name)) && !is_ignored(&path, false) {
                    self.files.names.push(name.to_vec());
                }
            }
        }
        Ok(())
    }

    /// `path` is the directory that has just been read.
    fn add_rules_of(&mut self, path: &[u8], rules: &mut IgnoreRules) -> Result<()> {
        let kind_of = |wanted: &[u8]| self.listing.entries().find(|&(name, _)| name == wanted).map(|(_, kind)| kind);
        // A repository inside another has only its own rules.
        if path != self.here
            && kind_of(b".git").is_some()
            && let Some(repository) = Repository::at(path).filter(Repository::has_head)
        {
            *rules = IgnoreRules::of_repository(path, Some(&repository), &mut self.files.warnings)?;
        }
        // git does not follow a `.gitignore` that is a symlink.
        if kind_of(b".gitignore") == Some(FileType::RegularFile) {
            rules.add_file(&inside(&path[self.here.len()..], b".gitignore"), path, &mut self.files.warnings)?;
        }
        Ok(())
    }
}
