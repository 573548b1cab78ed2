//! Tells a pattern that is written for another tool or is a plain name, and how mkfn spells it.

use bstr::ByteSlice;

use super::lookups::Lookups;
use crate::functions::PatternKind;
use crate::pattern::Pattern;
use crate::words::shown;

/// Where a pattern was written, which decides what advice works.
#[derive(Clone, Copy, PartialEq)]
pub enum Form {
    Direct,
    Step,
    Expression,
}

pub struct Foreign {
    /// It continues "the pattern ...".
    pub explanation: &'static str,
    /// It can hardly be a real name, so it counts even if something matched.
    pub is_certain: bool,
}

pub const ONLY_PERCENT: &str = "has a wildcard that make lacks; write one %, as in %.c, or for globs use match";

pub fn foreign_syntax(text: &[u8], kind: PatternKind, files: &Lookups) -> Option<Foreign> {
    let possible = |explanation| Some(Foreign { explanation, is_certain: false });
    let certain = |explanation| files.is_missing(text).then_some(Foreign { explanation, is_certain: true });
    if kind.has_percent() {
        return match text {
            _ if is_regex(text) || text.contains_str(".*") && !text.ends_with(b".*") => {
                possible("is no regular expression; its only wildcard is one %, as in %.c or src/%")
            }
            _ if text.contains(&b'*') || has_alternatives(text) || has_second_percent(text) => possible(ONLY_PERCENT),
            _ => None,
        };
    }
    let glob = text.strip_prefix(b"!").filter(|_| kind != PatternKind::Wildcards).unwrap_or(text);
    let group = text.windows(2).position(|pair| pair[1] == b'(' && b"@?*+!".contains(&pair[0]));
    let group = group.and_then(|start| Some(&text[start..start + text[start..].find_byte(b')')?]));
    match group {
        Some(group) if group.contains(&b'|') || group[0] == b'@' || group[0] == b'!' => {
            let explanation = match (group[0], kind) {
                (_, PatternKind::Wildcards) => "has a group that make lacks; use ls-files, with {c,h} and !GLOB",
                (b'!', _) => "has a group that mkfn lacks; to exclude, add a glob such as !{a,b}",
                _ => "has a group that mkfn lacks; write alternatives in braces, as in *.{c,h}",
            };
            if group.contains(&b'|') { certain(explanation) } else { possible(explanation) }
        }
        _ if text.starts_with(b":!") || text.starts_with(b":^") || text.starts_with(b":(") => {
            certain("is one of git's pathspecs; to exclude, write !name for ls-files or match")
        }
        _ if has_range(text) => certain("has a range that mkfn lacks; write [1-3] or {1,2,3}"),
        _ if kind == PatternKind::Wildcards && has_alternatives(text) => {
            certain("has braces, which wildcard lacks; give it several patterns, or use ls-files")
        }
        _ if kind == PatternKind::Markers && has_alternatives(text) => possible("has braces; give several markers"),
        _ if has_attached_stars(text) => certain(
            "has ** in a name, where it is only *; for any depth, give it a component of its own, as in **/*.js",
        ),
        _ if kind == PatternKind::FileGlobs && leaves_directory(text, files) => Some(Foreign {
            explanation: "leaves the directory, but ls-files looks only below it; put -C DIR before the name, or use wildcard",
            is_certain: true,
        }),
        _ if is_regex(glob) => possible("is a glob, not a regular expression; write *.c or src/**/*.{c,h}"),
        _ if glob.rsplit_str("/").next().is_some_and(|name| name == b"%" || name.starts_with(b"%."))
            && kind != PatternKind::Globs =>
        {
            certain("is a glob, in which % is a plain character; write * instead")
        }
        _ if has_stem(glob) => possible("is a glob, in which % is a plain character; write * instead"),
        _ => None,
    }
}

