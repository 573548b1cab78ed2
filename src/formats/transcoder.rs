//! Turns a stream in some grammar into NUL-terminated words, and tells where it is at fault.
//!
//! The grammars are written here because the crates for them want a whole document, or valid UTF-8, or know comments.

use std::io::{self, Read};

use super::decode::{CR_LINE_ENDS, NUL_FIX, nul_error};
use super::input::InputObserver;

pub const MAX_WORD: usize = 64 << 20;
pub const WORD_TOO_LONG: &str = "a word is longer than the limit of 64 MiB";

pub trait Grammar {
    /// Writes the words of as much text as it can, and tells how much that was. It gets the rest again, with more
    /// after it. A word may be written in parts, and counts once it has its NUL.
    fn parse(&mut self, chunk: &mut Chunk) -> Result<usize, Fault>;

    /// Whether a file with CR line ends would pass for one line.
    fn has_lines(&self) -> bool {
        true
    }

    fn takes_nuls(&self) -> bool {
        false
    }
}

/// The input that a grammar has yet to parse, and where its words go.
pub struct Chunk<'a> {
    /// It holds no NUL, unless the grammar takes those.
    pub text: &'a [u8],
    pub is_last: bool,
    pub words: &'a mut Vec<u8>,
    /// Where the latest quote or flag was opened, if that was in this text.
    pub opening: Option<usize>,
    pub observer: &'a dyn InputObserver,
}

pub struct Fault {
    /// `None` for the latest opening quote.
    position: Option<usize>,
    cause: String,
}

impl Fault {
    pub fn at(position: usize, cause: impl Into<String>) -> Self {
        Fault { position: Some(position), cause: cause.into() }
    }

    pub fn at_opening(cause: impl Into<String>) -> Self {
        Fault { position: None, cause: cause.into() }
    }

    pub fn open_quote() -> Self {
        Fault::at_opening("this quote is not closed")
    }
}

/// Counted from 0; columns are bytes.
#[derive(Clone, Copy, Default)]
struct Place {
    line: u64,
    column: u64,
}

impl Place {
    fn after(self, text: &[u8]) -> Place {
        match memchr::memrchr(b'\n', text) {
            Some(last) => Place {
                line: self.line + memchr::memchr_iter(b'\n', text).count() as u64,
                column: (text.len() - last - 1) as u64,
            },
            None => Place { column: self.column + text.len() as u64, ..self },
        }
    }
}

pub struct Transcoder<'a, R> {
    source: R,
    grammar: Box<dyn Grammar>,
    observer: &'a dyn InputObserver,
    unparsed: Vec<u8>,
    words: io::Cursor<Vec<u8>>,
    /// Of the first byte that is not yet parsed.
    place: Place,
    opening: Place,
    first_line: FirstLine,
    /// How the input ends, once the words before are read.
    end: Option<Result<(), String>>,
}

impl<'a, R: Read> Transcoder<'a, R> {
    pub fn new(source: R, grammar: Box<dyn Grammar>, observer: &'a dyn InputObserver) -> Self {
        let (unparsed, words, place, opening, first_line) = Default::default();
        Transcoder { source, grammar, observer, unparsed, words, place, opening, first_line, end: None }
    }

    /// An empty `fresh` is the end of the input.
    fn parse(&mut self, fresh: &[u8]) -> Result<(), String> {
        let is_last = fresh.is_empty();
        self.first_line.extend(fresh);
        if is_last && self.grammar.has_lines() && self.first_line.is_many_with_cr_ends() {
            return Err(CR_LINE_ENDS.to_owned());
        }
        let nul = memchr::memchr(0, fresh).filter(|_| !self.grammar.takes_nuls());
        let (fresh, from_nul) = fresh.split_at(nul.unwrap_or(fresh.len()));
        let continues = !self.unparsed.is_empty();
        if continues {
            self.unparsed.extend_from_slice(fresh);
        }
        let text = if continues { &self.unparsed } else { fresh };
        let mut chunk = Chunk { text, is_last, words: self.words.get_mut(), opening: None, observer: self.observer };
        let outcome = self.grammar.parse(&mut chunk);
        let before = chunk.opening.unwrap_or(0);
        let place = self.place.after(&text[..before]);
        self.opening = chunk.opening.map_or(self.opening, |_| place);
        let parsed = outcome.map_err(|Fault { position, cause }| {
            let Place { line, column } = position.map_or(self.opening, |end| self.place.after(&text[..end]));
            format!("line {}, column {}: {cause}", line + 1, column + 1)
        })?;
        self.place = place.after(&text[before..parsed]);
        if continues {
            self.unparsed.drain(..parsed);
        } else {
            self.unparsed.extend_from_slice(&fresh[parsed..]);
        }
        if !from_nul.is_empty() {
            return Err(format!("line {}: {}", self.place.line + 1, nul_error(from_nul, NUL_FIX)));
        }
        // The reader holds the word itself to the limit; the slack is for what stands around it.
        if self.unparsed.len() > MAX_WORD + 4096 { Err(WORD_TOO_LONG.to_owned()) } else { Ok(()) }
    }
}

impl<R: Read> Read for Transcoder<'_, R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        loop {
            match (self.words.read(buffer)?, &self.end) {
                (0, None) => {}
                (0, Some(Err(cause))) => return Err(io::Error::other(cause.clone())),
                (count, _) => return Ok(count),
            }
            self.words.get_mut().clear();
            self.words.set_position(0);
            let count = self.source.read(buffer)?;
            self.end = Some(self.parse(&buffer[..count])).filter(|outcome| count == 0 || outcome.is_err());
        }
    }
}

#[derive(Default)]
struct FirstLine {
    has_ended: bool,
    carriage_returns: usize,
    last_byte: u8,
}

impl FirstLine {
    fn extend(&mut self, text: &[u8]) {
        self.has_ended = self.has_ended || memchr::memchr2(b'\n', 0, text).is_some();
        if !self.has_ended {
            self.carriage_returns += memchr::memchr_iter(b'\r', text).count();
            self.last_byte = text.last().copied().unwrap_or(self.last_byte);
        }
    }

    fn is_many_with_cr_ends(&self) -> bool {
        !self.has_ended && self.carriage_returns > 1 && self.last_byte == b'\r'
    }
}
