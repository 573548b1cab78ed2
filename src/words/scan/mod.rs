//! The tokenizer: finds separators 64 bytes at a time. The tests hold each scanner equal to the plain definition.

mod byte_set;
mod endings;
mod needle;
mod portable;
mod positions;
mod separators;
mod sought;
mod split;
#[cfg(target_arch = "x86_64")]
mod x86;

pub use byte_set::ByteSet;
pub use endings::Endings;
pub use needle::Needle;
pub use portable::{first_separator, last_separator, length_of_plain_json, mask_of, mask_of_equal};
pub use separators::{count_line_ends, find_separators, prefetch, replace_nuls};
pub use sought::Sought;
pub use split::{Split, is_space};
