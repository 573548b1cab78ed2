//! Expands parsed text into a buffer.

mod calls;
mod references;
mod stream;

use std::ops::Range;
use std::rc::Rc;

use anyhow::{Result, anyhow};

use super::evaluator::Evaluator;
use super::syntax::nesting::too_deep;
use super::syntax::program::{Fault, Kind, Node, Program};
use super::syntax::{gnu, makepp, parser};
use crate::words::append;

impl Evaluator {
    pub(super) fn parse(&mut self, text: Rc<Vec<u8>>) -> Program {
        self.parse_as(text, self.location().is_none())
    }

    fn parse_as(&mut self, text: Rc<Vec<u8>>, is_typed: bool) -> Program {
        let grammar = if self.is_makepp() { makepp::grammar } else { gnu::grammar };
        parser::parse(text, grammar, self.runtime.dialect, is_typed, &mut self.variables.symbols)
    }

    pub(super) fn expand_text(&mut self, text: &[u8], out: &mut Vec<u8>) -> Result<()> {
        if memchr::memchr(b'$', text).is_none() {
            return append(out, text);
        }
        let program = self.parse(Rc::new(text.to_vec()));
        self.expand_nodes(&program, program.all(), out)
    }

    pub(super) fn expanded(&mut self, text: &[u8]) -> Result<Vec<u8>> {
        let mut value = Vec::new();
        self.expand_text(text, &mut value)?;
        Ok(value)
    }

    pub(super) fn expand_nodes(&mut self, program: &Program, range: Range<u32>, out: &mut Vec<u8>) -> Result<()> {
        for (index, node) in program.siblings(range) {
            let outcome = match node.kind {
                Kind::Text => append(out, program.text_of(node)),
                Kind::Variable(symbol) => self.expand_symbol(symbol, out),
                Kind::Computed => self.deeper(|this| this.expand_computed(program, index, out)),
                Kind::Call { rival: Some(rival), .. } if self.variables.is_defined(rival) => {
                    self.deeper(|this| this.expand_rival(program.text_of(node), out))
                }
                Kind::Call { function, .. } => self.deeper(|this| this.expand_call(function, program, index, out)),
                Kind::Argument(_) => self.expand_nodes(program, program.children(index), out),
                Kind::Fault(fault) => Err(fault_error(fault)),
                Kind::Makepp(construct) => self.deeper(|this| this.expand_makepp(construct, program, index, out)),
            };
            if outcome.is_err() {
                self.note_failed_node(program, node);
                return outcome;
            }
        }
        Ok(())
    }

    #[cold]
    fn note_failed_node(&mut self, program: &Program, node: &Node) {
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
