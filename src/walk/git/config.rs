//! Those of git's settings that bear on which files it lists.
//!
//! The crate parses the files. Includes are followed here, since it takes `[includeIf]` in that one spelling only.

use anyhow::{Context, Result, ensure};
use bstr::{BString, ByteSlice};
use gix_config::file::{Metadata, SectionRef, init};
use gix_config::{Boolean, File, KeyRef};
use gix_index::hash;

use super::environment::{self, variable};
use super::path_glob::glob_matches;
use super::repository::Repository;
use crate::pattern::quote_wildcards;
use crate::system::directory::is_regular_file;
use crate::system::home::expand_tilde;
use crate::system::paths::{inside, split_directory};
use crate::system::resolver::canonical;
use crate::words::{as_path, shown};

/// As in git.
const MOST_NESTED_INCLUDES: usize = 10;

pub struct Config {
    pub excludes_file: Option<Vec<u8>>,
    pub ignores_case: bool,
    pub hash: hash::Kind,
}

/// Settings, and the name of the file that they are from.
type Source = (File, Option<Vec<u8>>);

impl Config {
    /// The system's settings, the user's, the repository's and the environment's. The last one wins.
    pub fn read(repository: Option<&Repository>, warnings: &mut Vec<String>) -> Self {
        let mut read = |name: Vec<u8>| -> Source { (read_file(&name, warnings), Some(name)) };
        let mut sources: Vec<Source> = shared_files().map(&mut read).collect();
        let mut hash = hash::Kind::Sha1;
        if let Some(repository) = repository {
            // Extensions count only in this very file.
            let local = read(inside(&repository.common, b"config"));
            if local.0.string("extensions.objectFormat").is_some_and(|format| format == "sha256") {
                hash = hash::Kind::Sha256;
            }
            let has_worktree_file = matches!(local.0.boolean("extensions.worktreeConfig"), Ok(Some(true)));
            sources.push(local);
            sources.extend(has_worktree_file.then(|| read(inside(&repository.own, b"config.worktree"))));
        }
        match from_environment() {
            Ok(settings) => sources.push((settings, None)),
            Err(error) => warnings.push(format!("some of git's settings do not hold: {error:#}")),
        }
        let mut values = Values::of(&sources, repository, &[], warnings);
        // Such a condition also sees the remotes that are named after it.
        if values.asks_for_remotes {
            values = Values::of(&sources, repository, &values.remote_urls, warnings);
        }
        let warn = |error| warnings.push(format!("git's setting core.ignoreCase does not hold: {error}"));
        let ignores_case = values.ignore_case.map(|value| Boolean::try_from(value.as_bstr()).map_err(warn));
        let excludes_file = values.excludes_file.map(|name| expand_tilde(&name, None).into_owned());
        Config {
            excludes_file: excludes_file.or_else(|| users_file(b"git/ignore")),
            ignores_case: ignores_case == Some(Ok(Boolean(true))),
            hash,
        }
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
fn read_file(name: &[u8], warnings: &mut Vec<String>) -> File {
    let parse = || -> Result<File> {
        let mut text = if is_regular_file(name) { std::fs::read(as_path(name))? } else { return Ok(File::default()) };
        Ok(File::from_bytes_owned(&mut text, Metadata::api().at(as_path(name)), init::Options::default())?)
    };
    let warn =
        |error| warnings.push(format!("the settings in {} do not hold: {error:#}", shown(name)).replace('\n', " "));
    parse().map_err(warn).unwrap_or_default()
}

fn from_environment() -> Result<File> {
    let mut all = File::default();
    for (key, value) in environment::settings() {
        if let Some(key) = KeyRef::parse_unvalidated(key.as_bstr()) {
            let mut section = all.new_section(key.section_name, key.subsection_name.map(ToOwned::to_owned))?;
            section.push(key.value_name, value.as_ref().map(|value| value.as_bstr()))?;
        }
    }
    Ok(all)
}

/// What the settings say, as it is written there.
#[derive(Default)]
struct Values {
    excludes_file: Option<BString>,
    ignore_case: Option<BString>,
    remote_urls: Vec<BString>,
    /// A `hasconfig` condition was met.
    asks_for_remotes: bool,
}

impl Values {
    fn of(sources: &[Source], repository: Option<&Repository>, urls: &[BString], warnings: &mut Vec<String>) -> Self {
        let mut reader = Reader { repository, remote_urls: urls, values: Values::default(), warnings };
        for (settings, name) in sources {
            if let Err(error) = reader.add(settings, name.as_deref(), 0) {
                reader.warnings.push(format!("some of git's settings do not hold: {error:#}"));
            }
        }
        reader.values
    }
}

/// Goes through settings in order, and through the files that they include.
struct Reader<'a> {
    repository: Option<&'a Repository>,
    remote_urls: &'a [BString],
    values: Values,
    warnings: &'a mut Vec<String>,
}

impl Reader<'_> {
    fn add(&mut self, settings: &File, file: Option<&[u8]>, depth: usize) -> Result<()> {
        for section in settings.sections() {
            match (&section.header().name().to_ascii_lowercase()[..], section.header().subsection_name()) {
                (b"core", None) => {
                    let Values { excludes_file, ignore_case, .. } = &mut self.values;
                    *excludes_file = section.value("excludesFile").or(excludes_file.take());
                    let value = section.value_implicit("ignoreCase").map(|value| value.unwrap_or("true".into()));
                    *ignore_case = value.or(ignore_case.take());
                }
                (b"remote", Some(_)) => self.values.remote_urls.extend(section.values("url")),
                (b"include", None) => self.include(&section, file, depth)?,
                (b"includeif", Some(condition)) if self.holds(condition, file) => {
                    self.include(&section, file, depth)?
                }
                _ => {}
            }
        }
        Ok(())
    }

