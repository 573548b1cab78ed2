//! Where a prerequisite is: here, along `vpath` and `VPATH`, or for `-lNAME` among the libraries.

use std::io::ErrorKind;
use std::time::SystemTime;

use anyhow::Result;
use foldhash::HashMap;

use super::Planner;
use super::mentions::Hashes;
use super::search::Findings;
use crate::makefile::state::rules::{search_directories, without_dot_slash};
use crate::pattern::Pattern;
use crate::system::directory::Listing;
use crate::system::paths::{inside, split_directory};
use crate::words::{as_path, words};

const LIBRARY_DIRECTORIES: [&str; 3] = ["/lib", "/usr/lib", "/usr/local/lib"];
/// A directory is read once it has lacked so many names. A single question should not pay for a large one.
const MISSES_WORTH_A_LISTING: u32 = 100;

/// How early a place is searched: by its `vpath` line, then by its directory in that.
type Rank = (usize, usize);

impl Planner<'_> {
    /// The name under which the file exists, or under which the makefile knows it in another directory.
    pub(super) fn locate(&mut self, name: &[u8], findings: &Findings) -> Result<Option<Vec<u8>>> {
        if self.directories.has(name) { Ok(Some(name.to_vec())) } else { self.locate_elsewhere(name, findings) }
    }

    /// For a name that no file has as it stands.
    pub(super) fn locate_elsewhere(&mut self, name: &[u8], findings: &Findings) -> Result<Option<Vec<u8>>> {
        let found = self.search_elsewhere(name, findings)?.map(|found| found.1);
        let Some(library) = name.strip_prefix(b"-l").filter(|_| found.is_none()) else { return Ok(found) };
        let patterns = self.expander.value(b".LIBPATTERNS")?;
        let patterns = words(&patterns).map(Pattern::new).filter(|pattern| pattern.has_percent);
        let files: Vec<Vec<u8>> = patterns.map(|pattern| pattern.with_stem(library)).collect();
        if let Some(here) = files.iter().find(|file| as_path(file).exists()) {
            return Ok(Some(here.clone()));
        }
        let mut elsewhere = Vec::new();
        for file in &files {
            elsewhere.extend(self.search_elsewhere(file, findings)?);
        }
        let mut installed = LIBRARY_DIRECTORIES
            .iter()
            .flat_map(|directory| files.iter().map(|file| inside(directory.as_bytes(), file)));
        let earliest = elsewhere.into_iter().min_by_key(|found| found.0).map(|found| found.1);
        Ok(earliest.or_else(|| installed.find(|path| as_path(path).exists())))
    }

    /// Takes no name for that of a library.
    pub(super) fn locate_file(&mut self, name: &[u8], findings: &Findings) -> Result<Option<Vec<u8>>> {
        if self.directories.has(name) {
            return Ok(Some(name.to_vec()));
        }
        Ok(self.search_elsewhere(name, findings)?.map(|found| found.1))
    }

    fn search_elsewhere(&mut self, name: &[u8], findings: &Findings) -> Result<Option<(Rank, Vec<u8>)>> {
        if name.starts_with(b"/") {
            return Ok(None);
        }
        let is_target = |this: &Self, name: &[u8]| this.rules().is_declared(name) || findings.has_rule(name);
        for (rank, directory) in self.search_path(Some(name))? {
            let path = inside(&directory, name);
            let known_as = without_dot_slash(&path);
            // A mere mention does not draw a target into another directory.
            if self.directories.has(&path)
                || is_target(self, known_as)
                || (!is_target(self, name) && self.is_known(known_as, findings)?)
            {
                return Ok(Some((rank, path)));
            }
        }
        Ok(None)
    }

    /// The directories of the `vpath` lines for `name`, or of all lines, and then those of `VPATH`.
    pub(super) fn search_path(&mut self, name: Option<&[u8]>) -> Result<Vec<(Rank, Vec<u8>)>> {
        let general = search_directories(&self.expander.value(b"VPATH")?);
        let selective: Vec<_> = match name {
            Some(name) => self.rules().vpaths.matching(name).map(|found| (found.index, found.value)).collect(),
            None => self.rules().vpaths.values().enumerate().collect(),
        };
        let lists = selective.into_iter().chain([(usize::MAX, &general)]);
        Ok(lists.flat_map(|(line, list)| (0..).map(move |place| (line, place)).zip(list.iter().cloned())).collect())
    }

    pub(super) fn has_search_path(&self) -> bool {
        !self.rules().vpaths.is_empty() || self.expander.state.variables.named(b"VPATH").is_some()
    }

    /// Whether `GPATH` has the file remade where it was found.
    pub(super) fn is_remade_in_place(&mut self, name: &[u8], path: &[u8]) -> Result<bool> {
        Ok(search_directories(&self.expander.value(b"GPATH")?).iter().any(|directory| inside(directory, name) == path))
    }
}

