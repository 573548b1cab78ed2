//! Regular expressions on names, and the text that replaces their matches.

use std::cell::OnceCell;

use anyhow::{Result, anyhow, bail};
use bstr::ByteSlice;
use regex::bytes::{CaptureLocations, Regex, RegexBuilder};

use crate::words::{append, shown};

pub struct NameRegex {
    text: Vec<u8>,
    ignores_case: bool,
    builder: RegexBuilder,
    regex: Regex,
    /// For a name that is not UTF-8, whose stray bytes no `.` or `[^/]` would match otherwise.
    bytewise: OnceCell<Option<Regex>>,
}

impl NameRegex {
    pub fn new(text: &[u8], ignores_case: bool) -> Result<Self> {
        let mut pattern = String::new();
        for chunk in text.utf8_chunks() {
            pattern += chunk.valid();
            pattern.extend(chunk.invalid().iter().map(|byte| format!(r"(?-u:\x{byte:02X})")));
        }
        let mut builder = RegexBuilder::new(&pattern);
        // A newline is as much a part of a name as any other character.
        builder.case_insensitive(ignores_case).dot_matches_new_line(true);
        let regex = builder.build().map_err(|error| match error {
            regex::Error::Syntax(report) => {
                let (place, cause) = report.rsplit_once("\nerror: ").unwrap_or(("", &report));
                anyhow!("REGEX is not valid: {cause}{}", place.trim_start_matches("regex parse error:"))
            }
            error => anyhow!("REGEX cannot be used: {error}"),
        })?;
        Ok(NameRegex { text: text.to_vec(), ignores_case, builder, regex, bytewise: OnceCell::new() })
    }

    pub fn is_made_of(&self, text: &[u8], ignores_case: bool) -> bool {
        self.text == text && self.ignores_case == ignores_case
    }

    fn bytewise(&self) -> &Regex {
        self.bytewise.get_or_init(|| self.builder.clone().unicode(false).build().ok()).as_ref().unwrap_or(&self.regex)
    }
}

enum Piece {
    Text(Vec<u8>),
    Group(usize),
}

/// Replaces every match in a name.
pub struct RegexReplacer<'a> {
    regex: &'a NameRegex,
    pieces: Vec<Piece>,
    has_groups: bool,
    groups: CaptureLocations,
}

impl<'a> RegexReplacer<'a> {
    pub fn new(regex: &'a NameRegex, to: &[u8]) -> Result<Self> {
        let pieces = parse_replacement(to, &regex.regex)?;
        let has_groups = pieces.iter().any(|piece| matches!(piece, Piece::Group(1..)));
        Ok(RegexReplacer { regex, pieces, has_groups, groups: regex.regex.capture_locations() })
    }

    /// Appends `name` with its matches replaced.
    pub fn replace(&mut self, name: &[u8], out: &mut Vec<u8>) -> Result<()> {
        let is_text = name.is_ascii() || name.is_utf8();
        let regex = if is_text { &self.regex.regex } else { self.regex.bytewise() };
        let mut own_groups = (!is_text).then(|| regex.capture_locations());
        let groups = own_groups.as_mut().unwrap_or(&mut self.groups);
        let (mut copied, mut from, mut last_end) = (0, 0, None);
        // After a match at the end there can be only an empty one, which would not count.
        while from <= name.len() && last_end != Some(name.len()) {
            let found =
                if self.has_groups { regex.captures_read_at(groups, name, from) } else { regex.find_at(name, from) };
            let Some(found) = found else { break };
            from = found.end() + usize::from(found.is_empty());
            let splits_character = is_text && name.get(found.start()).is_some_and(|byte| byte & 0xc0 == 0x80);
            if found.is_empty() && (splits_character || last_end == Some(found.end())) {
                continue;
            }
            append(out, &name[copied..found.start()])?;
            for piece in &self.pieces {
                let text = match *piece {
                    Piece::Text(ref text) => text,
                    Piece::Group(0) => found.as_bytes(),
                    Piece::Group(number) => groups.get(number).map_or(&[][..], |(start, end)| &name[start..end]),
                };
                append(out, text)?;
            }
            (copied, last_end) = (found.end(), Some(found.end()));
        }
        append(out, &name[copied..])
    }
}

