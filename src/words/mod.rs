//! Words in and words out: the only code that knows about separators, buffers and vector instructions.

pub mod case;
pub mod held;
mod input;
mod kept;
mod list;
mod makefile_text;
mod output;
mod quote;
mod scan;
mod sort;
pub mod stdio;
mod text;
pub mod warnings;
mod word;
mod writer;

pub use input::{Input, Reader, read_bytes, read_text};
pub use kept::{KEPT_SPACE, Spaces, with_plain_spaces};
pub use list::{List, WordEnds};
pub use makefile_text::read_makefile_text;
pub use output::Format;
pub use quote::{is_shell_name, json_string, shell_string, shell_word};
pub use scan::{Endings, Needle, Sought, Split, is_space};
pub use sort::Sorter;
pub use text::{
    MAX_VALUE, append, as_path, backslashes_at_end, first_word, is_blank, is_blank_byte, path_bytes, shown, trim,
    trim_end, trim_start, value_too_large, words,
};
pub use word::{Affix, Word};
pub use writer::Writer;
