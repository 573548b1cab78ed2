//! References to variables.

use std::rc::Rc;

use anyhow::{Result, bail};

use crate::makefile::evaluator::{Evaluator, Nesting};
use crate::makefile::state::variables::{Flavor, Level, Origin};
use crate::makefile::syntax::program::Program;
use crate::makefile::syntax::symbols::Symbol;
use crate::pattern::Substitution;
use crate::words::{List, Reader, Spaces, Writer, append, shown, stdio};

/// A value is remembered if it took more references than this.
const STEPS_WORTH_A_MEMO: u64 = 1000;

impl Evaluator {
    #[inline]
    pub(in crate::makefile) fn expand_symbol(&mut self, symbol: Symbol, out: &mut Vec<u8>) -> Result<()> {
        if let Some(value) = self.variables.bound(symbol) {
            return append(out, value);
        }
        if symbol == Symbol::VARIABLES {
            self.variables.refresh_names();
        }
        let found = self.variables.find(symbol);
        self.runtime.slips.has_met_variable |= found.is_some() || symbol == Symbol::STDIN;
        match found {
            Some((_, variable)) if variable.flavor == Flavor::Simple && !variable.appends => {
                append(out, &variable.value)
            }
            Some((level, _)) => self.expand_recursive(level, symbol, out),
            None if symbol == Symbol::STDIN => self.expand_stdin(out),
            None => {
                self.runtime.slips.note_undefined(self.variables.symbols.name(symbol));
                Ok(())
            }
        }
    }

    pub(in crate::makefile) fn expand_name(&mut self, name: &[u8], out: &mut Vec<u8>) -> Result<()> {
        self.variables.symbols.get(name).map_or(Ok(()), |symbol| self.expand_symbol(symbol, out))
    }

    #[inline(never)]
    fn expand_recursive(&mut self, level: Level, symbol: Symbol, out: &mut Vec<u8>) -> Result<()> {
        let (version, steps, start) = (self.variables.version, self.memo.steps, out.len());
        self.memo.steps += 1;
        if self.memo.version == version
            && let Some(value) = self.memo.values.get(&symbol)
        {
            return append(out, value);
        }
        let slot = self.variables.slot(symbol);
        let was_expanding = std::mem::replace(&mut slot.is_expanding, true);
        if was_expanding && self.is_exporting {
            return self.expand_inherited(symbol, out);
        }
        if was_expanding && slot.calls == 0 {
            bail!("the recursive variable {} refers to itself", shown(self.variables.symbols.name(symbol)));
        }
        self.nested(Nesting::Reference, |this| this.expand_at(level, symbol, out))?;
        self.variables.slot(symbol).is_expanding = was_expanding;
        if self.variables.version == version && self.memo.steps - steps > STEPS_WORTH_A_MEMO {
            if std::mem::replace(&mut self.memo.version, version) != version {
                self.memo.values.clear();
            }
            self.memo.values.insert(symbol, out[start..].to_vec());
            self.memo.steps = steps + 1;
        }
        Ok(())
    }

    /// Expands the variable that `level` holds, behind those of the outer levels if it appends to them.
    pub(super) fn expand_at(&mut self, level: Level, symbol: Symbol, out: &mut Vec<u8>) -> Result<()> {
        let start = out.len();
        if self.variables.at(level, symbol).is_some_and(|variable| variable.appends) {
            let outer = self.variables.levels(symbol).map(|found| found.0).skip_while(|&other| other != level).nth(1);
            outer.map_or(Ok(()), |outer| self.expand_at(outer, symbol, out))?;
            out.extend((out.len() > start).then_some(b' '));
        }
        let Some(variable) = self.variables.at(level, symbol) else { return Ok(()) };
        let (flavor, defined_at) = (variable.flavor, variable.defined_at);
        let program = match &variable.program {
            Some(program) => program.clone(),
            None if flavor == Flavor::Simple || !variable.value.contains(&b'$') => return append(out, &variable.value),
            None => self.parse_variable(level, symbol, variable.value.clone()),
        };
        let outer = self.expanding;
        self.expanding = defined_at.map(|location| (symbol, location)).or(outer);
        self.expand_nodes(&program, program.all(), out)?;
        self.expanding = outer;
        if flavor == Flavor::Once
            && let Some(variable) = self.variables.at_mut(level, symbol)
        {
            (variable.value, variable.flavor, variable.program) =
                (Rc::new(out[start..].to_vec()), Flavor::Simple, None);
        }
        Ok(())
    }

