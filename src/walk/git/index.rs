//! The files that a repository tracks, by its index.

use std::borrow::Cow;
use std::io::ErrorKind;
use std::ops::Range;
use std::sync::Arc;

use anyhow::{Context, Result, ensure};
use gix_index::{State, decode, hash};

use super::repository::Repository;
use crate::system::directory::{is_regular_file, metadata};
use crate::system::paths::{inside, split_directory};
use crate::words::{as_path, shown};

#[derive(Default)]
struct Index {
    /// Where each path stands in `text`, sorted by path.
    entries: Vec<Range<usize>>,
    /// In lower case, where case is ignored.
    text: Vec<u8>,
    ignores_case: bool,
}

impl Index {
    fn read(repository: &Repository, hash: hash::Kind, ignores_case: bool) -> Result<Self> {
        let mut index = Index { ignores_case, ..Index::default() };
        if metadata(&repository.index).is_err_and(|error| error.kind() == ErrorKind::NotFound) {
            return Ok(index);
        }
        let state = decode_file(&repository.index, hash, None)?;
        // A split index holds only the changes to a shared one. The crate would look for that beside it, but git keeps
        // it in the repository, wherever GIT_INDEX_FILE points.
        let link = state.link().filter(|link| !link.shared_index_checksum.is_null());
        if let Some(link) = link {
            let name = format!("sharedindex.{}", link.shared_index_checksum);
            let [file, beside] =
                [&repository.own, split_directory(&repository.index).0].map(|place| inside(place, name.as_bytes()));
            let file = if is_regular_file(&file) || !is_regular_file(&beside) { file } else { beside };
            let shared = decode_file(&file, hash, Some(link.shared_index_checksum))
                .with_context(|| format!("its shared part {}", shown(&file)))?;
            let mut is_deleted = vec![false; shared.entries().len()];
            if let Some(bitmaps) = &link.bitmaps {
                let delete = |number: usize| is_deleted.get_mut(number).map(|is_deleted| *is_deleted = true);
                bitmaps.delete.for_each_set_bit(delete).context("it deletes an entry that its shared part lacks")?;
            }
            index.extend(paths_in(&shared).zip(is_deleted).filter(|(_, is_deleted)| !is_deleted).map(|(path, _)| path));
        }
        // An entry without a path only updates one of the shared index.
        index.extend(paths_in(&state).filter(|path| !path.is_empty()));
        let Index { entries, text, .. } = &mut index;
        ensure!(link.is_some() || paths_in(&state).is_sorted(), "its entries are out of order");
        if ignores_case {
            text.make_ascii_lowercase();
        }
        if ignores_case || link.is_some() {
            entries.sort_by_key(|entry| &text[entry.clone()]);
        }
        Ok(index)
    }

    fn extend<'a>(&mut self, paths: impl Iterator<Item = &'a [u8]>) {
        for path in paths {
            self.entries.push(self.text.len()..self.text.len() + path.len());
            self.text.extend_from_slice(path);
        }
    }
}

fn paths_in(state: &State) -> impl Iterator<Item = &[u8]> {
    state.entries().iter().map(|entry| entry.path(state).as_ref())
}

fn decode_file(file: &[u8], hash: hash::Kind, expected_checksum: Option<hash::ObjectId>) -> Result<State> {
    ensure!(metadata(file)?.is_file(), "it is not a regular file");
    let bytes = std::fs::read(as_path(file))?;
    let (body, checksum) = bytes.split_at(bytes.len().saturating_sub(hash.len_in_bytes()));
    // With index.skipHash, git writes zeros.
    if checksum.iter().any(|&byte| byte != 0) {
        let mut hasher = hash::hasher(hash);
        hasher.update(body);
        ensure!(hasher.try_finalize()?.as_bytes() == checksum, "checksum mismatch");
    }
    let options = decode::Options { thread_limit: Some(1), expected_checksum, ..Default::default() };
    Ok(State::from_bytes(&bytes, State::new(hash).timestamp(), hash, options)?.0)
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
    /// All of the index. A repository has none until something is added.
    pub fn read(repository: &Repository, hash: hash::Kind, ignores_case: bool) -> Result<Self> {
        let context = || format!("cannot read git's index {} (--no-ignore does without it)", shown(&repository.index));
        let index = Index::read(repository, hash, ignores_case).with_context(context)?;
        Ok(Tracked { range: 0..index.entries.len(), index: Arc::new(index), directory_length: 0 })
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

    fn entries(&self) -> &[Range<usize>] {
        &self.index.entries[self.range.clone()]
    }

    fn rest_of(&self, entry: &Range<usize>) -> &[u8] {
        &self.index.text[entry.start + self.directory_length..entry.end]
    }

    fn as_indexed<'a>(&self, name: &'a [u8]) -> Cow<'a, [u8]> {
        if self.index.ignores_case { name.to_ascii_lowercase().into() } else { name.into() }
    }
}