/// What is wrong if `text` has a real name in it whose `%` or `[` is taken as syntax, or with `is_split` whose space is.
pub fn taken_as_syntax(text: &[u8], kind: PatternKind, is_split: bool, form: Form, files: &Lookups) -> Option<String> {
    let special = match kind {
        _ if is_split => b' ',
        PatternKind::Percent => b'%',
        PatternKind::Globs | PatternKind::FileGlobs | PatternKind::Wildcards => b'[',
        PatternKind::OnePercent | PatternKind::Markers => return None,
    };
    let is_glob = matches!(kind, PatternKind::Globs | PatternKind::FileGlobs);
    let (lead, text) = text.split_at(text.iter().take_while(|byte| is_glob && b"!/".contains(byte)).count());
    let last = text.rfind_byte(special)?;
    let (name, rest) = text.split_at(text[last..].find_byte(b'/').map_or(text.len(), |slash| last + slash));
    if !files.exists(name) {
        return None;
    }
    let needs_backslash = |byte: &u8| if kind.has_percent() { *byte == b'%' } else { br" []{}*?\".contains(byte) };
    let escaped = name.iter().flat_map(|byte| needs_backslash(byte).then_some(b'\\').into_iter().chain([*byte]));
    let spelt = match (kind.has_percent() && is_split, form) {
        (true, Form::Expression) => format!("write {}", shown(&[b"$(one-word ", text, b")"].concat())),
        (true, _) => "use --lines".to_owned(),
        (false, _) => format!("write {}", shown(&[lead, &escaped.collect::<Vec<_>>(), rest].concat())),
    };
    let plainly = match kind {
        PatternKind::Wildcards => "; for plain names, use ls-files with --literal",
        _ if rest.len() > 1 || lead.contains(&b'!') => " (--literal is for plain names only)",
        _ if form == Form::Expression => " (--literal is for commands and steps only)",
        _ if form == Form::Step => ", or give the step --literal",
        _ => ", or put --literal before the function's name",
    };
    let what = if is_split { "space".into() } else { char::from(special).to_string() };
    Some(format!("names {}, but its {what} is syntax; {spelt}{plainly}", shown(name)))
}

fn is_regex(text: &[u8]) -> bool {
    let is_anchored = text.len() > 1 && (text.starts_with(b"^") || text.ends_with(b"$"));
    is_anchored
        || text.len() > 2 && text.contains(&b'|')
        || [r"\.", ".+", r"\d", r"\w"].iter().any(|part| text.contains_str(part))
}

/// Not the `%` of `100%` or `a%20b`.
pub fn has_stem(text: &[u8]) -> bool {
    text.split_once_str("%").is_some_and(|(before, after)| {
        !before.last().is_some_and(u8::is_ascii_digit) && !after.first().is_some_and(u8::is_ascii_hexdigit)
    })
}

pub fn has_second_percent(text: &[u8]) -> bool {
    text.iter().filter(|&&byte| byte == b'%').count() > 1 && Pattern::new(text).suffix.bytes().contains(&b'%')
}

fn in_braces(text: &[u8]) -> impl Iterator<Item = &[u8]> {
    let openings = (0..text.len()).filter(|&at| text[at] == b'{' && !text[..at].ends_with(b"\\"));
    openings.take(64).filter_map(|at| Some(text[at + 1..].split_once_str("}")?.0))
}

fn has_alternatives(text: &[u8]) -> bool {
    in_braces(text).any(|inner| inner.contains(&b','))
}

fn has_range(text: &[u8]) -> bool {
    let is_end = |end: &[u8]| !end.is_empty() && end.iter().all(u8::is_ascii_alphanumeric);
    in_braces(text).any(|inner| inner.split_once_str("..").is_some_and(|(first, last)| is_end(first) && is_end(last)))
}

fn has_attached_stars(text: &[u8]) -> bool {
    let mut names = text.split(|byte| b"/{},!".contains(byte));
    names.any(|name| name.contains_str("**") && name != b"**" && !name.contains(&b'\\'))
}

/// A leading slash only anchors a glob, unless the start of it names a place outside.
fn leaves_directory(glob: &[u8], files: &Lookups) -> bool {
    let start = glob.find_iter("/").nth(2).map_or(glob, |end| &glob[..end]);
    let is_outside = || start[1..].contains(&b'/') && files.exists(start) && files.is_missing(&start[1..]);
    glob.split_str("/").any(|name| name == b"..") || glob.starts_with(b"~/") || (glob.starts_with(b"/") && is_outside())
}
