//! Styles for text that a person reads on a terminal.

use std::io::IsTerminal;

#[derive(Clone, Copy)]
pub enum Style {
    Heading,
    Warning,
    Error,
}

impl Style {
    /// What stands before and after text of this style on `stream`. That is nothing, unless it is a terminal that
    /// wants styles.
    pub fn marks(self, stream: impl IsTerminal) -> [&'static str; 2] {
        let is_unwanted = || {
            std::env::var_os("NO_COLOR").is_some_and(|value| !value.is_empty())
                || std::env::var_os("TERM").is_some_and(|name| name == "dumb")
        };
        match self {
            _ if !stream.is_terminal() || is_unwanted() => ["", ""],
            Style::Heading => ["\x1b[1m", "\x1b[0m"],
            Style::Warning => ["\x1b[1;33m", "\x1b[0m"],
            Style::Error => ["\x1b[1;31m", "\x1b[0m"],
        }
    }
}