fn parse_replacement(mut to: &[u8], regex: &Regex) -> Result<Vec<Piece>> {
    let (mut pieces, mut text) = (Vec::new(), Vec::new());
    while let Some((&byte, rest)) = to.split_first() {
        match (byte, rest.first()) {
            (b'\\', Some(&digit @ b'0'..=b'9')) => {
                let (number, count) = (usize::from(digit - b'0'), regex.captures_len() - 1);
                if number > count {
                    bail!(
                        "TO has \\{number}, but REGEX has no group {number}; a group stands in plain (), without backslashes"
                    );
                }
                pieces.extend([Piece::Text(std::mem::take(&mut text)), Piece::Group(number)]);
            }
            (b'\\', Some(b'n')) => text.push(b'\n'),
            (b'\\', Some(b't')) => text.push(b'\t'),
            (b'\\', Some(&plain @ (b' ' | b'!'..=b'~'))) if !plain.is_ascii_alphabetic() => text.push(plain),
            (b'\\', Some(b'U' | b'L' | b'u' | b'l')) => {
                bail!("TO has no escape {}; to change the case, use upper or lower", shown(&to[..2]))
            }
            (b'\\', _) => {
                bail!(r"TO has a backslash that escapes nothing; write \\ for a plain one, and \1 for a group")
            }
            (b'$', _) if let Some(number) = group_after_dollar(rest, regex) => {
                bail!(r"in TO, a group is \{number}, without a $; write \$ for a plain $")
            }
            _ => text.push(byte),
        }
        to = &rest[usize::from(byte == b'\\')..];
    }
    pieces.push(Piece::Text(text));
    Ok(pieces)
}

/// The group that other tools mean by `$1`, `${1}`, `$name` or `$&`.
fn group_after_dollar(text: &[u8], regex: &Regex) -> Option<usize> {
    let name = text.strip_prefix(b"{").unwrap_or(text);
    match name.first()? {
        b'&' => Some(0),
        digit @ b'0'..=b'9' => Some(usize::from(digit - b'0')),
        _ => regex.capture_names().position(|own| own.is_some_and(|own| name.starts_with(own.as_bytes()))),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn replaced(regex: &[u8], to: &str, name: &[u8]) -> Result<Vec<u8>> {
        let (regex, mut out) = (NameRegex::new(regex, false)?, Vec::new());
        RegexReplacer::new(&regex, to.as_bytes())?.replace(name, &mut out).map(|()| out)
    }

    #[test]
    fn it_agrees_with_the_crates_own_replacing_on_text() {
        let mut random = fastrand::Rng::with_seed(28);
        for pattern in ["(a*)", "(a)|b", "(é?)b*", "^(.)", "(.)$", r"(\b)", "()", "(a+?)", "([^a]*)$"] {
            let (peer, ours) =
                (regex::Regex::new(pattern).unwrap(), NameRegex::new(pattern.as_bytes(), false).unwrap());
            for (to, peers_to) in [(r"<\1|\0>", "<${1}|${0}>"), ("-", "-")] {
                let mut replacer = RegexReplacer::new(&ours, to.as_bytes()).unwrap();
                for _ in 0..100 {
                    let name: String =
                        (0..random.usize(1..7)).map(|_| ['a', 'b', 'é', ' '][random.usize(..4)]).collect();
                    let mut out = Vec::new();
                    replacer.replace(name.as_bytes(), &mut out).unwrap();
                    assert_eq!(out.as_bstr(), peer.replace_all(&name, peers_to).as_ref(), "{pattern} {to} {name}");
                }
            }
        }
    }

    #[test]
    fn a_dot_matches_stray_bytes_and_newlines() {
        assert_eq!(replaced(br"^(.*)\.c$", r"\1.o", b"caf\xe9\n.c").unwrap(), b"caf\xe9\n.o");
        assert_eq!(replaced(b"\xe9", "e", b"caf\xe9").unwrap(), b"cafe");
        assert_eq!(replaced(br"\p{Lu}", "_", b"A\xe9").unwrap(), b"_\xe9");
    }

    #[test]
    fn escapes_in_the_replacement() {
        assert_eq!(replaced(b"(a)", r"\10\\\$1\.&$ $x\t", b"a").unwrap(), b"a0\\$1.&$ $x\t");
        for (to, advice) in [
            ("$1", r"\1"),
            ("${1}", r"\1"),
            ("$&", r"\0"),
            ("$n", r"\1"),
            (r"\2", "no group 2"),
            (r"\U", "upper"),
            (r"\", r"\\"),
        ] {
            assert!(replaced(b"(?<n>a)", to, b"a").unwrap_err().to_string().contains(advice), "{to}");
        }
    }

    #[test]
    fn a_bad_regex_is_shown_with_its_place() {
        let message = replaced(b"a(b", "", b"a").unwrap_err().to_string();
        assert_eq!(message, "REGEX is not valid: unclosed group\n    a(b\n     ^");
    }
}
