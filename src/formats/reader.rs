//! Turns a stream into batches of words. Its buffer grows only for a word that does not fit.

use std::borrow::Cow;
use std::io::Read;
use std::ops::Range;

use anyhow::{Context, Result, anyhow};

use super::decode::{Decoder, NUL_FIX, nul_error, refuse_cr_line_ends};
use super::git::{self, QuotedLines};
use super::input::Input;
use super::read_buffer::ReadBuffer;
use super::signs::{self, Follower, Sign};
use super::transcoder::{MAX_WORD, Transcoder, WORD_TOO_LONG};
use crate::words::{Batch, Scan, Sought, Split, is_blank_byte, shown};

/// Small enough to stay in the processor's cache between the read and the scan.
pub const READ_SIZE: usize = 128 << 10;
/// Room after the input, so that the last words too can be copied in fixed blocks.
const PADDING: usize = 256;
/// Far more than any path needs. Words wait for the end of a line that starts with a quote, but not for longer.
const LONGEST_QUOTED_LINE: usize = 256 << 10;

/// The bytes that the scanner gets.
pub enum Decoded<'a> {
    Text(Decoder<Box<dyn Read + 'a>>),
    Words(Transcoder<Decoder<Box<dyn Read + 'a>>>),
}

impl<'a> Decoded<'a> {
    pub fn new(source: Box<dyn Read + 'a>, input: Input) -> Self {
        match input.grammar() {
            Some(grammar) => Decoded::Words(Transcoder::new(Decoder::new(source, Split::Lines), grammar)),
            None => Decoded::Text(Decoder::new(source, input.split())),
        }
    }
}

impl Read for Decoded<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> std::io::Result<usize> {
        match self {
            Decoded::Text(text) => text.read(buffer),
            Decoded::Words(words) => words.read(buffer),
        }
    }
}

/// How much of a stream was needed, up to and including the separator after the last word used.
pub enum Used {
    /// All that was read, but for so many bytes.
    AllBut(usize),
    /// As much as gives so many decoded bytes.
    Decoded(u64),
}

pub struct Reader<'a> {
    source: Decoded<'a>,
    /// How many decoded bytes came before the buffer.
    dropped: u64,
    /// What an error starts with.
    context: Cow<'static, str>,
    input: Input,
    read_size: usize,
    buffer: ReadBuffer,
    filled: usize,
    has_ended: bool,
    scan: Scan,
    /// Up to here, quoted lines are dealt with.
    settled: usize,
    /// What keeps the words from here on from being scanned.
    obstacle: Option<(usize, Obstacle)>,
    /// The byte before the buffer, unless that is at the start of the stream.
    before: Option<u8>,
    quoted_lines: QuotedLines,
    follower: Option<Follower>,
}

#[derive(Clone, Copy, PartialEq)]
enum Obstacle {
    Nul,
    /// A line that may turn out to be in git's quotes.
    OpenLine,
    /// A quoted line that cannot be decoded. It is reported once the words before it are used up.
    BadLine,
}

impl<'a> Reader<'a> {
    /// For standard input.
    pub fn new(source: impl Read + 'a, input: Input) -> Self {
        let follower = input.grammar().is_none().then(|| signs::follower(input.split(), input == Input::Git));
        let reader = Reader::of(Box::new(source), "cannot read standard input".into(), input, READ_SIZE);
        Reader { follower: follower.flatten(), ..reader }
    }

    pub(super) fn of_file(source: impl Read + 'a, name: &str, input: Input) -> Self {
        Reader { context: format!("cannot read {name}").into(), ..Reader::new(source, input) }
    }

    pub(super) fn of_operand(operand: &'a [u8], input: Input) -> Self {
        Reader::of(Box::new(operand), format!("in the operand {}", shown(operand)).into(), input, operand.len() + 8)
    }

    fn of(source: Box<dyn Read + 'a>, context: Cow<'static, str>, input: Input, read_size: usize) -> Self {
        Reader {
            source: Decoded::new(source, input),
            dropped: 0,
            context,
            input,
            read_size,
            buffer: ReadBuffer::new(read_size + 4096),
            filled: 0,
            has_ended: false,
            scan: Scan::default(),
            settled: 0,
            obstacle: None,
            before: None,
            quoted_lines: QuotedLines::default(),
            follower: None,
        }
    }

    pub fn split(&self) -> Split {
        self.input.split()
    }

    /// How much of the buffer may be scanned, and whether the stream ends there.
    #[inline]
    fn extent(&self) -> (usize, bool) {
        self.obstacle.map_or((self.filled, self.has_ended), |(position, _)| (position, false))
    }

    /// Whether the next batch takes a read, which may have to wait.
    #[inline]
    pub fn must_read(&self) -> bool {
        let (length, is_complete) = self.extent();
        !is_complete && self.scan.window(length).is_empty()
    }

