//! All that knows git.

mod config;
mod environment;
mod ignore_files;
mod index;
mod repository;
mod rule;
mod rules;
mod view;

pub use view::View;
