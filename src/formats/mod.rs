//! Bytes to words and back: a file for each format, and the reader and the output that use them.

mod decode;
mod git;
mod input;
mod json;
mod makefile_text;
mod output;
mod read_buffer;
mod reader;
mod separated;
mod shell;
pub mod signs;
#[cfg(test)]
mod tests;
mod transcoder;
mod whole_lists;

pub use decode::{read_bytes, read_text};
pub use input::Input;
pub use json::json_string;
pub use makefile_text::read_makefile_text;
pub use output::{Format, Output};
pub use reader::Reader;
pub use shell::{is_shell_name, shell_string, shell_word};
pub use whole_lists::{join_operands, read_list, unquoted_lines};
