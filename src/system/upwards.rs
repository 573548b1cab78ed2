//! The directories that a search upwards looks in.

use std::os::unix::fs::MetadataExt;

use anyhow::Result;

use super::directory::metadata;
use super::paths::{components, inside, working_directory};

/// The prefixes ``, `../`, `../../` and so on, nearest first.
pub struct Ancestors {
    prefixes: Vec<Vec<u8>>,
    ends_at_project_root: bool,
}

impl Ancestors {
    /// They end at the root, at a RootMakeppfile, or before another file system, which might hang.
    pub fn new() -> Result<Self> {
        let depth = components(working_directory()?).count();
        let device = |prefix: &[u8]| metadata(&inside(prefix, b".")).ok().map(|entry| entry.dev());
        let own_device = device(b"");
        let mut ancestors = Ancestors { prefixes: Vec::new(), ends_at_project_root: false };
        for prefix in (0..=depth).map(|level| b"../".repeat(level)) {
            if ancestors.ends_at_project_root || device(&prefix) != own_device {
                break;
            }
            let holds = |name: &str| metadata(&inside(&prefix, name.as_bytes())).is_ok();
            ancestors.ends_at_project_root = holds("RootMakeppfile") || holds("RootMakeppfile.mk");
            ancestors.prefixes.push(prefix);
        }
        Ok(ancestors)
    }

    /// The directory of the RootMakeppfile.
    pub fn project_root(&self) -> Option<&[u8]> {
        self.prefixes.last().filter(|_| self.ends_at_project_root).map(Vec::as_slice)
    }

    /// The level and relative name of the nearest `name`, among the first `levels` directories.
    pub fn find(
        &self,
        name: &[u8],
        levels: usize,
        mut is_there: impl FnMut(&[u8]) -> Result<bool>,
    ) -> Result<Option<(usize, Vec<u8>)>> {
        for (level, prefix) in self.prefixes.iter().enumerate().take(levels) {
            let path = inside(prefix, name);
            if is_there(&path)? {
                return Ok(Some((level, path)));
            }
        }
        Ok(None)
    }

    /// For a message: where the search ended.
    pub fn extent(&self) -> &'static str {
        if self.ends_at_project_root { "up to the RootMakeppfile" } else { "on this file system" }
    }
}
