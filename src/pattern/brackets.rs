//! The sets of characters that a glob writes in `[]`.

use std::ops::RangeInclusive;

use super::lexer::{Unit, ascii, fold};

#[derive(Clone, Copy, PartialEq)]
pub enum Dialect {
    Shell,
    /// It has no `[.a.]` or `[=a=]`, and a few oddities that are marked below.
    Git,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Flaw {
    BackwardRange,
    UnknownClass,
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Set {
    pub is_negated: bool,
    pub ranges: Vec<RangeInclusive<Unit>>,
    /// `wildcard` overlooks it, as make does. `match` and git's rules do not.
    pub flaw: Option<Flaw>,
}

impl Set {
    /// Parses what follows a `[`, and gives the rest too. `None` if it has no end.
    pub fn parse(mut rest: &[Unit], dialect: Dialect) -> Option<(Set, &[Unit])> {
        let is_negated = matches!(peek(rest), b'!' | b'^');
        rest = &rest[usize::from(is_negated)..];
        let mut set = Set { is_negated, ranges: Vec::new(), flaw: None };
        let mut is_first = true;
        while std::mem::take(&mut is_first) || peek(rest) != b']' {
            match take_class_name(&mut rest, dialect) {
                Some(name) => set.add_class(&name, dialect),
                None => set.add_range(take_range(&mut rest, dialect)?, dialect),
            }
        }
        if set.flaw == Some(Flaw::UnknownClass) && std::mem::take(&mut set.is_negated) {
            set.ranges.clear();
        }
        Some((set, &rest[1..]))
    }

    pub fn contains(&self, unit: Unit) -> bool {
        self.ranges.iter().any(|range| range.contains(&unit)) != self.is_negated
    }

    /// Makes it fit names whose case is folded.
    pub fn fold_case(&mut self) {
        // No character past this one has a case.
        const LAST_CASED: Unit = 0x1_ffff;
        let members = self.ranges.iter().flat_map(|range| *range.start()..=LAST_CASED.min(*range.end()));
        let mut folded: Vec<Unit> = members.filter(|&unit| fold(unit) != unit).map(fold).collect();
        folded.sort_unstable();
        let runs = folded.chunk_by(|left, right| right - left <= 1);
        self.ranges.extend(runs.map(|run| run[0]..=run[run.len() - 1]));
    }

    fn add_range(&mut self, range: RangeInclusive<Unit>, dialect: Dialect) {
        match dialect {
            // The shell reads no further than an unknown class.
            _ if self.flaw == Some(Flaw::UnknownClass) => {}
            _ if !range.is_empty() => self.ranges.push(range),
            Dialect::Shell => self.flaw = Some(Flaw::BackwardRange),
            // git has taken the first character for a member before it sees the hyphen.
            Dialect::Git => self.ranges.push(*range.start()..=*range.start()),
        }
    }

    /// Classes hold ASCII only, so that no result depends on the locale.
    fn add_class(&mut self, name: &[u8], dialect: Dialect) {
        let ends: &[u8] = match name {
            b"alnum" => b"09AZaz",
            b"alpha" => b"AZaz",
            b"blank" => b"\t\t  ",
            b"cntrl" => b"\0\x1f\x7f\x7f",
            b"digit" => b"09",
            b"graph" => b"!~",
            b"lower" => b"az",
            b"print" => b" ~",
            b"punct" => b"!/:@[`{~",
            b"space" if dialect == Dialect::Git => b"\t\n\r\r  ",
            b"space" => b"\t\r  ",
            b"upper" => b"AZ",
            b"xdigit" => b"09AFaf",
            _ => return self.flaw = Some(Flaw::UnknownClass),
        };
        ends.as_chunks().0.iter().for_each(|&[first, last]| self.add_range(first.into()..=last.into(), dialect));
    }
}

fn peek(text: &[Unit]) -> u8 {
    text.first().copied().map_or(0, ascii)
}

/// Takes a `[:name:]`.
fn take_class_name(rest: &mut &[Unit], dialect: Dialect) -> Option<Vec<u8>> {
    let inner = rest.strip_prefix(&b"[:".map(Unit::from))?;
    let characters = inner.iter().copied().map(ascii);
    let length = match dialect {
        Dialect::Shell => characters.clone().take_while(u8::is_ascii_lowercase).count(),
        Dialect::Git => characters.clone().position(|byte| byte == b']')?.checked_sub(1)?,
    };
    *rest = inner[length..].strip_prefix(&b":]".map(Unit::from))?;
    Some(characters.take(length).collect())
}

/// A single member is a range too.
fn take_range(rest: &mut &[Unit], dialect: Dialect) -> Option<RangeInclusive<Unit>> {
    let first = take_member(rest, dialect)?;
    if peek(rest) != b'-' || peek(&rest[1..]) == b']' {
        return Some(first..=first);
    }
    *rest = &rest[1..];
    Some(first..=take_member(rest, dialect)?)
}

fn take_member(rest: &mut &[Unit], dialect: Dialect) -> Option<Unit> {
    if let (Dialect::Shell, Some((&five, after))) = (dialect, rest.split_first_chunk())
        && matches!(five.map(ascii), [b'[', b'.', _, b'.', b']'] | [b'[', b'=', _, b'=', b']'])
    {
        *rest = after;
        return Some(five[2]);
    }
    if peek(rest) == b'\\' {
        *rest = &rest[1..];
    }
    rest.split_off_first().copied()
}
