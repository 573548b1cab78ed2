//! Rewrites a line of an ignore file so that the `ignore` crate takes it as git does.
//!
//! git matches bytes, knows no braces, and lets a malformed pattern match nothing. The crate wants UTF-8, so in both
//! rules and names each byte stands as the character of its number.

use std::borrow::Cow;

use bstr::ByteSlice;

use crate::pattern::{Unit, class};
use crate::words::backslashes_at_end;

const ANY_HIGH_BYTE: &str = "[!\u{1}-\u{7f}][!\u{1}-\u{7f}]";

/// A name in the form that the rewritten rules match.
pub fn widened(name: &[u8]) -> Cow<'_, [u8]> {
    if name.is_ascii() {
        name.into()
    } else {
        name.iter().map(|&byte| char::from(byte)).collect::<String>().into_bytes().into()
    }
}

/// `None` for a line that matches nothing.
pub fn rewrite(line: &[u8]) -> Option<String> {
    let line = line.strip_suffix(b"\r").unwrap_or(line);
    let line = line.split(|&byte| byte == 0).next().filter(|line| !line.starts_with(b"#"))?;
    let unspaced = &line[..line.iter().rposition(|&byte| byte != b' ')? + 1];
    let line = &line[..line.len().min(unspaced.len() + backslashes_at_end(unspaced) % 2)];
    let (negation, line) = line.strip_prefix(b"!").map_or(("", line), |rest| ("!", rest));
    let (directory_mark, line) = line.strip_suffix(b"/").map_or(("", line), |rest| ("/", rest));
    let mut components = components(line.strip_prefix(b"/").unwrap_or(line))?;
    if !line.contains(&b'/') {
        components.insert(0, "**".to_owned());
    }
    components.dedup_by(|next, component| next == "**" && component == "**");
    Some(format!("{negation}/{}{directory_mark}", components.join("/")))
}

fn components(mut rest: &[u8]) -> Option<Vec<String>> {
    let mut components = Vec::new();
    let mut component = String::new();
    while let Some(&byte) = rest.split_off_first() {
        match byte {
            b'*' => {
                let more = rest.iter().take_while(|&&byte| byte == b'*').count();
                rest = &rest[more..];
                let is_whole = component.is_empty() && matches!(rest, [] | [b'/', ..] | [b'\\', b'/', ..]);
                component += if more > 0 && is_whole { "**" } else { "*" };
                // An escaped slash has to be there, so these are one or more directories.
                if more > 0 && is_whole && rest.starts_with(b"\\") {
                    components.push("*".to_owned());
                }
            }
            b'?' => push_set(&[true; 256], &mut component),
            b'[' => push_set(&take_set(&mut rest)?, &mut component),
            _ => match if byte == b'\\' { *rest.split_off_first()? } else { byte } {
                b'/' => components.push(std::mem::take(&mut component)),
                plain => push_literal(plain, &mut component),
            },
        }
    }
    components.push(component);
    components.iter().all(|component| !component.is_empty()).then_some(components)
}

/// Takes what follows a `[`, and tells for each byte whether it matches.
fn take_set(rest: &mut &[u8]) -> Option<[bool; 256]> {
    let is_negated = matches!(rest.first()?, b'!' | b'^');
    *rest = &rest[usize::from(is_negated)..];
    let take_plain = |rest: &mut &[u8]| match *rest.split_off_first()? {
        b'\\' => rest.split_off_first().copied(),
        plain => Some(plain),
    };
    let mut members = [false; 256];
    let mut range_start = None;
    loop {
        let bracketed = rest.strip_prefix(b"[:").and_then(|inner| inner.split_once_str("]"));
        if let Some(([name @ .., b':'], after)) = bracketed {
            let is_member = class(&name.iter().map(|&byte| Unit::from(byte)).collect::<Vec<_>>())?;
            // git does not count the vertical tab and the form feed as spaces.
            let is_exception = |byte: &u8| name == b"space" && matches!(byte, 0x0b | 0x0c);
            (0..128)
                .filter(|byte| is_member(byte) && !is_exception(byte))
                .for_each(|byte| members[usize::from(byte)] = true);
            (*rest, range_start) = (after, None);
        } else if let (Some(first), [b'-', next, ..]) = (range_start.take(), *rest)
            && *next != b']'
        {
            *rest = &rest[1..];
            (first..=take_plain(rest)?).for_each(|byte| members[usize::from(byte)] = true);
        } else {
            let byte = take_plain(rest)?;
            (members[usize::from(byte)], range_start) = (true, Some(byte));
        }
        if let Some(after) = rest.strip_prefix(b"]") {
            *rest = after;
            return Some(members.map(|is_member| is_member != is_negated));
        }
    }
}

fn push_literal(byte: u8, glob: &mut String) {
    match byte {
        // The crate drops a backslash before a last slash, even an escaped one.
        b'\\' => *glob += r"[\]",
        b' ' | b'*' | b'?' | b'[' | b']' | b'{' | b'}' | b',' => glob.extend(['\\', char::from(byte)]),
        _ => glob.push(char::from(byte)),
    }
}

/// The crate's sets have no escapes and match one byte, so some members become alternatives beside the set.
fn push_set(members: &[bool; 256], glob: &mut String) {
    let has_all_high_bytes = members[128..].iter().all(|&is_member| is_member);
    let listed =
        (1..=if has_all_high_bytes { 127 } else { 255 }).filter(|&byte| byte != b'/' && members[usize::from(byte)]);
    let (inside, beside): (Vec<u8>, Vec<u8>) = listed.partition(|byte| byte.is_ascii() && !b"-]".contains(byte));
    // No name holds a NUL; it keeps the set from being empty or starting with a `!`.
    *glob += "{[\0";
    glob.extend(inside.into_iter().map(char::from));
    glob.push(']');
    for byte in beside {
        glob.push(',');
        push_literal(byte, glob);
    }
    if has_all_high_bytes {
        glob.extend([",", ANY_HIGH_BYTE]);
    }
    glob.push('}');
}
