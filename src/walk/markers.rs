//! Whether a directory holds one of the markers of `root-of`.

use anyhow::{Context, Result, bail};
use bstr::ByteSlice;
use rustix::fs::FileType;

use crate::pattern::{Matching, Selection, Selector, glob_of_name, has_wildcards};
use crate::system::directory::{Listing, cannot_read, is_out_of_reach, kind_of};
use crate::system::paths::inside;
use crate::words::{Word, shown};

pub struct Markers {
    /// Each marker is first looked up as it stands.
    names: Vec<Vec<u8>>,
    /// Those for which a directory has to be read.
    globs: Selection,
}

impl Markers {
    pub fn new(markers: &[&[u8]], matching: Matching) -> Result<Self> {
        let of_globs = Matching { is_literal: false, ..matching };
        let (mut names, mut globs) = (Vec::new(), Vec::new());
        for &marker in markers {
            if marker.starts_with(b"/") {
                bail!(
                    "the marker {} is absolute, so no directory holds it; MARKERS come before the names",
                    shown(marker)
                );
            }
            let name = if matching.is_literal { marker.to_vec() } else { marker.replace(r"\ ", " ") };
            let glob = [b"./", marker].concat();
            // What is no proper glob may well be a name.
            if !matching.is_literal && has_wildcards(marker) && Selection::of([&glob[..]], of_globs).is_ok() {
                globs.push(glob);
            }
            globs.extend(matching.ignores_case.then(|| glob_of_name(&name)));
            names.push(name);
        }
        Ok(Markers { names, globs: Selection::of(globs.iter().map(Vec::as_slice), of_globs)? })
    }

    /// The test for a directory, where an empty name is the current one.
    pub fn test(&self) -> impl FnMut(&[u8]) -> Result<bool> {
        let (mut selector, mut listing) = (self.globs.selector(), Listing::default());
        move |directory| {
            for name in &self.names {
                if kind_of(&inside(directory, name))?.is_some() {
                    return Ok(true);
                }
            }
            holds_selected_entry(directory, &mut selector, &mut listing)
        }
    }
}

fn holds_selected_entry(top: &[u8], selector: &mut Selector, listing: &mut Listing) -> Result<bool> {
    let mut pending = vec![Vec::new()];
    while let Some(mut path) = pending.pop() {
        if !selector.may_select_in(&path) {
            continue;
        }
        let directory = inside(top, &path);
        match listing.read(&directory) {
            Err(error) if is_out_of_reach(&error) => continue,
            outcome => outcome.with_context(|| cannot_read(&directory))?,
        }
        let length = path.len();
        for (name, kind) in listing.entries() {
            path.truncate(length);
            path.extend_from_slice(name);
            if kind == FileType::Directory {
                path.push(b'/');
                pending.push(path.clone());
            }
            if selector.selects(Word::new(&path)) {
                return Ok(true);
            }
        }
    }
    Ok(false)
}
