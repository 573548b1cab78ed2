//! The one parser of glob syntax, for `wildcard`, `match` and git's rules.
//!
//! These differ in what a slash, a brace or a `%` means, and in what they do about a flaw, so it leaves that to them.

use super::brackets::{Dialect, Set};
use super::units::{Unit, ascii, fold, units};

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
