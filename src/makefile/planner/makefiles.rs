//! Which makefiles are out of date. A project may include thousands, each a list of one object's prerequisites.

use anyhow::Result;
use foldhash::{HashMap, HashSet};

use super::Planner;
use crate::makefile::state::rules::without_dot_slash;
use crate::system::directory::Listing;
use crate::system::paths::{inside, split_directory, split_suffix};

/// The built-in rules that match anything take a hundred look-ups for a name, too many for a mere warning. Past so
/// many names, they are tried only for one that has a source, as `x.sh` is for `x`.
const MOST_BLIND_SEARCHES: usize = 100;

/// Names that have a suffix, without that.
type Stems = HashSet<Vec<u8>>;

/// What could be the source of a built-in rule.
struct Sources {
    targets: Stems,
    /// The current directory, then those of `vpath` and `VPATH`.
    roots: Vec<Vec<u8>>,
    by_directory: HashMap<Vec<u8>, Stems>,
}

impl Planner<'_> {
    /// Those of `names` that make would remake.
    pub fn out_of_date_makefiles(&mut self, names: &[Vec<u8>]) -> Result<Vec<Vec<u8>>> {
        let mut found = Vec::new();
        for name in distinct(names) {
            if self.is_out_of_date_makefile(name)? {
                found.push(name.clone());
            }
        }
        Ok(found)
    }

    /// One of `names` that make would remake.
    pub fn any_out_of_date_makefile(&mut self, names: &[Vec<u8>]) -> Result<Option<Vec<u8>>> {
        let mut sources = (names.len() > MOST_BLIND_SEARCHES).then(|| self.sources()).transpose()?;
        for (count, name) in distinct(names).enumerate() {
            let plain = without_dot_slash(name);
            let may_have_rule = count < MOST_BLIND_SEARCHES
                || self.has_rule_of_its_own(plain)
                || sources.as_mut().is_some_and(|sources| sources.has_one_for(plain));
            if may_have_rule && self.is_out_of_date_makefile(name)? {
                return Ok(Some(name.clone()));
            }
        }
        Ok(None)
    }

    fn sources(&mut self) -> Result<Sources> {
        let elsewhere = self.search_path(|_| true)?.into_iter().map(|(_, directory)| directory);
        Ok(Sources {
            targets: stems(self.rules().targets.keys().map(Vec::as_slice)),
            roots: [Vec::new()].into_iter().chain(elsewhere).collect(),
            by_directory: HashMap::default(),
        })
    }

    fn has_rule_of_its_own(&mut self, name: &[u8]) -> bool {
        let implicit = self.implicit_rules();
        let mut patterns = implicit.iter().filter(|implicit| implicit.rule.recipe.is_some()).flat_map(|implicit| {
            implicit.rule.patterns.iter().filter(|pattern| !implicit.is_built_in || !pattern.matches_anything())
        });
        self.rules().is_declared(name)
            || self.rules().is_declared(b".DEFAULT")
            || patterns.any(|pattern| pattern.stem_of(name).or(pattern.stem_of(split_directory(name).1)).is_some())
    }
}

impl Sources {
    fn has_one_for(&mut self, name: &[u8]) -> bool {
        self.roots.iter().map(|root| inside(root, name)).any(|path| {
            let (directory, file) = split_directory(&path);
            let read = || {
                let mut listing = Listing::default();
                // What cannot be listed has no sources for make either.
                _ = listing.read(directory);
                stems(listing.entries().map(|(name, _)| name))
            };
            self.targets.contains(without_dot_slash(&path))
                || self.by_directory.entry(directory.to_vec()).or_insert_with(read).contains(file)
        })
    }
}

fn stems<'a>(names: impl Iterator<Item = &'a [u8]>) -> Stems {
    names.map(split_suffix).filter(|(_, suffix)| !suffix.is_empty()).map(|(stem, _)| stem.to_vec()).collect()
}

fn distinct(names: &[Vec<u8>]) -> impl Iterator<Item = &Vec<u8>> {
    let mut seen = HashSet::default();
    names.iter().filter(move |&name| seen.insert(name))
}
