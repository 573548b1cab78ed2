//! The file names in a rule or an `include` line.

use anyhow::Result;
use smallvec::SmallVec;

use super::expander::Expander;
use super::state::rules::without_dot_slash;
use crate::pattern::{Glob, has_wildcards, split_names};
use crate::system::home::expand_tilde;
use crate::words::with_plain_spaces;

pub fn file_names(expander: &mut Expander, text: &[u8]) -> Result<Vec<Vec<u8>>> {
    let mut names = Vec::new();
    for name in split_names(text) {
        names.extend(name_or_matches(expander, &name)?);
    }
    Ok(names)
}

/// A wildcard that matches nothing stays as it is.
pub fn name_or_matches(expander: &mut Expander, name: &[u8]) -> Result<SmallVec<[Vec<u8>; 1]>> {
    let name = if expander.runtime.has_kept_spaces { with_plain_spaces(name) } else { name.into() };
    let name = without_dot_slash(&name);
    let home = name.starts_with(b"~").then(|| expander.value(b"HOME")).transpose()?;
    let name = expand_tilde(name, home.as_deref());
    // `**` stays GNU make's here, as it would change what a makefile means.
    let is_recursive = expander.settings().has_makepp_rules;
    let matches = if has_wildcards(&name) { Glob::new(&name, is_recursive).find()? } else { Vec::new() };
    Ok(if matches.is_empty() { [name.into_owned()].into() } else { matches.into() })
}
