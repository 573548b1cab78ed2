//! make's language: expressions, variables, the makefile reader and rules.
//!
//! `syntax` and `state` are plain data. The `Expander` holds the state and expands text. The `Reader`, the `Planner`
//! and `Builtins` each borrow it for their job, and no one of the four can touch another's own fields. The
//! `Evaluator` is what commands see of them.

mod builtins;
mod evaluator;
mod expander;
mod host;
mod names;
mod planner;
mod reader;
mod specific;
mod state;
mod syntax;

pub use builtins::Startup;
pub use evaluator::{Evaluator, Load, Typed};
pub use state::descriptions::Described;
