//! `mkfn pipe`: several steps in one call.

mod actions;
mod parse;
mod plan;

pub use parse::{Parsed, Pipeline, parse};
pub use plan::run;
