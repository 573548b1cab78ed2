//! All that knows git.

mod config;
mod environment;
mod ignore_files;
mod index;
mod path_glob;
mod reftable;
mod repository;
mod rules;
mod view;

pub use ignore_files::IgnoreList;
#[cfg(feature = "fuzz")]
pub use rules::Rules;
pub use view::View;

/// The top of the working tree around `here`. Both are absolute, and end in a slash.
pub fn repository_top(here: &[u8]) -> Option<Vec<u8>> {
    repository::Repository::around(here).map(|repository| repository.top)
}
