//! make's language: expressions, variables, the makefile reader and rules.
//!
//! `syntax` and `state` are plain data. The `Expander` holds the state and expands text. The `Reader`, the `Planner`
//! and `Builtins` each work with it, and it calls on them for `eval`, for a function's questions about rules, and for
//! `MAKEFLAGS`. The `Evaluator` is what commands see of them all.

mod builtins;
mod evaluator;
mod expander;
mod host;
mod limits;
mod planner;
mod reader;
mod specific;
mod state;
mod syntax;

pub use builtins::Startup;
pub use evaluator::{Evaluator, Load, Typed};
pub use state::descriptions::Described;
