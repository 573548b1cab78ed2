//! What holds a whole list: sorting, distinct words, versions.

mod distinct;
mod sequence;
mod sort;
mod versions;

pub use distinct::Distinct;
pub use sequence::Sequence;
pub use sort::Sorter;
pub use versions::{VersionOrder, VersionSorter};
