//! Turns a stream into batches of words. Its buffer grows only for a word that does not fit.

use std::borrow::Cow;
use std::io::{self, Read};
use std::ops::{Deref, DerefMut, Range};

use anyhow::{Context, Result, anyhow};

use super::decode::{Decoder, NUL_FIX, nul_error, refuse_cr_line_ends};
use super::git::{self, QuotedLines};
use super::input::{GitQuotes, Input, InputObserver, Oddity, Silent, StreamObserver};
use super::transcoder::{MAX_WORD, Transcoder, WORD_TOO_LONG};
use crate::words::{Batch, Scan, Sought, Split, is_blank_byte, shown};

/// Small enough to stay in the processor's cache between the read and the scan.
const READ_SIZE: usize = 128 << 10;
/// Room after the input, so that the last words too can be copied in fixed blocks.
const PADDING: usize = 256;
/// Far more than any path needs. Words wait for the end of a line that starts with a quote, but not for longer.
const LONGEST_QUOTED_LINE: usize = 256 << 10;

/// The bytes that the scanner gets.
enum Decoded<'a> {
    Text(Decoder<Box<dyn Read + 'a>>),
    Words(Transcoder<'a, Decoder<Box<dyn Read + 'a>>>),
}

impl<'a> Decoded<'a> {
    fn new(source: Box<dyn Read + 'a>, input: Input, observer: &'a dyn InputObserver) -> Self {
        match input.format.grammar() {
            Some(grammar) => Decoded::Words(Transcoder::new(Decoder::new(source, Split::Lines), grammar, observer)),
            None => Decoded::Text(Decoder::new(source, input.split())),
        }
    }
}

impl Read for Decoded<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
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
    /// A window with quotes may be scanned again, so from then on they stay small.
    has_met_quotes: bool,
    /// Up to here, quoted lines are dealt with.
    settled: usize,
    /// What keeps the words from here on from being scanned.
    obstacle: Option<(usize, Obstacle)>,
    /// The byte before the buffer, unless that is at the start of the stream.
    before: Option<u8>,
    quoted_lines: QuotedLines,
    observer: &'a dyn InputObserver,
    stream_observer: Option<StreamObserver<'a>>,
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
    pub fn new(source: impl Read + 'a, input: Input, observer: &'a dyn InputObserver) -> Self {
        let stream_observer = input.format.scanned_split().and_then(|_| observer.observe_stream(input));
        let context = "cannot read standard input".into();
        Reader { stream_observer, ..Reader::of(Box::new(source), context, input, observer, READ_SIZE) }
    }

    pub(super) fn of_file(source: impl Read + 'a, name: &str, input: Input, observer: &'a dyn InputObserver) -> Self {
        Reader { context: format!("cannot read {name}").into(), ..Reader::new(source, input, observer) }
    }

    pub(super) fn of_operand(operand: &'a [u8], input: Input, observer: &'a dyn InputObserver) -> Self {
        let context = format!("in the operand {}", shown(operand)).into();
        Reader::of(Box::new(operand), context, input, observer, operand.len() + 8)
    }

    fn of(
        source: Box<dyn Read + 'a>,
        context: Cow<'static, str>,
        input: Input,
        observer: &'a dyn InputObserver,
        read_size: usize,
    ) -> Self {
        Reader {
            source: Decoded::new(source, input, observer),
            dropped: 0,
            context,
            input,
            read_size,
            buffer: ReadBuffer::new(read_size + 4096),
            filled: 0,
            has_ended: false,
            scan: Scan::default(),
            has_met_quotes: false,
            settled: 0,
            obstacle: None,
            before: None,
            quoted_lines: QuotedLines::default(),
            observer,
            stream_observer: None,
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
        !is_complete && self.scan.window(length, false).is_empty()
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
        let (split, is_git) = (self.split(), self.input.is_git());
        let mut has_quotes = is_git && self.buffer[self.scan.next_word()] == b'"';
        loop {
            let (length, is_complete) = self.extent();
            if is_complete && self.scan.next_word() >= length {
                return Ok(None);
            }
            sought = sought.filter(|_| !has_quotes);
            let window = self.scan.window(length, sought.is_some() && !self.has_met_quotes);
            if self.scan.look_at(&self.buffer, window.clone(), split, sought) && split != Split::Null {
                (has_quotes, self.has_met_quotes) = (is_git, true);
                if self.settle(window.clone()) || (has_quotes && sought.is_some()) {
                    continue;
                }
            }
            self.scan.advance(window.end, is_complete && window.end == length);
            break;
        }
        if split == Split::Lines && self.has_odd_line_ends() && sought.is_none() {
            self.scan.split_off_carriage_returns(&self.buffer);
        }
        let batch = self.scan.batch(&self.buffer);
        Ok(Some(if has_quotes {
            (self.quoted_lines.decode(batch, &self.buffer, self.input.git_quotes), false)
        } else {
            (batch, sought.is_some())
        }))
    }

    /// `unused` words of the latest batch are left.
    pub fn used(&self, unused: usize) -> Option<Used> {
        let batch = self.scan.batch(&self.buffer);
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
            // Only there can an error need the number of its line.
            if let GitQuotes::Required = self.input.git_quotes {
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
        if let Some(observe) = &mut self.stream_observer {
            observe(&self.buffer[self.filled..self.filled + count]);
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
                (_, None | Some(b'\n')) if !self.input.is_git() => match self.decode_line(position) {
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
        let Some(name) = git::name_in_plain_input(&rest[..length], self.input, self.observer)? else {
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
            if !self.input.is_git() || !line.starts_with(b"\"") {
                self.observer.note_oddity(Oddity::BlankAtLineEnd, line);
                break;
            }
        }
        true
    }
}

/// Finds the place in a file at which a decoded word ends: reads no more of `source` than gives `length` decoded bytes.
/// The first reading took `total` bytes, and came to that place in its last read.
pub fn read_up_to(source: impl Read, input: Input, length: u64, total: u64) -> io::Result<()> {
    let source = Slowing { source, quick_bytes: total.saturating_sub(2 * READ_SIZE as u64) };
    io::copy(&mut Decoded::new(Box::new(source), input, &Silent).take(length), &mut io::sink()).map(drop)
}

/// After its quick bytes, it gives one at a time.
struct Slowing<R> {
    source: R,
    quick_bytes: u64,
}

impl<R: Read> Read for Slowing<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let size = buffer.len().min(self.quick_bytes.clamp(1, READ_SIZE as u64) as usize);
        let count = self.source.read(&mut buffer[..size])?;
        self.quick_bytes = self.quick_bytes.saturating_sub(count as u64);
        Ok(count)
    }
}

/// A large allocation starts just after a page boundary, and a file's data on one. On AMD's Zen 3, a copy to 1 to 31
/// bytes further into a page than its source takes over four times as long as any other.
const MARGIN: usize = 64;

/// Bytes for the kernel to fill, kept clear of the start of a page.
struct ReadBuffer(Vec<u8>);

impl ReadBuffer {
    fn new(length: usize) -> Self {
        ReadBuffer(vec![0; MARGIN + length])
    }

    fn grow_to(&mut self, length: usize) {
        self.0.resize(self.0.len().max(MARGIN + length), 0);
    }
}

impl Deref for ReadBuffer {
    type Target = [u8];

    #[inline]
    fn deref(&self) -> &[u8] {
        &self.0[MARGIN..]
    }
}

impl DerefMut for ReadBuffer {
    #[inline]
    fn deref_mut(&mut self) -> &mut [u8] {
        &mut self.0[MARGIN..]
    }
}
