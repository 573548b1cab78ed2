//! The glob language of `match` and `ls-files`.
//!
//! The globs are parsed, their braces multiplied out, and the results merged into one trie. A `Selector` runs names
//! through an automaton that it builds from the trie as far as they need it.

mod automaton;
mod braces;
mod selector;
mod sieve;
mod syntax;
mod trie;

use anyhow::{Context, Result};

use super::brackets::Dialect;
use super::lexer::lex;
use crate::words::shown;
use braces::Budget;
pub use selector::Selector;
use sieve::Sieve;
pub use syntax::split_at_plain_spaces;
use syntax::{Alternative, Sets};
use trie::{Trie, Verdict};

pub struct Selection {
    trie: Trie,
    sieve: Sieve,
}

impl Selection {
    #[cfg(test)]
    pub fn new(globs: &[u8]) -> Result<Self> {
        Selection::of(split_at_plain_spaces(globs))
    }

    /// Each of `globs` is one, whatever spaces it holds.
    pub fn of<'a>(globs: impl IntoIterator<Item = &'a [u8]>) -> Result<Self> {
        let (mut trie, mut sieve) = (Trie::new(), Sieve::default());
        let (mut sets, mut budget) = (Sets::default(), Budget::default());
        for (index, glob) in globs.into_iter().enumerate() {
            let (selects, text) = glob.strip_prefix(b"!").map_or((true, glob), |text| (false, text));
            if index == 0 && !selects {
                trie.add(&Alternative::EVERYTHING, Verdict::new(0, true));
                sieve.add(&Alternative::EVERYTHING);
            }
            let alternatives = syntax::pieces_of(lex(text, Dialect::Shell), &mut sets)
                .and_then(|pieces| braces::multiply(&pieces, &mut budget));
            let alternatives = alternatives.with_context(|| format!("bad glob {}", shown(glob)))?;
            for alternative in alternatives.iter().filter_map(|tokens| Alternative::of(tokens)) {
                trie.add(&alternative, Verdict::new(index + 1, selects));
                if selects {
                    sieve.add(&alternative);
                }
            }
        }
        trie.finish(sets.into_all());
        Ok(Selection { trie, sieve })
    }

    /// A text that every selected name holds.
    pub fn needle(&self) -> Option<&[u8]> {
        self.sieve.needle()
    }

    /// A thread needs one of its own.
    pub fn selector(&self) -> Selector<'_> {
        Selector::new(&self.trie, &self.sieve)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::words::Word;

    fn selects(globs: impl AsRef<[u8]>, name: impl AsRef<[u8]>) -> bool {
        Selection::new(globs.as_ref()).unwrap().selector().selects(Word::new(name.as_ref()))
    }

    fn error(globs: &str) -> String {
        format!("{:#}", Selection::new(globs.as_bytes()).err().unwrap())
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
        ] {
            assert!(selects(globs, yes) && !selects(globs, no), "{globs}");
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
        let selection = Selection::new(format!("d/*a{}", "?".repeat(20)).as_bytes()).unwrap();
        let (mut selector, mut random) = (selection.selector(), fastrand::Rng::with_seed(8));
        for _ in 0..2000 {
            let name: Vec<u8> = b"d/".iter().copied().chain((0..100).map(|_| b"ab"[random.usize(..2)])).collect();
            assert_eq!(selector.selects(Word::new(&name)), name[name.len() - 21] == b'a');
        }
    }

    #[test]
    fn a_directory_is_hopeless_just_if_no_name_in_it_is_selected() {
        for (globs, open, hopeless) in [
            ("src/*.c", "src/", "src/sub/"),
            ("*.c !vendor", "a/", "a/vendor/"),
            ("!v/*", "w/", "v/"),
            ("*.c !v/**/*.?", "w/", "v/"),
            ("!v v/keep", "v/", "v/other/"),
            ("{a,b}/*/c", "b/x/", "c/"),
        ] {
            let selection = Selection::new(globs.as_bytes()).unwrap();
            let mut selector = selection.selector();
            assert!(selector.may_select_in(open.as_bytes()) && !selector.may_select_in(hopeless.as_bytes()), "{globs}");
        }
    }
}
