//! Finds a repository's own files, without git.

use std::fs;

use anyhow::Result;

use super::environment::variable;
use super::reftable;
use crate::system::directory::{is_regular_file, metadata, symlink_metadata};
use crate::system::paths::inside;
use crate::system::resolver::canonical;
use crate::words::as_path;

pub struct Repository {
    /// The absolute name of the working tree, with a slash at its end.
    pub top: Vec<u8>,
    /// `.git`, or where that points in a linked worktree or a submodule.
    pub own: Vec<u8>,
    /// What all worktrees share.
    pub common: Vec<u8>,
    pub index: Vec<u8>,
}

impl Repository {
    /// The one that git would use in the working directory `here`, which is absolute and ends in a slash.
    pub fn around(here: &[u8]) -> Option<Self> {
        let named = || {
            let top = inside(&canonical(&variable("GIT_WORK_TREE")?)?, b"");
            Repository::of(&top, &inside(here, &variable("GIT_DIR")?)).filter(|_| here.starts_with(&top))
        };
        let nearest = || memchr::memrchr_iter(b'/', here).find_map(|slash| Repository::at(&here[..=slash]));
        let rooted_here = || Repository::of(here, &inside(here, &variable("GIT_DIR")?));
        let mut repository = named().or_else(nearest).or_else(rooted_here)?;
        // A hook gets the index of the commit that is being made.
        if let Some(index) = variable("GIT_INDEX_FILE").filter(|name| !name.is_empty()) {
            repository.index = inside(&repository.top, &index);
        }
        Some(repository)
    }

    /// The one whose working tree starts at `top`.
    pub fn at(top: &[u8]) -> Option<Self> {
        Repository::of(top, &inside(top, b".git"))
    }

    fn of(top: &[u8], git_directory: &[u8]) -> Option<Self> {
        let own = match metadata(git_directory).is_ok_and(|entry| entry.is_dir()) {
            true => git_directory.to_vec(),
            false => canonical(&inside(top, only_line(git_directory)?.strip_prefix(b"gitdir: ")?))?,
        };
        // git takes no notice of a `.git` without this.
        symlink_metadata(&inside(&own, b"HEAD")).ok()?;
        let common = only_line(&inside(&own, b"commondir")).map_or_else(|| own.clone(), |name| inside(&own, &name));
        Some(Repository { top: top.to_vec(), index: inside(&own, b"index"), own, common })
    }

    /// The full name of the branch that is checked out.
    pub fn branch(&self) -> Result<Option<Vec<u8>>> {
        let head = only_line(&inside(&self.own, b"HEAD")).unwrap_or_default();
        match head.strip_prefix(b"ref:").map(<[u8]>::trim_ascii) {
            // The file is there only for older programs.
            Some(b"refs/heads/.invalid") => reftable::checked_out_branch(&inside(&self.own, b"reftable")),
            branch => Ok(branch.map(<[u8]>::to_vec)),
        }
    }
}

fn only_line(file: &[u8]) -> Option<Vec<u8>> {
    let mut line = is_regular_file(file).then(|| fs::read(as_path(file)).ok())??;
    while line.pop_if(|byte| b"\r\n".contains(byte)).is_some() {}
    Some(line)
}
