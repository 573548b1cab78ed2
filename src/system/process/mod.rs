//! Other programs: finding them, starting them and reading their output.

pub mod capture;
pub mod jobserver;
pub mod perl;
pub mod programs;
pub mod shell_words;
