//! Variable names as numbers, so that a parsed reference finds its variable without hashing.

use std::rc::Rc;

/// A random seed would add to the start-up.
pub type HashMap<K, V> = std::collections::HashMap<K, V, foldhash::fast::FixedState>;
pub type HashSet<T> = std::collections::HashSet<T, foldhash::fast::FixedState>;

pub use crate::functions::program::Symbol;

impl Symbol {
    pub const VARIABLES: Symbol = Symbol(0);
    pub const MAKEFLAGS: Symbol = Symbol(1);
    pub const RECIPEPREFIX: Symbol = Symbol(2);
    pub const STDIN: Symbol = Symbol(3);
    const FIXED_NAMES: [&str; 4] = [".VARIABLES", "MAKEFLAGS", ".RECIPEPREFIX", "stdin"];
}

/// Allocates nothing until the first name, as most commands never have one.
#[derive(Default)]
pub struct Symbols {
    by_name: HashMap<Rc<[u8]>, Symbol>,
    names: Vec<Rc<[u8]>>,
    numbered: Vec<Symbol>,
}

impl Symbols {
    pub fn intern(&mut self, name: &[u8]) -> Symbol {
        if self.names.is_empty() {
            self.by_name.reserve(400);
            Symbol::FIXED_NAMES.iter().for_each(|fixed| _ = self.add(fixed.as_bytes()));
        }
        self.get(name).unwrap_or_else(|| self.add(name))
    }

    fn add(&mut self, name: &[u8]) -> Symbol {
        let (symbol, name) = (Symbol(self.names.len() as u32), Rc::<[u8]>::from(name));
        self.names.push(name.clone());
        self.by_name.insert(name, symbol);
        symbol
    }

    pub fn get(&self, name: &[u8]) -> Option<Symbol> {
        self.by_name.get(name).copied()
    }

    pub fn len(&self) -> usize {
        self.names.len()
    }

    pub fn name(&self, symbol: Symbol) -> &[u8] {
        &self.names[symbol.0 as usize]
    }

    /// `$0`, `$1` and so on.
    pub fn numbered(&mut self, number: usize) -> Symbol {
        while self.numbered.len() <= number {
            let symbol = self.intern(self.numbered.len().to_string().as_bytes());
            self.numbered.push(symbol);
        }
        self.numbered[number]
    }
}
