//! Variables at three levels: bindings (`foreach`, `call`, automatic ones), then a target's sets, then the global ones.

use std::rc::Rc;

use super::sources::Location;
use super::variable::{Flavor, Origin, Variable};
use crate::makefile::syntax::symbols::{HashMap, HashSet, Symbol, Symbols};

/// Where a variable is kept.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Level {
    Global,
    Set(u32),
}

#[derive(Default)]
pub struct Slot {
    global: Option<Variable>,
    /// The innermost binding, as an index.
    binding: Option<u32>,
    pub is_expanding: bool,
    /// Where a makefile last assigned the global variable, be it in vain.
    pub assigned_at: Option<Location>,
    /// How many calls of it are under way. Those may recurse.
    pub calls: u32,
    is_export_candidate: bool,
}

struct Binding {
    symbol: Symbol,
    hidden: Option<u32>,
    /// Its place in `bound_text`, which is empty if the value is shared.
    start: usize,
    end: usize,
    shared: Option<Rc<Vec<u8>>>,
}

/// From this size on, binding an argument shares its value, so that a recursion holds each only once.
pub const WORTH_SHARING: usize = 4096;

/// What has changed under one condition.
#[derive(Default)]
struct Journal {
    before: HashMap<(Level, Symbol), Option<Variable>>,
    /// The others changed only under inner conditions, so they already stand for their old value too.
    direct: HashSet<(Level, Symbol)>,
}

/// A variable, and what it was before a condition.
pub type Change = ((Level, Symbol), Option<Variable>);

#[derive(Default)]
pub struct Variables {
    pub symbols: Symbols,
    slots: Vec<Slot>,
    bindings: Vec<Binding>,
    bound_text: Vec<u8>,
    /// The large arguments of the latest call.
    pub shareable: Vec<Rc<Vec<u8>>>,
    /// Variables to put back once fewer bindings than this are left.
    displaced: Vec<(usize, Level, Symbol, Option<Variable>)>,
    sets: Vec<HashMap<Symbol, Variable>>,
    /// The sets in force, innermost first.
    pub active_sets: Vec<Level>,
    /// Under `--static`, one for each open condition that is unknown.
    journals: Vec<Journal>,
    /// The variables that were ever marked for export, or set from outside.
    export_candidates: Vec<Symbol>,
    /// make's `-e`.
    pub environment_overrides: bool,
    /// Whether assigning `MAKEFLAGS` takes effect at once: from its first definition until it is undefined.
    pub watches_makeflags: bool,
    /// Moves on whenever an expansion might give another result than before.
    pub version: u64,
    /// Whether a global variable has come or gone since `.VARIABLES` was last made.
    names_changed: bool,
}

impl Variables {
    #[inline]
    pub fn slot(&mut self, symbol: Symbol) -> &mut Slot {
        let index = symbol.0 as usize;
        if self.slots.len() <= index {
            self.slots.resize_with(index + 1, Slot::default);
        }
        &mut self.slots[index]
    }

    pub fn bind(&mut self, symbol: Symbol, value: &[u8]) {
        let index = self.bindings.len() as u32;
        let hidden = self.slot(symbol).binding.replace(index);
        let start = self.bound_text.len();
        let shared = self.shareable.iter().find(|argument| std::ptr::eq(&argument[..], value)).cloned();
        if shared.is_none() {
            self.bound_text.extend_from_slice(value);
        }
        self.bindings.push(Binding { symbol, hidden, start, end: self.bound_text.len(), shared });
        self.version += 1;
    }

    pub fn rebind(&mut self, value: &[u8]) {
        if let Some(binding) = self.bindings.last_mut() {
            self.bound_text.truncate(binding.start);
            self.bound_text.extend_from_slice(value);
            (binding.end, binding.shared) = (self.bound_text.len(), None);
        }
        self.version += 1;
    }

    pub fn unbind(&mut self, count: usize) {
        for binding in self.bindings.drain(self.bindings.len() - count..).rev() {
            self.slots[binding.symbol.0 as usize].binding = binding.hidden;
            self.bound_text.truncate(binding.start);
        }
        while let Some((_, level, symbol, outer)) = self.displaced.pop_if(|displaced| displaced.0 > self.bindings.len())
        {
            self.replace(level, symbol, outer);
        }
        self.version += 1;
    }

    /// Defines a variable at the innermost level in force. Inside a binding, it lasts only as long as that.
    pub fn define_locally(&mut self, symbol: Symbol, variable: Variable) {
        let (depth, level) = (self.bindings.len(), self.active_sets.first().copied().unwrap_or(Level::Global));
        if depth > 0 && self.displaced.last().is_none_or(|last| (last.0, last.1, last.2) != (depth, level, symbol)) {
            let outer = self.replace(level, symbol, None);
            self.displaced.push((depth, level, symbol, outer));
        }
        self.define(level, symbol, variable);
    }

