//! Tells where in the input an error arose.

use std::rc::Rc;

use anyhow::anyhow;
use bstr::ByteSlice;

use crate::functions::Function;
use crate::functions::program::{Node, Program};
use crate::makefile::state::State;
use crate::system::stdio;

/// What an error has passed on its way out.
#[derive(Default)]
pub struct ErrorTrail {
    /// From then on, a function that fails has only passed the error on.
    has_left_its_node: bool,
    function: Option<&'static str>,
    /// The innermost place in typed text.
    typed: Option<(Rc<Vec<u8>>, usize)>,
}

impl ErrorTrail {
    #[cold]
    pub fn note_function(&mut self, function: &'static Function) {
        if !std::mem::replace(&mut self.has_left_its_node, true) {
            self.function = Some(function.name);
        }
    }

    #[cold]
    pub fn note_node(&mut self, program: &Program, node: &Node) {
        self.has_left_its_node = true;
        if program.is_typed && self.typed.is_none() {
            let start = node.start as usize;
            let dollar = memchr::memrchr(b'$', &program.text[..start]).filter(|&dollar| start - dollar <= "$((".len());
            self.typed = Some((program.text.clone(), dollar.unwrap_or(start)));
        }
    }

    pub fn explain(&self, error: anyhow::Error, state: &State) -> anyhow::Error {
        if stdio::is_closed_pipe(&error) {
            return error;
        }
        let mut message =
            state.sources.location().map(|location| state.sources.describe(location) + ": ").unwrap_or_default();
        if let Some(function) = self.function {
            message += &format!("{function}: ");
        }
        message += &format!("{error:#}");
        if let Some((symbol, location)) = state.sources.expanding {
            let name = state.variables.symbols.name(symbol).as_bstr();
            message += &match state.sources.place {
                Some(_) => format!(" (in {name}, from {})", state.sources.describe(location)),
                None => format!(" (in {name})"),
            };
        }
        if let Some((text, position)) = &self.typed {
            message += &pointer(text, *position);
        }
        anyhow!(message)
    }
}

/// The part of a line around `position`, with a mark below it.
fn pointer(text: &[u8], position: usize) -> String {
    const CONTEXT: usize = 50;
    let printable = |character: char| if character.is_control() { ' ' } else { character };
    let mut before: Vec<char> =
        text[..position].chars().rev().take_while(|&c| c != '\n').take(CONTEXT).map(printable).collect();
    before.reverse();
    let after = text[position..].chars().take_while(|&c| c != '\n').take(CONTEXT).map(printable);
    let line: String = before.iter().copied().chain(after).collect();
    format!("\n  {line}\n  {}^", " ".repeat(before.len()))
}
