//! A lazy DFA: it keeps the trie's transitions in a table as names need them, so that a byte costs one look-up.
//!
//! A regex engine would not do: it takes quadratic time for many stars, and knows no stray bytes.

use std::collections::VecDeque;
use std::sync::Arc;

use foldhash::{HashMap, HashSet};

use super::trie::{NodeSet, Trie};
use crate::pattern::lexer::{Unit, units};

/// Where a state's row starts in the table, or one of the values below.
type State = u32;
const UNKNOWN: State = 0;
/// This and `SELECTED` are final, whatever follows in the name.
const REJECTED: State = 1;
const SELECTED: State = 2;
const FIRST_ROW: usize = 3;

/// A row starts with a column that is always `UNKNOWN`, for the bytes that have to be decoded first.
const NOT_ASCII: u8 = 0;
const SELECTS_AT_END: usize = 1;
const FIRST_CLASS: usize = 2;

/// A table that outgrows its room is built anew. Many globs get more, as each of their characters may need a state.
const LEAST_ROOM: usize = 4 << 20;
const MOST_ROOM: usize = 256 << 20;
const BYTES_PER_STATE: usize = 128;
/// After this much work to show that nothing in a directory can be selected, it is cheaper to read the directory.
const MOST_SEARCH_STEPS: usize = 50_000;

pub struct Automaton<'a> {
    trie: &'a Trie,
    columns: [u8; 256],
    width: usize,
    table: Vec<State>,
    rows: Vec<Arc<NodeSet>>,
    states: HashMap<Arc<NodeSet>, State>,
    /// For relative and for absolute names.
    starts: [State; 2],
    /// Whether any name can still be selected from a state.
    can_select: HashMap<State, bool>,
    bytes_held: usize,
}

impl<'a> Automaton<'a> {
    pub fn new(trie: &'a Trie) -> Self {
        let mut columns = [NOT_ASCII; 256];
        (0..128).for_each(|byte| columns[byte as usize] = column(trie, trie.comparable(byte)) as u8);
        Automaton {
            trie,
            columns,
            width: FIRST_CLASS + trie.boundaries.len(),
            table: vec![UNKNOWN; FIRST_ROW],
            rows: Vec::new(),
            states: HashMap::default(),
            starts: [UNKNOWN; 2],
            can_select: HashMap::default(),
            bytes_held: 0,
        }
    }

    #[inline(never)]
    pub fn selects(&mut self, name: &[u8]) -> bool {
        let state = self.run(name);
        if state <= SELECTED { state == SELECTED } else { self.table[state as usize + SELECTS_AT_END] == SELECTED }
    }

    /// Whether any name that starts with `text` is selected.
    pub fn may_select_after(&mut self, text: &[u8]) -> bool {
        let state = self.run(text);
        if state <= SELECTED {
            return state == SELECTED;
        }
        let nodes = Arc::clone(self.nodes(state));
        *self.can_select.entry(state).or_insert_with(|| search(self.trie, &nodes))
    }

    #[inline]
    fn run(&mut self, text: &[u8]) -> State {
        let is_absolute = text.starts_with(b"/");
        if self.starts[usize::from(is_absolute)] == UNKNOWN {
            self.starts[usize::from(is_absolute)] = self.state_of(self.trie.start(is_absolute));
        }
        let mut state = self.starts[usize::from(is_absolute)];
        if state <= SELECTED {
            return state;
        }
        for (index, &byte) in text.iter().enumerate() {
            match self.table[state as usize + usize::from(self.columns[usize::from(byte)])] {
                UNKNOWN => return self.run_and_learn(state, &text[index..]),
                outcome @ (REJECTED | SELECTED) => return outcome,
                next => state = next,
            }
        }
        state
    }

    #[inline(never)]
    fn run_and_learn(&mut self, mut state: State, text: &[u8]) -> State {
        for unit in units(text).map(|unit| self.trie.comparable(unit)) {
            let cell = state as usize + column(self.trie, unit);
            state = match self.table[cell] {
                UNKNOWN => self.learn(state, unit, cell),
                next => next,
            };
            if state <= SELECTED {
                break;
            }
        }
        state
    }

    fn learn(&mut self, state: State, unit: Unit, cell: usize) -> State {
        let nodes = self.trie.after(self.nodes(state), unit);
        let room = self.trie.size().saturating_mul(2 * self.bytes_of_state(0)).clamp(LEAST_ROOM, MOST_ROOM);
        if self.bytes_held > room {
            *self = Automaton::new(self.trie);
            return self.state_of(nodes);
        }
        self.table[cell] = self.state_of(nodes);
        self.table[cell]
    }

    fn bytes_of_state(&self, node_count: usize) -> usize {
        (self.width + node_count) * size_of::<State>() + BYTES_PER_STATE
    }

    fn nodes(&self, state: State) -> &Arc<NodeSet> {
        &self.rows[(state as usize - FIRST_ROW) / self.width]
    }

    fn state_of(&mut self, nodes: NodeSet) -> State {
        let state_for = |selects| if selects { SELECTED } else { REJECTED };
        if let Some(state) = nodes.outcome().map(state_for).or_else(|| self.states.get(&nodes).copied()) {
            return state;
        }
        let row = self.table.len();
        self.table.resize(row + self.width, UNKNOWN);
        self.table[row + SELECTS_AT_END] = state_for(self.trie.selects(&nodes));
        self.bytes_held += self.bytes_of_state(nodes.size());
        let nodes = Arc::new(nodes);
        self.rows.push(Arc::clone(&nodes));
        self.states.insert(nodes, row as State);
        row as State
    }
}

fn column(trie: &Trie, unit: Unit) -> usize {
    FIRST_CLASS + trie.boundaries.partition_point(|&boundary| boundary <= unit) - 1
}

/// Tries one character of each class after another, until a name is selected or nothing new comes.
fn search(trie: &Trie, start: &NodeSet) -> bool {
    if !trie.may_exclude(start) {
        return true;
    }
    let mut seen = HashSet::default();
    let mut waiting = VecDeque::from([start.clone()]);
    let mut steps = 0;
    while let Some(nodes) = waiting.pop_front() {
        for &unit in &trie.boundaries {
            let next = trie.after(&nodes, unit);
            steps += nodes.size();
            if steps > MOST_SEARCH_STEPS || trie.selects_as_file(&next) {
                return true;
            }
            if next.outcome().is_none() && seen.insert(next.clone()) {
                waiting.push_back(next);
            }
        }
    }
    false
}
