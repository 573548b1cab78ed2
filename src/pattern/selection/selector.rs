//! Tests names, and spares the automaton most of their bytes.

use memchr::memmem::Finder;

use super::automaton::{Automaton, State};
use super::syntax::{Alternative, SLASH, Token};
use super::trie::Trie;
use crate::pattern::component::push_unit;
use crate::words::{Affix, Word};

/// To search for more takes longer than the automaton.
const MOST_ENDINGS: usize = 3;

/// The fixed ends of the globs that select. Only a name with a component that ends in one of them can be selected.
#[derive(Default)]
pub struct Endings {
    /// Each for the last component and, with its slash, for any other.
    all: Vec<(Affix, Finder<'static>)>,
    rule_out_nothing: bool,
}

impl Endings {
    pub fn add(&mut self, alternative: &Alternative) {
        if self.rule_out_nothing {
            return;
        }
        let literal = |token: &Token| if let Token::Literal(unit) = *token { Some(unit) } else { None };
        let units: Vec<_> =
            alternative.tokens.iter().rev().map_while(literal).take_while(|&unit| unit != SLASH).collect();
        let mut ending = Vec::new();
        units.iter().rev().for_each(|&unit| push_unit(unit, &mut ending));
        if !self.all.iter().any(|(known, _)| ending.ends_with(known.bytes())) {
            self.all.push((Affix::new(&ending), Finder::new(&[&ending[..], b"/"].concat()).into_owned()));
        }
        self.rule_out_nothing = ending.is_empty() || self.all.len() > MOST_ENDINGS;
    }

    #[inline]
    fn rule_out(&self, name: Word) -> bool {
        !self.rule_out_nothing
            && !self.all.iter().any(|(last, inner)| name.has_suffix(last) || inner.find(&name).is_some())
    }
}

pub struct Selector<'a> {
    automaton: Automaton<'a>,
    endings: &'a Endings,
    /// That of the latest name, which the next is likely to share.
    directory: Vec<u8>,
    /// The automaton's generation and its state behind `directory`.
    after_directory: Option<(u64, State)>,
}

impl<'a> Selector<'a> {
    pub(super) fn new(trie: &'a Trie, endings: &'a Endings) -> Self {
        Selector { automaton: Automaton::new(trie), endings, directory: Vec::new(), after_directory: None }
    }

    #[inline]
    pub fn selects(&mut self, name: Word) -> bool {
        !self.endings.rule_out(name) && self.run(name)
    }

    /// Whether any name in `directory` can be selected. It is empty or ends in a slash.
    pub fn may_select_in(&mut self, directory: &[u8]) -> bool {
        let state = self.enter(directory);
        self.automaton.may_select(state)
    }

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
