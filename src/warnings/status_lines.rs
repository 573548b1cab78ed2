//! Input that starts with the lines of `git status --porcelain` or `git diff --name-status`.

use bstr::ByteSlice;

use super::lookups::Lookups;
use super::{Kind, Warnings};
use crate::formats::names_in_line;
use crate::words::{Split, shown};

enum Verdict {
    Status,
    Name,
    /// It is spelt as a status, but so is `AM radio.mp3`. The next entry may tell.
    Either,
}

/// Tells whether `head`, the start of the input, was enough to decide.
pub fn check(warnings: &Warnings, head: &[u8], is_all: bool) -> bool {
    let entries = head.split_inclusive(|&byte| byte == 0 || byte == b'\n');
    let mut entries = entries.skip_while(|entry| entry.starts_with(b"## "));
    for _ in 0..3 {
        let Some(entry) = entries.next() else { return is_all };
        let line = match entry {
            // With -z, `git diff` has a NUL where it else has a tab.
            [.., 0] if entry.len() <= 5 && !entry.contains(&b' ') => {
                let Some(name) = entries.next() else { return is_all };
                [&entry[..entry.len() - 1], b"\t", name].concat()
            }
            _ => entry.to_vec(),
        };
        if !is_all && !matches!(line[..], [.., 0 | b'\n']) {
            return false;
        }
        let line = line.trim_end_with(|letter| "\0\r\n".contains(letter));
        match judge(line, entry.ends_with(b"\0"), &warnings.files) {
            Verdict::Either => continue,
            Verdict::Status if warnings.files.is_missing(entry.strip_suffix(b"\0").unwrap_or(line)) => {
                warnings.once(Kind::Format, || {
                    format!("{} looks like a status line of git; if it is one, use --in=git-status", shown(line))
                });
            }
            Verdict::Status | Verdict::Name => {}
        }
        break;
    }
    true
}

fn judge(line: &[u8], ends_in_nul: bool, files: &Lookups) -> Verdict {
    let mut names = Vec::new();
    // With -z, the other name of a rename is in the next entry.
    let is_spelt_so = names_in_line(line, &mut names).is_ok()
        || ends_in_nul && names_in_line(&line.replacen("R", "M", 1), &mut names).is_ok();
    let mut names = Split::Null.items(&names);
    let starts_with_a_word =
        matches!(line, [first, second, ..] if first.is_ascii_alphabetic() && second.is_ascii_alphabetic());
    let needs_no_file =
        matches!(line, [b'?', b'?', ..] | [b'D', ..] | [_, b'D', b' ', ..] | [b'R' | b'C', b'0'..=b'9', ..]);
    // Text such as `A  b`, or a table's `A` and `1.5`, is spelt as a status too.
    let looks_like_a_file = |name: &[u8]| {
        name.iter().any(|byte| byte.is_ascii_alphabetic() || !byte.is_ascii())
            && (needs_no_file || name.find_byteset("./").is_some())
    };
    if is_spelt_so && names.any(|name| (!starts_with_a_word && looks_like_a_file(name)) || files.exists(name)) {
        return Verdict::Status;
    }
    if is_spelt_so && starts_with_a_word { Verdict::Either } else { Verdict::Name }
}
