//! Decides on most names by the fixed parts of the globs that select, at a fraction of the automaton's cost.

use bstr::ByteSlice;
use memchr::memmem::Finder;
use wide::u8x16;

use super::syntax::{Alternative, Token};
use crate::pattern::lexer::{SLASH, push_unit};
use crate::words::{Affix, Word};

/// To search for more takes longer than the automaton.
const MOST_ENDINGS: usize = 6;
const MOST_SHARED_PARTS: usize = 8;
/// All that tells the two cases of an ASCII letter apart.
const CASE_BIT: u8 = 0x20;

#[derive(Default)]
pub struct Prefilter {
    /// A name that one of these matches is selected, as no glob after them excludes.
    suffix_globs: Vec<SuffixGlob>,
    /// Only a name with a component that has one of these can be selected, unless it `passes_all`.
    endings: Vec<Ending>,
    passes_all: bool,
    /// The fixed parts of the first glob that all others have too.
    shared_parts: Option<Vec<Vec<u8>>>,
    ignores_case: bool,
    /// Case is ignored, and an ending has a character that one outside ASCII folds to.
    judges_only_ascii: bool,
}

struct Ending {
    text: Affix,
    /// Its first and its last byte, with the `CASE_BIT`.
    ends: [u8; 2],
}

impl Prefilter {
    pub fn new(ignores_case: bool) -> Self {
        Prefilter { ignores_case, ..Prefilter::default() }
    }

    pub fn add_excluding(&mut self) {
        self.suffix_globs.clear();
    }

    pub fn add_selecting(&mut self, alternative: &Alternative) {
        if self.suffix_globs.len() < MOST_ENDINGS {
            self.suffix_globs.extend(SuffixGlob::of(alternative));
        }
        let mut parts = fixed_parts(&alternative.tokens);
        let shared = self.shared_parts.get_or_insert_with(|| {
            parts.iter().rev().filter(|part| part.len() > 1).take(MOST_SHARED_PARTS).cloned().collect()
        });
        shared.retain(|shared| parts.iter().any(|part| part.contains_str(shared)));
        if self.passes_all {
            return;
        }
        let text = parts.pop().unwrap_or_default();
        if !text.is_empty() && !self.endings.iter().any(|known| text.ends_with(known.text.bytes())) {
            self.endings.push(Ending::new(&text));
        }
        self.judges_only_ascii |= self.ignores_case && text.iter().any(|byte| matches!(byte, b'k' | b's' | 0x80..));
        self.passes_all = text.is_empty() || self.endings.len() > MOST_ENDINGS;
    }

    /// A text that every selected name holds.
    pub fn needle(&self) -> Option<&[u8]> {
        self.shared_parts
            .iter()
            .flatten()
            .map(Vec::as_slice)
            .max_by_key(|part| part.len())
            .filter(|_| !self.ignores_case)
    }

    /// Whether the name is selected, if that can be told.
    #[inline(always)]
    pub fn verdict(&self, name: Word) -> Option<bool> {
        if self.rules_out(name) {
            return Some(false);
        }
        self.suffix_globs.iter().any(|glob| glob.matches(name)).then_some(true)
    }

    #[inline(always)]
    fn rules_out(&self, name: Word) -> bool {
        if self.passes_all {
            return false;
        }
        // Unlike `any`, this loop is inlined.
        for ending in &self.endings {
            let text = &ending.text;
            let ends_it = if self.ignores_case { ends_in_any_case(&name, text.bytes()) } else { name.has_suffix(text) };
            if ends_it || ending.may_end_a_directory(&name) {
                return false;
            }
        }
        !self.judges_only_ascii || name.is_ascii()
    }
}

/// The most usual globs: `*.h`, `src/**/*.h` and `**/include/**/*.h`.
struct SuffixGlob {
    /// Empty, or with a slash at its end.
    directory: Affix,
    /// It finds the directory after a slash, if that may lie at any depth.
    deeper: Option<Finder<'static>>,
    suffix: Affix,
}

