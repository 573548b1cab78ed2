//! makepp's automatic variables, which have long names and take indices.

use anyhow::Result;
use bstr::ByteSlice;

use super::context::Planner;
use crate::functions::MakeHost;
use crate::makefile::state::variable::{Flavor, Origin, Variable};
use crate::makefile::state::variables::Level;
use crate::words::words;

/// The names, the variable that they stand for, and the list in which an index counts.
const LONG_NAMES: [(&str, &str, &str); 7] = [
    ("output target", "@", ".OUTPUTS"),
    ("outputs targets", ".OUTPUTS", ".OUTPUTS"),
    ("input dependency", "<", "^"),
    ("inputs dependencies", "^", "^"),
    ("sorted_inputs sorted_dependencies", "+", "+"),
    ("changed_inputs changed_dependencies", "?", "?"),
    ("stem", "*", "*"),
];

impl Planner<'_> {
    /// Builds on GNU make's automatic variables, which must be bound. Gives the number of further bindings.
    pub fn bind_makepp_variables(&mut self, outputs: &[Vec<u8>], source: &[u8]) -> Result<usize> {
        let (inputs, changed) = (self.expander.value(b"+")?, self.expander.value(b"?")?);
        let mut sorted: Vec<&[u8]> = words(&inputs).collect();
        sorted.sort_unstable();
        let changed: foldhash::HashSet<&[u8]> = words(&changed).collect();
        let changed = bstr::join(" ", sorted.iter().filter(|name| changed.contains(*name)));
        sorted.dedup();
        let values: [(&[u8], &[u8]); 5] = [
            (b".OUTPUTS", &outputs.join(&b' ')),
            (b"^", &inputs),
            (b"+", &sorted.join(&b' ')),
            (b"?", &changed),
            (b"foreach", source),
        ];
        values.iter().for_each(|(name, value)| self.expander.bind(name, value));
        let level = self.expander.state.variables.active_sets.last().copied().unwrap_or(Level::Global);
        for (names, plain, list) in LONG_NAMES {
            for name in names.split(' ') {
                let symbol = self.expander.state.variables.symbols.intern(name.as_bytes());
                if !self.expander.state.variables.is_defined(symbol) {
                    // `$(output 2)` is a call, and only then is `$0` the variable's own name.
                    let code = format!("$(if $(filter {name},$0),$(word $1,$({list})),$({plain}))");
                    self.expander.state.variables.define(
                        level,
                        symbol,
                        Variable::new(code.into(), Flavor::Recursive, Origin::Automatic),
                    );
                }
            }
        }
        Ok(values.len())
    }
}

/// A rule makes all its targets at once, unless its actions know them only as `$@`.
pub fn makes_targets_at_once(actions: &[u8]) -> bool {
    ["$(output", "${output", "$(target", "${target"].iter().any(|name| actions.contains_str(name))
        || !["$@", "$(@", "${@"].iter().any(|name| actions.contains_str(name))
}
