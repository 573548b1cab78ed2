//! `mkfn links`: the symlinks that run functions by their own names.

use std::fs;
use std::io::{self, ErrorKind, IsTerminal};
use std::os::unix::fs::symlink;
use std::path::{Component, Path, PathBuf};

use anyhow::{Context, Result};

use super::arguments::command_of_link;
use crate::functions::{self, Reporter, Source};
use crate::system::process::programs::own_paths;
use crate::system::stdio;
use crate::words::{as_path, path_bytes, shown};

/// Standard commands, and words of sh, bash, zsh and fish. A link of such a name would break the system, or never run,
/// even where the name is not yet on PATH.
const RESERVED: [&str; 19] = [
    "and", "basename", "dir", "eval", "file", "foreach", "if", "info", "join", "let", "make", "mktemp", "or", "perl",
    "print", "realpath", "sort", "strip", "xargs",
];

pub fn run(directory: &[u8], _names: &[&[u8]], removes: bool, reporter: &dyn Reporter) -> Result<()> {
    let program = std::env::current_exe().and_then(fs::canonicalize).context("cannot find out where mkfn is")?;
    let directory = as_path(directory);
    let ours = Ours { program, earlier_target: earlier_target(directory) };
    let count = if removes { remove(directory, &ours) } else { create(directory, &ours, reporter) }?;
    let is_on_path = || {
        let search_path = std::env::var_os("PATH").unwrap_or_default();
        std::env::split_paths(&search_path)
            .any(|place| directory.canonicalize().is_ok_and(|real| leads_to(&place, &real)))
    };
    let summary = match count {
        _ if !io::stdout().is_terminal() => return Ok(()),
        _ if removes => format!("Removed {count} links from {}.\n", named(directory)),
        0 => format!("The links in {} are up to date.\n", named(directory)),
        _ => {
            let hint = if is_on_path() { "" } else { " Put that directory on PATH to use them." };
            format!("Made {count} links in {}, such as mk-notdir.{hint}\n", named(directory))
        }
    };
    stdio::print(summary.as_bytes())
}

fn named(path: &Path) -> String {
    shown(path_bytes(path))
}

fn leads_to(path: &Path, program: &Path) -> bool {
    path.canonicalize().is_ok_and(|end| end == program)
}

/// Tells mkfn's links from others.
struct Ours {
    program: PathBuf,
    earlier_target: Option<PathBuf>,
}

impl Ours {
    /// A link to this program or to another copy of mkfn, which may have gone since.
    fn include(&self, link: &Path) -> bool {
        let is_a_copy = |target: PathBuf| target.ends_with("mkfn") || Some(target) == self.earlier_target;
        link.read_link().is_ok_and(|target| is_a_copy(target) || leads_to(link, &self.program))
    }
}

/// A copy may have a name such as `mkfn-0.1`. It is known by having most of the `mk-` links, as a wrapper would not.
fn earlier_target(directory: &Path) -> Option<PathBuf> {
    let names = functions::all().filter(|function| function.source == Source::Gnu).map(|function| function.name);
    let targets: Vec<_> = names.map(|name| directory.join(format!("mk-{name}")).read_link().ok()).collect();
    let has_most =
        |target: &&PathBuf| targets.iter().flatten().filter(|other| other == target).count() > targets.len() / 2;
    let target = targets.iter().flatten().find(has_most)?;
    target.file_name()?.as_encoded_bytes().starts_with(b"mkfn").then(|| target.clone())
}

/// Gives how many links it made or mended.
fn create(directory: &Path, ours: &Ours, reporter: &dyn Reporter) -> Result<usize> {
    anyhow::ensure!(!directory.as_os_str().is_empty(), "DIR is empty");
    let target = fs::create_dir_all(directory)
        .and_then(|()| lasting_target(&directory.canonicalize()?, &ours.program))
        .with_context(|| format!("cannot create {}", named(directory)))?;
    let search_path = std::env::var_os("PATH").unwrap_or_default();
    let is_taken = |name: &str| {
        let mut places = std::env::split_paths(&search_path).map(|place| place.join(name));
        RESERVED.contains(&name) || places.any(|place| place.is_file() && !ours.include(&place))
    };
    let mut count = 0;
    for function in functions::all() {
        let plain = directory.join(function.name);
        // A link that is there already is mended, even if it would not be made today.
        let is_wanted = ours.include(&plain) || (function.source != Source::Mkfn && !is_taken(function.name));
        for link in is_wanted.then_some(plain).into_iter().chain([directory.join(format!("mk-{}", function.name))]) {
            count += usize::from(
                place(&link, &target, ours, reporter).with_context(|| format!("cannot create {}", named(&link)))?,
            );
        }
    }
    Ok(count)
}

/// How a link in the resolved `directory` names mkfn. Symlinks on the way stay in the name, as an upgrade changes
/// those. The name is relative if the two share more than the root, so that their prefix can move.
fn lasting_target(directory: &Path, program: &Path) -> io::Result<PathBuf> {
    let mut names = [directory.join("mkfn")].into_iter().chain(own_paths());
    let mut name = std::path::absolute(names.find(|name| leads_to(name, program)).unwrap_or(program.to_owned()))?;
    if let Some(detour) = name.ancestors().find(|part| part.ends_with(Component::ParentDir)) {
        name = detour.canonicalize()?.join(name.strip_prefix(detour).map_err(io::Error::other)?);
    }
    let relative = name.ancestors().skip(1).find_map(|ancestor| {
        let prefix = ancestor.canonicalize().ok().filter(|prefix| prefix.parent().is_some())?;
        let way_up: PathBuf = directory.strip_prefix(prefix).ok()?.iter().map(|_| Component::ParentDir).collect();
        Some(way_up.join(name.strip_prefix(ancestor).ok()?))
    });
    Ok(relative.unwrap_or(name))
}

/// Tells whether it made or mended the link.
fn place(link: &Path, target: &Path, ours: &Ours, reporter: &dyn Reporter) -> io::Result<bool> {
    match symlink(target, link) {
        Err(error) if error.kind() == ErrorKind::AlreadyExists => {}
        outcome => return outcome.map(|()| true),
    }
    if !ours.include(link) {
        if !leads_to(link, &ours.program) {
            reporter.warn(&format!("{} exists, and stays as it is", named(link)));
        }
    } else if link.read_link()? != target {
        // By a rename, so that a running script never misses the link.
        let new = link.with_file_name(format!(".mkfn-link-{}", std::process::id()));
        symlink(target, &new)?;
        fs::rename(&new, link).inspect_err(|_| _ = fs::remove_file(&new))?;
        return Ok(true);
    }
    Ok(false)
}

fn remove(directory: &Path, ours: &Ours) -> Result<usize> {
    let entries = match fs::read_dir(directory) {
        Err(error) if error.kind() == ErrorKind::NotFound => return Ok(0),
        entries => entries
            .and_then(Iterator::collect::<Result<Vec<_>, _>>)
            .with_context(|| format!("cannot read {}", named(directory)))?,
    };
    let mut count = 0;
    for entry in entries.iter().filter(|entry| command_of_link(entry.file_name().as_encoded_bytes()).is_some()) {
        let link = entry.path();
        if ours.include(&link) {
            fs::remove_file(&link).with_context(|| format!("cannot remove {}", named(&link)))?;
            count += 1;
        }
    }
    Ok(count)
}
