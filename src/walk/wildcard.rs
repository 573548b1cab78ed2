//! Finds the files that a glob matches, reading only the directories that it can match in.

use anyhow::{Context, Result};
use rustix::fs::FileType;

use super::queue::visit_all;
use crate::pattern::{Glob, Matcher, States};
use crate::system::directory::{Listing, cannot_read, is_directory, is_out_of_reach, kind_of};

/// A directory to visit, spelt with the slashes after it.
struct Visit {
    path: Vec<u8>,
    states: States,
}

#[derive(Clone, Copy, PartialEq)]
enum Kind {
    Directory,
    Symlink,
    Other,
    /// Named by the glob and not yet looked up.
    Unknown,
}

#[derive(Default)]
struct Worker {
    listing: Listing,
    matches: Vec<Vec<u8>>,
    failure: Option<anyhow::Error>,
}

struct Findings<'a> {
    matches: &'a mut Vec<Vec<u8>>,
    pending: &'a mut Vec<Visit>,
}

impl Glob {
    /// The existing names that match, sorted, each once. Only directories out of the user's reach are passed over.
    pub fn find(&self) -> Result<Vec<Vec<u8>>> {
        let mut states = States::new();
        self.enter(0, &mut states);
        let workers =
            visit_all(Visit { path: self.root.clone(), states }, Worker::default, |worker, visit, pending| {
                let mut found = Findings { matches: &mut worker.matches, pending };
                if let Err(failure) = self.visit(visit, &mut worker.listing, &mut found) {
                    worker.failure.get_or_insert(failure);
                }
            });
        let (mut matches, mut failure) = (Vec::new(), None);
        for worker in workers {
            matches.extend(worker.matches);
            failure = failure.or(worker.failure);
        }
        matches.sort_unstable();
        matches.dedup();
        failure.map_or(Ok(matches), Err)
    }

    fn visit(&self, visit: Visit, listing: &mut Listing, found: &mut Findings) -> Result<()> {
        if visit.states.contains(&self.segments.len()) && is_directory(&visit.path)? {
            found.matches.push(visit.path.clone());
        }
        let mut needs_listing = false;
        let mut has_dot_pattern = false;
        for segment in visit.states.iter().filter_map(|&state| self.segments.get(state)) {
            match &segment.matcher {
                Matcher::Name(component) if component.literal().is_some() => {}
                matcher => {
                    needs_listing = true;
                    has_dot_pattern |=
                        matches!(matcher, Matcher::Name(component) if component.prefix().starts_with(b"."));
                }
            }
        }
        let is_listed = needs_listing
            && match listing.read(&visit.path) {
                Err(error) if is_out_of_reach(&error) => false,
                outcome => outcome.map(|()| true).with_context(|| cannot_read(&visit.path))?,
            };
        if is_listed {
            for (name, kind) in listing.entries() {
                let kind = match kind {
                    FileType::Directory => Kind::Directory,
                    FileType::Symlink => Kind::Symlink,
                    _ => Kind::Other,
                };
                self.consider(&visit, name, kind, found)?;
            }
        }
        if is_listed && has_dot_pattern {
            self.consider(&visit, b".", Kind::Directory, found)?;
            self.consider(&visit, b"..", Kind::Directory, found)?;
        }
        for segment in visit.states.iter().filter_map(|&state| self.segments.get(state)) {
            if let Matcher::Name(component) = &segment.matcher
                && let Some(name) = component.literal()
                && (!is_listed || (matches!(name, b"." | b"..") && !has_dot_pattern))
            {
                self.consider(&visit, name, Kind::Unknown, found)?;
            }
        }
        Ok(())
    }

    /// Records the entry `name` as a match, as a directory to visit, as both, or not at all.
    fn consider(&self, parent: &Visit, name: &[u8], kind: Kind, found: &mut Findings) -> Result<()> {
        let mut states = States::new();
        let mut slashes = 1;
        for &state in &parent.states {
            let Some(segment) = self.segments.get(state) else { continue };
            let is_possible = match segment.matcher {
                Matcher::Directories => kind == Kind::Directory,
                _ => segment.slashes == 0 || kind != Kind::Other,
            };
            let Some(next) = is_possible.then(|| self.advance(state, name)).flatten() else { continue };
            if segment.slashes > 0 {
                slashes = slashes.max(segment.slashes);
                self.enter(next, &mut states);
                continue;
            }
            let path = [&parent.path, name].concat();
            if kind != Kind::Unknown || kind_of(&path)?.is_some() {
                found.matches.push(path);
            }
        }
        // The system would refuse a longer name, and all below it.
        if !states.is_empty() && parent.path.len() + name.len() < libc::PATH_MAX as usize {
            let mut path = Vec::with_capacity(parent.path.len() + name.len() + slashes);
            path.extend(parent.path.iter().chain(name).chain(std::iter::repeat_n(&b'/', slashes)));
            found.pending.push(Visit { path, states });
        }
        Ok(())
    }
}
