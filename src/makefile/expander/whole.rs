//! Variables such as `$^` and `CURDIR`, whose names typed text can get whole while a makefile gets them as in make.

use anyhow::Result;

use super::context::{Expander, Names};
use crate::makefile::syntax::symbols::Symbol;
use crate::words::{append, is_space};

impl Expander {
    /// Tells that `variable` holds these names.
    pub fn note_names(&mut self, variable: &[u8], names: &[impl AsRef<[u8]>]) {
        if names.iter().flat_map(AsRef::as_ref).any(|&byte| is_space(byte)) {
            let symbol = self.state.variables.symbols.intern(variable);
            self.whole_names.push(Names { symbol, names: names.iter().map(|name| name.as_ref().to_vec()).collect() });
            self.watches_references = true;
        }
    }

    /// The variable's value is in `out` from `start` on.
    pub(super) fn keep_names_whole(&mut self, symbol: Symbol, start: usize, out: &mut Vec<u8>) -> Result<()> {
        let is_current = |known: &&Names| known.symbol == symbol && known.names.join(&b' ') == out[start..];
        let Some(known) = self.whole_names.iter().find(is_current).filter(|_| self.location().is_none()) else {
            return Ok(());
        };
        let mut names = known.names.clone();
        names.iter_mut().try_for_each(|name| self.runtime.admit_name(name))?;
        // What a makefile's text has made of the plain value must not be remembered for typed text, nor the reverse.
        self.state.variables.version += 1;
        out.truncate(start);
        append(out, &names.join(&b' '))
    }
}
