//! `ls-files` finds less than was meant, as git ignores the rest, or more, as a plain name matches at any depth.

use std::cell::Cell;

use bstr::ByteSlice;
use foldhash::HashSet;

use super::patterns::MOST_PATTERNS;
use super::{Kind, Warnings};
use crate::functions::FileSearch;
use crate::pattern::{Glob, Matching, Selection, Selector, glob_of_name, literal_components};
use crate::words::case::fold_into;
use crate::words::{Word, shown};

/// Beyond two for each name that the walk met, which is far less than the walk has cost.
const SPARE_TESTS: usize = 10_000;

pub fn check(warnings: &Warnings, search: FileSearch) {
    if warnings.awaits(Kind::IgnoredFiles)
        && let Some(message) = ignored_start(search).or_else(|| glob_for_ignored_files(search))
    {
        warnings.once(Kind::IgnoredFiles, || message);
    }
    if warnings.awaits(Kind::DeeperDirectory)
        && let Some(message) = name_at_any_depth(warnings, search)
    {
        warnings.once(Kind::DeeperDirectory, || message);
    }
}

/// `example` is a pattern for `wildcard`.
fn advice(search: FileSearch, example: Option<&[u8]>) -> String {
    let fix = match search.is_command {
        true => "put --no-ignore right after ls-files",
        false => "give ls-files a 1 after its globs, as in $(ls-files GLOBS,1), which stands for --no-ignore",
    };
    let example = example.map_or(String::new(), |pattern| format!(" {}", shown(pattern)));
    format!("to list ignored files, {fix}, or use wildcard{example}")
}

fn ignored_start(search: FileSearch) -> Option<String> {
    let ignored = &search.found.ignored;
    // If git tracks all that is asked for, nothing is missing.
    let lacks_nothing = ignored.is_empty() && search.found.names.count() > 0;
    (ignored.has_start && !lacks_nothing).then(|| {
        format!("git ignores the current directory, so only tracked files are listed; {}", advice(search, None))
    })
}

fn glob_for_ignored_files(search: FileSearch) -> Option<String> {
    let FileSearch { globs, matching, found, .. } = search;
    if found.ignored.is_empty() {
        return None;
    }
    let (listed, ignored) = (found.names.count(), found.ignored.files.count() + found.ignored.directories.count());
    let tests_left = Cell::new(2 * (listed + ignored) + SPARE_TESTS);
    let may_test = |_: &Word| tests_left.replace(tests_left.get().saturating_sub(1)) > 0;
    globs.iter().filter(|glob| matching.is_literal || !glob.starts_with(b"!")).take(MOST_PATTERNS).find_map(|&glob| {
        let selection = Selection::of([glob], matching).ok()?;
        let mut selector = selection.selector();
        let may_have_selected =
            |selector: &mut Selector| found.names.unsorted().any(|name| !may_test(&name) || selector.selects(name));
        // Either list can clear the glob, so the shorter one goes first.
        if listed <= ignored && may_have_selected(&mut selector) {
            return None;
        }
        // The least name, so that the message does not depend on the order of the walk's threads.
        let files = found.ignored.files.iter().take_while(may_test);
        let file = files.filter(|&name| selector.selects(name)).map(Word::bytes).min();
        let name = file.or_else(|| {
            let spells_out = test_for_last_component(glob, matching);
            let directories = found.ignored.directories.iter().take_while(may_test).map(Word::bytes);
            let parents = found.ignored.read_directories.iter().take_while(may_test).map(Word::bytes);
            let parents: HashSet<&[u8]> = parents.filter(|name| spells_out(name)).collect();
            let is_in_parent = |name: &[u8]| name.find_iter("/").any(|slash| parents.contains(&name[..=slash]));
            directories.filter(|name| (spells_out(name) || is_in_parent(name)) && selector.may_select_in(name)).min()
        })?;
        if listed > ignored && may_have_selected(&mut selector) {
            return None;
        }
        let is_whole_directory = file.is_none() && selector.selects(Word::new(name));
        let example = as_wildcard(glob, matching, is_whole_directory)
            .filter(|pattern| file.is_none_or(|file| Glob::new(pattern, true).matches(file)));
        let advice = advice(search, example.as_deref());
        Some(format!("the glob {} selects nothing, as git ignores {}; {advice}", shown(glob), shown(name)))
    })
}

/// Tells whether the glob spells out the name of a directory, which comes with its slash.
fn test_for_last_component(glob: &[u8], matching: Matching) -> impl Fn(&[u8]) -> bool {
    let comparable = move |name: &[u8]| match matching.ignores_case {
        true => fold_into(name, &mut Vec::new()).to_vec(),
        false => name.to_vec(),
    };
    let components = literal_components(&if matching.is_literal { glob_of_name(glob) } else { glob.to_vec() });
    let components: HashSet<_> = components.iter().map(|component| comparable(component)).collect();
    move |directory| directory.rsplit_str("/").nth(1).is_some_and(|last| components.contains(&comparable(last)))
}

/// The same glob for `wildcard`, if that has the syntax.
fn as_wildcard(glob: &[u8], matching: Matching, is_directory: bool) -> Option<Vec<u8>> {
    if matching != Matching::default() || glob.find_byteset("{\\ ").is_some() {
        return None;
    }
    let glob = glob.trim_end_with(|last| last == '/');
    let start: &[u8] = if glob.contains(&b'/') { b"" } else { b"**/" };
    let end: &[u8] = if is_directory && !glob.ends_with(b"/**") { b"/**" } else { b"" };
    Some([start, glob.trim_start_with(|first| first == '/'), end].concat())
}

fn name_at_any_depth(warnings: &Warnings, search: FileSearch) -> Option<String> {
    let FileSearch { globs, matching, found, .. } = search;
    if matching.is_literal || globs.len() > MOST_PATTERNS {
        return None;
    }
    let is_directory_here = |glob: &[u8]| plain_name(glob).is_some_and(|name| warnings.files.is_directory(&name));
    let directories: Vec<&[u8]> = globs.iter().copied().filter(|glob| is_directory_here(glob)).collect();
    if directories.is_empty() {
        return None;
    }
    // A name that another glob selects anyway is no surprise.
    let anchored = |&glob: &&[u8]| if directories.contains(&glob) { [b"./", glob].concat() } else { glob.to_vec() };
    let meant: Vec<Vec<u8>> = globs.iter().map(anchored).collect();
    let meant = Selection::of(meant.iter().map(Vec::as_slice), matching).ok()?;
    let mut meant = meant.selector();
    let extra = found.names.unsorted().filter(|&name| !meant.selects(name)).min_by_key(|name| name.bytes())?;
    let selects_extra = |glob| Selection::of([glob], matching).is_ok_and(|alone| alone.selector().selects(extra));
    let glob = *directories.iter().rfind(|&&glob| selects_extra(glob))?;
    let [here, anywhere] = [&b"./"[..], b"**/"].map(|start| shown(&[start, glob].concat()));
    Some(format!(
        "{} matches at any depth, so it also selects {}; write {here} for the directory here, or {anywhere} for all",
        shown(glob),
        shown(&extra)
    ))
}

/// The one name that a glob without a wildcard or a directory stands for.
fn plain_name(glob: &[u8]) -> Option<Vec<u8>> {
    let name = glob.strip_suffix(b"/").unwrap_or(glob);
    match name {
        [] | [b'!', ..] | b"." | b".." => None,
        _ if name.find_byteset("/{").is_some() => None,
        _ => literal_components(name).pop(),
    }
}