impl SuffixGlob {
    fn of(alternative: &Alternative) -> Option<Self> {
        let text_of = |tokens: &[Token]| -> Option<String> {
            let character = |token: &Token| if let Token::Literal(unit) = *token { char::from_u32(unit) } else { None };
            tokens.iter().map(character).collect()
        };
        let tokens = &alternative.tokens;
        let (start, suffix) = tokens.split_at(tokens.iter().rposition(|&token| token == Token::Star)?);
        let suffix = text_of(&suffix[1..]).filter(|suffix| !suffix.is_empty() && !suffix.contains('/'))?;
        let (directory, is_anchored) = match start.strip_suffix(&[Token::Directories])? {
            [Token::Directories, directory @ ..] => (text_of(directory)?, false),
            directory => (text_of(directory)?, true),
        };
        (!alternative.wants_directory).then(|| SuffixGlob {
            directory: Affix::new(directory.as_bytes()),
            deeper: (!is_anchored).then(|| Finder::new(&format!("/{directory}")).into_owned()),
            suffix: Affix::new(suffix.as_bytes()),
        })
    }

    /// It overlooks other spellings, such as `./src/a.h`, and a match through a directory.
    #[inline(always)]
    fn matches(&self, name: Word) -> bool {
        name.has_suffix(&self.suffix)
            && (name.has_prefix(&self.directory)
                || self.deeper.as_ref().is_some_and(|deeper| deeper.find(&name).is_some()))
    }
}

#[inline(always)]
fn ends_in_any_case(name: &[u8], text: &[u8]) -> bool {
    name.len() >= text.len()
        && name.iter().rev().zip(text.iter().rev()).all(|(left, right)| left | CASE_BIT == right | CASE_BIT)
}

/// The texts between wildcards, empty ones too. A slash ends a part, as a name may have `//` or `/./` there.
fn fixed_parts(tokens: &[Token]) -> Vec<Vec<u8>> {
    let (mut parts, mut part) = (Vec::new(), Vec::new());
    for &token in tokens {
        match token {
            Token::Literal(unit) => push_unit(unit, &mut part),
            _ => parts.push(std::mem::take(&mut part)),
        }
        if token == Token::Literal(SLASH) {
            parts.push(std::mem::take(&mut part));
        }
    }
    parts.push(part);
    parts
}

impl Ending {
    fn new(text: &[u8]) -> Self {
        Ending { text: Affix::new(text), ends: [text[0], text[text.len() - 1]].map(|byte| byte | CASE_BIT) }
    }

    /// Whether its first and last byte, in either case, stand anywhere at the right distances from a slash.
    #[inline(always)]
    fn may_end_a_directory(&self, name: &[u8]) -> bool {
        let Some(slashes) = name.get(self.text.len()..) else { return false };
        let rows = [name, &name[self.text.len() - 1..], slashes].map(|row| &row[..slashes.len()]);
        match slashes.len() {
            32..=128 => self.has_column::<2, 4>(rows),
            16..32 => self.has_column::<1, 2>(rows),
            ..16 => (0..slashes.len()).any(|place| {
                slashes[place] == b'/' && [rows[0][place] | CASE_BIT, rows[1][place] | CASE_BIT] == self.ends
            }),
            length => (0..length)
                .step_by(128)
                .any(|start| self.has_column::<2, 4>(rows.map(|row| &row[start.min(length - 128)..][..128]))),
        }
    }

    /// Whether the three rows have its first byte, its last and a slash at one place.
    ///
    /// Blocks that would reach past the end overlap those before, as a branch on the length costs more than they do.
    #[inline(always)]
    fn has_column<const LANES: usize, const BLOCKS: usize>(&self, rows: [&[u8]; 3]) -> bool {
        let size = 16 * LANES;
        let [first, last, slash, case_bit] = [self.ends[0], self.ends[1], b'/', CASE_BIT].map(u8x16::splat);
        let mut hits = u8x16::splat(0);
        for block in 0..BLOCKS {
            let start = (block * size).min(rows[2].len() - size);
            let [firsts, lasts, slashes] = rows.map(|row| row[start..start + size].as_chunks::<16>().0);
            for lane in 0..LANES {
                hits |= (u8x16::from_array(firsts[lane]) | case_bit).simd_eq(first)
                    & (u8x16::from_array(lasts[lane]) | case_bit).simd_eq(last)
                    & u8x16::from_array(slashes[lane]).simd_eq(slash);
            }
        }
        hits.to_bitmask() != 0
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_directory_is_seen_at_every_place_in_every_length() {
        let ending = Ending::new(b".h");
        for length in 0..300 {
            assert!(!ending.may_end_a_directory(&b"h/.c/".repeat(60)[..length]));
            for place in 0..length.saturating_sub(2) {
                let mut name = vec![b'a'; length];
                name[place..place + 3].copy_from_slice(b".h/");
                assert!(ending.may_end_a_directory(&name), "{place} of {length}");
            }
        }
    }
}
