//! Which makefiles are out of date. A project may include thousands, each a list of one object's prerequisites.

use anyhow::Result;
use foldhash::{HashMap, HashSet};

use super::Planner;
use crate::makefile::state::rules::without_dot_slash;
use crate::system::directory::Listing;
use crate::system::paths::{split_directory, split_suffix};

/// The built-in rules that match anything take a hundred look-ups for a name. Past so many names, they are tried
/// only for one that has a source beside it, as `x.sh` is for `x`.
const MOST_BLIND_SEARCHES: usize = 100;

/// For each directory, the names in it that have a suffix, without that.
type Stems = HashMap<Vec<u8>, HashSet<Vec<u8>>>;

impl Planner<'_> {
    /// Those of `names` that make would remake, but no more than `most`.
    pub fn out_of_date_makefiles(&mut self, names: &[Vec<u8>], most: usize) -> Result<Vec<Vec<u8>>> {
        let (mut seen, mut stems, mut found) = (HashSet::default(), Stems::default(), Vec::new());
        for (count, name) in names.iter().filter(|&name| seen.insert(name)).enumerate() {
            let plain = without_dot_slash(name);
            if found.len() < most
                && (count < MOST_BLIND_SEARCHES || self.has_rule_of_its_own(plain) || has_source(plain, &mut stems))
                && self.is_out_of_date_makefile(name)?
            {
                found.push(name.clone());
            }
        }
        Ok(found)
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

fn has_source(name: &[u8], stems: &mut Stems) -> bool {
    let (directory, file) = split_directory(name);
    let read = || {
        let mut listing = Listing::default();
        // What cannot be listed has no sources for make either.
        _ = listing.read(directory);
        let parts = listing.entries().map(|(name, _)| split_suffix(name));
        parts.filter(|(_, suffix)| !suffix.is_empty()).map(|(stem, _)| stem.to_vec()).collect()
    };
    stems.entry(directory.to_vec()).or_insert_with(read).contains(file)
}
