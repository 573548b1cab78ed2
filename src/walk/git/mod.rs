//! All that knows git.

mod config;
mod ignore;
mod repository;
mod rule;

pub use ignore::IgnoreRules;
pub use repository::Repository;
