//! Under `--static`, the files that an `include` may mean when only the ends of its name are known.

use crate::makefile::state::rules::RuleBase;
use crate::pattern::Pattern;
use crate::system::directory::{Listing, is_directory, is_out_of_reach, is_regular_file};
use crate::system::paths::{inside, split_directory};

/// Past these the search gives up. The second also ends a circle of symlinks.
const MOST_FILES: usize = 32;
const MOST_ENTRIES: usize = 20_000;

/// The names that fit, sorted, of the files here and in the directories of `include_path`. `None` if that is unknown.
pub fn existing_files(name: &Pattern, include_path: &[Vec<u8>]) -> Option<Vec<Vec<u8>>> {
    let (start, end) = (name.prefix.bytes(), name.suffix.bytes());
    if start.is_empty() || start.iter().chain(end).any(|byte| b"*?[~\\".contains(byte)) {
        return None;
    }
    let (mut found, mut listing, mut count) = (Vec::new(), Listing::default(), 0);
    for root in [&b""[..]].into_iter().chain(include_path.iter().map(Vec::as_slice)) {
        let mut pending = vec![split_directory(start).0.to_vec()];
        while let Some(directory) = pending.pop() {
            if listing.read(&inside(root, &directory)).is_err_and(|error| !is_out_of_reach(&error)) {
                return None;
            }
            for entry in listing.entries().map(|(entry, _)| inside(&directory, entry)) {
                if !entry.starts_with(start) {
                    continue;
                }
                count += 1;
                let path = inside(root, &entry);
                if is_directory(&path).ok()? {
                    pending.push(entry);
                } else if name.stem_of(&entry).is_some() && is_regular_file(&path) && !found.contains(&entry) {
                    found.push(entry);
                }
                if count > MOST_ENTRIES || found.len() > MOST_FILES {
                    return None;
                }
            }
        }
    }
    found.sort_unstable();
    Some(found)
}

/// Whether one of the makefile's rules may make a file whose name fits.
pub fn may_be_generated(name: &Pattern, rules: &RuleBase) -> bool {
    let overlaps = |other: &Pattern, in_any_directory: bool| {
        let ([start, other_start], [end, other_end]) = (
            [&name.prefix, &other.prefix].map(|text| text.bytes()),
            [&name.suffix, &other.suffix].map(|text| text.bytes()),
        );
        (in_any_directory || start.starts_with(other_start) || other_start.starts_with(start))
            && (end.ends_with(other_end) || other_end.ends_with(end))
    };
    let mut patterns = rules.rules.iter().filter(|rule| rule.recipe.is_some()).flat_map(|rule| &rule.patterns);
    let has_recipe = |target| rules.rules_of(target).any(|rule| rule.recipe.is_some());
    patterns.any(|pattern| overlaps(pattern, !pattern.has_slash()))
        || rules.partly_known_targets.iter().any(|target| overlaps(target, false))
        || rules.targets.keys().any(|target| name.stem_of(target).is_some() && has_recipe(target))
}
