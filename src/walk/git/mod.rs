//! All that knows git.

mod config;
mod environment;
mod ignore_files;
mod ignore_list;
mod index;
mod path_glob;
mod reftable;
mod repository;
mod rules;
mod view;

pub use ignore_list::IgnoreList;
pub use view::View;
