//! Bytes to words and back: a file for each format, their table, and the reader and the output that use them.

mod decode;
mod flag_table;
mod flags;
mod git;
mod git_status;
mod input;
mod json;
mod output;
mod reader;
mod separated;
mod shell;
mod table;
#[cfg(test)]
mod tests;
mod transcoder;
mod whole_lists;

pub use decode::{read_bytes, read_makefile_text, read_text};
pub use flags::{Lack, is_positional_flag};
pub use git_status::names_in_line;
pub use input::{GitQuotes, Input, InputObserver, Oddity, Silent, StreamObserver};
pub use json::json_string;
pub use output::Output;
pub use reader::{Reader, Used, read_up_to};
pub use shell::{is_shell_name, shell_string, shell_word};
pub use table::Format;
pub use transcoder::{MAX_WORD, WORD_TOO_LONG};
pub use whole_lists::{join_operands, read_list, unquoted_lines};
