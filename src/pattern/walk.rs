//! Finds the files that a glob matches, reading only the directories that it can match in.

use std::fs;
use std::os::unix::ffi::OsStrExt;
use std::sync::{Condvar, Mutex, PoisonError};
use std::thread;

use super::glob::{Glob, Matcher, States};
use crate::words::as_path;

/// Threads pay only once a walk has shown itself to be this long.
const DIRECTORIES_BEFORE_THREADS: usize = 64;
const MAX_THREADS: usize = 8;

/// A directory to visit, spelt with the slashes behind it.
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
struct Findings {
    matches: Vec<Vec<u8>>,
    pending: Vec<Visit>,
}

impl Glob {
    /// The existing names that match, sorted, each once. Directories that cannot be read are passed over.
    pub fn find(&self) -> Vec<Vec<u8>> {
        let mut found = Findings::default();
        let mut states = States::new();
        self.enter(0, &mut states);
        found.pending.push(Visit { path: self.root.clone(), states });
        for _ in 0..DIRECTORIES_BEFORE_THREADS {
            let Some(visit) = found.pending.pop() else { break };
            self.visit(visit, &mut found);
        }
        if !found.pending.is_empty() {
            found.matches.extend(self.find_on_threads(found.pending));
        }
        found.matches.sort_unstable();
        found.matches.dedup();
        found.matches
    }

    fn find_on_threads(&self, pending: Vec<Visit>) -> Vec<Vec<u8>> {
        let queue = Queue { state: Mutex::new(QueueState { pending, busy: 0, idle: 0 }), changed: Condvar::new() };
        let work = || {
            let mut found = Findings::default();
            let mut next = queue.exchange(None);
            while let Some(visit) = next {
                self.visit(visit, &mut found);
                next = queue.exchange(Some(&mut found.pending));
            }
            found.matches
        };
        thread::scope(|scope| {
            let threads = thread::available_parallelism().map_or(1, |cores| cores.get().min(MAX_THREADS));
            let helpers: Vec<_> =
                (1..threads).map_while(|_| thread::Builder::new().spawn_scoped(scope, work).ok()).collect();
            let mut matches = work();
            for helper in helpers {
                matches.extend(helper.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)));
            }
            matches
        })
    }

    fn visit(&self, visit: Visit, found: &mut Findings) {
        if visit.states.contains(&self.steps.len()) && as_path(&visit.path).is_dir() {
            found.matches.push(visit.path.clone());
        }
        let mut needs_listing = false;
        let mut has_dot_pattern = false;
        for step in visit.states.iter().filter_map(|&state| self.steps.get(state)) {
            match &step.matcher {
                Matcher::Name(component) if component.literal().is_some() => {}
                matcher => {
                    needs_listing = true;
                    has_dot_pattern |=
                        matches!(matcher, Matcher::Name(component) if component.prefix().starts_with(b"."));
                }
            }
        }
        let directory = as_path(if visit.path.is_empty() { b"." } else { &visit.path });
        let listing = needs_listing.then(|| fs::read_dir(directory).ok()).flatten();
        let is_listed = listing.is_some();
        for entry in listing.into_iter().flatten().map_while(Result::ok) {
            let kind = match entry.file_type() {
                Ok(kind) if kind.is_dir() => Kind::Directory,
                Ok(kind) if kind.is_symlink() => Kind::Symlink,
                _ => Kind::Other,
            };
            self.consider(&visit, entry.file_name().as_bytes(), kind, found);
        }
        if is_listed && has_dot_pattern {
            self.consider(&visit, b".", Kind::Directory, found);
            self.consider(&visit, b"..", Kind::Directory, found);
        }
        for step in visit.states.iter().filter_map(|&state| self.steps.get(state)) {
            if let Matcher::Name(component) = &step.matcher
                && let Some(name) = component.literal()
                && (!is_listed || (matches!(name, b"." | b"..") && !has_dot_pattern))
            {
                self.consider(&visit, name, Kind::Unknown, found);
            }
        }
    }

    /// Records the entry `name` as a match, as a directory to visit, as both, or not at all.
    fn consider(&self, parent: &Visit, name: &[u8], kind: Kind, found: &mut Findings) {
        let mut states = States::new();
        let mut slashes = 1;
        for &state in &parent.states {
            let Some(step) = self.steps.get(state) else { continue };
            let is_possible = match step.matcher {
                Matcher::Directories => kind == Kind::Directory,
                _ => step.slashes == 0 || kind != Kind::Other,
            };
            let Some(next) = is_possible.then(|| self.advance(state, name)).flatten() else { continue };
            if step.slashes > 0 {
                slashes = slashes.max(step.slashes);
                self.enter(next, &mut states);
                continue;
            }
            let path = [&parent.path, name].concat();
            if kind != Kind::Unknown || as_path(&path).symlink_metadata().is_ok() {
                found.matches.push(path);
            }
        }
        if !states.is_empty() {
            let mut path = Vec::with_capacity(parent.path.len() + name.len() + slashes);
            path.extend(parent.path.iter().chain(name).chain(std::iter::repeat_n(&b'/', slashes)));
            found.pending.push(Visit { path, states });
        }
    }
}

/// The directories that wait for a thread.
struct Queue {
    state: Mutex<QueueState>,
    changed: Condvar,
}

struct QueueState {
    pending: Vec<Visit>,
    busy: usize,
    idle: usize,
}

impl Queue {
    /// Hands in what the last visit found, if there was one, and takes the next. `None` when all is done.
    fn exchange(&self, discovered: Option<&mut Vec<Visit>>) -> Option<Visit> {
        let mut state = self.state.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(discovered) = discovered {
            state.pending.append(discovered);
            state.busy -= 1;
            if state.idle > 0 && (state.pending.len() > 1 || state.busy == 0) {
                self.changed.notify_all();
            }
        }
        while state.pending.is_empty() && state.busy > 0 {
            state.idle += 1;
            state = self.changed.wait(state).unwrap_or_else(PoisonError::into_inner);
            state.idle -= 1;
        }
        let visit = state.pending.pop()?;
        state.busy += 1;
        Some(visit)
    }
}
