//! The glob language, against a matcher that tries every way.

use bstr::{BString, ByteSlice};

use super::{create_files, made_of, mkfn};
use crate::differential::Random;
use crate::sandbox::Sandbox;

fn without_braces(glob: &str) -> Vec<String> {
    let Some(close) = glob.find('}') else { return vec![glob.to_owned()] };
    let open = glob[..close].rfind('{').unwrap();
    let with = |choice| without_braces(&[&glob[..open], choice, &glob[close + 1..]].concat());
    glob[open + 1..close].split(',').flat_map(with).collect()
}

/// A stray byte in a name has become one replacement character.
fn component_matches(glob: &[char], name: &[char]) -> bool {
    let one = |is_match: bool, rest| is_match && component_matches(rest, &name[1..]);
    match (glob, name.first()) {
        (['*', rest @ ..], _) => (0..=name.len()).any(|skipped| component_matches(rest, &name[skipped..])),
        ([], _) | (_, None) => glob.is_empty() && name.is_empty(),
        (['?', rest @ ..], _) => one(true, rest),
        (['[', '!', member, ']', rest @ ..], Some(first)) => one(first != member, rest),
        (['[', low, '-', high, ']', rest @ ..], Some(first)) => one((low..=high).contains(&first), rest),
        (['\\', plain, rest @ ..] | [plain, rest @ ..], Some(first)) => one(first == plain, rest),
    }
}

/// Whether the glob matches the name or one of its directories.
fn way_matches(glob: &[&str], name: &[&str], wants_directory: bool) -> bool {
    let characters = |text: &str| text.chars().collect::<Vec<_>>();
    match (glob, name) {
        ([], _) => !(wants_directory && name.is_empty()),
        (["**", rest @ ..], _) => (0..name.len()).any(|skipped| way_matches(rest, &name[skipped..], wants_directory)),
        (_, []) => false,
        ([first, rest @ ..], [component, below @ ..]) => {
            component_matches(&characters(first), &characters(component)) && way_matches(rest, below, wants_directory)
        }
    }
}

fn glob_matches(glob: &str, name: &str) -> bool {
    fn components(text: &str) -> Vec<&str> {
        text.split('/').filter(|component| !matches!(*component, "" | ".")).collect()
    }
    let mut parts = components(glob);
    if parts.len() == 1 && !glob.trim_end_matches('/').contains('/') {
        parts.insert(0, "**");
    }
    let has_right_start =
        !name.starts_with('/') || glob.starts_with('/') || parts.first().is_none_or(|&part| part == "**");
    let wants_directory = glob.ends_with('/') || glob.ends_with("/.");
    !glob.is_empty() && has_right_start && way_matches(&parts, &components(name), wants_directory)
}

fn selected(globs: &[String], names: &[BString]) -> Vec<BString> {
    let expanded: Vec<_> =
        globs.iter().map(|glob| (!glob.starts_with('!'), without_braces(glob.trim_start_matches('!')))).collect();
    let is_selected = |name: &&BString| {
        let name = name.to_str_lossy();
        let last = expanded.iter().rev().find(|(_, choices)| choices.iter().any(|glob| glob_matches(glob, &name)));
        last.map_or(globs[0].starts_with('!'), |&(selects, _)| selects)
    };
    names.iter().filter(is_selected).cloned().collect()
}

fn glob(random: &mut Random, depth: usize) -> String {
    let parts = ["a", "a", "b", ".c", "é", r"\ ", "*", "*", "?", "[!a]", "[a-é]", "/", "/", "**/", "/**", "./"];
    let part = |random: &mut Random| match random.below(8) {
        0 if depth > 0 => format!("{{{},{}}}", glob(random, depth - 1), random.text(2, &parts)),
        _ => random.pick(&parts).to_owned(),
    };
    part(random) + &random.some(4, part)
}

fn globs(random: &mut Random) -> Vec<String> {
    (0..=random.below(4)).map(|_| random.pick(&["", "", "!"]).to_owned() + &glob(random, 2)).collect()
}

