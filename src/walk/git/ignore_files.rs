//! Ignore files: those that hold in a directory of a walk, and a single one that is applied to a list.

use std::io::ErrorKind;
use std::sync::Arc;

use anyhow::{Context, Result};
use rustix::fs::FileType;

use super::rules::Rules;
use crate::system::directory::{is_out_of_reach, is_regular_file, kind_of};
use crate::system::files::read_lines;
use crate::system::paths::{inside, make_absolute, split_directory};
use crate::system::resolver::Resolver;
use crate::words::{as_path, shown};

/// Those that hold in a directory, in git's order of precedence. Paths are absolute here.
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

/// One file in the syntax of `.gitignore`, applied to names that need not exist.
pub struct IgnoreList {
    rules: Rules,
    /// Where the rules start, as it was spelt and with its symlinks resolved. Both are absolute and end in a slash.
    bases: [Vec<u8>; 2],
    resolver: Resolver,
    path: Vec<u8>,
    /// That of the latest name, which the next is likely to share, and the depth at which it is ignored.
    latest_directory: Vec<u8>,
    ignored_depth: Option<usize>,
}

impl IgnoreList {
    pub fn read(file: &[u8]) -> Result<Self> {
        let text = read_lines(file).with_context(|| format!("cannot read the rules in {}", shown(file)))?;
        // What a shell passes for `<(...)` or `<<EOF` lies in no directory of the user's.
        let is_stream = !is_regular_file(file) || file == b"/dev/stdin" || file.starts_with(b"/dev/fd/");
        let directory = if is_stream { b"" } else { split_directory(file).0 };
        let (mut resolver, mut path) = (Resolver::default(), Vec::new());
        make_absolute(directory, &mut path)?;
        let bases = [inside(&path, b""), inside(resolver.directory(directory)?, b"")];
        Ok(IgnoreList {
            rules: Rules::parse(&text, false),
            bases,
            resolver,
            path,
            latest_directory: Vec::new(),
            ignored_depth: None,
        })
    }

    pub fn ignores(&mut self, name: &[u8]) -> Result<bool> {
        let Some(start) = self.locate(name)? else { return Ok(false) };
        let path = &self.path[start..];
        let (directory, _) = split_directory(path);
        if directory != self.latest_directory {
            let shared = directory.iter().zip(&self.latest_directory).take_while(|(left, right)| left == right);
            let shared_depth = shared.filter(|&(&byte, _)| byte == b'/').count();
            let known = self.ignored_depth.filter(|&depth| depth < shared_depth);
            self.ignored_depth = known.or_else(|| self.rules.ignored_depth(directory, shared_depth));
            directory.clone_into(&mut self.latest_directory);
        }
        let mut look_up = Ok(None);
        let is_directory = || {
            look_up = if name.ends_with(b"/") { Ok(Some(FileType::Directory)) } else { kind_of(name) };
            matches!(look_up, Ok(Some(FileType::Directory)))
        };
        let is_ignored = self.ignored_depth.is_some() || self.rules.verdict(path, is_directory) == Some(true);
        look_up.map(|_| is_ignored)
    }

    /// Makes `name` the absolute `path`, and tells where its part below the base starts, if it has one.
    fn locate(&mut self, name: &[u8]) -> Result<Option<usize>> {
        let start_in = |path: &[u8]| {
            self.bases.iter().find(|base| path.len() > base.len() && path.starts_with(base)).map(Vec::len)
        };
        make_absolute(name, &mut self.path)?;
        if start_in(&self.path).is_none() {
            self.path = self.resolver.file(name)?;
        }
        Ok(start_in(&self.path))
    }
}
