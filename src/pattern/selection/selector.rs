//! Tests names: first with the sieve, and then with the automaton.

use super::automaton::Automaton;
use super::sieve::Sieve;
use super::trie::Trie;
use crate::words::Word;

pub struct Selector<'a> {
    automaton: Automaton<'a>,
    sieve: &'a Sieve,
}

impl<'a> Selector<'a> {
    pub(super) fn new(trie: &'a Trie, sieve: &'a Sieve) -> Self {
        Selector { automaton: Automaton::new(trie), sieve }
    }

    #[inline(always)]
    pub fn selects(&mut self, name: Word) -> bool {
        !self.sieve.rules_out(name) && self.automaton.selects(&name)
    }

    /// Whether any name in `directory` can be selected. It is empty or ends in a slash.
    pub fn may_select_in(&mut self, directory: &[u8]) -> bool {
        self.automaton.may_select_after(directory)
    }
}
