//! References to variables.

use std::rc::Rc;

use anyhow::{Result, bail};

use super::unknown::{self, Effect};
use super::{Expander, Scopes, stream};
use crate::functions::program::Program;
use crate::makefile::limits::Nesting;
use crate::makefile::state::variable::{Flavor, Parsed};
use crate::makefile::state::variables::Level;
use crate::makefile::syntax::symbols::{HashMap, Symbol};
use crate::pattern::Substitution;
use crate::steps::{List, Outlet};
use crate::words::{append, shown};

/// The values of variables that took many references and had no effects. It lets a chain in which each variable names
/// the next one twice reach the size limit at once.
#[derive(Default)]
pub struct Memo {
    /// That of the variables, when the values were made.
    version: u64,
    values: HashMap<Symbol, Vec<u8>>,
    references: u64,
}

impl Memo {
    const REFERENCES_WORTH_IT: u64 = 1000;

    /// Counts one more, and gives the count for `offer`.
    fn count_reference(&mut self) -> u64 {
        self.references += 1;
        self.references
    }

    fn get(&self, symbol: Symbol, version: u64) -> Option<&Vec<u8>> {
        if self.version == version { self.values.get(&symbol) } else { None }
    }

    /// Keeps the value if it took enough references since `count`. It then counts as just one.
    fn offer(&mut self, symbol: Symbol, value: &[u8], version: u64, count: u64) {
        if self.references - count >= Memo::REFERENCES_WORTH_IT {
            if std::mem::replace(&mut self.version, version) != version {
                self.values.clear();
            }
            self.values.insert(symbol, value.to_vec());
            self.references = count;
        }
    }
}

impl Expander {
    #[inline]
    pub fn expand_symbol(&mut self, symbol: Symbol, out: &mut Vec<u8>) -> Result<()> {
        if self.watches_references { self.expand_watched(symbol, out) } else { self.expand_plainly(symbol, out) }
    }

    #[cold]
    fn expand_watched(&mut self, symbol: Symbol, out: &mut Vec<u8>) -> Result<()> {
        let start = out.len();
        match self.runtime.is_static().then(|| unknown::value_of(self, symbol)).transpose()?.flatten() {
            Some(value) => append(out, &value)?,
            None => self.expand_plainly(symbol, out)?,
        }
        self.mark_if_it_has_a_hole(&out[start..]);
        if self.location().is_none()
            && let Some(names) = self.whole_names.for_typed_text(symbol, &out[start..], &mut self.runtime)?
        {
            // The memo must not serve typed text with what a makefile has made of the plain value, nor the reverse.
            self.state.variables.version += 1;
            out.truncate(start);
            append(out, &names)?;
        }
        Ok(())
    }

    #[inline]
    fn expand_plainly(&mut self, symbol: Symbol, out: &mut Vec<u8>) -> Result<()> {
        if let Some(value) = self.state.variables.bound(symbol) {
            return append(out, value);
        }
        if symbol == Symbol::VARIABLES {
            self.state.variables.refresh_names();
        }
        let found = self.state.variables.find(symbol);
        self.runtime.variable_use.has_met_one |= found.is_some() || symbol == Symbol::STDIN;
        match found {
            Some((_, variable)) if variable.may_be_copied(self.depth.is_near_limit()) => append(out, &variable.value),
            Some((level, _)) => self.expand_recursive(level, symbol, out),
            None if symbol == Symbol::STDIN => self.expand_stdin(out),
            None => {
                self.runtime.variable_use.note_undefined(self.state.variables.symbols.name(symbol));
                Ok(())
            }
        }
    }

    /// The variable of this name, unless nothing has ever mentioned it.
    pub fn symbol_of(&mut self, name: &[u8]) -> Option<Symbol> {
        if !self.runtime.is_static() {
            return self.state.variables.symbols.get(name);
        }
        let symbol = self.state.variables.symbols.intern(name);
        self.unknowns.apply_unknown_names(symbol, &mut self.state);
        Some(symbol)
    }

    fn expand_name(&mut self, name: &[u8], out: &mut Vec<u8>) -> Result<()> {
        match self.symbol_of(name) {
            Some(symbol) => return self.expand_symbol(symbol, out),
            None => self.runtime.variable_use.note_undefined(name),
        }
        Ok(())
    }

