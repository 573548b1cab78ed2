//! Expands text, and carries out assignments.
//!
//! The `Expander` goes through the nodes of a parsed text, and hands each to `references`, `calls` or `makepp`. Each of
//! its fields below is a part with a job of its own.

pub mod assign;
mod calls;
mod makepp;
mod names;
mod references;
mod scopes;
pub mod stream;
mod trail;
pub mod unknown;

use std::borrow::Cow;
use std::ops::Range;
use std::rc::Rc;

use anyhow::{Result, anyhow};

use crate::functions::program::{Fault, Kind, Program};
use crate::functions::{Runtime, Settings};
use crate::makefile::limits::{Depth, too_deep};
use crate::makefile::planner;
use crate::makefile::state::State;
use crate::makefile::state::sources::Location;
use crate::makefile::syntax::parser;
use crate::words::append;
use calls::Buffers;
use names::WholeNames;
pub use names::{file_names, name_or_matches};
use references::Memo;
pub use scopes::Scopes;
use trail::ErrorTrail;
pub use unknown::Topic;
use unknown::Unknowns;

/// An error ends the run, so the fields that tell where it arose are not put back.
#[derive(Default)]
pub struct Expander {
    pub runtime: Runtime,
    pub state: State,
    /// Kept between questions, as a loop may ask one for each of its words. Only the planner can look inside.
    pub planner_cache: planner::Cache,
    /// Empty unless `--static` is given.
    pub unknowns: Unknowns,
    /// The environment for a program is being expanded.
    pub is_exporting: bool,
    depth: Depth,
    memo: Memo,
    trail: ErrorTrail,
    buffers: Buffers,
    whole_names: WholeNames,
    /// The value of `$(stdin)`, once it has been read.
    stdin: Option<Vec<u8>>,
    /// How many of `$1`, `$2`... the calls under way have bound.
    bound_arguments: usize,
    /// A reference may need more than a look-up: `whole_names` or `unknowns` has something to say.
    watches_references: bool,
}

impl Expander {
    pub fn new(runtime: Runtime) -> Self {
        Expander { watches_references: runtime.is_static(), runtime, ..Expander::default() }
    }

    #[inline]
    pub fn settings(&self) -> &'static Settings {
        self.runtime.settings
    }

    /// `None` while the text under expansion was typed.
    pub fn location(&self) -> Option<Location> {
        self.state.sources.location()
    }

    pub fn warn(&self, message: &str) {
        let place = self.location().map(|location| self.state.sources.describe(location));
        self.runtime.reporter.warn_at(place.as_deref(), message);
    }

    /// Adds to an error where it arose.
    pub fn explain(&self, error: anyhow::Error) -> anyhow::Error {
        self.trail.explain(error, &self.state)
    }

    /// Tells that `variable` holds these names.
    pub fn note_names(&mut self, variable: &[u8], names: &[impl AsRef<[u8]>]) {
        self.watches_references |= self.whole_names.note(variable, names, &mut self.state.variables.symbols);
    }

    /// Replaces each `$[...]` of makepp. Leaves the text as it is in the other dialects.
    pub fn substitute_early<'a>(&mut self, text: &'a [u8]) -> Result<Cow<'a, [u8]>> {
        if self.settings().has_makepp_expressions { makepp::substitute_early(self, text) } else { Ok(text.into()) }
    }

    pub fn parse(&mut self, text: Rc<Vec<u8>>) -> Program {
        self.parse_as(text, self.location().is_none())
    }

    fn parse_as(&mut self, text: Rc<Vec<u8>>, is_typed: bool) -> Program {
        parser::parse(text, self.settings(), is_typed, &mut self.state.variables.symbols, &mut self.depth.stack)
    }

    pub fn expand_text(&mut self, text: &[u8], out: &mut Vec<u8>) -> Result<()> {
        if memchr::memchr(b'$', text).is_none() {
            return append(out, text);
        }
        let program = self.parse(Rc::new(text.to_vec()));
        self.expand_nodes(&program, program.all(), out)
    }

    /// Under `--static` it gives the known words, and marks the result as unknown if there are others.
    pub fn expanded(&mut self, text: &[u8]) -> Result<Vec<u8>> {
        let mut value = Vec::new();
        self.expand_text(text, &mut value)?;
        Ok(self.without_holes(value))
    }

    pub fn expand_nodes(&mut self, program: &Program, range: Range<u32>, out: &mut Vec<u8>) -> Result<()> {
        for (index, node) in program.siblings(range) {
            let outcome = match node.kind {
                Kind::Text => append(out, program.text_of(node)),
                Kind::Variable(symbol) => self.expand_symbol(symbol, out),
                Kind::Computed => self.deeper(|this| this.expand_computed(program, index, out)),
                Kind::Call { rival: Some(rival), .. } if self.state.variables.is_defined(rival) => {
                    self.deeper(|this| this.expand_rival(program.text_of(node), out))
                }
                Kind::Call { function, .. } => self.deeper(|this| this.expand_call(function, program, index, out)),
                Kind::Argument(_) => self.expand_nodes(program, program.children(index), out),
                Kind::Fault(fault) => Err(fault_error(fault)),
                Kind::Makepp(construct) => self.deeper(|this| makepp::expand(this, construct, program, index, out)),
            };
            if let Err(error) = outcome {
                self.recover(error, out).inspect_err(|_| self.trail.note_node(program, node))?;
            }
        }
        Ok(())
    }
}

#[cold]
fn fault_error(fault: Fault) -> anyhow::Error {
    match fault {
        Fault::TooDeep => too_deep("calls and references"),
        Fault::Unclosed { function: Some(function), close } => {
            anyhow!("unterminated call of {}: a '{}' is missing", function.name, char::from(close))
        }
        Fault::Unclosed { function: None, close } => {
            anyhow!("unterminated variable reference: a '{}' is missing", char::from(close))
        }
    }
}