    pub fn replace(&mut self, level: Level, symbol: Symbol, variable: Option<Variable>) -> Option<Variable> {
        self.names_changed |= level == Level::Global;
        match (level, variable) {
            (Level::Global, variable) => std::mem::replace(&mut self.slot(symbol).global, variable),
            (Level::Set(index), Some(variable)) => self.sets[index as usize].insert(symbol, variable),
            (Level::Set(index), None) => self.sets[index as usize].remove(&symbol),
        }
    }

    #[inline]
    pub fn bound(&self, symbol: Symbol) -> Option<&[u8]> {
        let binding = self.binding(symbol)?;
        Some(binding.shared.as_ref().map_or(&self.bound_text[binding.start..binding.end], |shared| shared))
    }

    #[inline]
    fn binding(&self, symbol: Symbol) -> Option<&Binding> {
        Some(&self.bindings[self.slots.get(symbol.0 as usize)?.binding? as usize])
    }

    /// The value, if it is worth sharing and needs no expanding.
    #[inline]
    pub fn large_value(&self, symbol: Symbol) -> Option<Rc<Vec<u8>>> {
        if let Some(binding) = self.binding(symbol) {
            return binding.shared.clone();
        }
        let (_, variable) = self.find(symbol)?;
        let is_plain = variable.flavor == Flavor::Simple && !variable.appends && symbol != Symbol::VARIABLES;
        (is_plain && variable.value.len() >= WORTH_SHARING).then(|| variable.value.clone())
    }

    pub fn bound_bytes(&self) -> usize {
        self.bound_text.len()
    }

    pub fn start_journal(&mut self) {
        self.journals.push(Journal::default());
    }

    /// Gives the changes that were made directly under the innermost condition, or `with_inner` all of them. They count
    /// for the condition around it too.
    pub fn end_journal(&mut self, with_inner: bool) -> Vec<Change> {
        let Journal { mut before, direct } = self.journals.pop().unwrap_or_default();
        let changes = match with_inner {
            true => before.clone().into_iter().collect(),
            false => direct.into_iter().map(|key| (key, before[&key].clone())).collect(),
        };
        // The smaller table goes into the larger, so that deep nesting stays cheap. The outer values are the older.
        match self.journals.last_mut() {
            Some(outer) if outer.before.len() < before.len() => {
                before.extend(outer.before.drain());
                outer.before = before;
            }
            Some(outer) => before.into_iter().for_each(|(key, old)| _ = outer.before.entry(key).or_insert(old)),
            None => {}
        }
        changes
    }

    /// Comes before each change of a variable.
    #[inline]
    pub fn note_change(&mut self, level: Level, symbol: Symbol) {
        if let Some(mut journal) = self.journals.pop() {
            journal.before.entry((level, symbol)).or_insert_with(|| self.at(level, symbol).cloned());
            journal.direct.insert((level, symbol));
            self.journals.push(journal);
        }
    }

    /// Puts these sets in force, and gives those that were.
    pub fn activate(&mut self, sets: Vec<Level>) -> Vec<Level> {
        self.version += 1;
        std::mem::replace(&mut self.active_sets, sets)
    }

    /// Where a makefile gave the variable in force its value, or else last tried to.
    pub fn assigned_at(&self, symbol: Symbol) -> Option<Location> {
        self.find(symbol)?.1.defined_at.or_else(|| self.slots.get(symbol.0 as usize)?.assigned_at)
    }

    pub fn new_set(&mut self) -> Level {
        self.sets.push(HashMap::default());
        Level::Set(self.sets.len() as u32 - 1)
    }

    /// What the prerequisites of a target inherit from one of its sets, if anything.
    pub fn without_private(&mut self, level: Level) -> Option<Level> {
        let Level::Set(index) = level else { return Some(level) };
        let set = &self.sets[index as usize];
        if set.values().all(|variable| !variable.is_private) {
            return (!set.is_empty()).then_some(level);
        }
        let public = set.iter().filter(|(_, variable)| !variable.is_private);
        self.sets.push(public.map(|(&symbol, variable)| (symbol, variable.clone())).collect());
        Some(Level::Set(self.sets.len() as u32 - 1))
    }

    #[inline]
    pub fn at(&self, level: Level, symbol: Symbol) -> Option<&Variable> {
        match level {
            Level::Global => self.slots.get(symbol.0 as usize)?.global.as_ref(),
            Level::Set(index) => self.sets[index as usize].get(&symbol),
        }
    }

    /// Whoever changes the value must also move `version` on.
    #[inline]
    pub fn at_mut(&mut self, level: Level, symbol: Symbol) -> Option<&mut Variable> {
        match level {
            Level::Global => self.slots.get_mut(symbol.0 as usize)?.global.as_mut(),
            Level::Set(index) => self.sets[index as usize].get_mut(&symbol),
        }
    }

    /// The levels that hold the variable, innermost first. A target does not see a private global.
    pub fn levels(&self, symbol: Symbol) -> impl Iterator<Item = (Level, &Variable)> {
        let levels = self.active_sets.iter().copied().chain([Level::Global]);
        let held = levels.filter_map(move |level| Some((level, self.at(level, symbol)?)));
        held.filter(|(level, variable)| {
            !(variable.is_private && *level == Level::Global && !self.active_sets.is_empty())
        })
    }

