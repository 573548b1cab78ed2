//! Matches one name against one component of a glob.
//!
//! `glob::Pattern` does the matching, but it wants UTF-8 and lacks escapes, `[^a]` and classes. So both sides are
//! translated: characters that the pattern cannot tell apart become one stand-in character with no special meaning.

use std::ops::RangeInclusive;

/// A code point, or past those, a byte that is not part of valid UTF-8.
pub type Unit = u32;
const STRAY_BYTES: Unit = 0x11_0000;
const FIRST_STAND_IN: u32 = 0xe000;

#[derive(Clone, Copy, PartialEq)]
pub enum Dots {
    /// A leading dot is matched only by a dot.
    Hidden,
    Ordinary,
}

#[derive(PartialEq)]
enum Token {
    Literal(Unit),
    AnyOne,
    Star,
    Set(Set),
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) struct Set {
    pub negated: bool,
    pub ranges: Vec<RangeInclusive<Unit>>,
    /// What is wrong with it, for those who do not pass over that as make does.
    pub flaw: Option<&'static str>,
}

#[derive(Clone)]
pub struct Component {
    prefix: Vec<u8>,
    suffix: Vec<u8>,
    shape: Shape,
    dots: Dots,
}

#[derive(Clone)]
enum Shape {
    Literal,
    OneStar,
    General { pattern: ::glob::Pattern, boundaries: Vec<Unit>, stars: usize },
    Impossible,
}

impl Component {
    pub fn new(text: &[u8], dots: Dots) -> Self {
        Component::of_tokens(tokenize(text, b"*"), dots)
    }

    pub fn with_percent_as_star(text: &[u8], dots: Dots) -> Self {
        Component::of_tokens(tokenize(text, b"*%"), dots)
    }

    fn of_tokens(tokens: Option<Vec<Token>>, dots: Dots) -> Self {
        let Some(tokens) = tokens else {
            return Component { prefix: Vec::new(), suffix: Vec::new(), shape: Shape::Impossible, dots };
        };
        let is_special = |token: &Token| !matches!(token, Token::Literal(_));
        let start = tokens.iter().position(is_special).unwrap_or(tokens.len());
        let end = tokens.iter().rposition(is_special).map_or(start, |last| last + 1);
        let shape = match &tokens[start..end] {
            [] => Shape::Literal,
            [Token::Star] => Shape::OneStar,
            _ => translate(&tokens),
        };
        Component { prefix: literal_bytes(&tokens[..start]), suffix: literal_bytes(&tokens[end..]), shape, dots }
    }

    /// The one name that this matches, if it has no wildcards.
    pub fn literal(&self) -> Option<&[u8]> {
        matches!(self.shape, Shape::Literal).then_some(&self.prefix)
    }

    pub fn prefix(&self) -> &[u8] {
        &self.prefix
    }

    pub fn suffix(&self) -> &[u8] {
        &self.suffix
    }

    pub fn matches(&self, name: &[u8]) -> bool {
        let has_ends = name.len() >= self.prefix.len() + self.suffix.len()
            && name.iter().rev().zip(self.suffix.iter().rev()).all(|(left, right)| left == right)
            && name.starts_with(&self.prefix);
        if !has_ends || (self.dots == Dots::Hidden && self.prefix.is_empty() && name.starts_with(b".")) {
            return false;
        }
        match &self.shape {
            Shape::Literal => name.len() == self.prefix.len(),
            Shape::OneStar => true,
            Shape::Impossible => false,
            Shape::General { pattern, boundaries, stars } => {
                let name: String = units(name).map(|unit| stand_in(boundaries, unit)).collect();
                // The matcher recurses once for each star that it passes.
                match (*stars).min(name.len()) {
                    0..100 => pattern.matches(&name),
                    depth => stacker::grow((depth + 100) * 1024, || pattern.matches(&name)),
                }
            }
        }
    }
}

pub(super) fn units(text: &[u8]) -> impl Iterator<Item = Unit> {
    text.utf8_chunks().flat_map(|chunk| {
        let stray = chunk.invalid().iter().map(|&byte| STRAY_BYTES + Unit::from(byte));
        chunk.valid().chars().map(Unit::from).chain(stray)
    })
}

fn literal_bytes(tokens: &[Token]) -> Vec<u8> {
    let mut bytes = Vec::new();
    for token in tokens {
        if let &Token::Literal(unit) = token {
            push_unit(unit, &mut bytes);
        }
    }
    bytes
}

