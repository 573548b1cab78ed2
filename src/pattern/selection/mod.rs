//! The glob language of `match` and `ls-files`.
//!
//! The globs are parsed, their braces multiplied out, and the results merged into one trie. A `Selector` runs names
//! through an automaton that it builds from the trie as far as they need it.

mod automaton;
mod braces;
mod prefilter;
mod syntax;
mod trie;

use anyhow::{Context, Result};

use super::Matching;
use super::brackets::Dialect;
use super::lexer::{SLASH, Symbol, lex, push_unit};
use crate::words::{Word, shown};
use automaton::Automaton;
use braces::Budget;
use prefilter::Prefilter;
use syntax::{Alternative, Sets, Token};
pub use syntax::{glob_of_name, split_at_plain_spaces};
use trie::{Trie, Verdict};

pub struct Selection {
    trie: Trie,
    prefilter: Prefilter,
}

impl Selection {
    /// Each of `globs` is one, whatever spaces it holds.
    pub fn of<'a>(globs: impl IntoIterator<Item = &'a [u8]>, matching: Matching) -> Result<Self> {
        let (mut trie, mut prefilter) = (Trie::new(matching.ignores_case), Prefilter::new(matching.ignores_case));
        let (mut sets, mut budget) = (Sets::default(), Budget::default());
        for (index, glob) in globs.into_iter().filter(|glob| !glob.is_empty()).enumerate() {
            let glob = if matching.is_literal { &glob_of_name(glob) } else { glob };
            let (selects, text) = glob.strip_prefix(b"!").map_or((true, glob), |text| (false, text));
            if index == 0 && !selects {
                trie.add(&Alternative::EVERYTHING, Verdict::new(0, true));
                prefilter.add_selecting(&Alternative::EVERYTHING);
            }
            let mut symbols = lex(text, Dialect::Shell);
            if matching.ignores_case {
                symbols.iter_mut().for_each(Symbol::fold_case);
            }
            let alternatives =
                syntax::pieces_of(symbols, &mut sets).and_then(|pieces| braces::multiply(&pieces, &mut budget));
            let alternatives = alternatives.with_context(|| format!("bad glob {}", shown(glob)))?;
            for alternative in alternatives.iter().filter_map(|tokens| Alternative::of(tokens)) {
                trie.add(&alternative, Verdict::new(index + 1, selects));
                if selects {
                    prefilter.add_selecting(&alternative);
                } else {
                    prefilter.add_excluding();
                }
            }
        }
        trie.finish(sets.into_all());
        Ok(Selection { trie, prefilter })
    }

    /// A text that every selected name holds.
    pub fn needle(&self) -> Option<&[u8]> {
        self.prefilter.needle()
    }

    /// A thread needs one of its own.
    pub fn selector(&self) -> Selector<'_> {
        Selector { automaton: Automaton::new(&self.trie), prefilter: &self.prefilter }
    }
}

/// The components of a glob that have no wildcard, in any of its alternatives; none if it is malformed.
pub fn literal_components(glob: &[u8]) -> Vec<Vec<u8>> {
    let pieces = syntax::pieces_of(lex(glob, Dialect::Shell), &mut Sets::default());
    let alternatives = pieces.and_then(|pieces| braces::multiply(&pieces, &mut Budget::default())).unwrap_or_default();
    let literal = |component: &[Token]| {
        let mut text = Vec::new();
        for &token in component {
            let Token::Literal(unit) = token else { return None };
            push_unit(unit, &mut text);
        }
        Some(text)
    };
    let components = alternatives.iter().flat_map(|tokens| tokens.split(|&token| token == Token::Literal(SLASH)));
    components.filter_map(literal).collect()
}

pub struct Selector<'a> {
    automaton: Automaton<'a>,
    prefilter: &'a Prefilter,
}

