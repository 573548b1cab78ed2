//! The buffer that a stream of words passes through. It grows only for a word that does not fit.

use std::io::Read;

use anyhow::{Context, Result, bail};

use super::decode::{Decoder, nul_error, refuse_cr_line_ends};
use super::scan::Split;

const MAX_WORD: usize = 64 << 20;
/// Small enough to stay in the processor's cache between the read and the scan.
const READ_SIZE: usize = 128 << 10;
/// Room behind the input, so that the last words too can be copied in fixed blocks.
const PADDING: usize = 256;
const READ_FAILED: &str = "cannot read standard input";

pub struct Reader {
    source: Decoder<Box<dyn Read>>,
    pub(super) split: Split,
    pub(super) buffer: Vec<u8>,
    pub(super) filled: usize,
    pub(super) ended: bool,
    is_in_first_word: bool,
}

impl Reader {
    pub fn new(source: Box<dyn Read>, split: Split) -> Self {
        let buffer = vec![0; READ_SIZE + 4096];
        Reader { source: Decoder::new(source, split), split, buffer, filled: 0, ended: false, is_in_first_word: true }
    }

    /// Drops all before the unfinished word at `word_start`, and reads on behind it.
    pub(super) fn refill(&mut self, word_start: usize) -> Result<()> {
        if word_start > 0 {
            self.buffer.copy_within(word_start..self.filled, 0);
            self.filled -= word_start;
            self.is_in_first_word = false;
        }
        let may_end_in_crlf = self.split == Split::Lines && self.buffer[..self.filled].ends_with(b"\r");
        let longest = MAX_WORD + usize::from(may_end_in_crlf);
        if self.filled > longest {
            bail!("a word on standard input is longer than the limit of 64 MiB");
        }
        // Reading just one byte past the limit keeps a longer word from being completed unnoticed.
        let end = self.filled + READ_SIZE.min(longest + 1 - self.filled);
        if self.buffer.len() < end + PADDING {
            self.buffer.resize(end + PADDING, 0);
        }
        let count = self.source.read(&mut self.buffer[self.filled..end]).context(READ_FAILED)?;
        self.filled += count;
        self.ended = count == 0;
        if self.ended && self.is_in_first_word && self.split == Split::Lines {
            refuse_cr_line_ends(&self.buffer[..self.filled]).context(READ_FAILED)?;
        }
        Ok(())
    }

    pub(super) fn nul_error(&self, position: usize) -> anyhow::Error {
        nul_error(&self.buffer[position..self.filled], "; for NUL-terminated names use -0").context(READ_FAILED)
    }
}