pub(super) fn push_unit(unit: Unit, bytes: &mut Vec<u8>) {
    match char::from_u32(unit) {
        Some(character) => bytes.extend_from_slice(character.encode_utf8(&mut [0; 4]).as_bytes()),
        None => bytes.push((unit - STRAY_BYTES) as u8),
    }
}

/// The ASCII character that `text` starts with, or NUL.
pub(super) fn peek(text: &[Unit]) -> u8 {
    text.first().and_then(|&unit| u8::try_from(unit).ok()).filter(u8::is_ascii).unwrap_or(0)
}

/// `None` for a pattern that can match nothing.
fn tokenize(text: &[u8], stars: &[u8]) -> Option<Vec<Token>> {
    let text: Vec<Unit> = units(text).collect();
    let mut rest = &text[..];
    let mut tokens = Vec::new();
    // Once a `[` has found no end, no later one looks again.
    let mut sets_can_close = true;
    while !rest.is_empty() {
        let (unit, ascii) = (rest[0], peek(rest));
        rest = &rest[1..];
        let token = match ascii {
            b'\\' => Token::Literal(*rest.split_off_first()?),
            b'?' => Token::AnyOne,
            b'[' if sets_can_close => match parse_set(rest) {
                Some((set, after)) => {
                    rest = after;
                    Token::Set(set)
                }
                None => {
                    sets_can_close = rest.contains(&Unit::from(b']'));
                    Token::Literal(unit)
                }
            },
            _ if stars.contains(&ascii) => Token::Star,
            _ => Token::Literal(unit),
        };
        if token != Token::Star || tokens.last() != Some(&Token::Star) {
            tokens.push(token);
        }
    }
    Some(tokens)
}

/// Parses what follows a `[`. `None` if it has no end, which makes the `[` an ordinary character.
pub(super) fn parse_set(mut rest: &[Unit]) -> Option<(Set, &[Unit])> {
    let mut negated = matches!(peek(rest), b'!' | b'^');
    rest = &rest[usize::from(negated)..];
    let mut ranges = Vec::new();
    let mut names_unknown_class = false;
    let mut flaw = None;
    let mut is_first = true;
    while std::mem::take(&mut is_first) || peek(rest) != b']' {
        if let Some((name, after)) = bracketed(rest, b':') {
            match class(name) {
                _ if names_unknown_class => {}
                Some(is_member) => ranges.extend((0..128).filter(is_member).map(|byte| byte.into()..=byte.into())),
                None => names_unknown_class = true,
            }
            rest = after;
            continue;
        }
        let first = set_member(&mut rest)?;
        let mut last = first;
        if peek(rest) == b'-' && peek(&rest[1..]) != b']' {
            rest = &rest[1..];
            last = set_member(&mut rest)?;
        }
        if first > last {
            flaw = Some("a range that runs backwards");
        } else if !names_unknown_class {
            ranges.push(first..=last);
        }
    }
    if names_unknown_class && std::mem::take(&mut negated) {
        ranges.clear();
    }
    let flaw = flaw.or(names_unknown_class.then_some("an unknown character class"));
    Some((Set { negated, ranges, flaw }, &rest[1..]))
}

fn set_member(rest: &mut &[Unit]) -> Option<Unit> {
    if let Some((&[unit], after)) = bracketed(rest, b'.').or_else(|| bracketed(rest, b'=')) {
        *rest = after;
        return Some(unit);
    }
    if peek(rest) == b'\\' {
        *rest = &rest[1..];
    }
    rest.split_off_first().copied()
}

/// Splits `[:name:]`, or its like with another `mark`, from the start of `text`.
fn bracketed(text: &[Unit], mark: u8) -> Option<(&[Unit], &[Unit])> {
    let inner = text.strip_prefix(&[b'['.into(), mark.into()])?;
    let length =
        if mark == b':' { inner.iter().take_while(|&&unit| peek(&[unit]).is_ascii_lowercase()).count() } else { 1 };
    let (name, after) = inner.split_at_checked(length)?;
    Some((name, after.strip_prefix(&[mark.into(), b']'.into()])?))
}