    /// The next words, and whether those that lack what is `sought` may be left out with their separators.
    #[inline(never)]
    pub fn next_batch(&mut self, mut sought: Option<&Sought>) -> Result<Option<(Batch<'_>, bool)>> {
        if let Some(fault) = self.quoted_lines.fault.take() {
            return Err(fault.context(self.context.clone()));
        }
        if self.must_read() {
            self.read_on().with_context(|| self.context.clone())?;
        }
        let (split, is_git) = (self.split(), self.input == Input::Git);
        let mut has_quotes = is_git && self.buffer[self.scan.next_word()] == b'"';
        loop {
            let (length, is_complete) = self.extent();
            if is_complete && self.scan.next_word() >= length {
                return Ok(None);
            }
            let window = self.scan.window(length);
            sought = sought.filter(|_| !has_quotes);
            if self.scan.look_at(&self.buffer, window.clone(), split, sought) && split != Split::Null {
                has_quotes = is_git;
                if self.settle(window.clone()) || (has_quotes && sought.is_some()) {
                    continue;
                }
            }
            self.scan.advance(window.end, is_complete && window.end == length);
            break;
        }
        let batch = self.scan.batch(&self.buffer).dropping_cr(split == Split::Lines && self.has_odd_line_ends());
        Ok(Some(if has_quotes {
            (self.quoted_lines.decode(batch, &self.buffer), false)
        } else {
            (batch, sought.is_some())
        }))
    }

    /// `unused` words of the latest batch are left.
    pub fn used(&self, unused: usize) -> Option<Used> {
        let batch = self.scan.batch(&self.buffer).dropping_cr(self.split() == Split::Lines);
        let end = batch.clone().nth(batch.count().checked_sub(unused + 1)?)?.span().end;
        let rest = &self.buffer[end..self.filled];
        let is_crlf = self.split() != Split::Null && rest.starts_with(b"\r\n");
        let surplus = rest.len().saturating_sub(1 + usize::from(is_crlf));
        Some(match &self.source {
            Decoded::Text(text) if !text.is_utf16() => Used::AllBut(surplus),
            _ => Used::Decoded(self.dropped + (self.filled - surplus) as u64),
        })
    }

    /// Drops all before the unfinished word, and reads on after it.
    fn read_on(&mut self) -> Result<()> {
        match self.obstacle.take() {
            Some((position, Obstacle::Nul)) => return Err(nul_error(&self.buffer[position..self.filled], NUL_FIX)),
            Some((position, Obstacle::BadLine)) => _ = self.decode_line(position)?,
            _ => {}
        }
        let word_start = self.scan.next_word();
        if word_start > 0 {
            if self.input == Input::Git {
                self.quoted_lines.pass(&self.buffer[..word_start]);
            }
            self.before = Some(self.buffer[word_start - 1]);
            self.buffer.copy_within(word_start..self.filled, 0);
            self.filled -= word_start;
            self.dropped += word_start as u64;
            self.settled = self.settled.saturating_sub(word_start);
            self.scan.drop_used_text();
        }
        let is_lines = self.split() == Split::Lines;
        let longest = MAX_WORD + usize::from(is_lines && self.buffer[..self.filled].ends_with(b"\r"));
        if self.filled > longest {
            return Err(anyhow!(WORD_TOO_LONG));
        }
        // Reading just one byte past the limit keeps a longer word from being completed unnoticed.
        let end = self.filled + self.read_size.min(longest + 1 - self.filled);
        self.buffer.grow_to(end + PADDING);
        let count = self.source.read(&mut self.buffer[self.filled..end])?;
        if let Some(follower) = &mut self.follower {
            follower(&self.buffer[self.filled..self.filled + count]);
        }
        self.filled += count;
        self.has_ended = count == 0;
        if self.has_ended && self.before.is_none() && is_lines {
            refuse_cr_line_ends(&self.buffer[..self.filled])?;
        }
        Ok(())
    }

    /// Deals with the NULs and quotes that the scanner saw in `window`. Tells whether it must be scanned again.
    #[cold]
    fn settle(&mut self, window: Range<usize>) -> bool {
        let mut has_changed = false;
        let mut position = window.start.max(self.settled);
        while position < window.end
            && let Some(offset) = memchr::memchr2(0, b'"', &self.buffer[position..window.end])
        {
            position += offset;
            let before = self.buffer[..position].last().copied().or(self.before);
            let obstacle = match (self.buffer[position], before) {
                (0, _) => Obstacle::Nul,
                (_, None | Some(b'\n')) if self.input != Input::Git => match self.decode_line(position) {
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
        let Some(name) = git::name_in_plain_input(&rest[..length], self.input.decoding_split())? else {
            return Ok(Some(start + 1));
        };
        // The name ends where the line did, which `used` counts on.
        let (spare, place) = self.buffer[start..start + length].split_at_mut(length - name.len());
        place.copy_from_slice(&name);
        spare.fill(b'\n');
        Ok(Some(start + length))
    }

    /// Whether a line of the latest batch may end in a CR. Notes one that ends in a blank.
    fn has_odd_line_ends(&self) -> bool {
        let last_byte = |end: u32| self.buffer.get((end as usize).wrapping_sub(1)).copied().unwrap_or(b'\n');
        if self.scan.ends.iter().all(|&end| last_byte(end) > b' ') {
            return false;
        }
        let ends = self.scan.ends.iter().map(|&end| end - u32::from(last_byte(end) == b'\r'));
        for before in ends.filter(|&end| is_blank_byte(last_byte(end))).map(|end| &self.buffer[..end as usize]) {
            let line = &before[memchr::memrchr(b'\n', before).map_or(0, |newline| newline + 1)..];
            if self.input != Input::Git || !line.starts_with(b"\"") {
                signs::note(Sign::BlankAtLineEnd, line);
                break;
            }
        }
        true
    }
}