    /// The expanded value of a variable that is needed for some work, not one that the user's text refers to.
    pub fn value(&mut self, name: &[u8]) -> Result<Vec<u8>> {
        let mut value = Vec::new();
        if let Some(symbol) = self.symbol_of(name) {
            let variable_use = std::mem::take(&mut self.runtime.variable_use);
            self.expand_plainly(symbol, &mut value)?;
            self.runtime.variable_use = variable_use;
        }
        Ok(self.without_holes(value))
    }

    #[inline(never)]
    fn expand_recursive(&mut self, level: Level, symbol: Symbol, out: &mut Vec<u8>) -> Result<()> {
        let (version, count, start) = (self.state.variables.version, self.memo.count_reference(), out.len());
        if let Some(value) = self.memo.get(symbol, version) {
            return append(out, value);
        }
        let slot = self.state.variables.slot(symbol);
        let was_expanding = std::mem::replace(&mut slot.is_expanding, true);
        if was_expanding && self.is_exporting {
            return self.expand_inherited(symbol, out);
        }
        if was_expanding && slot.calls == 0 {
            let uncertainty = self.state.variables.at(level, symbol).and_then(|variable| variable.uncertainty);
            if let Some(cause) = self.condition().or(uncertainty.map(|uncertainty| uncertainty.cause)) {
                self.mark_unknown(cause);
                return append(out, &self.state.holes.anything(cause));
            }
            bail!("the recursive variable {} refers to itself", shown(self.state.variables.symbols.name(symbol)));
        }
        let outcome = self.nested(Nesting::Reference, |this| this.expand_at(level, symbol, out));
        self.state.variables.slot(symbol).is_expanding = was_expanding;
        outcome?;
        if self.state.variables.version == version {
            self.memo.offer(symbol, &out[start..], version, count);
        }
        Ok(())
    }

    /// Expands the variable that `level` holds, after those of the outer levels if it appends to them.
    pub(super) fn expand_at(&mut self, level: Level, symbol: Symbol, out: &mut Vec<u8>) -> Result<()> {
        let start = out.len();
        if self.state.variables.at(level, symbol).is_some_and(|variable| variable.appends) {
            self.expand_outer_levels(level, symbol, out)?;
        }
        self.expand_own_value(level, symbol, start, out)
    }

    /// Writes what a target's `+=` at `level` adds to, and the space after that.
    #[inline(never)]
    fn expand_outer_levels(&mut self, level: Level, symbol: Symbol, out: &mut Vec<u8>) -> Result<()> {
        let mut levels = Vec::new();
        for (outer, variable) in self.state.variables.levels(symbol).skip_while(|found| found.0 != level).skip(1) {
            levels.push(outer);
            if !variable.appends {
                break;
            }
        }
        let mut value = Vec::new();
        for outer in levels.into_iter().rev() {
            self.holding(out.len(), |this| this.expand_own_value(outer, symbol, 0, &mut value))?;
            // The space comes even before an empty value, so any byte will do for that.
            self.state.holes.join(&mut value, b"x");
            value.pop();
        }
        append(out, &value)
    }

    /// The variable's whole value is in `out` from `start` on.
    #[inline]
    fn expand_own_value(&mut self, level: Level, symbol: Symbol, start: usize, out: &mut Vec<u8>) -> Result<()> {
        let Some(variable) = self.state.variables.at_mut(level, symbol) else { return Ok(()) };
        let (flavor, defined_at) = (variable.flavor, variable.defined_at);
        let program = match &variable.parsed {
            _ if flavor == Flavor::Simple => return append(out, &variable.value),
            Parsed::Code(program) => program.clone(),
            Parsed::NotYet if variable.value.contains(&b'$') => {
                let value = variable.value.clone();
                self.parse_variable(level, symbol, value)
            }
            Parsed::NotYet | Parsed::PlainText => {
                variable.parsed = Parsed::PlainText;
                return append(out, &variable.value);
            }
        };
        let outer = self.state.sources.expanding;
        self.state.sources.expanding = defined_at.map(|location| (symbol, location)).or(outer);
        self.expand_nodes(&program, program.all(), out)?;
        self.state.sources.expanding = outer;
        if flavor == Flavor::Once
            && let Some(variable) = self.state.variables.at_mut(level, symbol)
        {
            (*variable.value_mut(), variable.flavor) = (out[start..].to_vec(), Flavor::Simple);
        }
        Ok(())
    }

