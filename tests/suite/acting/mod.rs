//! `derive`, `rename`, `--sh`, the variables of the steps, and the runner.

mod derive;
mod properties;
mod rename;
mod runner;
mod script;
mod variables;

use std::collections::BTreeMap;
use std::fs;
use std::os::unix::fs::MetadataExt;
use std::path::{Path, PathBuf};

use crate::sandbox::Sandbox;

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Entry {
    Directory,
    Symlink(PathBuf),
    /// With its inode.
    File(u64, String),
}

/// All that lies below `root`.
fn snapshot(root: &Path) -> BTreeMap<PathBuf, Entry> {
    let (mut entries, mut unread) = (BTreeMap::new(), vec![root.to_owned()]);
    while let Some(directory) = unread.pop() {
        for path in directory.read_dir().unwrap().map(|entry| entry.unwrap().path()) {
            let entry = match path.symlink_metadata().unwrap() {
                link if link.is_symlink() => Entry::Symlink(path.read_link().unwrap()),
                directory if directory.is_dir() => Entry::Directory,
                file => Entry::File(file.ino(), fs::read_to_string(&path).unwrap()),
            };
            unread.extend((entry == Entry::Directory).then(|| path.clone()));
            entries.insert(path, entry);
        }
    }
    entries
}

/// Each file holds its own name.
fn tree(entries: &[&str]) -> Sandbox {
    let sandbox = Sandbox::new(entries);
    for name in entries.iter().filter(|entry| !entry.ends_with('/') && !entry.contains(" -> ")) {
        sandbox.write(name, format!("{name}\n"));
    }
    sandbox
}

/// The script ends in an error that names `cause`, and has changed nothing.
#[track_caller]
fn refuses(sandbox: &Sandbox, script: &str, cause: &str) {
    let before = snapshot(&sandbox.directory);
    sandbox.fails(script, cause);
    assert_eq!(snapshot(&sandbox.directory), before, "{script}");
}
