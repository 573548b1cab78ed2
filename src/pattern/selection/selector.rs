//! Tests names, and spares the automaton most of their bytes.

use super::automaton::{Automaton, State};
use super::sieve::Sieve;
use super::trie::Trie;
use crate::words::Word;

pub struct Selector<'a> {
    automaton: Automaton<'a>,
    sieve: &'a Sieve,
    /// That of the latest name, which the next is likely to share.
    directory: Vec<u8>,
    /// The automaton's generation and its state after `directory`.
    after_directory: Option<(u64, State)>,
}

impl<'a> Selector<'a> {
    pub(super) fn new(trie: &'a Trie, sieve: &'a Sieve) -> Self {
        Selector { automaton: Automaton::new(trie), sieve, directory: Vec::new(), after_directory: None }
    }

    #[inline(always)]
    pub fn selects(&mut self, name: Word) -> bool {
        !self.sieve.rules_out(name) && self.run(name)
    }

    /// Whether any name in `directory` can be selected. It is empty or ends in a slash.
    pub fn may_select_in(&mut self, directory: &[u8]) -> bool {
        let state = self.enter(directory);
        self.automaton.may_select(state)
    }

    #[inline(never)]
    fn run(&mut self, name: Word) -> bool {
        let (directory, last) = name.split_at(name.rfind(*b"/").map_or(0, |slash| slash + 1));
        let state = self.enter(directory);
        let state = self.automaton.run(state, last);
        self.automaton.selects(state)
    }

    #[inline]
    fn enter(&mut self, directory: &[u8]) -> State {
        match self.after_directory {
            Some((generation, state)) if generation == self.automaton.generation && directory == self.directory => {
                state
            }
            _ => {
                let start = self.automaton.start(directory);
                let state = self.automaton.run(start, directory);
                directory.clone_into(&mut self.directory);
                self.after_directory = Some((self.automaton.generation, state));
                state
            }
        }
    }
}
