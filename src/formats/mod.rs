//! Bytes to words and back: a file for each format, and the reader and the output that use them.

mod decode;
mod flag_table;
mod flags;
mod git;
mod git_status;
mod input;
mod json;
mod makefile_text;
mod output;
mod read_buffer;
mod reader;
mod rereading;
mod separated;
mod shell;
pub mod signs;
#[cfg(test)]
mod tests;
mod transcoder;
mod whole_lists;

pub use decode::{read_bytes, read_text};
pub use flags::Lack;
pub use git_status::names_in_line;
pub use input::Input;
pub use json::json_string;
pub use makefile_text::read_makefile_text;
pub use output::{Format, Output};
pub use reader::{Reader, Used};
pub use rereading::read_up_to;
pub use shell::{is_shell_name, shell_string, shell_word};
pub use whole_lists::{join_operands, read_list, unquoted_lines};
