//! Expands parsed text into a buffer.

use std::ops::Range;
use std::rc::Rc;

use anyhow::{Result, anyhow};

use super::context::Expander;
use super::scopes::Scopes;
use crate::makefile::syntax::nesting::too_deep;
use crate::makefile::syntax::program::{Fault, Kind, Node, Program};
use crate::makefile::syntax::{gnu, makepp, parser};
use crate::words::append;

impl Expander {
    pub fn parse(&mut self, text: Rc<Vec<u8>>) -> Program {
        self.parse_as(text, self.location().is_none())
    }

    pub(super) fn parse_as(&mut self, text: Rc<Vec<u8>>, is_typed: bool) -> Program {
        let grammar = if self.settings().has_makepp_expressions { makepp::grammar } else { gnu::grammar };
        parser::parse(text, grammar, self.settings(), is_typed, &mut self.state.variables.symbols)
    }

    pub fn expand_text(&mut self, text: &[u8], out: &mut Vec<u8>) -> Result<()> {
        if memchr::memchr(b'$', text).is_none() {
            return append(out, text);
        }
        let program = self.parse(Rc::new(text.to_vec()));
        self.expand_nodes(&program, program.all(), out)
    }

    /// Under `--static` it gives the known words, and raises a doubt if there are others.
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
                Kind::Makepp(construct) => self.deeper(|this| this.expand_makepp(construct, program, index, out)),
            };
            if let Err(error) = outcome {
                self.survive(error, out).inspect_err(|_| self.note_failed_node(program, node))?;
            }
        }
        Ok(())
    }

    #[cold]
    pub(super) fn note_failed_node(&mut self, program: &Program, node: &Node) {
        self.trail.has_left_its_node = true;
        if program.is_typed && self.trail.typed.is_none() {
            let start = node.start as usize;
            let dollar = memchr::memrchr(b'$', &program.text[..start]).filter(|&dollar| start - dollar <= "$((".len());
            self.trail.typed = Some((program.text.clone(), dollar.unwrap_or(start)));
        }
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
