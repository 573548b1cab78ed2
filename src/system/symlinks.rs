//! Follows all symlinks in names that need not exist, dangling ones too, with the results of `realpath -m`.

use std::rc::Rc;

use anyhow::{Context, Result, bail};
use foldhash::HashSet;
use rustix::fs::FileType;

use super::directory::kind_of;
use super::memo::Memo;
use super::paths::{components, start_of, step};
use crate::words::shown;

/// `realpath -m` looks for a loop only after so many links, which decides at which link of a loop it stops.
const LINKS_BEFORE_LOOPS_COUNT: usize = 20;
/// For one component of a name. Without a loop, links that each name the next twice still take exponential time.
const MOST_LINKS: usize = 10_000;

#[derive(Clone)]
enum Entry {
    Directory,
    Link(Rc<[u8]>),
    /// A file, or nothing at all: either way there is nothing below it.
    DeadEnd,
}

enum Task {
    Enter(Vec<u8>),
    /// The target of this link has been followed to its end.
    Leave(Vec<u8>),
}

/// How far a name has been followed.
#[derive(Default)]
struct Progress {
    path: Vec<u8>,
    /// How many of the last components of `path` are no directories.
    dead_depth: usize,
    links: usize,
    /// The links whose targets are being followed. To meet one of them again is a loop.
    open_links: HashSet<Vec<u8>>,
    /// What is left of those targets, the next last.
    tasks: Vec<Task>,
}

#[derive(Default)]
pub struct Symlinks {
    entries: Memo<Entry>,
}

impl Symlinks {
    pub fn resolve(&mut self, name: &[u8]) -> Result<Vec<u8>> {
        let mut progress = Progress { path: start_of(name)?.to_vec(), ..Progress::default() };
        let mut rest = components(name).peekable();
        while let Some(component) = rest.next() {
            let most_links = progress.links + MOST_LINKS;
            self.enter(component, rest.peek().is_none(), &mut progress)?;
            while let Some(task) = progress.tasks.pop() {
                match task {
                    _ if progress.links > most_links => {
                        bail!("{} leads through more symlinks than the limit of 10,000", shown(name))
                    }
                    Task::Enter(component) => self.enter(&component, false, &mut progress)?,
                    Task::Leave(link) => _ = progress.open_links.remove(&link),
                }
            }
        }
        Ok(progress.path)
    }

    fn enter(&mut self, component: &[u8], is_last: bool, progress: &mut Progress) -> Result<()> {
        step(&mut progress.path, component);
        if component == b".." {
            progress.dead_depth = progress.dead_depth.saturating_sub(1);
            return Ok(());
        }
        match if progress.dead_depth > 0 { Entry::DeadEnd } else { self.entry(&progress.path, is_last)? } {
            Entry::Directory => {}
            Entry::Link(target) if !progress.open_links.contains(&progress.path) => {
                progress.links += 1;
                if progress.links > LINKS_BEFORE_LOOPS_COUNT {
                    progress.open_links.insert(progress.path.clone());
                    progress.tasks.push(Task::Leave(progress.path.clone()));
                }
                progress.tasks.extend(components(&target).rev().map(|component| Task::Enter(component.to_vec())));
                if target.starts_with(b"/") { progress.path.truncate(1) } else { step(&mut progress.path, b"..") }
            }
            Entry::Link(_) | Entry::DeadEnd => progress.dead_depth += 1,
        }
        Ok(())
    }

    fn entry(&mut self, path: &[u8], is_last: bool) -> Result<Entry> {
        if let Some(known) = self.entries.get(path) {
            return Ok(known.clone());
        }
        let (entry, size) = match kind_of(path)? {
            Some(FileType::Directory) => (Entry::Directory, 0),
            Some(FileType::Symlink) => {
                let target = rustix::io::retry_on_intr(|| rustix::fs::readlink(path, Vec::new()));
                let target = target.with_context(|| format!("cannot read the symlink {}", shown(path)))?;
                (Entry::Link(target.as_bytes().into()), target.as_bytes().len())
            }
            // Files seldom come twice, and would crowd out the directories.
            _ if is_last => return Ok(Entry::DeadEnd),
            _ => (Entry::DeadEnd, 0),
        };
        self.entries.insert(path, entry.clone(), size);
        Ok(entry)
    }
}
