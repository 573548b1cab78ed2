//! Items between a separator of the user's choice and line ends, without the whitespace around them.

use anyhow::{Result, bail};
use memchr::memmem::{self, Finder};

use super::input::Oddity;
use super::transcoder::{Chunk, Fault, Grammar};
use crate::words::{shown, trim};

pub struct Separated {
    separator: Finder<'static>,
    /// So much of the unfinished item is known to hold neither a line end nor the start of a separator.
    searched: usize,
}

impl Separated {
    /// `separator` is not empty.
    pub fn new(separator: &'static [u8]) -> Self {
        Separated { separator: Finder::new(separator), searched: 0 }
    }
}

impl Grammar for Separated {
    fn parse(&mut self, chunk: &mut Chunk) -> Result<usize, Fault> {
        let (text, separator) = (chunk.text, self.separator.needle());
        // A separator may hold a line end, so the last bytes decide nothing while they could be the start of one.
        let is_open = |&start: &usize| !chunk.is_last && separator.starts_with(&text[start..]);
        let decided =
            ((text.len() + 1).saturating_sub(separator.len())..text.len()).find(is_open).unwrap_or(text.len());
        let mut start = 0;
        let mut write = |end: usize, length: usize, start: &mut usize| {
            let item = trim(&text[*start..end]);
            if item.starts_with(b"\"") {
                chunk.observer.note_oddity(Oddity::QuotedItem, item);
            }
            chunk.words.extend_from_slice(item);
            chunk.words.push(0);
            *start = end + length;
        };
        loop {
            let from = start.max(self.searched);
            let found = self.separator.find(&text[from..]).map(|offset| from + offset);
            for offset in memchr::memchr_iter(b'\n', &text[from..found.unwrap_or(decided.max(from))]) {
                write(from + offset, 1, &mut start);
            }
            let Some(end) = found else { break };
            write(end, separator.len(), &mut start);
        }
        if chunk.is_last {
            write(text.len(), 0, &mut start);
        }
        self.searched = decided.saturating_sub(start);
        Ok(start)
    }
}

/// Fails unless `word` can be read back from a line.
pub fn check_line(word: &[u8]) -> Result<()> {
    match word {
        _ if word.contains(&b'\n') => refuse(word, "holds a newline, which this output cannot carry"),
        [.., b'\r'] => refuse(word, "ends in a CR, which would pass for part of a line end"),
        _ => Ok(()),
    }
}

/// A separator such as `::` can also start in the word and end after it.
pub fn check_separator(word: &[u8], separator: &[u8]) -> Result<()> {
    if memmem::find(&[word, separator].concat(), separator) == Some(word.len()) {
        return Ok(());
    }
    refuse(word, &format!("would be split at the separator {}", shown(separator)))
}

fn refuse(word: &[u8], flaw: &str) -> Result<()> {
    bail!("{} {flaw}; use --out=null, as -0 does for both sides, or --out=shell or --out=json", shown(word))
}