    fn include(&mut self, section: &SectionRef, file: Option<&[u8]>, depth: usize) -> Result<()> {
        for path in section.values("path") {
            let path = expand_tilde(&path, None);
            let beside = file.or(path.starts_with(b"/").then_some(b""));
            let beside =
                beside.with_context(|| format!("only a file can include the relative name {}", shown(&path)))?;
            let name = inside(split_directory(beside).0, &path);
            if is_regular_file(&name) {
                ensure!(depth < MOST_NESTED_INCLUDES, "includes nest more than 10 deep at {}", shown(&name));
                let settings = read_file(&name, self.warnings);
                self.add(&settings, Some(&name), depth + 1)?;
            }
        }
        Ok(())
    }

    fn holds(&mut self, condition: &[u8], file: Option<&[u8]>) -> bool {
        if let Some(glob) = condition.strip_prefix(b"hasconfig:remote.*.url:") {
            self.values.asks_for_remotes = true;
            return self.remote_urls.iter().any(|url| glob_matches(glob, url, false));
        }
        let (Some(repository), Some((kind, glob))) = (self.repository, condition.split_once_str(":")) else {
            return false;
        };
        let glob = [glob, if glob.ends_with(b"/") { b"**" } else { b"" }].concat();
        match kind {
            b"gitdir" | b"gitdir/i" => absolute_glob(&glob, file).is_some_and(|glob| {
                let names = [canonical(&repository.own), Some(as_the_shell_spells_it(repository))];
                names.iter().flatten().any(|name| glob_matches(&glob, name, kind == b"gitdir/i"))
            }),
            b"onbranch" => {
                let warn = |error| self.warnings.push(format!("git's settings for a branch do not hold: {error:#}"));
                let branch = repository.branch().map_err(warn).unwrap_or_default().unwrap_or_default();
                branch.strip_prefix(b"refs/heads/").is_some_and(|branch| glob_matches(&glob, branch, false))
            }
            _ => false,
        }
    }
}

/// The glob of a `gitdir` condition in `file`, for an absolute name.
fn absolute_glob(glob: &[u8], file: Option<&[u8]>) -> Option<Vec<u8>> {
    if let Some(rest) = glob.strip_prefix(b"./") {
        return Some([&quote_wildcards(split_directory(&canonical(file?)?).0), rest].concat());
    }
    let home = variable("HOME").and_then(|home| canonical(&home));
    let glob = expand_tilde(glob, home.as_deref());
    Some(if glob.starts_with(b"/") { glob.into_owned() } else { [b"**/", &glob[..]].concat() })
}

/// At the top of a working tree, git also tries a `gitdir` condition on the way there through symlinks.
fn as_the_shell_spells_it(repository: &Repository) -> Vec<u8> {
    let is_top = |name: &Vec<u8>| canonical(name).is_some_and(|real| inside(&real, b"") == repository.top);
    match (variable("PWD").filter(is_top), repository.own.strip_prefix(&repository.top[..])) {
        (Some(top), Some(b".git")) => inside(&top, b".git"),
        _ => repository.own.clone(),
    }
}