/// Remembers what directories hold. The search for an implicit rule asks for dozens of missing files for each name.
#[derive(Default)]
pub struct Directories {
    known: HashMap<Vec<u8>, Directory>,
    listing: Listing,
}

#[derive(Default)]
struct Directory {
    misses: u32,
    entries: Option<Entries>,
}

#[derive(Default)]
struct Entries {
    names: Hashes,
    stems: Hashes,
}

impl Directories {
    pub fn has(&mut self, name: &[u8]) -> bool {
        self.time_of(name).is_some()
    }

    /// When the file was last modified, if there is one.
    pub fn time_of(&mut self, name: &[u8]) -> Option<SystemTime> {
        let (directory, file) = split_directory(name);
        let is_listed = |entries: &Entries| entries.names.may_contain(file) || matches!(file, b"" | b"." | b"..");
        if !self.entries_of(directory).is_none_or(is_listed) {
            return None;
        }
        let time = time_on_disk(name);
        if time.is_none() {
            self.note_misses(directory, 1);
        }
        time
    }

    /// Whether a file may be called `stem` and a suffix.
    pub fn may_have_stem(&mut self, stem: &[u8]) -> bool {
        let (directory, file) = split_directory(stem);
        let answer = self.entries_of(directory).map(|entries| entries.stems.may_contain(file));
        if answer.is_none() {
            self.note_misses(directory, 1);
        }
        answer.unwrap_or(true)
    }

    /// Reads a directory now, because many of its names are about to be asked for.
    pub fn list(&mut self, directory: &[u8]) {
        if self.entries_of(directory).is_none() {
            self.note_misses(directory, MISSES_WORTH_A_LISTING);
        }
    }

    fn note_misses(&mut self, directory: &[u8], count: u32) {
        let known = self.known.entry(directory.to_vec()).or_default();
        if known.misses < MISSES_WORTH_A_LISTING {
            known.misses += count;
            known.entries =
                (known.misses >= MISSES_WORTH_A_LISTING).then(|| read(directory, &mut self.listing)).flatten();
        }
    }

    fn entries_of(&self, directory: &[u8]) -> Option<&Entries> {
        self.known.get(directory)?.entries.as_ref()
    }
}

/// `None` for a symlink to nothing too.
fn time_on_disk(name: &[u8]) -> Option<SystemTime> {
    as_path(name).metadata().and_then(|entry| entry.modified()).ok()
}

/// A directory that cannot be listed may still let its files be reached.
fn read(directory: &[u8], listing: &mut Listing) -> Option<Entries> {
    if listing
        .read(directory)
        .is_err_and(|error| !matches!(error.kind(), ErrorKind::NotFound | ErrorKind::NotADirectory))
    {
        return None;
    }
    let mut entries = Entries::default();
    for (name, _) in listing.entries() {
        entries.names.insert(name);
        entries.stems.insert_stem_of(name);
    }
    Some(entries)
}
