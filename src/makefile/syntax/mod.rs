//! Text to structure, with nothing evaluated.

pub mod gnu;
pub mod lines;
pub mod makepp;
pub mod nesting;
pub mod parser;
pub use crate::functions::program;
pub mod symbols;
