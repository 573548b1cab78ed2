//! Asks the file system for evidence. A run has only so many look-ups, however long its lists are.

use std::cell::Cell;
use std::collections::VecDeque;

use rustix::fs::FileType;

use crate::system::directory::{Listing, symlink_metadata};
use crate::system::paths::inside;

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

    /// The files in the directories that are nearest to this one, hidden directories left out.
    pub fn nearby_files(&self) -> Vec<Vec<u8>> {
        let (mut files, mut unread, mut listing) = (Vec::new(), VecDeque::from([Vec::new()]), Listing::default());
        for _ in 0..MOST_LOOKUPS / 4 {
            let Some(directory) = unread.pop_front().filter(|_| self.take_one()) else { break };
            _ = listing.read(&directory);
            for (name, kind) in listing.entries() {
                match kind {
                    FileType::Directory if name.starts_with(b".") => {}
                    FileType::Directory => unread.push_back(inside(&directory, name)),
                    _ => files.push(inside(&directory, name)),
                }
            }
        }
        files
    }
}
