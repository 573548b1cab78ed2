//! The glob language, against a matcher that tries every way.

use bstr::{BString, ByteSlice};

use super::{create_files, made_of, mkfn};
use crate::differential::Random;
use crate::peers;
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
fn ignoring_case_gives_what_one_case_gives() {
    let sandbox = Sandbox::new(&[]);
    let in_any_case = |random: &mut Random, text: &[u8]| -> BString {
        let mut mixed = Vec::new();
        for (start, end, character) in text.char_indices() {
            let upper = character.to_uppercase().to_string();
            let is_changed = character.is_alphabetic() && random.below(2) == 0;
            mixed.extend_from_slice(if is_changed { upper.as_bytes() } else { &text[start..end] });
        }
        mixed.into()
    };
    for mut random in Random::cases(100) {
        let names: Vec<BString> = (0..150).map(|_| name(&mut random)).collect();
        let globs: Vec<String> = globs(&mut random).iter().map(|glob| glob.replace("[a-é]", "?")).collect();
        let (mixed, lower) = (in_any_case(&mut random, globs.join(" ").as_bytes()), selected(&globs, &names));
        let spelt: Vec<BString> = names.iter().map(|name| in_any_case(&mut random, name)).collect();
        let expected: Vec<_> =
            spelt.iter().filter(|name| lower.contains(&name.to_lowercase().into())).cloned().collect();
        assert_eq!(mkfn(&sandbox, &["-i", "match", &mixed.to_string()], &spelt), expected, "{mixed}");
    }
}

#[test]
fn case_folds_as_the_unicode_data_of_perl_says() {
    let Some(_) = peers::program("perl") else { return };
    let sandbox = Sandbox::new(&[]);
    sandbox.write(
        "pairs.pl",
        r#"use Unicode::UCD 'all_casefolds';
        my $folds = all_casefolds();
        for (sort keys %$folds) { print chr, "\t", chr hex $folds->{$_}{simple}, "\n" if $folds->{$_}{simple} }"#,
    );
    sandbox.prints("perl -CO pairs.pl >pairs; cut -f1 pairs >from; cut -f2 pairs >to; test $(wc -l <to) -gt 1000", "");
    // With its line's number, each character can match only its own partner.
    sandbox.prints("grep -n . to >names; grep -n . from | mkfn -i --literal --lines filter-out --from names", "");
}

#[test]
fn plain_names_and_ignored_case_hold_for_files_too() {
    let sandbox = Sandbox::new(&["app/[id]/p", "app/i/p", "my docs/É.MD", "x/my docs/a", "100%.c", "*"]);
    sandbox.prints("mkfn -l --literal ls-files 'app/[id]' 'my docs/' '*'", "*\napp/[id]/p\nmy docs/É.MD\n");
    sandbox.prints(
        "mkfn -l -i ls-files APP/I 'é.*'; mkfn -l --literal ls-files | mkfn -l firstword",
        "app/i/p\nmy docs/É.MD\n*\n",
    );
    sandbox
        .prints("mkfn --literal ls-files ''; mkfn --literal filter '*.c' a.c; mkfn --literal filter % a %", "\n\n%\n");
    sandbox
        .prints("mkfn -l --literal filter '%a %b' '%a %b' a; mkfn -l -i filter-out '%.C %.H' a.c b.h c", "%a %b\nc\n");
}

#[test]
fn a_marker_is_a_name_and_may_be_a_glob() {
    let sandbox =
        Sandbox::new(&["a/App.csproj", "a/b/[x]", "a/b/c/x", "a/b/c/d/u[", "a/b/c/d/App.xcodeproj/", "a/b/!.sln"]);
    for (call, root) in [
        ("root-of '*.csproj'", "a"),
        ("root-of '*.{sln,csproj}'", "a/b"),
        ("root-of '!*'", "a/b"),
        ("root-of '*.xcodeproj/'", "a/b/c/d"),
        ("root-of '*.csproj/'", ""),
        ("root-of '*/*.csproj'", "."),
        ("root-of '[x]'", "a/b/c"),
        ("root-of 'u['", "a/b/c/d"),
        ("--literal root-of '[x]'", "a/b"),
        ("--literal -i root-of 'B/[X]'", "a"),
        ("-i root-of 'app.CS*'", "a"),
        ("-i root-of X", "a/b/c"),
    ] {
        sandbox.prints(&format!("mkfn {call} a/b/c/d/gone/file"), &format!("{root}\n"));
    }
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
