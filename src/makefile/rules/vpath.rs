//! Where a prerequisite is: here, along `vpath` and `VPATH`, or for `-lNAME` among the libraries.

use anyhow::Result;

use crate::functions::Host;
use crate::makefile::evaluator::Evaluator;
use crate::makefile::state::rules::{search_directories, without_dot_slash};
use crate::pattern::Pattern;
use crate::system::paths::inside;
use crate::words::{as_path, words};

const LIBRARY_DIRECTORIES: [&str; 3] = ["/lib", "/usr/lib", "/usr/local/lib"];

impl Evaluator {
    /// The name under which the file exists, or under which a rule makes it in another directory.
    pub(super) fn locate(&mut self, name: &[u8]) -> Result<Option<Vec<u8>>> {
        let found = self.locate_file(name)?;
        let Some(library) = name.strip_prefix(b"-l").filter(|_| found.is_none()) else { return Ok(found) };
        let patterns = self.expand_variable(b".LIBPATTERNS")?;
        let files: Vec<Vec<u8>> = words(&patterns).map(|pattern| Pattern::new(pattern).with_stem(library)).collect();
        for file in &files {
            if let Some(path) = self.locate_file(file)? {
                return Ok(Some(path));
            }
        }
        let installed = LIBRARY_DIRECTORIES
            .iter()
            .flat_map(|directory| files.iter().map(|file| inside(directory.as_bytes(), file)));
        Ok(installed.into_iter().find(|path| as_path(path).exists()))
    }

    fn locate_file(&mut self, name: &[u8]) -> Result<Option<Vec<u8>>> {
        if as_path(name).exists() {
            return Ok(Some(name.to_vec()));
        }
        let directories = self.search_path(|pattern| pattern.stem_of(name).is_some())?;
        let mut places = directories.iter().map(|directory| without_dot_slash(&inside(directory, name)).to_vec());
        Ok(places.find(|path| path != name && (as_path(path).exists() || self.rules.is_declared(path))))
    }

    /// The directories of the `vpath` lines whose pattern `applies`, then those of `VPATH`.
    pub(super) fn search_path(&mut self, applies: impl Fn(&Pattern) -> bool) -> Result<Vec<Vec<u8>>> {
        let general = search_directories(&self.expand_variable(b"VPATH")?);
        let selective = self.rules.vpaths.iter().filter(|(pattern, _)| applies(pattern));
        Ok(selective.flat_map(|(_, directories)| directories.iter().cloned()).chain(general).collect())
    }
}
