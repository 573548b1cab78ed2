//! `mkfn links`: the symlinks that run functions by their own names.

use std::fs;
use std::io::ErrorKind;
use std::path::Path;

use anyhow::{Context, Result};

use super::arguments::function_of_link;
use super::process;
use crate::functions;
use crate::words::{as_path, path_bytes, shown};

/// Standard commands and shell words. A link of such a name would break the system even where it is not yet on PATH.
const RESERVED: [&str; 16] = [
    "basename", "dir", "eval", "file", "if", "info", "join", "let", "make", "mktemp", "perl", "print", "realpath",
    "sort", "strip", "xargs",
];

pub fn run(directory: &[u8], removes: bool) -> Result<()> {
    let program = std::env::current_exe().and_then(fs::canonicalize).context("cannot find out where mkfn is")?;
    if removes { remove(as_path(directory), &program) } else { create(as_path(directory), &program) }
}

fn named(path: &Path) -> String {
    shown(path_bytes(path))
}

/// A link to this program, or to another copy of mkfn, which may have gone since.
fn is_ours(link: &Path, program: &Path) -> bool {
    link.read_link().is_ok_and(|target| target.ends_with("mkfn") || link.canonicalize().is_ok_and(|end| end == program))
}

fn create(directory: &Path, program: &Path) -> Result<()> {
    anyhow::ensure!(!directory.as_os_str().is_empty(), "DIR is empty");
    fs::create_dir_all(directory).with_context(|| format!("cannot create {}", named(directory)))?;
    let search_path = std::env::var_os("PATH").unwrap_or_default();
    let is_taken = |name: &str| {
        let mut places = std::env::split_paths(&search_path).map(|place| place.join(name));
        RESERVED.contains(&name) || places.any(|place| place.is_file() && !is_ours(&place, program))
    };
    for function in functions::all() {
        let plain = (!is_taken(function.name)).then(|| function.name.to_owned());
        for link in plain.into_iter().chain([format!("mk-{}", function.name)]).map(|name| directory.join(name)) {
            match std::os::unix::fs::symlink(program, &link) {
                Err(error) if error.kind() != ErrorKind::AlreadyExists => {
                    return Err(error).with_context(|| format!("cannot create {}", named(&link)));
                }
                Err(_) if !link.canonicalize().is_ok_and(|end| end == program) => {
                    let fix =
                        if is_ours(&link, program) { "; it leads to another mkfn, which --remove clears" } else { "" };
                    process::report(format!("warning: {} exists, and stays as it is{fix}", named(&link)).as_bytes());
                }
                _ => {}
            }
        }
    }
    Ok(())
}

fn remove(directory: &Path, program: &Path) -> Result<()> {
    let entries = match fs::read_dir(directory) {
        Err(error) if error.kind() == ErrorKind::NotFound => return Ok(()),
        entries => entries
            .and_then(Iterator::collect::<Result<Vec<_>, _>>)
            .with_context(|| format!("cannot read {}", named(directory)))?,
    };
    for entry in entries.iter().filter(|entry| function_of_link(entry.file_name().as_encoded_bytes()).is_some()) {
        let link = entry.path();
        if is_ours(&link, program) {
            fs::remove_file(&link).with_context(|| format!("cannot remove {}", named(&link)))?;
        }
    }
    Ok(())
}
