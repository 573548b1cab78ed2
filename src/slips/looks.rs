//! Looks at the file system for evidence. A run takes only so many, however long its lists are.

use std::collections::VecDeque;
use std::sync::atomic::{AtomicU32, Ordering};

use rustix::fs::FileType;

use crate::system::directory::{Listing, symlink_metadata};
use crate::system::paths::inside;

const MOST_LOOKS: u32 = 200;
/// No path is longer.
pub const LONGEST_NAME: usize = 4096;

static LOOKS: AtomicU32 = AtomicU32::new(0);

pub fn are_left() -> bool {
    LOOKS.load(Ordering::Relaxed) < MOST_LOOKS
}

fn take_one() -> bool {
    are_left() && LOOKS.fetch_add(1, Ordering::Relaxed) < MOST_LOOKS
}

/// False too once the looks are used up.
pub fn exists(name: &[u8]) -> bool {
    name.len() <= LONGEST_NAME && take_one() && symlink_metadata(name).is_ok()
}

/// False too once the looks are used up.
pub fn is_missing(name: &[u8]) -> bool {
    name.len() > LONGEST_NAME || (take_one() && symlink_metadata(name).is_err())
}

/// The files in the directories that are nearest to this one, hidden directories left out.
pub fn nearby_files() -> Vec<Vec<u8>> {
    let (mut files, mut unread, mut listing) = (Vec::new(), VecDeque::from([Vec::new()]), Listing::default());
    for _ in 0..MOST_LOOKS / 4 {
        let Some(directory) = unread.pop_front().filter(|_| take_one()) else { break };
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
