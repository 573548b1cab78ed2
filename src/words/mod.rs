//! Words in and words out: the only code that knows about separators, buffers and vector instructions.

mod decode;
pub mod held;
mod kept;
mod list;
mod quote;
mod reader;
mod scan;
mod sort;
pub mod stdio;
mod text;
mod word;
mod writer;

pub use decode::{read_bytes, read_text, refuse_cr_line_ends};
pub use kept::with_plain_spaces;
pub use list::List;
pub use quote::{is_shell_name, json_string, shell_string, shell_word};
pub use reader::Reader;
pub use scan::{Split, is_space};
pub use sort::Sorter;
pub use text::{
    MAX_VALUE, append, as_path, backslashes_at_end, first_word, is_blank, is_blank_byte, path_bytes, shown, trim,
    trim_end, trim_start, value_too_large, words,
};
pub use word::{Affix, Word};
pub use writer::{Format, Writer};
