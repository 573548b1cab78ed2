//! The warnings about likely mistakes. Each watches a call from outside, and no function knows of it.
//!
//! A warning rests on evidence, shows what to type, comes once in a run, and changes no result.

mod calls;
mod flags;
pub mod hints;
mod input;
mod looks;
mod once;
mod operands;
mod patterns;
mod programs;
mod signs;
mod steps;
mod suspects;
mod syntax;

pub use calls::{finish, start};
pub use input::expect_text;
pub use operands::watch_operands;
pub use programs::watch_calls;
pub use signs::watch_variables;
pub use steps::{watch_for_missing_pipe, watch_for_missing_plus};
