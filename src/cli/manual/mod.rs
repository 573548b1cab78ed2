//! Help, the list of functions, man pages and completions, all derived from the table.

mod completions;
mod help;
mod man;
mod page;
#[cfg(test)]
mod reference;
mod topics;

use std::rc::Rc;

use anyhow::{Context, Result};

use self::page::Page;
use super::command::Command;
use super::options::Options;
use super::writing::write_all;
use crate::functions::{self, Source};
use crate::system::stdio;
use crate::warnings::Warnings;
use crate::words::{as_path, shown};

pub fn print_version() -> Result<()> {
    stdio::print(concat!("mkfn ", env!("CARGO_PKG_VERSION"), "\n").as_bytes())
}

fn print_styled(text: &str) -> Result<()> {
    stdio::print(help::styled(text, std::io::stdout()).as_bytes())
}

pub fn print_short_help() -> Result<()> {
    print_styled(&help::short())
}

pub fn report_short_help() {
    stdio::write_error([help::styled(&help::short(), std::io::stderr()).as_bytes()]);
}

pub fn print_help(command: Option<Command>) -> Result<()> {
    print_styled(&command.map_or_else(help::overview, |command| help::render(&Page::of(command))))
}

/// `name` is that of a command or a topic.
pub fn print_help_on(name: Option<&[u8]>) -> Result<()> {
    let is_named = |topic: &str| [topic, topic.trim_end_matches('s')].iter().any(|form| Some(form.as_bytes()) == name);
    match topics::TOPICS.iter().find(|topic| is_named(topic.name)) {
        Some(topic) => print_styled(&help::render(&Page::of_topic(topic))),
        None => print_help(name.map(Command::named).transpose()?),
    }
}

pub fn print_list(options: &Options, warnings: &Rc<Warnings>) -> Result<()> {
    let listed = functions::all().filter(|function| options.settings.has_additions || function.source == Source::Gnu);
    let mut names: Vec<&str> = listed.map(|function| function.name).collect();
    names.sort_unstable();
    write_all(options.output_or_lines(), warnings, |out| names.iter().try_for_each(|name| out.bytes(name.as_bytes())))
        .map(drop)
}

pub fn print_completions(shell: &[u8]) -> Result<()> {
    stdio::print(&completions::script(shell)?)
}

pub fn write_man_pages(directory: Option<&[u8]>) -> Result<()> {
    let Some(directory) = directory else { return stdio::print(man::overview()?.as_bytes()) };
    anyhow::ensure!(!directory.is_empty(), "DIR is empty");
    std::fs::create_dir_all(as_path(directory)).with_context(|| format!("cannot create {}", shown(directory)))?;
    for (name, page) in man::all()? {
        std::fs::write(as_path(directory).join(&name), page)
            .with_context(|| format!("cannot write {name} in {}", shown(directory)))?;
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeMap;
    use std::fs;
    use std::path::PathBuf;

    use super::*;

    /// `MKFN_UPDATE=1 cargo test generated` writes the files anew.
    #[test]
    fn generated_files_are_current() {
        let mut expected: BTreeMap<PathBuf, Vec<u8>> = man::all()
            .unwrap()
            .into_iter()
            .map(|(name, page)| (PathBuf::from("man").join(name), page.into()))
            .collect();
        for (shell, name) in [("bash", "mkfn.bash"), ("zsh", "_mkfn"), ("fish", "mkfn.fish")] {
            expected.insert(PathBuf::from("completions").join(name), completions::script(shell.as_bytes()).unwrap());
        }
        expected.insert("docs/functions.md".into(), reference::markdown().into());
        let committed =
            ["man", "completions"].into_iter().flat_map(fs::read_dir).flatten().map(|entry| entry.unwrap().path());
        let mut stale: Vec<PathBuf> = committed.filter(|path| !expected.contains_key(path)).collect();
        stale.extend(
            expected
                .iter()
                .filter(|(path, text)| fs::read(path).ok().as_ref() != Some(text))
                .map(|file| file.0.clone()),
        );
        if std::env::var_os("MKFN_UPDATE").is_some() {
            for path in stale.drain(..) {
                fs::create_dir_all(path.parent().unwrap()).unwrap();
                expected.get(&path).map_or_else(|| fs::remove_file(&path), |text| fs::write(&path, text)).unwrap();
            }
        }
        assert!(stale.is_empty(), "run MKFN_UPDATE=1 cargo test generated, as these are stale: {stale:?}");
    }
}
