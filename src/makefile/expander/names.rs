//! File names: those in a rule or an `include` line, and those that `--whole` keeps whole in a variable.

use anyhow::Result;
use smallvec::SmallVec;

use super::Expander;
use crate::functions::Runtime;
use crate::makefile::state::rules::without_dot_slash;
use crate::makefile::syntax::symbols::{Symbol, Symbols};
use crate::pattern::{Glob, has_wildcards, split_names};
use crate::system::home::expand_tilde;
use crate::words::{is_space, with_plain_spaces};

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

/// The variables such as `$^` and `CURDIR` that hold a name with whitespace, each with its names. Typed text can get
/// those whole, while a makefile gets them as in make.
#[derive(Default)]
pub struct WholeNames(Vec<(Symbol, Vec<Vec<u8>>)>);

impl WholeNames {
    /// Tells whether a name has whitespace.
    pub fn note(&mut self, variable: &[u8], names: &[impl AsRef<[u8]>], symbols: &mut Symbols) -> bool {
        let has_whitespace = names.iter().flat_map(AsRef::as_ref).any(|&byte| is_space(byte));
        if has_whitespace {
            self.0.push((symbols.intern(variable), names.iter().map(|name| name.as_ref().to_vec()).collect()));
        }
        has_whitespace
    }

    /// What typed text gets instead of `value`, if that is still the names that were noted.
    pub fn for_typed_text(&self, symbol: Symbol, value: &[u8], runtime: &mut Runtime) -> Result<Option<Vec<u8>>> {
        let known = self.0.iter().find(|(variable, names)| *variable == symbol && names.join(&b' ') == value);
        let Some(mut names) = known.map(|(_, names)| names.clone()) else { return Ok(None) };
        names.iter_mut().try_for_each(|name| runtime.admit_name(name))?;
        Ok(Some(names.join(&b' ')))
    }
}
