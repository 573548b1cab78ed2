//! The code of the `mkfn` command. This library is for that command and its fuzz targets, and promises nothing.

#![doc(hidden)]

mod acting;
mod cli;
mod formats;
mod functions;
mod makefile;
mod order;
mod pattern;
mod steps;
mod system;
#[cfg(test)]
mod testing;
mod walk;
mod warnings;
mod words;

pub use cli::run;
