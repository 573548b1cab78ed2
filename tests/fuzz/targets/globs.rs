//! A byte that picks the kind of pattern and the options, then patterns, a NUL and names; all of them a line each.

use bstr::{BString, ByteSlice};
use mkfn::internals::{
    Component, Dots, Format, Input, Matching, Needle, Pattern, PatternSet, Rules, Selection, Sought, Symbol, Word,
    fold_into, quote_wildcards,
};

use super::plain_globs::{characters, component_matches, path_matches, symbols, without_braces};
use super::streams::{read_in_parts, split};

pub fn check(data: &[u8]) {
    let [choice, rest @ ..] = data else { return };
    let Some((patterns, list)) = rest.split_once_str("\0") else { return };
    let (patterns, names) = (split(patterns, |byte| byte == b'\n'), split(list, |byte| byte == b'\n' || byte == 0));
    let matching = Matching { ignores_case: choice & 4 != 0, is_literal: choice & 8 != 0 };
    match choice % 4 {
        0 => check_selection(&patterns, &names, matching),
        1 => patterns.iter().for_each(|pattern| check_component(pattern, &names)),
        2 => check_filter(&patterns, &names, matching),
        _ => check_ignore_rules(&patterns, &names, matching.ignores_case),
    }
}

fn check_selection(globs: &[BString], names: &[BString], matching: Matching) {
    // The plain way would take too long over more.
    if globs.iter().any(|glob| glob.find_iter(",").count() > 7) {
        return;
    }
    let Ok(selection) = Selection::of(globs.iter().map(|glob| &glob[..]), matching) else {
        return assert!(!matching.is_literal, "{globs:?}");
    };
    let plain = |glob: &BString| match glob.strip_prefix(b"!") {
        _ if matching.is_literal => {
            let start: &[u8] = if glob.starts_with(b"/") { b"" } else { b"./" };
            (true, vec![symbols(&quote_wildcards(&[start, glob].concat()), matching.ignores_case)])
        }
        excluded => (excluded.is_none(), without_braces(&symbols(excluded.unwrap_or(glob), matching.ignores_case))),
    };
    let plain: Vec<(bool, Vec<Vec<Symbol>>)> = globs.iter().map(plain).collect();
    let mut selector = selection.selector();
    for name in names {
        let units = characters(name, matching.ignores_case);
        let last = plain.iter().rfind(|(_, choices)| choices.iter().any(|glob| path_matches(glob, &units)));
        let expected = last.map_or(plain.first().is_some_and(|first| !first.0), |last| last.0);
        assert_eq!(selector.selects(Word::new(name)), expected, "{globs:?} on {name:?}");
        // `ls-files` asks this of directories that it has found, and theirs are plain names.
        if expected && name.split_str("/").all(|step| !matches!(step, b"" | b".")) {
            let mut ends = name.find_iter("/").map(|slash| slash + 1).chain([0]);
            assert!(ends.all(|end| selector.may_select_in(&name[..end])), "{globs:?} on the way to {name:?}");
        }
    }
    let sought = selection.needle().and_then(Needle::new).map(Sought::Needle);
    check_scan(names, sought, |name| selector.selects(Word::new(name)));
}

fn check_component(glob: &BString, names: &[BString]) {
    let (component, plain) = (Component::new(glob, Dots::Ordinary), symbols(glob, false));
    for name in names {
        let matches = component.matches(name);
        // As in make, a stray byte at either end of the glob may match a part of a character.
        if glob.is_utf8() {
            assert_eq!(matches, component_matches(&plain, &characters(name, false)), "{glob:?} on {name:?}");
        }
        assert!(Component::new(&quote_wildcards(name), Dots::Hidden).matches(name), "{name:?}");
    }
}

fn check_filter(patterns: &[BString], names: &[BString], matching: Matching) {
    let set = PatternSet::with(patterns.iter().map(|pattern| &pattern[..]), false, matching);
    let comparable =
        |text: &[u8]| if matching.ignores_case { fold_into(text, &mut Vec::new()).to_vec() } else { text.to_vec() };
    let parse = if matching.is_literal { Pattern::literal } else { Pattern::new };
    let plain: Vec<Pattern> = patterns.iter().map(|pattern| parse(&comparable(pattern))).collect();
    for name in names {
        let text = comparable(name);
        let expected = plain.iter().any(|pattern| match text.strip_prefix(pattern.prefix.bytes()) {
            Some(rest) if pattern.has_percent => rest.ends_with(pattern.suffix.bytes()),
            rest => rest == Some(b""),
        });
        assert_eq!(set.matches(Word::new(name)), expected, "{patterns:?} on {name:?}");
    }
    check_scan(names, set.endings().map(Sought::Endings), |name| set.matches(Word::new(name)));
}

/// A reader that passes over words must lose none that is wanted.
fn check_scan(names: &[BString], sought: Option<Sought>, mut is_wanted: impl FnMut(&[u8]) -> bool) {
    let Some(sought) = sought else { return };
    for (format, end) in [(Format::WORDS, " "), (Format::LINES, "\r\n"), (Format::LINES, "\n"), (Format::NULL, "\0")] {
        // A short text is not scanned in blocks.
        let text = [bstr::join(end, names), end.into()].concat().repeat(4);
        let mut wanted = |size, sought| {
            let (mut words, is_complete) = read_in_parts(&text, Input::new(format), size, sought);
            words.retain(|word| is_wanted(word));
            is_complete.then_some(words)
        };
        let expected = wanted(usize::MAX, None);
        for size in [usize::MAX, 70 + text.len() % 67] {
            assert_eq!(wanted(size, Some(&sought)), expected, "{end:?}, by {size}: {:?}", text.as_bstr());
        }
    }
}

/// Many rules go through an index, which must find what trying them one by one does.
fn check_ignore_rules(lines: &[BString], names: &[BString], ignores_case: bool) {
    let rules = Rules::parse(&bstr::join("\n", lines), ignores_case);
    let singles: Vec<Rules> = lines.iter().map(|line| Rules::parse(line, ignores_case)).collect();
    // The rules only ever get paths in their shortest form.
    for name in names.iter().filter(|name| name.split_str("/").all(|step| !matches!(step, b"" | b"."))) {
        for is_directory in [false, true] {
            let expected = singles.iter().rev().find_map(|rule| rule.verdict(name, || is_directory));
            assert_eq!(rules.verdict(name, || is_directory), expected, "{lines:?} on {name:?}");
        }
    }
}