    #[inline(never)]
    fn parse_variable(&mut self, level: Level, symbol: Symbol, value: Rc<Vec<u8>>) -> Rc<Program> {
        let is_typed = self.variables.at(level, symbol).is_some_and(|variable| {
            variable.defined_at.is_none()
                && !matches!(variable.origin, Origin::Environment | Origin::EnvironmentOverride)
        });
        let program = Rc::new(self.parse_as(value, is_typed));
        if let Some(variable) = self.variables.at_mut(level, symbol) {
            variable.program = Some(program.clone());
        }
        program
    }

    /// An exported variable that runs `$(shell)` is in that shell's environment with the value that mkfn was given.
    fn expand_inherited(&mut self, symbol: Symbol, out: &mut Vec<u8>) -> Result<()> {
        self.variables.version += 1;
        let inherited = std::env::var_os(crate::words::as_path(self.variables.symbols.name(symbol)));
        append(out, inherited.unwrap_or_default().as_encoded_bytes())
    }

    #[inline(never)]
    fn expand_stdin(&mut self, out: &mut Vec<u8>) -> Result<()> {
        if self.stdin.is_none() {
            let mut words = Writer::value(Vec::new());
            let mut reader = Reader::new(stdio::input(), self.input);
            let mut list = List::stream(&mut reader);
            list.translate(Spaces::entering(self.runtime.keeps_names_whole));
            list.each(&mut words, |word, words| words.word(word))?;
            self.stdin = Some(words.into_value());
        }
        append(out, self.stdin.as_deref().unwrap_or_default())
    }

    #[inline(never)]
    pub(super) fn expand_computed(&mut self, program: &Program, index: u32, out: &mut Vec<u8>) -> Result<()> {
        let mut reference = self.take_buffer();
        self.holding(out.len(), |this| this.expand_nodes(program, program.children(index), &mut reference))?;
        self.expand_reference(&reference, out)?;
        self.give_back(reference);
        Ok(())
    }

    /// `text` would call one of makepp's functions, but a variable has that name.
    #[inline(never)]
    pub(super) fn expand_rival(&mut self, text: &[u8], out: &mut Vec<u8>) -> Result<()> {
        let (name, arguments) = crate::words::first_word(text);
        if self.is_makepp() && !arguments.is_empty() {
            return self.expand_text(&[b"$((call ", name, b",", arguments, b"))"].concat(), out);
        }
        let reference = self.expanded(text)?;
        self.expand_reference(&reference, out)
    }

    /// `NAME` or `NAME:from=to`.
    fn expand_reference(&mut self, reference: &[u8], out: &mut Vec<u8>) -> Result<()> {
        let colon = memchr::memchr(b':', reference);
        let equals = colon.and_then(|colon| Some(colon + memchr::memchr(b'=', &reference[colon..])?));
        let (Some(colon), Some(equals)) = (colon, equals) else { return self.expand_name(reference, out) };
        let mut value = self.take_buffer();
        self.holding(out.len(), |this| this.expand_name(&reference[..colon], &mut value))?;
        let mut writer = Writer::value(std::mem::take(out));
        Substitution::of_reference(&reference[colon + 1..equals], &reference[equals + 1..])
            .apply(&mut List::argument(&value), &mut writer)?;
        *out = writer.into_value();
        self.give_back(value);
        Ok(())
    }

    #[inline]
    pub(super) fn take_buffer(&mut self) -> Vec<u8> {
        self.spare_buffers.pop().unwrap_or_default()
    }

    #[inline]
    pub(super) fn give_back(&mut self, mut buffer: Vec<u8>) {
        const LARGEST_KEPT: usize = 1 << 20;
        if buffer.capacity() <= LARGEST_KEPT {
            buffer.clear();
            self.spare_buffers.push(buffer);
        }
    }
}
