//! A scan that passes over most of the words that a function does not want.

use std::ops::Range;

use super::endings::Endings;
use super::needle::Needle;
use super::split::Split;

/// What every word has that a function wants.
pub enum Sought {
    Endings(Endings),
    Needle(Needle),
}

impl Sought {
    /// As `find_separators`, but it may leave out one that is not the last, unless it ends a word that may have what
    /// is sought. Nor does it leave out a line end after a blank or a CR.
    pub fn find_separators(&self, text: &[u8], window: Range<usize>, split: Split, positions: &mut Vec<u32>) -> bool {
        match self {
            Sought::Endings(endings) => endings.find_separators(text, window, split, positions),
            Sought::Needle(needle) => needle.find_separators(text, window, split, positions),
        }
    }
}
