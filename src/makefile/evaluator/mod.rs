//! What a command can ask of make's language.

mod questions;
mod run;
mod typed;

pub use run::{Evaluator, Load};
pub use typed::Typed;
