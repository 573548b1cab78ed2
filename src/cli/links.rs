//! `mkfn links`: the symlinks that run functions by their own names.

use std::fs;
use std::io::{self, ErrorKind, IsTerminal};
use std::os::unix::fs::symlink;
use std::path::{Component, Path, PathBuf};

use anyhow::{Context, Result, bail, ensure};

use super::arguments::command_of_link;
use super::command::Command;
use crate::formats::shell_word;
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

/// Without `names`, it is about the links of all functions.
pub fn run(directory: &[u8], names: &[&[u8]], removes: bool, reporter: &dyn Reporter) -> Result<()> {
    let names: Vec<String> = names.iter().map(|name| link_name(name)).collect::<Result<_>>()?;
    let program = std::env::current_exe().and_then(fs::canonicalize).context("cannot find out where mkfn is")?;
    let directory = as_path(directory);
    let ours = Ours { program, earlier_target: earlier_target(directory) };
    let summary = if removes {
        format!("Removed {} from {}.\n", counted(remove(directory, &names, &ours)?), named(directory))
    } else {
        let (names, left_out) = if names.is_empty() { usual_names(directory, &ours) } else { (names, Vec::new()) };
        let made = create(directory, &names, &ours, reporter)?;
        describe_made(directory, &made) + &describe_left_out(directory, &left_out)
    };
    if io::stdout().is_terminal() { stdio::print(summary.as_bytes()) } else { Ok(()) }
}

/// The name, if a link that has it would run a command.
fn link_name(name: &[u8]) -> Result<String> {
    if command_of_link(name).is_none() {
        let command = Command::named(name)?.name();
        bail!("'{command}' can have no link; only the functions and pipe can");
    }
    Ok(String::from_utf8_lossy(name).into_owned())
}

/// The links to make when none is named, and the plain names that are left out because other commands have them.
fn usual_names(directory: &Path, ours: &Ours) -> (Vec<String>, Vec<&'static str>) {
    let is_taken = |name: &str| {
        let mut places = search_path().into_iter().map(|place| place.join(name));
        RESERVED.contains(&name) || places.any(|place| place.is_file() && !ours.include(&place))
    };
    let (mut names, mut left_out) = (Vec::new(), Vec::new());
    for command in Command::all().filter(|command| command.has_link()) {
        let name = command.name();
        let is_from_make = matches!(command, Command::Function(function) if function.source != Source::Mkfn);
        // A link that is there already is mended, even if it would not be made today.
        if ours.include(&directory.join(name)) || (is_from_make && !is_taken(name)) {
            names.push(name.to_owned());
        } else if is_from_make {
            left_out.push(name);
        }
        names.push(format!("mk-{name}"));
    }
    left_out.sort_unstable();
    (names, left_out)
}

fn describe_made(directory: &Path, made: &[&str]) -> String {
    let Some(example) = made.iter().find(|&&name| name == "mk-notdir").or(made.first()) else {
        return format!("The links in {} are up to date.\n", named(directory));
    };
    let is_on_path =
        directory.canonicalize().is_ok_and(|real| search_path().iter().any(|place| leads_to(place, &real)));
    let hint = if is_on_path { "" } else { " Put that directory on PATH." };
    let such_as = if made.len() == 1 { ":" } else { ", such as" };
    format!("Made {} in {}{such_as} {example}.{hint}\n", counted(made.len()), named(directory))
}

fn describe_left_out(directory: &Path, left_out: &[&str]) -> String {
    let Some(example) = left_out.iter().find(|&&name| name == "dir").or(left_out.first()) else {
        return String::new();
    };
    let mut typed = if path_bytes(directory).starts_with(b"-") { b"./".to_vec() } else { Vec::new() };
    shell_word(path_bytes(directory), &mut typed);
    format!(
        "These have only the mk- form, as other commands have their names:\n  {}\n\
        To make a plain one all the same, name it: mkfn links {} {example}\n",
        left_out.join(" "),
        String::from_utf8_lossy(&typed)
    )
}

fn counted(links: usize) -> String {
    format!("{links} link{}", if links == 1 { "" } else { "s" })
}

fn search_path() -> Vec<PathBuf> {
    std::env::split_paths(&std::env::var_os("PATH").unwrap_or_default()).collect()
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

/// Gives the names of the links that it made or mended.
fn create<'a>(directory: &Path, names: &'a [String], ours: &Ours, reporter: &dyn Reporter) -> Result<Vec<&'a str>> {
    ensure!(!directory.as_os_str().is_empty(), "DIR is empty");
    let target = fs::create_dir_all(directory)
        .and_then(|()| lasting_target(&directory.canonicalize()?, &ours.program))
        .with_context(|| format!("cannot create {}", named(directory)))?;
    let mut made = Vec::new();
    for name in names {
        let link = directory.join(name);
        if place(&link, &target, ours, reporter).with_context(|| format!("cannot create {}", named(&link)))? {
            made.push(name.as_str());
        }
    }
    Ok(made)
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

/// Removes those of `names`, or all without any, and gives their number.
fn remove(directory: &Path, names: &[String], ours: &Ours) -> Result<usize> {
    let entries = match fs::read_dir(directory) {
        Err(error) if error.kind() == ErrorKind::NotFound => return Ok(0),
        entries => entries
            .and_then(Iterator::collect::<Result<Vec<_>, _>>)
            .with_context(|| format!("cannot read {}", named(directory)))?,
    };
    let is_meant = |name: &[u8]| match names {
        [] => command_of_link(name).is_some(),
        _ => names.iter().any(|named| named.as_bytes() == name),
    };
    let mut count = 0;
    for entry in entries.iter().filter(|entry| is_meant(entry.file_name().as_encoded_bytes())) {
        let link = entry.path();
        if ours.include(&link) {
            fs::remove_file(&link).with_context(|| format!("cannot remove {}", named(&link)))?;
            count += 1;
        }
    }
    Ok(count)
}
