//! The input formats. Each one that the scanner cannot split by itself is first turned into NUL-terminated words.

use super::flags::Flags;
use super::git_status::GitStatus;
use super::json::Json;
use super::separated::Separated;
use super::shell::Shell;
use super::transcoder::Grammar;
use crate::words::Split;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Input {
    /// Words or lines, with git's quoted lines decoded where they hold an accent; or NUL-terminated words.
    Plain(Split),
    /// The same, with no line decoded.
    Literal(Split),
    Json,
    Shell,
    Flags,
    Git,
    GitStatus,
    Separated(&'static [u8]),
}

impl Default for Input {
    fn default() -> Self {
        Input::Plain(Split::Words)
    }
}

impl Input {
    /// What separates the words that the scanner gets.
    pub fn split(self) -> Split {
        match self {
            Input::Plain(split) | Input::Literal(split) => split,
            Input::Git => Split::Lines,
            _ => Split::Null,
        }
    }

    /// The same, if git's quoted lines are decoded unasked.
    pub(super) fn decoding_split(self) -> Option<Split> {
        if let Input::Plain(split) = self { Some(split) } else { None }
    }

    pub(super) fn grammar(self) -> Option<Box<dyn Grammar>> {
        Some(match self {
            Input::Plain(_) | Input::Literal(_) | Input::Git => return None,
            Input::Json => Box::<Json>::default(),
            Input::Flags => Box::<Flags>::default(),
            Input::GitStatus => Box::<GitStatus>::default(),
            Input::Shell => Box::<Shell>::default(),
            Input::Separated(separator) => Box::new(Separated::new(separator)),
        })
    }
}
