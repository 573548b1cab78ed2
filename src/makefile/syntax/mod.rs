//! Text to structure, with nothing evaluated.

pub mod lines;
pub mod makepp;
pub mod parser;
pub mod symbols;
