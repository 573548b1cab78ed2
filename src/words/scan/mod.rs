//! The scanner finds separators 64 bytes at a time. The tests hold each scanner equal to the plain definition.

mod byte_set;
mod endings;
mod needle;
mod portable;
mod positions;
mod separators;
#[cfg(target_arch = "x86_64")]
mod x86;

use std::ops::Range;

pub use byte_set::ByteSet;
pub use endings::Endings;
pub use needle::Needle;
pub use portable::{first_separator, last_separator, length_of_plain_json, mask_of, mask_of_equal};
pub use separators::{Split, count_line_ends, find_separators, is_space, prefetch, replace_nuls};

/// What every word that a function wants must have. A scan for it passes over most other words.
pub enum Sought {
    Endings(Endings),
    Needle(Needle),
}

impl Sought {
    /// As `find_separators`, but only these are sure to be among the positions: the last separator, each one after a
    /// word that may have what is sought, and each line end after a blank or a CR.
    pub fn find_separators(&self, text: &[u8], window: Range<usize>, split: Split, positions: &mut Vec<u32>) -> bool {
        match self {
            Sought::Endings(endings) => endings.find_separators(text, window, split, positions),
            Sought::Needle(needle) => needle.find_separators(text, window, split, positions),
        }
    }
}
