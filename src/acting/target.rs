//! What `derive` does to a target before and after its call.

use std::fs::{self, Metadata};
use std::hash::{DefaultHasher, Hash, Hasher};
use std::os::unix::fs::MetadataExt;
use std::path::PathBuf;

use anyhow::{Context, Result, bail};
use foldhash::HashMap;

use super::plan::{Derivation, FileId};
use crate::system::directory::{metadata, symlink_metadata};
use crate::system::paths::{split_directory, without_last_slashes};
use crate::words::{as_path, shown};

#[derive(Clone, Copy)]
pub struct Target<'a> {
    pub derivation: &'a Derivation<'a>,
    /// The files of the whole list, each with one of its names.
    pub sources: &'a HashMap<FileId, &'a [u8]>,
}

/// A target whose call is under way, and how things were before.
pub struct Attempt<'a> {
    target: Target<'a>,
    old_target: Option<Version>,
    old_source: u64,
}

/// Differs once a file has been written or replaced.
#[derive(PartialEq, Hash)]
struct Version {
    id: FileId,
    size: u64,
    modified: (i64, i64),
    /// A program can set the other time back, but not this one.
    changed: (i64, i64),
}

impl Version {
    fn of(file: &Metadata) -> Self {
        let (modified, changed) = ((file.mtime(), file.mtime_nsec()), (file.ctime(), file.ctime_nsec()));
        Version { id: FileId::of(file), size: file.len(), modified, changed }
    }
}

impl<'a> Target<'a> {
    pub fn source(&self) -> &'a [u8] {
        self.derivation.pair.name
    }

    fn path(&self) -> &'a [u8] {
        without_last_slashes(&self.derivation.pair.target)
    }

    pub fn prepare(self) -> Result<Attempt<'a>> {
        let (path, spelt) = (self.path(), &self.derivation.pair.target);
        // A slash that the name brought along does not ask for a directory, in which `cp -R` would make another.
        make_directory_of(if self.source().ends_with(b"/") { path } else { spelt })?;
        let is_still_link = |entry: Metadata| entry.is_symlink() || (entry.nlink() > 1 && !entry.is_dir());
        if self.derivation.is_link && symlink_metadata(path).is_ok_and(is_still_link) {
            fs::remove_file(as_path(path)).with_context(|| format!("cannot remove the link {}", shown(path)))?;
        }
        // The plan could not see the links that earlier calls have made.
        let id_of = |name: &[u8]| metadata(name).ok().map(|file| FileId::of(&file));
        if let Some(id) = id_of(path)
            && let Some(source) = self.sources.get(&id).filter(|source| id_of(source) == Some(id))
        {
            bail!("after the calls so far, the target {} is {}, a file of the list", shown(path), shown(source));
        }
        let old_target = symlink_metadata(path).ok().as_ref().map(Version::of);
        Ok(Attempt { target: self, old_target, old_source: self.fingerprint_of_source() })
    }

    /// It covers all that is below a directory, from which a call may have moved files into the target.
    fn fingerprint_of_source(&self) -> u64 {
        let target = symlink_metadata(self.path()).ok().map(|target| FileId::of(&target));
        let mut pending = vec![(PathBuf::from(as_path(self.source())), metadata(self.source()))];
        let mut sum = 0_u64;
        while let Some((path, file)) = pending.pop() {
            let mut hasher = DefaultHasher::new();
            match file {
                Ok(directory) if directory.is_dir() => {
                    let entries = fs::read_dir(&path).into_iter().flatten().flatten();
                    pending.extend(entries.map(|entry| (entry.path(), entry.metadata())));
                    continue;
                }
                // The target may lie inside its source.
                Ok(file)
                    if Some(FileId::of(&file)) == target && file.nlink() == 1 && path != as_path(self.source()) =>
                {
                    continue;
                }
                // A new hard link to a file changes its other time.
                Ok(file) => (path, Version { changed: (0, 0), ..Version::of(&file) }).hash(&mut hasher),
                Err(_) => continue,
            }
            sum = sum.wrapping_add(hasher.finish());
        }
        sum
    }
}

impl Attempt<'_> {
    /// After a call that ended well, what its message should add if it has left no target.
    pub fn missing_target(&self) -> Option<String> {
        let path = self.target.path();
        symlink_metadata(path).is_err().then(|| format!(": it ended well, but left no {}", shown(path)))
    }

    /// Removes what a call that failed has written. Gives what its message should add.
    pub fn undo(self) -> String {
        let path = self.target.path();
        let is_written = |file: Metadata| file.is_file() && Some(Version::of(&file)) != self.old_target;
        if !symlink_metadata(path).is_ok_and(is_written) {
            return String::new();
        }
        if self.target.fingerprint_of_source() != self.old_source {
            return format!("; {} is kept, because the source has changed or gone", shown(path));
        }
        match fs::remove_file(as_path(path)) {
            Ok(()) => format!("; {} is removed", shown(path)),
            Err(error) => format!("; {} cannot be removed: {error}", shown(path)),
        }
    }
}

pub fn make_directory_of(name: &[u8]) -> Result<()> {
    let directory = split_directory(name).0;
    if directory.is_empty() || metadata(directory).is_ok_and(|found| found.is_dir()) {
        return Ok(());
    }
    // `create_dir_all` fails for a name that ends in `.`.
    let plain: PathBuf = as_path(directory).components().collect();
    fs::create_dir_all(plain).with_context(|| format!("cannot make the directory {}", shown(directory)))
}
