//! The directory walks of `wildcard`, `ls-files` and `root-of`.

mod git;
mod list_files;
mod markers;
mod queue;
mod wildcard;

#[cfg(feature = "fuzz")]
pub use git::Rules;
pub use git::{IgnoreList, repository_top};
pub use list_files::{Files, list_files, list_nearby_files};
pub use markers::Markers;
