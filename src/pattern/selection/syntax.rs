//! From the symbols of a glob to tokens.

use anyhow::{Context, Result, bail, ensure};
use foldhash::HashMap;

use crate::pattern::brackets::{Flaw, Set};
use crate::pattern::lexer::{DOT, SLASH, Symbol, Unit, ascii};
use crate::words::{is_space, trim_start};

/// Splits at whitespace that no backslash protects. The backslashes stay.
pub fn split_at_plain_spaces(mut rest: &[u8]) -> impl Iterator<Item = &[u8]> {
    std::iter::from_fn(move || {
        rest = trim_start(rest);
        let mut length = 0;
        while let Some(&byte) = rest.get(length).filter(|&&byte| !is_space(byte)) {
            length += 1 + usize::from(byte == b'\\');
        }
        rest.split_off(..length.min(rest.len())).filter(|item| !item.is_empty())
    })
}

/// The glob for just this name and all below it.
pub fn glob_of_name(name: &[u8]) -> Vec<u8> {
    let escaped = name.iter().flat_map(|&byte| byte.is_ascii_punctuation().then_some(b'\\').into_iter().chain([byte]));
    let start: &[u8] = if name.is_empty() || name.starts_with(b"/") { b"" } else { b"./" };
    start.iter().copied().chain(escaped).collect()
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Token {
    Literal(Unit),
    AnyOne,
    /// By its number among the `Sets`.
    Set(u32),
    Star,
    /// `**` and the slash after it.
    Directories,
}

#[derive(Clone, Copy)]
pub enum Piece {
    Token(Token),
    Open,
    Comma,
    Close,
}

/// Numbers the distinct sets of all globs.
#[derive(Default)]
pub struct Sets(HashMap<Set, u32>);

impl Sets {
    fn number(&mut self, set: Set) -> u32 {
        let next = self.0.len() as u32;
        *self.0.entry(set).or_insert(next)
    }

    pub fn into_all(self) -> Vec<Set> {
        let mut sets: Vec<_> = self.0.into_iter().collect();
        sets.sort_unstable_by_key(|&(_, number)| number);
        sets.into_iter().map(|(set, _)| set).collect()
    }
}

/// The braces of the result are balanced, and commas stand only inside them.
pub fn pieces_of(symbols: Vec<Symbol>, sets: &mut Sets) -> Result<Vec<Piece>> {
    ensure!(!symbols.is_empty(), r"nothing follows the !; write \! for the character");
    let mut pieces = Vec::new();
    let mut depth = 0_usize;
    for symbol in symbols {
        pieces.push(match symbol {
            Symbol::Plain(unit) => match ascii(unit) {
                b'{' => {
                    depth += 1;
                    Piece::Open
                }
                b',' if depth > 0 => Piece::Comma,
                b'}' => {
                    depth = depth.checked_sub(1).context(r"a } closes nothing; write \} for the character")?;
                    Piece::Close
                }
                _ => Piece::Token(Token::Literal(unit)),
            },
            Symbol::Escaped(unit) => Piece::Token(Token::Literal(unit)),
            Symbol::Star => Piece::Token(Token::Star),
            Symbol::AnyOne => Piece::Token(Token::AnyOne),
            Symbol::Set(set) => match set.flaw {
                None => Piece::Token(Token::Set(sets.number(set))),
                Some(Flaw::BackwardRange) => {
                    bail!(r"a [] holds a range that runs backwards; write \[ for the character")
                }
                Some(Flaw::UnknownClass) => bail!(r"a [] holds an unknown character class; write \[ for the character"),
            },
            Symbol::UnclosedBracket => bail!(r"a [ is not closed; write \[ for the character"),
            Symbol::LastBackslash => bail!(r"it ends in a backslash; write \\ for the character"),
        });
    }
    if depth > 0 {
        bail!(r"a {{ is not closed; write \{{ for the character, and '\ ' for a space");
    }
    Ok(pieces)
}

/// A glob without braces, in the one form of all its spellings.
pub struct Alternative {
    /// No slash at either end. Without any token, it matches every name.
    pub tokens: Vec<Token>,
    pub matches_absolute_names: bool,
    pub wants_directory: bool,
}

impl Alternative {
    pub const EVERYTHING: Self =
        Alternative { tokens: Vec::new(), matches_absolute_names: true, wants_directory: false };

    /// `None` for an empty glob, which matches nothing.
    pub fn of(written: &[Token]) -> Option<Self> {
        const SEPARATOR: Token = Token::Literal(SLASH);
        let is_rooted = *written.first()? == SEPARATOR;
        let is_filler = |component: &[Token]| matches!(component, [] | [Token::Literal(DOT)]);
        let components = || written.split(|&token| token == SEPARATOR);
        let mut wants_directory = components().next_back().is_some_and(is_filler);
        let named = || components().filter(|component| !is_filler(component));
        let mut tokens = Vec::with_capacity(written.len() + 2);
        let has_inner_slash = components().skip(1).any(|component| !component.is_empty());
        if !has_inner_slash && named().count() == 1 {
            tokens.push(Token::Directories);
        }
        for component in named() {
            match component {
                [Token::Star, Token::Star] => tokens.push(Token::Directories),
                _ => tokens.extend(component.iter().chain([&SEPARATOR])),
            }
        }
        tokens.dedup_by(|next, token| next == token && matches!(token, Token::Star | Token::Directories));
        let matches_absolute_names = is_rooted || matches!(tokens.first(), None | Some(Token::Directories));
        // All below a directory matches anyway, so a last `**` only asks for a directory.
        wants_directory |= tokens.pop_if(|last| *last == Token::Directories).is_some();
        tokens.pop();
        Some(Alternative { tokens, matches_absolute_names, wants_directory })
    }
}
