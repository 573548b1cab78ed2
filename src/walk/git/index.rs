//! The files that a repository tracks, by its index.

use std::borrow::Cow;
use std::io::ErrorKind;
use std::ops::Range;
use std::sync::Arc;

use anyhow::{Context, Result, anyhow, ensure};
use gix_index::{Entry, decode, hash};

use crate::system::directory::metadata;
use crate::words::{as_path, shown};

#[derive(Default)]
struct Index {
    /// Sorted by path.
    entries: Vec<Entry>,
    /// In lower case, where case is ignored.
    paths: Vec<u8>,
    ignores_case: bool,
}

/// The part of an index that lies below one directory.
#[derive(Clone, Default)]
pub struct Tracked {
    index: Arc<Index>,
    range: Range<usize>,
    /// How much of each path is that directory.
    directory_length: usize,
}

impl Tracked {
    /// All of the index in `file`. A repository has none until something is added.
    pub fn read(file: &[u8], hash: hash::Kind, ignores_case: bool) -> Result<Self> {
        let context = || format!("cannot read git's index {} (--no-ignore does without it)", shown(file));
        let (mut entries, mut paths) = read_entries(file, hash).with_context(context)?;
        if ignores_case {
            paths.make_ascii_lowercase();
            entries.sort_by(|left, right| left.path_in(&paths).cmp(right.path_in(&paths)));
        }
        let range = 0..entries.len();
        Ok(Tracked { index: Arc::new(Index { entries, paths, ignores_case }), range, directory_length: 0 })
    }

    pub fn is_empty(&self) -> bool {
        self.range.is_empty()
    }

    /// Whether the directory has a file or a submodule of this name.
    pub fn has(&self, name: &[u8]) -> bool {
        let name = self.as_indexed(name);
        self.entries().binary_search_by(|entry| self.rest_of(entry).cmp(&name)).is_ok()
    }

    /// The part below a subdirectory, whose name ends in a slash.
    pub fn below(&self, name: &[u8]) -> Tracked {
        let name = self.as_indexed(name);
        let skipped = self.entries().partition_point(|entry| self.rest_of(entry) < &name[..]);
        let count = self.entries()[skipped..].partition_point(|entry| self.rest_of(entry).starts_with(&name));
        let start = self.range.start + skipped;
        let directory_length = self.directory_length + name.len();
        Tracked { index: Arc::clone(&self.index), range: start..start + count, directory_length }
    }

    /// Whether a sparse index has one entry for the whole directory, and so does not name its files.
    pub fn is_collapsed(&self) -> bool {
        self.entries().first().is_some_and(|entry| self.rest_of(entry).is_empty())
    }

    fn entries(&self) -> &[Entry] {
        &self.index.entries[self.range.clone()]
    }

    fn rest_of(&self, entry: &Entry) -> &[u8] {
        &entry.path_in(&self.index.paths)[self.directory_length..]
    }

    fn as_indexed<'a>(&self, name: &'a [u8]) -> Cow<'a, [u8]> {
        if self.index.ignores_case { name.to_ascii_lowercase().into() } else { name.into() }
    }
}

fn read_entries(file: &[u8], hash: hash::Kind) -> Result<(Vec<Entry>, Vec<u8>)> {
    match metadata(file) {
        Err(error) if error.kind() == ErrorKind::NotFound => return Ok(Default::default()),
        outcome => ensure!(outcome?.is_file(), "it is not a regular file"),
    }
    let options = decode::Options { thread_limit: Some(1), ..Default::default() };
    // The crate calls every index a shared one in this message.
    let index = gix_index::File::at(as_path(file), hash, false, options)
        .map_err(|error| anyhow!(format!("{:#}", anyhow!(error)).replace("Shared index checksum", "checksum")))?;
    let (entries, paths) = index.into_parts().0.into_entries();
    ensure!(entries.is_sorted_by_key(|entry| entry.path_in(&paths)), "its entries are out of order");
    Ok((entries, paths))
}