    /// The variable in force, bindings aside.
    #[inline]
    pub fn find(&self, symbol: Symbol) -> Option<(Level, &Variable)> {
        if self.active_sets.is_empty() {
            return Some((Level::Global, self.at(Level::Global, symbol)?));
        }
        self.levels(symbol).next()
    }

    /// Empty if it is not defined.
    pub fn unexpanded(&self, symbol: Symbol) -> &[u8] {
        self.bound(symbol).or_else(|| Some(&self.find(symbol)?.1.value[..])).unwrap_or_default()
    }

    /// For the few variables that make itself looks at.
    pub fn named(&self, name: &[u8]) -> Option<&Variable> {
        Some(self.find(self.symbols.get(name)?)?.1)
    }

    /// The global variable, if it was set from outside the makefile. That also wins over a target's own value.
    pub fn set_from_outside(&self, symbol: Symbol) -> Option<&Variable> {
        self.at(Level::Global, symbol)
            .filter(|global| matches!(global.origin, Origin::CommandLine | Origin::EnvironmentOverride))
    }

    pub fn is_defined(&self, symbol: Symbol) -> bool {
        self.bound(symbol).is_some() || self.find(symbol).is_some()
    }

    /// The origin as it counts under `-e`, if that is given.
    pub fn raised(&self, origin: Origin) -> Origin {
        if self.environment_overrides && origin == Origin::Environment { Origin::EnvironmentOverride } else { origin }
    }

    /// The variable, unless its origin is the stronger one. As in make, `-e` shows in that only after such an attempt.
    pub fn replaceable(&mut self, level: Level, symbol: Symbol, origin: Origin) -> Option<&mut Variable> {
        let own = self.raised(self.at(level, symbol)?.origin);
        if origin.is_from_outside() {
            self.note_export_candidate(symbol);
        }
        if own <= origin {
            self.note_change(level, symbol);
        }
        let variable = self.at_mut(level, symbol)?;
        variable.origin = own;
        (own <= origin).then_some(variable)
    }

    /// Takes effect unless a stronger origin has defined the variable. Its export and privacy outlast its value.
    pub fn define(&mut self, level: Level, symbol: Symbol, mut variable: Variable) {
        self.version += 1;
        variable.origin = self.raised(variable.origin);
        if self.at(level, symbol).is_none() {
            if variable.origin.is_from_outside() {
                self.note_export_candidate(symbol);
            }
            self.note_change(level, symbol);
            self.replace(level, symbol, Some(variable));
        } else if let Some(old) = self.replaceable(level, symbol, variable.origin) {
            (variable.export, variable.is_private) = (old.export, old.is_private);
            *old = variable;
        }
    }

    pub fn define_global(&mut self, name: &[u8], value: &[u8], flavor: Flavor, origin: Origin) -> Symbol {
        let symbol = self.symbols.intern(name);
        self.define(Level::Global, symbol, Variable::new(value.to_vec(), flavor, origin));
        symbol
    }

    pub fn undefine(&mut self, symbol: Symbol, origin: Origin) {
        self.version += 1;
        if self.replaceable(Level::Global, symbol, origin).is_some() {
            self.replace(Level::Global, symbol, None);
            self.watches_makeflags &= symbol != Symbol::MAKEFLAGS;
        }
    }

    pub fn set_export(&mut self, level: Level, symbol: Symbol, export: bool) {
        if let Some(variable) = self.at_mut(level, symbol) {
            variable.export = Some(export);
            self.note_export_candidate(symbol);
        }
    }

    fn note_export_candidate(&mut self, symbol: Symbol) {
        if !std::mem::replace(&mut self.slot(symbol).is_export_candidate, true) {
            self.export_candidates.push(symbol);
        }
    }

    /// The variables that a program may get, in the order of their first mention. Unless the makefile `exports_all`,
    /// their number does not grow with it.
    pub fn export_candidates(&self, exports_all: bool) -> Vec<Symbol> {
        let mut candidates = if exports_all { self.visible() } else { self.export_candidates.clone() };
        candidates.sort_unstable_by_key(|symbol| symbol.0);
        candidates
    }

    /// Every variable that a level in force holds.
    pub fn visible(&self) -> Vec<Symbol> {
        let count = if self.active_sets.is_empty() { self.slots.len() } else { self.symbols.len() };
        (0..count as u32).map(Symbol).filter(|&symbol| self.find(symbol).is_some()).collect()
    }

    /// Brings `.VARIABLES` up to date.
    pub fn refresh_names(&mut self) {
        if std::mem::take(&mut self.names_changed) {
            let globals = (0..).zip(&self.slots).filter(|(_, slot)| slot.global.is_some());
            let names: Vec<&[u8]> = globals.map(|(index, _)| self.symbols.name(Symbol(index))).collect();
            let names = names.join(&b' ');
            self.define(Level::Global, Symbol::VARIABLES, Variable::new(names, Flavor::Simple, Origin::Default));
        }
    }
}
