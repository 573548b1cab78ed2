//! make's language: expressions, variables, the makefile reader and rules.
//!
//! `syntax`, `state` and `defaults` are plain data. The other modules each add one ability to the `Evaluator`.

mod assign;
mod builtins;
mod defaults;
mod environment;
mod evaluator;
mod expand;
mod host;
mod makeflags;
mod makepp;
mod reader;
mod rules;
mod state;
mod syntax;
mod typed;

pub use builtins::Startup;
pub use evaluator::Evaluator;
pub use typed::Typed;
