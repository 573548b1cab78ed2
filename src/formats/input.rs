//! How a list is read, and who is told of what looks odd in it.

use super::table::Format;
use crate::words::Split;

#[derive(Clone, Copy)]
pub struct Input {
    pub format: Format,
    pub git_quotes: GitQuotes,
}

/// Which lines in git's double quotes are decoded, where lines are read at all.
#[derive(Clone, Copy)]
pub enum GitQuotes {
    None,
    /// Those with the escape of a byte above 127, which hardly anything but git writes.
    WithAccents,
    /// All. Any other line that starts with a quote is an error.
    Required,
    /// All but those that this test knows as names. Any other line is taken as it stands.
    Unless(fn(&[u8]) -> bool),
}

impl Default for Input {
    fn default() -> Self {
        Input::new(Format::WORDS)
    }
}

impl Input {
    pub fn new(format: Format) -> Self {
        Input { format, git_quotes: if format == Format::GIT { GitQuotes::Required } else { GitQuotes::WithAccents } }
    }

    /// What separates the words that the scanner gets.
    pub fn split(self) -> Split {
        self.format.scanned_split().unwrap_or(Split::Null)
    }

    /// Whether a line with any escapes is decoded. Such a name may hold a line end.
    pub fn is_git(self) -> bool {
        matches!(self.git_quotes, GitQuotes::Required | GitQuotes::Unless(_))
    }

    /// The same without the decoding that nobody asked for.
    pub fn verbatim(self) -> Self {
        if self.is_git() { self } else { Input { git_quotes: GitQuotes::None, ..self } }
    }
}

/// What may show that a list is in another format than it is read in.
#[derive(Clone, Copy)]
pub enum Oddity {
    /// A line that counts as a name ends in a space or tab.
    BlankAtLineEnd,
    /// A line of words or lines input is in git's quotes, and is taken with them.
    QuotedLine,
    /// An item between separators starts with a quote.
    QuotedItem,
}

/// Gets a stream's text as it is read, and an empty one at its end.
pub type StreamObserver<'a> = Box<dyn FnMut(&[u8]) + 'a>;

/// The readers report to it. Whether something is a mistake, and what to say, is up to the observer.
pub trait InputObserver {
    fn note_oddity(&self, oddity: Oddity, text: &[u8]);
    /// The list is empty because standard input is a terminal.
    fn note_terminal(&self);
    /// Asked before a stream is read that needs no grammar.
    fn observe_stream(&self, input: Input) -> Option<StreamObserver<'_>>;
}

/// For a reading that nobody watches.
pub struct Silent;

impl InputObserver for Silent {
    fn note_oddity(&self, _: Oddity, _: &[u8]) {}

    fn note_terminal(&self) {}

    fn observe_stream(&self, _: Input) -> Option<StreamObserver<'_>> {
        None
    }
}
