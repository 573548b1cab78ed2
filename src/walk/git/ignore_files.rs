//! The ignore files that hold in a directory, in git's order of precedence.

use std::io::ErrorKind;
use std::sync::Arc;

use anyhow::{Context, Result};

use super::rules::Rules;
use crate::system::directory::is_out_of_reach;
use crate::words::{as_path, shown};

/// Paths are absolute here.
#[derive(Clone)]
pub struct IgnoreFiles {
    nearest: Option<Arc<IgnoreFile>>,
    ignores_case: bool,
}

struct IgnoreFile {
    rules: Rules,
    /// How much of a path is the directory that the rules start from.
    base_length: usize,
    outer: Option<Arc<IgnoreFile>>,
}

impl IgnoreFiles {
    pub fn none(ignores_case: bool) -> Self {
        IgnoreFiles { nearest: None, ignores_case }
    }

    /// The rules in `file` start from the directory `base`, which ends in a slash, and win over all earlier ones.
    pub fn add(&mut self, file: &[u8], base: &[u8], warnings: &mut Vec<String>) -> Result<()> {
        let text = match std::fs::read(as_path(file)) {
            Err(error) if error.kind() == ErrorKind::NotFound => return Ok(()),
            Err(error) if is_out_of_reach(&error) => {
                warnings.push(format!("cannot read {}, so its rules do not hold: {error}", shown(file)));
                return Ok(());
            }
            outcome => outcome.with_context(|| format!("cannot read {}", shown(file)))?,
        };
        let rules = Rules::parse(text.strip_prefix(b"\xef\xbb\xbf").unwrap_or(&text), self.ignores_case);
        self.nearest = Some(Arc::new(IgnoreFile { rules, base_length: base.len(), outer: self.nearest.take() }));
        Ok(())
    }

    /// Takes back the latest files, as long as they ignore all that they do not name.
    pub fn drop_catch_alls(&mut self) {
        while let Some(file) = self.nearest.take_if(|file| file.rules.ignore_by_default()) {
            self.nearest = file.outer.clone();
        }
    }

    pub fn ignore(&self, path: &[u8], is_directory: bool) -> bool {
        std::iter::successors(self.nearest.as_deref(), |file| file.outer.as_deref())
            .find_map(|file| file.rules.verdict(&path[file.base_length..], || is_directory))
            .unwrap_or(false)
    }
}
