//! Asks the file system for evidence. A run has only so many look-ups, however long its lists are.

use std::cell::Cell;

use crate::order::Sequence;
use crate::system::directory::symlink_metadata;
use crate::walk::list_nearby_files;

const MOST_LOOKUPS: u32 = 200;
/// No path is longer.
pub const LONGEST_NAME: usize = 4096;

pub struct Lookups {
    left: Cell<u32>,
}

impl Lookups {
    pub fn new() -> Self {
        Lookups { left: MOST_LOOKUPS.into() }
    }

    pub fn none() -> Self {
        Lookups { left: 0.into() }
    }

    pub fn are_left(&self) -> bool {
        self.left.get() > 0
    }

    fn take_one(&self) -> bool {
        self.left.replace(self.left.get().saturating_sub(1)) > 0
    }

    /// False too once the look-ups are used up.
    pub fn exists(&self, name: &[u8]) -> bool {
        name.len() <= LONGEST_NAME && self.take_one() && symlink_metadata(name).is_ok()
    }

    /// False too once the look-ups are used up.
    pub fn is_missing(&self, name: &[u8]) -> bool {
        name.len() > LONGEST_NAME || (self.take_one() && symlink_metadata(name).is_err())
    }

    /// False too once the look-ups are used up.
    pub fn is_directory(&self, name: &[u8]) -> bool {
        self.take_one() && symlink_metadata(name).is_ok_and(|entry| entry.is_dir())
    }

    /// The files in the directories that are nearest to this one. With `obeys_git`, no ignored directory is read.
    pub fn nearby_files(&self, obeys_git: bool) -> Sequence {
        let count = self.left.get().min(MOST_LOOKUPS / 4);
        self.left.set(self.left.get() - count);
        (count > 0).then(|| list_nearby_files(count as usize, obeys_git).ok()).flatten().unwrap_or_default()
    }
}