impl Selector<'_> {
    #[inline(always)]
    pub fn selects(&mut self, name: Word) -> bool {
        self.prefilter.verdict(name).unwrap_or_else(|| self.automaton.selects(&name))
    }

    /// Whether any name in `directory` can be selected. It is empty or ends in a slash.
    pub fn may_select_in(&mut self, directory: &[u8]) -> bool {
        self.automaton.may_select_after(directory)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn selection_of(globs: &[u8]) -> Result<Selection> {
        Selection::of(split_at_plain_spaces(globs), Matching::default())
    }

    fn selects(globs: impl AsRef<[u8]>, name: impl AsRef<[u8]>) -> bool {
        selection_of(globs.as_ref()).unwrap().selector().selects(Word::new(name.as_ref()))
    }

    fn error(globs: &str) -> String {
        format!("{:#}", selection_of(globs.as_bytes()).err().unwrap())
    }

    #[test]
    fn each_kind_of_glob_tells_two_names_apart() {
        for (globs, yes, no) in [
            ("*.c", ".d/.c", "a.cc"),
            ("*.c", "d.c/a.h", "d.cc/a.h"),
            ("a?b", "aéb", "a/b"),
            ("a[!x]b", "a.b", "a/b"),
            ("a/**/b", "a/b", "a/xb"),
            ("a/**", "a/b/c", "a"),
            ("a/*", "a//b", "a/"),
            ("a**b", "axb", "a/b"),
            ("./a/b", "././a/./b", "c/a/b"),
            ("./a", "./a/b", "c/a"),
            ("./*.c", "a.c", "d/a.c"),
            ("{.//a/,b}", "a/c", "c/a/c"),
            ("!./a", "c/a", "a"),
            ("a/.", "a/b", "c/a/b"),
            ("a//", "c/a/b", "c/a"),
            ("{a/b,c}", "d/c", "d/a/b"),
            ("{,a}", "a", "b"),
            ("x{a,{b,c}d}", "xcd", "xc"),
            ("[{]a,b[}]", "{a,b}", "a"),
            (r"my\ \*\\ x", r"my *\", "my a"),
            (r"\!a", "!a", "b"),
            ("**/b/*.h", "/a/b/c.h", "/a/c.h"),
            (". !a", "b", "a"),
            ("**/b/**/*.h", "a/b/c.h", "ab/c.h"),
            ("**/b/**/*.h", "b/.h", "a/b.h"),
            ("a/b/**/*.h", "a//b/c.h", "c/a/b/c.h"),
            ("*.h !a", "b/c.h", "a/c.h"),
            ("*.h/", "a.h/b", "a.h"),
        ] {
            assert!(selects(globs, yes) && !selects(globs, no), "{globs}");
        }
    }

    #[test]
    fn a_plain_name_is_anchored_and_case_is_folded() {
        for (is_literal, ignores_case, glob, yes, no) in [
            (true, false, "app/[id]", "./app/[id]/p", "app/i/p"),
            (true, false, "!{a b}*\\", "!{a b}*\\", "d/!{a b}*\\"),
            (true, false, "/a/**", "/a/**", "/a/b"),
            (true, true, "É?", "é?/a", "éa"),
            (false, true, "*.Png", "a.pNG/b", "a.pngx"),
            (false, true, "*.ks", "a.\u{212a}ſ", "a.kß"),
            (false, true, "*.é", "a.É", "a.e"),
            (false, true, "*ſ", "aS", "at"),
            (false, true, "[A-CΣ][!x]", "ςy", "bX"),
            (false, true, "[[:upper:]]", "a", "1"),
        ] {
            let selection = Selection::of([glob.as_bytes()], Matching { is_literal, ignores_case }).unwrap();
            let selects = |name: &str| selection.selector().selects(Word::new(name.as_bytes()));
            assert!(selects(yes) && !selects(no), "{glob}");
        }
    }

    #[test]
    fn a_stray_byte_is_one_character() {
        assert!(selects("?", b"\xff") && selects("??", b"\xe2\x82") && !selects("??", "é"));
        assert!(selects(b"*[\xa9]", b"a\xa9") && !selects(b"*\xa9", "é"));
    }

    #[test]
    fn a_bad_glob_is_named() {
        for glob in ["{a", "a}", "[a", "[z-a]", "[[:nope:]]", r"a\", "!"] {
            assert!(error(&format!("ok {glob}")).starts_with(&format!("bad glob '{glob}': ")), "{glob}");
        }
    }

    #[test]
    fn braces_have_limits_but_no_depth_overflows() {
        assert!(selects("{a,b}".repeat(12), "abababababab"));
        assert!(error(&"{a,b}".repeat(200)).contains("100,000"));
        assert!(error(&("{a,b}".repeat(10) + &"x".repeat(100_000))).contains("limit"));
        assert!(selects("{a,".repeat(50_000) + "b" + &"}".repeat(50_000), "b"));
        assert!(selects("{".repeat(200_000) + "a" + &"}".repeat(200_000), "a"));
    }

    #[test]
    fn many_stars_take_one_pass() {
        let (stars, name) = ("*a".repeat(100_000), "a".repeat(100_000));
        assert!(selects(&stars, &name) && !selects(&stars, &name[1..]));
        let (stars, name) = ("**/a/".repeat(50_000), "a/".repeat(50_000));
        assert!(selects(&stars, &name) && !selects(&stars, &name[2..]));
    }

    #[test]
    fn a_full_automaton_starts_again() {
        let selection = selection_of(format!("d/*a{}", "?".repeat(20)).as_bytes()).unwrap();
        let (mut selector, mut random) = (selection.selector(), fastrand::Rng::with_seed(8));
        for _ in 0..2000 {
            let name: Vec<u8> = b"d/".iter().copied().chain((0..100).map(|_| b"ab"[random.usize(..2)])).collect();
            assert_eq!(selector.selects(Word::new(&name)), name[name.len() - 21] == b'a');
        }
    }

    #[test]
    fn a_directory_is_skipped_just_if_no_name_in_it_is_selected() {
        for (globs, open, skipped) in [
            ("src/*.c", "src/", "src/sub/"),
            ("*.c !vendor", "a/", "a/vendor/"),
            ("!v/*", "w/", "v/"),
            ("*.c !v/**/*.?", "w/", "v/"),
            ("!v v/keep", "v/", "v/other/"),
            ("{a,b}/*/c", "b/x/", "c/"),
        ] {
            let selection = selection_of(globs.as_bytes()).unwrap();
            let mut selector = selection.selector();
            assert!(selector.may_select_in(open.as_bytes()) && !selector.may_select_in(skipped.as_bytes()), "{globs}");
        }
    }
}
