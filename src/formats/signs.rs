//! What the readers and the expressions notice that may show a mistake. Whether it is one, and what to say, is up to the watcher.

use std::sync::OnceLock;

use crate::words::Split;

#[derive(Clone, Copy)]
pub enum Sign<'a> {
    /// A line that counts as a name ends in a space or tab.
    BlankAtLineEnd,
    /// A line of words or lines input is in git's quotes, and is taken with them.
    QuotedLine,
    /// An item between separators starts with a quote.
    QuotedItem,
    /// The list is empty because standard input is a terminal. It comes with no text.
    TerminalInput,
    /// A name with whitespace enters an expression, without `--whole`.
    SpacedNameEnters,
    /// A function in an expression found such a name; in a makefile, at this place.
    SpacedNameFound(Option<&'a str>),
    /// The same, and `--whole` keeps it.
    SpacedNameKept,
    /// A function found such a name, and it goes to the default output.
    SpacedNamePrinted,
    /// The default output may have got a kept space. It comes with no text.
    KeptSpacesPrinted,
}

/// Gets a stream's text as it is read, and an empty one at its end.
pub type Follower = Box<dyn FnMut(&[u8])>;

pub struct Watcher {
    pub on_sign: fn(Sign, &[u8]),
    /// For a stream that needs no grammar, by what separates its words and whether it is in the `git` format.
    pub follow: fn(Split, bool) -> Option<Follower>,
}

static WATCHER: OnceLock<Watcher> = OnceLock::new();

pub fn watch(watcher: Watcher) {
    _ = WATCHER.set(watcher);
}

#[cold]
pub fn note(sign: Sign, text: &[u8]) {
    WATCHER.get().inspect(|watcher| (watcher.on_sign)(sign, text));
}

pub(super) fn follower(split: Split, is_git: bool) -> Option<Follower> {
    (WATCHER.get()?.follow)(split, is_git)
}
