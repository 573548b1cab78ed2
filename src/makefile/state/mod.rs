//! What reading a makefile leaves behind.

pub mod flags;
pub mod rules;
pub mod variables;
