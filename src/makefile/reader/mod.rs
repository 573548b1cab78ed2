//! Reads a makefile line by line. Recipes are kept as they are written.

mod candidates;
mod conditionals;
mod context;
mod definitions;
mod descriptions;
pub mod files;
mod holes;
mod makepp;
mod record;
mod rule_line;
mod statements;

pub use files::read_generated;
