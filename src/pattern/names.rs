//! Splits text into file names as make does for `wildcard`, `include` and rules, where `\ ` is a space in a name.

use std::borrow::Cow;

use crate::words::{backslashes_at_end, trim_start};

/// A name ends at a space or tab only. `lib.a(x.o y.o)` gives a name for each member.
pub fn split_names(text: &[u8]) -> Vec<Cow<'_, [u8]>> {
    let mut names = Vec::new();
    let mut rest = trim_start(text);
    while !rest.is_empty() {
        names.push(take_name(&mut rest));
        rest = trim_start(rest);
    }
    if text.contains(&b'(') { spread_archive_members(names) } else { names }
}

fn take_name<'a>(rest: &mut &'a [u8]) -> Cow<'a, [u8]> {
    let mut name = Vec::new();
    loop {
        let blank = memchr::memchr2(b' ', b'\t', rest);
        let (before, after) = rest.split_at(blank.unwrap_or(rest.len()));
        let backslashes = blank.map_or(0, |_| backslashes_at_end(before));
        let kept = &before[..before.len() - backslashes.div_ceil(2)];
        *rest = after;
        if backslashes.is_multiple_of(2) {
            return if name.is_empty() { kept.into() } else { [&name, kept].concat().into() };
        }
        name.extend_from_slice(kept);
        name.extend(rest.split_off_first());
    }
}

fn spread_archive_members(names: Vec<Cow<'_, [u8]>>) -> Vec<Cow<'_, [u8]>> {
    let last_close = names.iter().rposition(|name| name.ends_with(b")")).unwrap_or(0);
    let mut spread = Vec::new();
    let mut archive: Option<Vec<u8>> = None;
    for (index, name) in names.into_iter().enumerate() {
        let mut member = &name[..];
        if archive.is_none()
            && index < last_close
            && !name.ends_with(b")")
            && let Some(open @ 1..) = memchr::memchr(b'(', &name)
        {
            archive = Some(name[..=open].to_vec());
            member = &name[open + 1..];
        }
        let Some(opening) = &archive else {
            spread.push(name);
            continue;
        };
        let member = member.strip_suffix(b")").unwrap_or(member);
        if !member.is_empty() {
            spread.push([opening, member, b")"].concat().into());
        }
        if name.ends_with(b")") {
            archive = None;
        }
    }
    spread
}

/// The archive and the member of a name such as `lib.a(x.o)`.
pub fn archive_member(name: &[u8]) -> Option<(&[u8], &[u8])> {
    let inner = name.strip_suffix(b")")?;
    let open = memchr::memchr(b'(', inner).filter(|&open| open > 0 && open + 1 < inner.len())?;
    Some((&inner[..open], &inner[open + 1..]))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn split(text: &str) -> Vec<String> {
        split_names(text.as_bytes()).iter().map(|name| String::from_utf8_lossy(name).into()).collect()
    }

    #[test]
    fn backslashes_count_only_before_a_blank() {
        assert_eq!(split(r" a\ b  c\\ d\e f\"), ["a b", r"c\", r"d\e", r"f\"]);
    }

    #[test]
    fn a_group_of_members_is_spread() {
        assert_eq!(split("x l.a(a b ) y(z"), ["x", "l.a(a)", "l.a(b)", "y(z"]);
    }
}
