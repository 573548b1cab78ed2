//! Matches one name against one component of a glob.
//!
//! The fixed parts are compared first, which settles most names, and all globs that have only stars between them. A
//! short glob has a table for ASCII names. `glob::Pattern` does the rest, but it wants UTF-8 and lacks escapes, `[^a]`
//! and classes. So both sides are translated: characters that the pattern cannot tell apart become one stand-in
//! character with no special meaning.

use std::ops::RangeInclusive;

use bstr::ByteSlice;

use super::brackets::{Dialect, Set};
use super::index::FixedParts;
use super::lexer::{Symbol, Unit, ascii, lex, push_unit, units};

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

impl Token {
    /// The one character that it takes if ASCII case is ignored, or else some wildcard.
    fn caseless(&self) -> Token {
        let letter = |range: &RangeInclusive<Unit>| {
            Some(ascii(*range.start()).to_ascii_lowercase()).filter(|&byte| byte != 0 && range.start() == range.end())
        };
        match self {
            &Token::Literal(unit) => Token::Literal(unit),
            Token::Set(Set { is_negated: false, ranges, .. })
                if let Some(first) = ranges.first().and_then(letter)
                    && ranges.iter().all(|range| letter(range) == Some(first)) =>
            {
                Token::Literal(first.into())
            }
            _ => Token::Star,
        }
    }
}

#[derive(Clone)]
pub struct Component {
    prefix: Vec<u8>,
    suffix: Vec<u8>,
    /// The fixed parts between the wildcards.
    inner: Vec<Vec<u8>>,
    /// The same for a search that ignores ASCII case, to which a set such as `[Bb]` is a fixed letter too.
    caseless_inner: Vec<Vec<u8>>,
    shape: Shape,
    dots: Dots,
}

#[derive(Clone)]
enum Shape {
    Literal,
    OnlyStars,
    General(Translated, Option<Box<AsciiTable>>),
    Impossible,
}

#[derive(Clone)]
struct Translated {
    pattern: ::glob::Pattern,
    boundaries: Vec<Unit>,
    stars: usize,
}

/// The shift-and algorithm. Bit N of a state says that the name so far can match N of the tokens that are no stars.
#[derive(Clone)]
struct AsciiTable {
    /// For each character, the tokens that take it.
    taken_by: [u32; 128],
    /// The states that a star follows.
    stars: u32,
    complete: u32,
}

impl AsciiTable {
    /// `None` if there are too many tokens.
    fn new(tokens: &[Token]) -> Option<Self> {
        let mut table = AsciiTable { taken_by: [0; 128], stars: 0, complete: 1 };
        for token in tokens {
            let (bit, mut cells) = (table.complete, (0..).zip(&mut table.taken_by));
            match token {
                Token::Star => {
                    table.stars |= bit;
                    continue;
                }
                Token::Literal(unit) => cells.nth(*unit as usize).into_iter().for_each(|(_, cell)| *cell |= bit),
                Token::AnyOne => cells.for_each(|(_, cell)| *cell |= bit),
                Token::Set(set) => cells.filter(|(unit, _)| set.contains(*unit)).for_each(|(_, cell)| *cell |= bit),
            }
            table.complete = bit.checked_mul(2)?;
        }
        Some(table)
    }

    fn matches(&self, ascii: &[u8]) -> bool {
        let next = |state: u32, byte: &u8| (state & self.taken_by[usize::from(byte & 127)]) << 1 | state & self.stars;
        ascii.iter().fold(1, next) & self.complete != 0
    }
}

impl Component {
    pub fn new(text: &[u8], dots: Dots) -> Self {
        Component::of_symbols(lex(text, Dialect::Shell), dots)
    }

    pub fn with_percent_as_star(text: &[u8], dots: Dots) -> Self {
        Component::of_symbols(lex(text, Dialect::Shell).into_iter().map(percent_as_star), dots)
    }

    pub fn of_symbols(symbols: impl IntoIterator<Item = Symbol>, dots: Dots) -> Self {
        let Some(tokens) = tokens_of(symbols) else {
            return Component {
                prefix: Vec::new(),
                suffix: Vec::new(),
                inner: Vec::new(),
                caseless_inner: Vec::new(),
                shape: Shape::Impossible,
                dots,
            };
        };
        let is_special = |token: &Token| !matches!(token, Token::Literal(_));
        let start = tokens.iter().position(is_special).unwrap_or(tokens.len());
        let end = tokens.iter().rposition(is_special).map_or(start, |last| last + 1);
        // As a byte, a stray one would also be found inside a character.
        let is_plain = |token: &Token| match token {
            &Token::Literal(unit) => char::from_u32(unit).is_some(),
            other => *other == Token::Star,
        };
        let middle = &tokens[start..end];
        let shape = match middle {
            [] => Shape::Literal,
            _ if middle == [Token::Star] || tokens.iter().all(is_plain) => Shape::OnlyStars,
            _ => Translated::new(&tokens)
                .map_or(Shape::Impossible, |glob| Shape::General(glob, AsciiTable::new(middle).map(Box::new))),
        };
        let inner = middle.split(is_special).filter(|part| !part.is_empty()).map(literal_bytes).collect();
        let caseless: Vec<Token> = middle.iter().map(Token::caseless).collect();
        let caseless_inner = caseless.split(is_special).filter(|part| !part.is_empty()).map(literal_bytes).collect();
        Component {
            prefix: literal_bytes(&tokens[..start]),
            suffix: literal_bytes(&tokens[end..]),
            inner,
            caseless_inner,
            shape,
            dots,
        }
    }

