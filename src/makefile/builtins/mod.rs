//! What make has before the first line of a makefile.

mod defaults;
mod makeflags;
mod start;

pub use start::{Builtins, Startup};
