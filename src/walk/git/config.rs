//! Those of git's settings that bear on which files it lists.

use std::path::PathBuf;

use anyhow::Result;
use bstr::ByteSlice;
use gix_config::file::includes::{self, conditional};
use gix_config::file::{Metadata, init};
use gix_config::path::interpolate;
use gix_config::{Boolean, File, KeyRef};
use gix_index::hash;

use super::environment::{self, variable};
use super::repository::Repository;
use crate::system::directory::is_regular_file;
use crate::system::home::expand_tilde;
use crate::system::paths::inside;
use crate::system::resolver::canonical;
use crate::words::{as_path, shown};

pub struct Config {
    pub excludes_file: Option<Vec<u8>>,
    pub ignores_case: bool,
    pub hash: hash::Kind,
}

impl Config {
    /// The system's settings, the user's, the repository's and the environment's. The last one wins.
    pub fn read(repository: Option<&Repository>, warnings: &mut Vec<String>) -> Result<Self> {
        let mut read = |name: &[u8]| {
            let warn = |error| {
                warnings.push(format!("the settings in {} do not hold: {error:#}", shown(name)).replace('\n', " "))
            };
            read_file(name).map_err(warn).unwrap_or_default()
        };
        let mut all = File::default();
        for name in shared_files() {
            all.append(read(&name))?;
        }
        let mut hash = hash::Kind::Sha1;
        if let Some(repository) = repository {
            // Extensions count only in this very file.
            let local = read(&inside(&repository.common, b"config"));
            if local.string("extensions.objectFormat").is_some_and(|format| format == "sha256") {
                hash = hash::Kind::Sha256;
            }
            let has_worktree_file = matches!(local.boolean("extensions.worktreeConfig"), Ok(Some(true)));
            all.append(local)?;
            if has_worktree_file {
                all.append(read(&inside(&repository.own, b"config.worktree")))?;
            }
        }
        if let Err(error) = add_environment(&mut all).and(follow_includes(&mut all, repository)) {
            warnings.push(format!("some of git's settings do not hold: {error:#}"));
        }
        let warn = |error| warnings.push(format!("git's setting core.ignoreCase does not hold: {error}"));
        let ignores_case = all.boolean("core.ignoreCase").map_err(warn) == Ok(Some(true));
        let excludes_file = all.string("core.excludesFile").map(|name| expand_tilde(&name, None).into_owned());
        Ok(Config { excludes_file: excludes_file.or_else(|| users_file(b"git/ignore")), ignores_case, hash })
    }
}

fn at_home(name: &[u8]) -> Option<Vec<u8>> {
    variable("HOME").map(|home| inside(&home, name))
}

fn users_file(name: &[u8]) -> Option<Vec<u8>> {
    let directory = variable("XDG_CONFIG_HOME").filter(|name| !name.is_empty()).or_else(|| at_home(b".config"))?;
    Some(inside(&directory, name))
}

/// The crate would run git to find the system's file.
fn shared_files() -> impl Iterator<Item = Vec<u8>> {
    let is_true = |value: Vec<u8>| Boolean::try_from(value.as_bstr()).is_ok_and(bool::from);
    let system = (!variable("GIT_CONFIG_NOSYSTEM").is_some_and(is_true))
        .then(|| variable("GIT_CONFIG_SYSTEM").unwrap_or_else(|| b"/etc/gitconfig".to_vec()));
    let user = match variable("GIT_CONFIG_GLOBAL") {
        None => [users_file(b"git/config"), at_home(b".gitconfig")],
        named => [named, None],
    };
    system.into_iter().chain(user.into_iter().flatten())
}

/// What is no regular file has no settings; reading it might never end.
fn read_file(name: &[u8]) -> Result<File> {
    if !is_regular_file(name) {
        return Ok(File::default());
    }
    let mut text = std::fs::read(as_path(name))?;
    // To git a section's name has no case, but the crate follows only these spellings.
    for header in ["[include]", "[includeIf "] {
        for start in text.to_ascii_lowercase().find_iter(&header.to_ascii_lowercase()) {
            text[start..start + header.len()].copy_from_slice(header.as_bytes());
        }
    }
    Ok(File::from_bytes_owned(&mut text, Metadata::api().at(as_path(name)), init::Options::default())?)
}

fn add_environment(all: &mut File) -> Result<()> {
    for (key, value) in environment::settings() {
        if let Some(key) = KeyRef::parse_unvalidated(key.as_bstr()) {
            let mut section = all.new_section(key.section_name, key.subsection_name.map(ToOwned::to_owned))?;
            section.push(key.value_name, value.as_ref().map(|value| value.as_bstr()))?;
        }
    }
    Ok(())
}

fn follow_includes(all: &mut File, repository: Option<&Repository>) -> Result<()> {
    fn home_for_user(user: &str) -> Option<PathBuf> {
        let name = format!("~{user}");
        Some(as_path(&expand_tilde(name.as_bytes(), None)).to_owned()).filter(|home| home.is_absolute())
    }
    let home = variable("HOME").and_then(|home| canonical(&home));
    let home_dir = home.as_deref().map(as_path);
    let places = interpolate::Context { git_install_dir: None, home_dir, home_for_user: Some(home_for_user) };
    let git_directory = repository.map(as_the_shell_spells_it);
    let branch = repository.and_then(Repository::branch);
    let conditions = conditional::Context {
        git_dir: git_directory.as_deref().map(as_path),
        branch_name: branch.as_ref().and_then(|name| name.as_bstr().try_into().ok()),
    };
    let includes = includes::Options::follow(places, conditions);
    Ok(all.resolve_includes(init::Options { includes, ..Default::default() })?)
}

/// At the top of a working tree, git also tries a `gitdir` condition on the way there through symlinks.
fn as_the_shell_spells_it(repository: &Repository) -> Vec<u8> {
    let is_top = |name: &Vec<u8>| canonical(name).is_some_and(|real| inside(&real, b"") == repository.top);
    match (variable("PWD").filter(is_top), repository.own.strip_prefix(&repository.top[..])) {
        (Some(top), Some(b".git")) => inside(&top, b".git"),
        _ => repository.own.clone(),
    }
}
