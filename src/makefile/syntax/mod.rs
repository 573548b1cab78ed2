//! Text to structure, with nothing evaluated.

pub mod lines;
pub mod makepp;
pub mod parser;
pub use crate::functions::program;
pub mod symbols;
