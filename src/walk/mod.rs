//! The directory walks of `wildcard` and `ls-files`.

mod git;
mod list_files;
mod markers;
mod queue;
mod sorted_names;
mod wildcard;

pub use git::IgnoreList;
pub use list_files::list_files;
pub use markers::Markers;
