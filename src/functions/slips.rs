//! Mistakes that show only when the whole run is over.

use crate::system::warnings::{Slip, warn};
use crate::words::shown;

#[derive(Default)]
pub struct Slips {
    /// Typed patterns that look like globs, and whether a call with them has matched a word.
    globs: Vec<(Vec<u8>, bool)>,
    pub variables: Variables,
    /// A file name that an expression kept whole, and that the default output would split after all.
    pub kept_file_name: Option<Vec<u8>>,
}

/// What the user's text has asked for.
#[derive(Default)]
pub struct Variables {
    pub has_met_one: bool,
    first_undefined: Option<Vec<u8>>,
}

impl Slips {
    pub fn note_glob(&mut self, pattern: &[u8], has_matched: bool) {
        match self.globs.iter_mut().find(|known| known.0 == pattern) {
            Some(known) => known.1 |= has_matched,
            None => self.globs.push((pattern.to_vec(), has_matched)),
        }
    }

    /// `$()` and a misspelt function are no attempts at a variable.
    #[cold]
    pub fn note_undefined(&mut self, name: &[u8]) {
        if self.variables.first_undefined.is_none() && crate::words::words(name).next() == Some(name) {
            self.variables.first_undefined = Some(name.to_vec());
        }
    }

    /// The first variable that was asked for, if none of them was defined.
    pub fn only_undefined(&self) -> Option<&[u8]> {
        self.variables.first_undefined.as_deref().filter(|_| !self.variables.has_met_one)
    }

    pub fn report_split_in_output(&self, name: &[u8]) {
        Slip::SplitInOutput
            .report(|| format!("the whitespace in {} splits that name; use --out=lines or -0", shown(name)));
    }

    pub fn report_globs(&self) {
        if let Some((pattern, _)) = self.globs.iter().find(|(_, has_matched)| !has_matched) {
            warn(&format!(
                "nothing matched, and in the pattern {} only one % is a wildcard; for globs, use match",
                shown(pattern)
            ));
        }
    }
}