fn name(random: &mut Random) -> BString {
    let components = (0..=random.below(4)).map(|_| made_of(random, 2, b"a|a|a|b|b|.c|\xc3\xa9|\xff| "));
    bstr::join("/", components).into()
}

#[test]
fn match_agrees_with_the_plain_matcher() {
    let sandbox = Sandbox::new(&[]);
    let mut telling_cases = 0;
    for mut random in Random::cases(400) {
        let mut spelt = || [random.pick(&["", "", "", "./", "/"]).as_bytes(), &name(&mut random)].concat().into();
        let mut names: Vec<BString> = (0..150).map(|_| spelt()).collect();
        names.sort();
        let globs = globs(&mut random);
        let expected = selected(&globs, &names);
        telling_cases += usize::from((1..names.len()).contains(&expected.len()));
        assert_eq!(mkfn(&sandbox, &["match", &globs.join(" ")], &names), expected, "{globs:?}");
    }
    assert!(telling_cases > 200, "{telling_cases}");
}

#[test]
fn ls_files_selects_what_match_selects() {
    for mut random in Random::cases(4) {
        let sandbox = Sandbox::new(&["link -> a", "dangling -> nothing"]);
        create_files(&sandbox.directory, (0..400).map(|_| name(&mut random)));
        let all = mkfn(&sandbox, &["ls-files"], &[]);
        assert!(all.len() > 50 && all.is_sorted());
        for _ in 0..50 {
            let globs = globs(&mut random);
            let arguments: Vec<&str> = ["ls-files"].into_iter().chain(globs.iter().map(String::as_str)).collect();
            assert_eq!(
                mkfn(&sandbox, &arguments, &[]),
                mkfn(&sandbox, &["match", &globs.join(" ")], &all),
                "{globs:?}"
            );
        }
    }
}

#[test]
fn ls_files_lists_files_and_symlinks_and_leaves_standard_input_alone() {
    let sandbox = Sandbox::new(&["d/.f", "d.c", "empty/", ".git/HEAD", "d/.git", "link -> d", "dangling -> nothing"]);
    sandbox.prints("mkfifo pipe; echo rest | { mkfn ls-files --no-ignore; cat; }", "d.c d/.f dangling link\nrest\n");
    sandbox.prints(
        "mkfn ls-files ''; mkfn ls-files link/ .git; mkfn expand '$(ls-files )'",
        "\n\nd.c d/.f dangling link\n",
    );
    sandbox.warns("touch 'a b'; mkfn ls-files 'a\\ b'", "a b\n", "-0");
}

#[test]
fn expressions_keep_braces_and_whole_names() {
    let sandbox = Sandbox::new(&["my dir/my mark", "my dir/a.c", "my dir/b.h", "c.h"]);
    let prints = |expression: &str, output: &str| {
        sandbox.prints(&format!("mkfn --whole --out=sep=: expand '{expression}'"), &format!("{output}\n"));
    };
    prints("$(match *.{c,h} !/c*,$(ls-files ))", "my dir/a.c:my dir/b.h");
    prints("$(upper $(reverse $(ls-files $(one-word my dir)/*.{c,h},1)))", "MY DIR/B.H:MY DIR/A.C");
    prints("$(uniq $(root-of $(one-word my mark),$(ls-files )))", "my dir");
}

#[test]
fn a_long_list_loses_no_name_at_the_edge_of_a_batch() {
    let sandbox = Sandbox::new(&[]);
    for mut random in Random::cases(2) {
        let names: Vec<BString> = (0..30_000).map(|_| name(&mut random)).collect();
        for globs in ["**/ab/*.c", "*.c !b", "b/é*", "{ab,ba}"] {
            let expected = selected(&globs.split(' ').map(str::to_owned).collect::<Vec<_>>(), &names);
            assert!(expected.len() > 20);
            assert_eq!(mkfn(&sandbox, &["match", globs], &names), expected, "{globs}");
        }
    }
}
