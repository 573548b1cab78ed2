//! Words: the scanner that finds them, a word, a batch of them, and the writer that gathers a function's results.

mod batch;
pub mod case;
mod kept_spaces;
pub mod scan;
mod text;
mod word;
mod writer;

pub use batch::{Batch, Flow, Scan, WordEnds};
pub use kept_spaces::{KEPT_SPACE, keep_spaces, with_plain_spaces};
pub use scan::{Endings, Needle, Sought, Split, is_space};
pub use text::{
    MAX_VALUE, append, as_path, backslashes_at_end, first_word, is_blank, is_blank_byte, path_bytes, shown, trim,
    trim_end, trim_start, value_too_large, words,
};
pub use word::{Affix, Word, append_all, shared_length};
pub use writer::Writer;
