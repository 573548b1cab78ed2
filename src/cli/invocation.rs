//! A command with its options and operands. A step of `pipe` is one too.

use super::command::Command;
use super::options::Options;

pub struct Invocation<'a> {
    pub command: Command,
    pub options: Options,
    pub operands: Vec<&'a [u8]>,
    /// A `--` shows that whatever is spelt like an option is meant as data.
    pub has_double_dash: bool,
}

impl<'a> Invocation<'a> {
    pub fn assignments_and_names(&self) -> (Vec<&'a [u8]>, Vec<&'a [u8]>) {
        self.operands.iter().partition(|operand| operand.contains(&b'='))
    }
}
