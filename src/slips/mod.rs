//! The warnings about likely mistakes. Each watches a call from outside, and no function knows of it.

mod input;

pub use input::watch_input;
