//! Matches one name against one component of a glob.
//!
//! `glob::Pattern` does the matching, but it wants UTF-8 and lacks escapes, `[^a]` and classes. So both sides are
//! translated: characters that the pattern cannot tell apart become one stand-in character with no special meaning.

use super::brackets::{Dialect, Set};
use super::lexer::{Symbol, lex};
use super::units::{Unit, push_unit, units};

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
        Component::of_symbols(lex(text, Dialect::Shell), dots)
    }

    pub fn with_percent_as_star(text: &[u8], dots: Dots) -> Self {
        Component::of_symbols(lex(text, Dialect::Shell).into_iter().map(percent_as_star), dots)
    }

    pub fn of_symbols(symbols: impl IntoIterator<Item = Symbol>, dots: Dots) -> Self {
        let Some(tokens) = tokens_of(symbols) else {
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
