//! The directory walks of `wildcard`, `ls-files` and `root-of`.

mod git;
mod list_files;
mod markers;
mod queue;
mod wildcard;

pub use git::{IgnoreList, repository_top};
#[cfg(feature = "fuzz")]
pub use git::Rules;
pub use list_files::{Files, list_files};
pub use markers::Markers;
