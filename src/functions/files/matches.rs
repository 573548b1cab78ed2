//! The files that names and wildcards stand for, counting in those that can be built where that is wanted.

use std::borrow::Cow;

use anyhow::Result;

use crate::functions::{Call, Host};
use crate::pattern::{Glob, has_wildcards, split_names};
use crate::system::directory::{metadata, symlink_metadata};
use crate::system::home::expand_tilde;
use crate::words::{Writer, with_plain_spaces};

/// Whether the file exists or, under `--makepp`, can be built.
pub fn is_available(name: &[u8], host: &mut dyn Host) -> Result<bool> {
    if metadata(name).is_ok() {
        return Ok(true);
    }
    if !host.runtime().settings.counts_unbuilt_files {
        return Ok(false);
    }
    let mut rules = host.make()?.rules(false)?;
    Ok(rules.is_target(name)? && !rules.is_phony(name))
}

/// Which targets a wildcard matches besides the files that exist.
#[derive(Clone, Copy, PartialEq)]
pub enum Unbuilt {
    None,
    Files,
    FilesAndPhony,
}

/// Sorted, each name once.
pub fn matches(pattern: &[u8], unbuilt: Unbuilt, host: &mut dyn Host) -> Result<Vec<Vec<u8>>> {
    let make = host.make_if_any().filter(|_| pattern.starts_with(b"~"));
    let home = make.map(|make| make.expand_variable(b"HOME")).transpose()?;
    let pattern = expand_tilde(pattern, home.as_deref());
    let glob = Glob::new(&pattern, host.runtime().settings.has_additions);
    let mut names = glob.find()?;
    if unbuilt != Unbuilt::None {
        let mut rules = host.make()?.rules(false)?;
        let targets = rules.targets_matching(&glob)?;
        names.extend(targets.into_iter().filter(|name| unbuilt == Unbuilt::FilesAndPhony || !rules.is_phony(name)));
        names.sort_unstable();
        names.dedup();
    }
    Ok(names)
}

/// A word stands for itself unless it has wildcards. So does the name of an existing file, whatever it holds.
pub fn name_or_matches(word: &[u8], unbuilt: Unbuilt, host: &mut dyn Host) -> Result<Vec<Vec<u8>>> {
    if has_wildcards(word) && symlink_metadata(word).is_err() {
        matches(word, unbuilt, host)
    } else {
        Ok(vec![word.to_vec()])
    }
}

/// Writes those of the list's names, and of its wildcards' matches, that pass `test`.
pub fn keep_matches(
    call: &mut Call,
    unbuilt: Unbuilt,
    mut test: impl FnMut(&[u8], &mut dyn Host) -> Result<bool>,
) -> Result<()> {
    each_pattern(call, |pattern, host, out| {
        for name in name_or_matches(pattern, unbuilt, host)? {
            if test(&name, host)? {
                out.file_name(&name)?;
            }
        }
        Ok(())
    })
}

/// Hands over the list's words, with those joined again that a `\ ` or an archive's parentheses hold together.
pub fn each_pattern(
    call: &mut Call,
    mut visit: impl FnMut(&[u8], &mut dyn Host, &mut Writer) -> Result<()>,
) -> Result<()> {
    if call.list.keeps_spaces() && call.list.as_value().is_none() {
        return call.each_name(visit);
    }
    let mut visit_all = |text: &[u8], host: &mut dyn Host, out: &mut Writer| {
        split_names(text).iter().try_for_each(|pattern| visit(&with_plain_spaces(pattern), host, out))
    };
    if let Some(text) = call.list.as_value().map(Cow::from).or_else(|| Some(stripped(call.list.as_typed()?).into())) {
        return visit_all(&text, call.host, call.out);
    }
    let mut unfinished = Vec::new();
    call.each_name(|word, host, out| {
        crate::words::append(&mut unfinished, word)?;
        if word.ends_with(b"\\") {
            unfinished.push(b' ');
            return Ok(());
        }
        visit_all(&std::mem::take(&mut unfinished), host, out)
    })?;
    unfinished.pop();
    visit_all(&unfinished, call.host, call.out)
}

fn stripped(text: &[u8]) -> Vec<u8> {
    crate::words::words(text).collect::<Vec<_>>().join(&b' ')
}