    /// The one name that this matches, if it has no wildcards.
    pub fn literal(&self) -> Option<&[u8]> {
        matches!(self.shape, Shape::Literal).then_some(&self.prefix)
    }

    pub fn prefix(&self) -> &[u8] {
        &self.prefix
    }

    pub fn fixed_parts(&self, number: usize) -> FixedParts<'_> {
        let (prefix, suffix) = (self.prefix.clone(), self.literal().unwrap_or(&self.suffix));
        FixedParts { number, prefix, suffix, inner: self.caseless_inner.iter().map(Vec::as_slice).collect() }
    }

    /// All its fixed parts, as far as ASCII case is ignored.
    pub fn literals(&self) -> impl Iterator<Item = &[u8]> {
        let all = [&self.prefix].into_iter().chain(&self.caseless_inner).chain([&self.suffix]);
        all.map(Vec::as_slice).filter(|part| !part.is_empty())
    }

    pub fn matches(&self, name: &[u8]) -> bool {
        let has_ends = name.len() >= self.prefix.len() + self.suffix.len()
            && name.iter().rev().zip(self.suffix.iter().rev()).all(|(left, right)| left == right)
            && name.starts_with(&self.prefix);
        if !has_ends || (self.dots == Dots::Hidden && self.prefix.is_empty() && name.starts_with(b".")) {
            return false;
        }
        let middle = &name[self.prefix.len()..name.len() - self.suffix.len()];
        match &self.shape {
            Shape::Literal => middle.is_empty(),
            Shape::OnlyStars => self.has_inner_parts(middle),
            Shape::General(_, Some(table)) if middle.is_ascii() => table.matches(middle),
            Shape::General(glob, _) => self.has_inner_parts(middle) && glob.matches(name),
            Shape::Impossible => false,
        }
    }

    fn has_inner_parts(&self, middle: &[u8]) -> bool {
        self.inner.iter().try_fold(middle, |rest, part| Some(&rest[rest.find(part)? + part.len()..])).is_some()
    }
}

pub fn percent_as_star(symbol: Symbol) -> Symbol {
    if symbol == Symbol::Plain(b'%'.into()) { Symbol::Star } else { symbol }
}

/// `None` for a pattern that can match nothing.
fn tokens_of(symbols: impl IntoIterator<Item = Symbol>) -> Option<Vec<Token>> {
    let mut tokens = Vec::new();
    for symbol in symbols {
        tokens.push(match symbol {
            Symbol::Plain(unit) | Symbol::Escaped(unit) => Token::Literal(unit),
            Symbol::AnyOne => Token::AnyOne,
            Symbol::Star if tokens.last() == Some(&Token::Star) => continue,
            Symbol::Star => Token::Star,
            Symbol::Set(set) => Token::Set(set),
            Symbol::UnclosedBracket => Token::Literal(b'['.into()),
            Symbol::LastBackslash => return None,
        });
    }
    Some(tokens)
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

/// Units between the same two boundaries are alike to the pattern.
fn stand_in(boundaries: &[Unit], unit: Unit) -> char {
    let index = boundaries.partition_point(|&boundary| boundary <= unit);
    char::from_u32(FIRST_STAND_IN + index as u32).unwrap_or(char::MAX)
}

impl Translated {
    fn new(tokens: &[Token]) -> Option<Self> {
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
                Token::Set(Set { is_negated, ranges, .. }) => {
                    // No translated name holds an `x`; it keeps an empty set well-formed.
                    text.push_str(if *is_negated { "[!x" } else { "[x" });
                    for range in ranges {
                        text.extend([stand_in(&boundaries, *range.start()), '-', stand_in(&boundaries, *range.end())]);
                    }
                    text.push(']');
                }
            }
        }
        let stars = tokens.iter().filter(|&token| *token == Token::Star).count();
        Some(Translated { pattern: ::glob::Pattern::new(&text).ok()?, boundaries, stars })
    }

    fn matches(&self, name: &[u8]) -> bool {
        let mut translated = String::with_capacity(3 * name.len());
        units(name).for_each(|unit| translated.push(stand_in(&self.boundaries, unit)));
        // The matcher recurses once for each star that it passes.
        match self.stars.min(name.len()) {
            0..100 => self.pattern.matches(&translated),
            depth => stacker::grow((depth + 100) * 1024, || self.pattern.matches(&translated)),
        }
    }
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
        assert!(!matches("*a".repeat(60) + "*[b]*", "a".repeat(250)));
        for start in ["*a", "*?"] {
            assert!(matches(start.repeat(100_000), "a".repeat(100_000)));
        }
        for length in 30..34 {
            assert!(
                matches("?".repeat(length), "a".repeat(length)) && !matches("?".repeat(length), "a".repeat(length + 1))
            );
        }
    }

    #[test]
    fn the_shortcuts_never_change_the_answer() {
        let mut random = fastrand::Rng::with_seed(8);
        let parts: [&[u8]; 9] = [b"a", b"b", b"ab", b"\xc3\xa9", b"\xa9", b"*", b"*", b"?", b"[!a]"];
        for _ in 0..20_000 {
            let mut text = |parts: &[&[u8]]| -> Vec<u8> {
                (0..random.usize(..6)).flat_map(|_| parts[random.usize(..parts.len())]).copied().collect()
            };
            let (glob, name) = ([&text(&parts)[..], b"?", &text(&parts[5..7])].concat(), text(&parts[..5]));
            let glob = if name.len() % 2 == 0 { glob } else { [b"*", &text(&parts)[..], b"*"].concat() };
            let tokens = tokens_of(lex(&glob, Dialect::Shell)).unwrap();
            assert_eq!(matches(&glob, &name), Translated::new(&tokens).unwrap().matches(&name));
        }
    }
}
