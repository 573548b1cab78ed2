//! make's language: expressions, variables, the makefile reader and rules.
//!
//! `syntax` and `state` are plain data. The other modules each add one ability to the `Evaluator`.

mod assign;
mod builtins;
mod evaluator;
mod expand;
mod host;
mod makepp;
mod reader;
mod rules;
mod state;
mod syntax;
mod typed;

pub use evaluator::Evaluator;
pub use typed::Typed;
