//! Remembers what directories hold. The search for an implicit rule asks for dozens of missing files for each name.

use std::io::ErrorKind;

use foldhash::HashMap;

use super::notes::Names;
use crate::system::directory::Listing;
use crate::system::paths::split_directory;
use crate::words::as_path;

/// A directory is read once it has lacked so many names. A single question should not pay for a large one.
const MISSES_WORTH_A_LISTING: u32 = 100;

#[derive(Default)]
struct Directory {
    misses: u32,
    entries: Option<Names>,
}

#[derive(Default)]
pub struct Directories(HashMap<Vec<u8>, Directory>);

impl Directories {
    pub fn has(&mut self, name: &[u8]) -> bool {
        let (directory, file) = split_directory(name);
        let is_listed = |entries: &Names| entries.contains(file) || matches!(file, b"" | b"." | b"..");
        if !self.entries_of(directory).is_none_or(is_listed) {
            return false;
        }
        // An entry may be a symlink to nothing.
        let exists = as_path(name).exists();
        if !exists {
            self.note_misses(directory, 1);
        }
        exists
    }

    /// Whether a file may be called `stem` and a suffix.
    pub fn may_have_stem(&mut self, stem: &[u8]) -> bool {
        let (directory, file) = split_directory(stem);
        let answer = self.entries_of(directory).map(|entries| entries.has_stem(file));
        if answer.is_none() {
            self.note_misses(directory, 1);
        }
        answer.unwrap_or(true)
    }

    /// Reads a directory now, because many of its names are about to be asked for.
    pub fn list(&mut self, directory: &[u8]) {
        self.note_misses(directory, MISSES_WORTH_A_LISTING);
    }

    fn note_misses(&mut self, directory: &[u8], count: u32) {
        let known = self.0.entry(directory.to_vec()).or_default();
        if known.misses < MISSES_WORTH_A_LISTING {
            known.misses += count;
            known.entries = (known.misses >= MISSES_WORTH_A_LISTING).then(|| read(directory)).flatten();
        }
    }

    fn entries_of(&self, directory: &[u8]) -> Option<&Names> {
        self.0.get(directory)?.entries.as_ref()
    }
}

/// A directory that cannot be listed may still let its files be reached.
fn read(directory: &[u8]) -> Option<Names> {
    let (mut listing, mut names) = (Listing::default(), Names::default());
    match listing.read(directory) {
        Ok(()) => listing.entries().for_each(|(name, _)| names.insert(name)),
        Err(error) if matches!(error.kind(), ErrorKind::NotFound | ErrorKind::NotADirectory) => {}
        Err(_) => return None,
    }
    Some(names)
}
