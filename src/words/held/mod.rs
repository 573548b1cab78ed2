//! Containers for the functions that have to hold their words.

mod distinct;
mod sequence;
mod versions;

pub use distinct::Distinct;
pub use sequence::Sequence;
pub use versions::VersionSorter;
