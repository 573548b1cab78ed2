//! Finds a repository's own files, without git.

use std::fs;

use super::config::Config;
use crate::system::paths::inside;
use crate::words::as_path;

pub struct Repository {
    /// `.git`, or where that points in a linked worktree or a submodule.
    own: Vec<u8>,
    /// What all worktrees share.
    common: Vec<u8>,
}

impl Repository {
    /// The one whose working tree starts at `top`.
    pub fn at(top: &[u8]) -> Option<Self> {
        let mut own = inside(top, b".git");
        if !as_path(&own).is_dir() {
            own = inside(top, only_line(&own)?.strip_prefix(b"gitdir: ")?);
        }
        let common = only_line(&inside(&own, b"commondir")).map_or_else(|| own.clone(), |name| inside(&own, &name));
        Some(Repository { own, common })
    }

    /// git takes no notice of a `.git` without this.
    pub fn has_head(&self) -> bool {
        as_path(&inside(&self.own, b"HEAD")).symlink_metadata().is_ok()
    }

    pub fn config(&self) -> Config {
        Config::read(Some(&self.own), &[inside(&self.common, b"config"), inside(&self.own, b"config.worktree")])
    }

    pub fn exclude_file(&self) -> Vec<u8> {
        inside(&self.common, b"info/exclude")
    }
}

fn only_line(file: &[u8]) -> Option<Vec<u8>> {
    let mut line = as_path(file).is_file().then(|| fs::read(as_path(file)).ok())??;
    while line.pop_if(|byte| b"\r\n".contains(byte)).is_some() {}
    Some(line)
}
