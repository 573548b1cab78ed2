//! `mkfn pipe`: several steps in one call.

mod parse;
mod plan;
mod programs;
mod shell_habits;

pub use parse::{Parsed, Pipeline, parse};
pub use plan::run;