    #[inline(never)]
    fn parse_variable(&mut self, level: Level, symbol: Symbol, value: Rc<Vec<u8>>) -> Rc<Program> {
        let is_typed = self
            .state
            .variables
            .at(level, symbol)
            .is_some_and(|variable| variable.defined_at.is_none() && !variable.origin.is_inherited());
        let program = Rc::new(self.parse_as(value, is_typed));
        if let Some(variable) = self.state.variables.at_mut(level, symbol) {
            variable.parsed = Parsed::Code(program.clone());
        }
        program
    }

    /// An exported variable that runs `$(shell)` is in that shell's environment with the value that mkfn was given.
    fn expand_inherited(&mut self, symbol: Symbol, out: &mut Vec<u8>) -> Result<()> {
        self.state.variables.version += 1;
        let inherited = std::env::var_os(crate::words::as_path(self.state.variables.symbols.name(symbol)));
        append(out, inherited.unwrap_or_default().as_encoded_bytes())
    }

    #[inline(never)]
    fn expand_stdin(&mut self, out: &mut Vec<u8>) -> Result<()> {
        if self.stdin.is_none() {
            stream::gather(self, self.runtime.standard_input())?;
        }
        append(out, self.stdin.as_deref().unwrap_or_default())
    }

    #[inline(never)]
    pub(super) fn expand_computed(&mut self, program: &Program, index: u32, out: &mut Vec<u8>) -> Result<()> {
        let mut reference = self.buffers.take();
        self.holding(out.len(), |this| {
            this.writing_holes(&mut reference, |this, name| this.expand_nodes(program, program.children(index), name))
        })?;
        self.expand_reference(&reference, out)?;
        self.buffers.give_back(reference);
        Ok(())
    }

    /// `text` would call one of makepp's functions, but a variable has that name.
    #[inline(never)]
    pub(super) fn expand_rival(&mut self, text: &[u8], out: &mut Vec<u8>) -> Result<()> {
        let (name, arguments) = crate::words::first_word(text);
        if self.settings().has_makepp_expressions && !arguments.is_empty() {
            return self.expand_text(&[b"$((call ", name, b",", arguments, b"))"].concat(), out);
        }
        let reference = self.expanded_with_holes(text)?;
        self.expand_reference(&reference, out)
    }

    /// `NAME` or `NAME:from=to`.
    pub(super) fn expand_reference(&mut self, reference: &[u8], out: &mut Vec<u8>) -> Result<()> {
        if let Some(cause) = self.state.holes.first(reference) {
            let value = unknown::expand_reference(self, reference, cause)?;
            self.mark_if_it_has_a_hole(&value);
            return append(out, &value);
        }
        let colon = memchr::memchr(b':', reference);
        let equals = colon.and_then(|colon| Some(colon + memchr::memchr(b'=', &reference[colon..])?));
        let (Some(colon), Some(equals)) = (colon, equals) else { return self.expand_name(reference, out) };
        let mut value = self.buffers.take();
        let expand = |this: &mut Self, value: &mut Vec<u8>| this.expand_name(&reference[..colon], value);
        self.holding(out.len(), |this| this.writing_holes(&mut value, expand))?;
        let (from, to) = (&reference[colon + 1..equals], &reference[equals + 1..]);
        if let Some(cause) = self.state.holes.first(&value) {
            let substitute = |this: &mut Self, words: &[u8]| this.substituted(from, to, words, Vec::new());
            let result = unknown::map_words(self, &value, to, Effect::SetsEnd, substitute)?;
            let result = result.unwrap_or_else(|| self.state.holes.made_of(cause, &[&value[..], to]));
            self.mark_if_it_has_a_hole(&result);
            return append(out, &result);
        }
        *out = self.substituted(from, to, &value, std::mem::take(out))?;
        self.buffers.give_back(value);
        Ok(())
    }

    /// Adds to `out` what `$(NAME:from=to)` makes of `value`.
    fn substituted(&mut self, from: &[u8], to: &[u8], value: &[u8], out: Vec<u8>) -> Result<Vec<u8>> {
        let substitution = Substitution::of_reference(from, to);
        let (rewrite, mut outlet) = (substitution.rewriter(), Outlet::to_value(out));
        List::argument(value, &mut self.buffers.word_ends)
            .each_word(&mut outlet, &mut (), |word, out, ()| rewrite(word, out))?;
        Ok(outlet.into_value())
    }
}
