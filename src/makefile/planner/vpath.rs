//! Where a prerequisite is: here, along `vpath` and `VPATH`, or for `-lNAME` among the libraries.

use anyhow::Result;

use super::context::Planner;
use super::findings::Findings;
use crate::makefile::state::rules::{search_directories, without_dot_slash};
use crate::pattern::Pattern;
use crate::system::paths::inside;
use crate::words::{as_path, words};

const LIBRARY_DIRECTORIES: [&str; 3] = ["/lib", "/usr/lib", "/usr/local/lib"];

/// How early a place is searched: by its `vpath` line, then by its directory in that.
type Rank = (usize, usize);

impl Planner<'_> {
    /// The name under which the file exists, or under which the makefile knows it in another directory.
    pub(super) fn locate(&mut self, name: &[u8], findings: &Findings) -> Result<Option<Vec<u8>>> {
        let found = self.locate_file(name, findings)?;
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
        for (rank, directory) in self.search_path(|pattern| pattern.stem_of(name).is_some())? {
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

    /// The directories of the `vpath` lines whose pattern `applies`, then those of `VPATH`.
    pub(super) fn search_path(&mut self, applies: impl Fn(&Pattern) -> bool) -> Result<Vec<(Rank, Vec<u8>)>> {
        let general = search_directories(&self.expander.value(b"VPATH")?);
        let selective =
            self.rules().vpaths.iter().map(|(pattern, list)| if applies(pattern) { &list[..] } else { &[] });
        let lists = selective.chain([&general[..]]).enumerate();
        Ok(lists.flat_map(|(line, list)| (0..).map(move |place| (line, place)).zip(list.iter().cloned())).collect())
    }

    /// Whether `GPATH` has the file remade where it was found.
    pub(super) fn is_remade_in_place(&mut self, name: &[u8], path: &[u8]) -> Result<bool> {
        Ok(search_directories(&self.expander.value(b"GPATH")?).iter().any(|directory| inside(directory, name) == path))
    }
}