/// Classes hold ASCII only, so that no result depends on the locale.
pub fn class(name: &[Unit]) -> Option<fn(&u8) -> bool> {
    Some(match &name.iter().map(|&unit| unit as u8).collect::<Vec<_>>()[..] {
        b"alnum" => u8::is_ascii_alphanumeric,
        b"alpha" => u8::is_ascii_alphabetic,
        b"blank" => |byte| matches!(byte, b' ' | b'\t'),
        b"cntrl" => u8::is_ascii_control,
        b"digit" => u8::is_ascii_digit,
        b"graph" => u8::is_ascii_graphic,
        b"lower" => u8::is_ascii_lowercase,
        b"print" => |byte| matches!(byte, b' '..=b'~'),
        b"punct" => u8::is_ascii_punctuation,
        b"space" => |&byte| crate::words::is_space(byte),
        b"upper" => u8::is_ascii_uppercase,
        b"xdigit" => u8::is_ascii_hexdigit,
        _ => return None,
    })
}

/// Units between the same two boundaries are alike to the pattern.
fn stand_in(boundaries: &[Unit], unit: Unit) -> char {
    let index = boundaries.partition_point(|&boundary| boundary <= unit);
    char::from_u32(FIRST_STAND_IN + index as u32).unwrap_or(char::MAX)
}

fn translate(tokens: &[Token]) -> Shape {
    let mut boundaries = Vec::new();
    for token in tokens {
        match token {
            Token::Literal(unit) => boundaries.extend([*unit, unit + 1]),
            Token::Set(Set { ranges, .. }) => {
                boundaries.extend(ranges.iter().flat_map(|range| [*range.start(), range.end() + 1]))
            }
            Token::AnyOne | Token::Star => {}
        }
    }
    boundaries.sort_unstable();
    boundaries.dedup();
    let mut text = String::new();
    for token in tokens {
        match token {
            Token::Literal(unit) => text.push(stand_in(&boundaries, *unit)),
            Token::AnyOne => text.push('?'),
            Token::Star => text.push('*'),
            Token::Set(Set { negated, ranges, .. }) => {
                // No translated name holds an `x`; it keeps an empty set well-formed.
                text.push_str(if *negated { "[!x" } else { "[x" });
                for range in ranges {
                    text.extend([stand_in(&boundaries, *range.start()), '-', stand_in(&boundaries, *range.end())]);
                }
                text.push(']');
            }
        }
    }
    let stars = tokens.iter().filter(|&token| *token == Token::Star).count();
    ::glob::Pattern::new(&text).map_or(Shape::Impossible, |pattern| Shape::General { pattern, boundaries, stars })
}

#[cfg(test)]
mod tests {
    use super::*;

    fn matches(pattern: impl AsRef<[u8]>, name: impl AsRef<[u8]>) -> bool {
        Component::new(pattern.as_ref(), Dots::Hidden).matches(name.as_ref())
    }

    #[test]
    fn sets_have_the_shells_syntax() {
        for (pattern, yes, no) in [
            ("[!a]", "b", "a"),
            ("[^a-c]x", "dx", "bx"),
            ("[]a]", "]", "b"),
            ("[a-]", "-", "b"),
            (r"[\]]", "]", r"\"),
            ("[[:upper:][:digit:]]", "7", "a"),
            ("[[.a.]-c]", "b", "d"),
            ("a[", "a[", "a"),
            (r"\*?", "*a", "aa"),
            ("[α-ω]", "λ", "l"),
        ] {
            assert!(matches(pattern, yes) && !matches(pattern, no), "{pattern}");
        }
        assert!(!matches("[z-a]", "m") && !matches("[![:nope:]]", "m") && !matches(r"a\", r"a\"));
    }

    #[test]
    fn one_character_is_utf8_or_a_stray_byte() {
        assert!(matches("?", "é") && matches("?", b"\xff") && !matches("??", "é"));
        assert!(matches(b"[\xfe\xff]?", b"\xff\xe9") && !matches(b"[\xfe]", b"\xff"));
    }

    #[test]
    fn only_a_dot_matches_a_leading_dot() {
        assert!(matches(".*", ".a") && matches(r"\.?", ".a"));
        assert!(!matches("*", ".a") && !matches("?a", ".a") && !matches("[.]a", ".a"));
    }

    #[test]
    fn many_stars_neither_backtrack_nor_overflow() {
        assert!(!matches("*a".repeat(60) + "*b*", "a".repeat(250)));
        assert!(matches("*a".repeat(100_000), "a".repeat(100_000)));
    }
}
