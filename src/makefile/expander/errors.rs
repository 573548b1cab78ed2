//! Tells where in the input an error arose.

use anyhow::anyhow;
use bstr::ByteSlice;

use super::context::Expander;
use crate::system::stdio;

impl Expander {
    /// Adds to an error where it arose.
    pub fn explain(&self, error: anyhow::Error) -> anyhow::Error {
        if stdio::is_closed_pipe(&error) {
            return error;
        }
        let mut message =
            self.location().map(|location| self.state.sources.describe(location) + ": ").unwrap_or_default();
        if let Some(function) = self.trail.function {
            message += &format!("{function}: ");
        }
        message += &format!("{error:#}");
        if let Some((symbol, location)) = self.expanding {
            let name = self.state.variables.symbols.name(symbol).as_bstr();
            message += &match self.state.sources.place {
                Some(_) => format!(" (in {name}, from {})", self.state.sources.describe(location)),
                None => format!(" (in {name})"),
            };
        }
        if let Some((text, position)) = &self.trail.typed {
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
