//! The one parser of glob syntax, for `wildcard`, `match` and git's rules.
//!
//! These differ in what a slash, a brace or a `%` means, and in what they do about bad syntax, so it leaves that to them.

use super::brackets::{Dialect, Set};
use crate::words::case::fold_character;

/// What a glob counts as one character: a code point, or past those, a byte that is not part of valid UTF-8.
pub type Unit = u32;
const STRAY_BYTES: Unit = 0x11_0000;

pub const SLASH: Unit = b'/' as Unit;
pub const DOT: Unit = b'.' as Unit;

pub fn units(text: &[u8]) -> impl Iterator<Item = Unit> {
    text.utf8_chunks().flat_map(|chunk| {
        let stray = chunk.invalid().iter().map(|&byte| STRAY_BYTES + Unit::from(byte));
        chunk.valid().chars().map(Unit::from).chain(stray)
    })
}

pub fn push_unit(unit: Unit, bytes: &mut Vec<u8>) {
    match char::from_u32(unit) {
        Some(character) => bytes.extend_from_slice(character.encode_utf8(&mut [0; 4]).as_bytes()),
        None => bytes.push((unit - STRAY_BYTES) as u8),
    }
}

pub fn fold(unit: Unit) -> Unit {
    char::from_u32(unit).map_or(unit, |character| fold_character(character).into())
}

/// The ASCII character that the unit is, or NUL.
pub fn ascii(unit: Unit) -> u8 {
    u8::try_from(unit).ok().filter(u8::is_ascii).unwrap_or(0)
}

#[derive(Clone, PartialEq)]
pub enum Symbol {
    Plain(Unit),
    /// It stood after a backslash.
    Escaped(Unit),
    AnyOne,
    Star,
    Set(Set),
    UnclosedBracket,
    LastBackslash,
}

impl Symbol {
    /// Makes it fit names whose case is folded.
    pub fn fold_case(&mut self) {
        match self {
            Symbol::Plain(unit) | Symbol::Escaped(unit) => *unit = fold(*unit),
            Symbol::Set(set) => set.fold_case(),
            _ => {}
        }
    }
}

pub fn lex(glob: &[u8], dialect: Dialect) -> Vec<Symbol> {
    let text: Vec<Unit> = units(glob).collect();
    let mut rest = &text[..];
    let mut symbols = Vec::with_capacity(text.len());
    // Once a `[` has found no end, no later one looks again.
    let mut sets_can_close = true;
    while let Some(&unit) = rest.split_off_first() {
        symbols.push(match ascii(unit) {
            b'\\' => rest.split_off_first().copied().map_or(Symbol::LastBackslash, Symbol::Escaped),
            b'?' => Symbol::AnyOne,
            b'*' => Symbol::Star,
            b'[' if !sets_can_close => Symbol::UnclosedBracket,
            b'[' => match Set::parse(rest, dialect) {
                Some((set, after)) => {
                    rest = after;
                    Symbol::Set(set)
                }
                None => {
                    sets_can_close = rest.contains(&Unit::from(b']'));
                    Symbol::UnclosedBracket
                }
            },
            _ => Symbol::Plain(unit),
        });
    }
    symbols
}
