//! The warnings about likely mistakes. Each watches a call from outside, and no function knows of it.
//!
//! A warning rests on evidence, shows what to type, comes once in a run, and changes no result.

mod calls;
mod flags;
mod input;
mod looks;
mod once;
mod operands;
mod patterns;
mod signs;
mod suspects;
mod syntax;

pub use calls::{finish, start};
pub use input::expect_text;
pub use operands::watch_operands;
pub use signs::watch_variables;
