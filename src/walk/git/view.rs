//! What git makes of one directory: which of its entries it would list, tracked or not.

use anyhow::Result;
use rustix::fs::FileType;

use super::config::Config;
use super::ignore_files::IgnoreFiles;
use super::index::Tracked;
use super::repository::Repository;
use crate::system::directory::{Listing, is_regular_file, kind_of};
use crate::system::paths::{inside, split_directory};
use crate::words::shown;

/// Paths are absolute here, and a directory's ends in a slash.
#[derive(Clone)]
pub struct View {
    ignore_files: IgnoreFiles,
    tracked: Tracked,
    /// The rules ignore the directory or one above it, so only what is tracked counts.
    is_ignored: bool,
    /// The length of the directory, this or one above it, whose files a sparse index does not name.
    collapsed_length: Option<usize>,
}

impl View {
    /// That of the working directory `here`. `None` if git lists nothing in it.
    pub fn of_working_directory(here: &[u8], warnings: &mut Vec<String>) -> Result<Option<Self>> {
        let repository = Repository::around(here);
        let mut view = View::at_top(repository.as_ref(), here, warnings)?;
        let mut directory = repository.as_ref().map_or(&b"/"[..], |repository| &repository.top);
        loop {
            // With no repository, nothing says that the directories above belong to the project.
            if repository.is_none() {
                view.ignore_files.drop_catch_alls();
            }
            let Some(slash) = memchr::memchr(b'/', &here[directory.len()..]) else { return Ok(Some(view)) };
            let file = inside(directory, b".gitignore");
            if kind_of(&file)? == Some(FileType::RegularFile) {
                view.ignore_files.add(&file, directory, warnings)?;
            }
            directory = &here[..=directory.len() + slash];
            if repository.is_some() {
                let Some(below) = view.below(directory, warnings) else { return Ok(None) };
                view = below;
            }
        }
    }

    /// That of a working tree before any `.gitignore`. Without a repository, `here` stands in for its top.
    fn at_top(repository: Option<&Repository>, here: &[u8], warnings: &mut Vec<String>) -> Result<Self> {
        let Config { excludes_file, ignores_case, hash } = Config::read(repository, warnings);
        let top = repository.map_or(here, |repository| &repository.top);
        let mut ignore_files = IgnoreFiles::none(ignores_case);
        let own_file = repository.map(|repository| inside(&repository.common, b"info/exclude"));
        for file in excludes_file.map(|file| inside(top, &file)).into_iter().chain(own_file) {
            if is_regular_file(&file) {
                ignore_files.add(&file, top, warnings)?;
            }
        }
        let tracked = repository.map(|repository| Tracked::read(repository, hash, ignores_case)).transpose()?;
        Ok(View { ignore_files, tracked: tracked.unwrap_or_default(), is_ignored: false, collapsed_length: None })
    }

    /// Adds the rules, or the repository, that `directory` holds. `relative` is its name from the working directory.
    pub fn enter(
        &mut self,
        directory: &[u8],
        relative: &[u8],
        listing: &Listing,
        warnings: &mut Vec<String>,
    ) -> Result<()> {
        // A repository inside another has only its own rules, unless the outer one tracks files in it.
        if !relative.is_empty()
            && (self.tracked.is_empty() || self.tracked.is_collapsed())
            && listing.kind_of(b".git").is_some()
            && let Some(repository) = Repository::at(directory)
        {
            *self = View::at_top(Some(&repository), directory, warnings)?;
        }
        // git does not follow a `.gitignore` that is a symlink.
        if !self.is_ignored && listing.kind_of(b".gitignore") == Some(FileType::RegularFile) {
            self.ignore_files.add(&inside(relative, b".gitignore"), directory, warnings)?;
        }
        Ok(())
    }

    /// Whether the rules ignore the directory or one above it.
    pub fn is_ignored(&self) -> bool {
        self.is_ignored
    }

    /// Whether git lists this file of the directory.
    pub fn lists(&self, path: &[u8], name: &[u8], warnings: &mut Vec<String>) -> bool {
        let is_listed = self.tracked.has(name) || !(self.is_ignored || self.ignore_files.ignore(path, false));
        if !is_listed {
            self.warn_if_collapsed(path, warnings);
        }
        is_listed
    }

    /// That of a subdirectory. `None` if git lists nothing in it.
    pub fn below(&self, directory: &[u8], warnings: &mut Vec<String>) -> Option<Self> {
        let path = &directory[..directory.len() - 1];
        let (parent, name) = split_directory(path);
        let tracked = self.tracked.below(&directory[parent.len()..]);
        let is_ignored = self.is_ignored || self.ignore_files.ignore(path, true);
        if is_ignored && tracked.is_empty() && !self.tracked.has(name) {
            self.warn_if_collapsed(path, warnings);
            return None;
        }
        let collapsed_length = self.collapsed_length.or(tracked.is_collapsed().then_some(directory.len()));
        Some(View { ignore_files: self.ignore_files.clone(), tracked, is_ignored, collapsed_length })
    }

    fn warn_if_collapsed(&self, ignored: &[u8], warnings: &mut Vec<String>) {
        let Some(length) = self.collapsed_length else { return };
        let warning = format!(
            "ignored files in {} are left out, as git's sparse index does not say which of them are tracked; \
            git sparse-checkout reapply --no-sparse-index mends that",
            shown(&ignored[..length])
        );
        if warnings.last() != Some(&warning) {
            warnings.push(warning);
        }
    }
}
