//! The buffer that a stream of words passes through. It grows only for a word that does not fit.

use std::borrow::Cow;
use std::io::Read;
use std::ops::Range;

use anyhow::{Context, Result, anyhow};

use super::decode::{Decoder, nul_error, refuse_cr_line_ends};
use super::read_buffer::ReadBuffer;
use super::slips::{JsonStart, watch_line_ends};
use super::transcoder::Transcoder;
use super::{Input, git};
use crate::words::scan::Split;

pub(super) const MAX_WORD: usize = 64 << 20;
pub(super) const WORD_TOO_LONG: &str = "a word is longer than the limit of 64 MiB";
pub(super) const NUL_FIX: &str = "; for NUL-terminated names use -0";
/// Small enough to stay in the processor's cache between the read and the scan.
const READ_SIZE: usize = 128 << 10;
/// Room behind the input, so that the last words too can be copied in fixed blocks.
const PADDING: usize = 256;
/// Far more than any path needs. Words wait for the end of a line that starts with a quote, but not for longer.
const LONGEST_QUOTED_LINE: usize = 256 << 10;

pub struct Reader {
    source: Box<dyn Read>,
    name: Cow<'static, str>,
    input: Input,
    buffer: ReadBuffer,
    filled: usize,
    has_ended: bool,
    /// Up to here, quoted lines are dealt with.
    settled: usize,
    /// What keeps the words from here on from being scanned.
    obstacle: Option<(usize, Obstacle)>,
    /// The byte before the buffer, unless that is at the start of the stream.
    before: Option<u8>,
    json_start: JsonStart,
}

#[derive(Clone, Copy, PartialEq)]
enum Obstacle {
    Nul,
    /// A line that may turn out to be in git's quotes.
    OpenLine,
    /// A quoted line that cannot be decoded. It is reported once the words before it are used up.
    BadLine,
}

impl Reader {
    /// For standard input.
    pub fn new(source: Box<dyn Read>, input: Input) -> Self {
        Reader::named(source, input, "standard input".into())
    }

    pub(super) fn named(source: Box<dyn Read>, input: Input, name: Cow<'static, str>) -> Self {
        let source: Box<dyn Read> = match input.grammar() {
            Some(grammar) => Box::new(Transcoder::new(Decoder::new(source, Split::Lines), grammar)),
            None => Box::new(Decoder::new(source, input.split())),
        };
        Reader {
            source,
            name,
            input,
            buffer: ReadBuffer::new(READ_SIZE + 4096),
            filled: 0,
            has_ended: false,
            settled: 0,
            obstacle: None,
            before: None,
            json_start: if input.split() == Split::Null { JsonStart::Decided } else { JsonStart::Nothing },
        }
    }

    pub(in crate::words) fn split(&self) -> Split {
        self.input.split()
    }

    /// The buffer, how much of it may be scanned, and whether the stream ends there.
    #[inline]
    pub(in crate::words) fn text(&self) -> (&[u8], usize, bool) {
        match self.obstacle {
            Some((position, _)) => (&self.buffer, position, false),
            None => (&self.buffer, self.filled, self.has_ended),
        }
    }

    /// Drops all before the unfinished word at `word_start`, and reads on behind it.
    pub(in crate::words) fn refill(&mut self, word_start: usize) -> Result<()> {
        self.read_on(word_start).with_context(|| format!("cannot read {}", self.name))
    }

    fn read_on(&mut self, word_start: usize) -> Result<()> {
        match self.obstacle.take() {
            Some((position, Obstacle::Nul)) => return Err(nul_error(&self.buffer[position..self.filled], NUL_FIX)),
            Some((position, Obstacle::BadLine)) => _ = self.decode_line(position)?,
            _ => {}
        }
        if word_start > 0 {
            self.before = Some(self.buffer[word_start - 1]);
            self.buffer.copy_within(word_start..self.filled, 0);
            self.filled -= word_start;
            self.settled = self.settled.saturating_sub(word_start);
        }
        let is_lines = self.split() == Split::Lines;
        let longest = MAX_WORD + usize::from(is_lines && self.buffer[..self.filled].ends_with(b"\r"));
        if self.filled > longest {
            return Err(anyhow!(WORD_TOO_LONG));
        }
        // Reading just one byte past the limit keeps a longer word from being completed unnoticed.
        let end = self.filled + READ_SIZE.min(longest + 1 - self.filled);
        self.buffer.grow_to(end + PADDING);
        let count = self.source.read(&mut self.buffer[self.filled..end])?;
        self.json_start.watch(&self.buffer[self.filled..self.filled + count]);
        self.filled += count;
        self.has_ended = count == 0;
        if self.has_ended && self.before.is_none() && is_lines {
            refuse_cr_line_ends(&self.buffer[..self.filled])?;
        }
        Ok(())
    }

    /// Deals with the NULs and quotes that the scanner saw in `window`. Tells whether it must be scanned again.
    #[cold]
    pub(in crate::words) fn settle(&mut self, window: Range<usize>) -> bool {
        let mut has_changed = false;
        let mut position = window.start.max(self.settled);
        while position < window.end
            && let Some(offset) = memchr::memchr2(0, b'"', &self.buffer[position..window.end])
        {
            position += offset;
            let before = self.buffer[..position].last().copied().or(self.before);
            let obstacle = match (self.buffer[position], before) {
                (0, _) => Obstacle::Nul,
                (_, None | Some(b'\n')) => match self.decode_line(position) {
                    Ok(Some(end)) => {
                        has_changed |= end > position + 1;
                        position = end;
                        continue;
                    }
                    Ok(None) => Obstacle::OpenLine,
                    Err(_) => Obstacle::BadLine,
                },
                _ => {
                    position += 1;
                    continue;
                }
            };
            (self.obstacle, has_changed) = (Some((position, obstacle)), true);
            break;
        }
        self.settled = position;
        has_changed
    }

    /// Decodes the line at `start` in place, if git quoted it. Gives where to look on, or `None` if it is unfinished.
    fn decode_line(&mut self, start: usize) -> Result<Option<usize>> {
        let rest = &self.buffer[start..self.filled.min(start + LONGEST_QUOTED_LINE)];
        let length = match memchr::memchr2(b'\n', 0, rest) {
            Some(length) if rest[length] == b'\n' => length,
            None if rest.len() < LONGEST_QUOTED_LINE && self.has_ended => rest.len(),
            None if rest.len() < LONGEST_QUOTED_LINE && git::may_become_quoted(rest) => return Ok(None),
            _ => return Ok(Some(start + 1)),
        };
        let Some(name) = git::name_in_plain_input(&rest[..length], self.input)? else { return Ok(Some(start + 1)) };
        let (place, spare) = self.buffer[start..start + length].split_at_mut(name.len());
        place.copy_from_slice(&name);
        spare.fill(b'\n');
        Ok(Some(start + length))
    }

    /// `ends` are the separators that the scanner found. Tells whether a CR may have to be dropped before one.
    #[inline]
    pub(in crate::words) fn watch(&self, ends: &[u32]) -> bool {
        self.split() == Split::Lines && watch_line_ends(&self.buffer, ends)
    }
}
