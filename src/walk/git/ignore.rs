//! The ignore files that hold in a directory, in git's order of precedence.

use std::io::ErrorKind;
use std::sync::Arc;

use anyhow::{Context, Result};
use ignore::gitignore::{Gitignore, GitignoreBuilder};
use rustix::fs::FileType;

use super::config::Config;
use super::repository::Repository;
use super::rule::{rewrite, widened};
use crate::system::directory::{is_out_of_reach, kind_of};
use crate::system::paths::{inside, working_directory};
use crate::words::{as_path, shown};

/// Paths are absolute here, and those of directories whose entries are meant end in a slash.
#[derive(Clone, Default)]
pub struct IgnoreRules {
    nearest: Option<Arc<IgnoreFile>>,
    ignores_case: bool,
}

struct IgnoreFile {
    matcher: Gitignore,
    /// How much of a path is the directory that the rules start from.
    base_length: usize,
    outer: Option<Arc<IgnoreFile>>,
}

impl IgnoreRules {
    /// Those that the working directory inherits; `None` if they ignore it as a whole.
    pub fn inherited(warnings: &mut Vec<String>) -> Result<Option<Self>> {
        let here = inside(working_directory()?, b"");
        let way: Vec<&[u8]> = memchr::memchr_iter(b'/', &here).map(|slash| &here[..=slash]).collect();
        let found = way.iter().enumerate().rev().find_map(|(depth, top)| Some((depth, Repository::at(top)?)));
        let mut rules = match &found {
            Some((depth, repository)) => IgnoreRules::of_repository(way[*depth], Some(repository), warnings)?,
            None => IgnoreRules::of_repository(&here, None, warnings)?,
        };
        for pair in way[found.as_ref().map_or(0, |&(depth, _)| depth)..].windows(2) {
            let (directory, next) = (pair[0], pair[1]);
            let file = inside(directory, b".gitignore");
            if kind_of(&file)? == Some(FileType::RegularFile) {
                rules.add_file(&file, directory, warnings)?;
            }
            // With no repository, nothing says that the directories above belong to the project.
            if found.is_some() && rules.ignore(&next[..next.len() - 1], true) {
                return Ok(None);
            }
        }
        Ok(Some(rules))
    }

    /// Those that hold at the top of a working tree before any `.gitignore`.
    pub fn of_repository(top: &[u8], repository: Option<&Repository>, warnings: &mut Vec<String>) -> Result<Self> {
        let config = repository.map_or_else(|| Config::read(None, &[]), Repository::config);
        let mut rules = IgnoreRules { nearest: None, ignores_case: config.ignores_case };
        let users_file = config.excludes_file.map(|file| inside(top, &file));
        for file in users_file.into_iter().chain(repository.map(Repository::exclude_file)) {
            if as_path(&file).is_file() {
                rules.add_file(&file, top, warnings)?;
            }
        }
        Ok(rules)
    }

    /// The rules in `file` start from the directory `base`, and win over all earlier ones.
    pub fn add_file(&mut self, file: &[u8], base: &[u8], warnings: &mut Vec<String>) -> Result<()> {
        let text = match std::fs::read(as_path(file)) {
            Err(error) if error.kind() == ErrorKind::NotFound => return Ok(()),
            Err(error) if is_out_of_reach(&error) => {
                warnings.push(format!("cannot read {}, so its rules do not hold: {error}", shown(file)));
                return Ok(());
            }
            outcome => outcome.with_context(|| format!("cannot read {}", shown(file)))?,
        };
        let matcher = self.matcher(&text).with_context(|| format!("cannot use the rules in {}", shown(file)))?;
        if !matcher.is_empty() {
            self.nearest = Some(Arc::new(IgnoreFile { matcher, base_length: base.len(), outer: self.nearest.take() }));
        }
        Ok(())
    }

    fn matcher(&self, text: &[u8]) -> Result<Gitignore> {
        let mut builder = GitignoreBuilder::new(".");
        builder.case_insensitive(self.ignores_case)?;
        let lines = text.strip_prefix(b"\xef\xbb\xbf").unwrap_or(text).split(|&byte| byte == b'\n');
        for rule in lines.filter_map(rewrite) {
            builder.add_line(None, &rule)?;
        }
        Ok(builder.build()?)
    }

    pub fn ignore(&self, path: &[u8], is_directory: bool) -> bool {
        std::iter::successors(self.nearest.as_deref(), |file| file.outer.as_deref())
            .map(|file| file.matcher.matched(as_path(&widened(&path[file.base_length..])), is_directory))
            .find(|verdict| !verdict.is_none())
            .is_some_and(|verdict| verdict.is_ignore())
    }
}
