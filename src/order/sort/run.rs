//! A sorted run. Each word is stored as the length that it shares with the word before, and the rest of its bytes.

use crate::words::Word;
use crate::words::scan::prefetch;

#[derive(Default)]
pub struct Run(Vec<u8>);

impl Run {
    pub fn of_sorted<'a>(words: impl Iterator<Item = (Word<'a>, usize)>, expected_size: usize) -> Self {
        let mut run = Run(Vec::with_capacity(expected_size));
        words.for_each(|(word, shared)| run.push(word, shared));
        run.finished()
    }

    #[inline(always)]
    pub fn push(&mut self, word: Word, shared: usize) {
        match (u8::try_from(shared + 1), u8::try_from(word.len() - shared + 1)) {
            (Ok(one), Ok(other)) => self.0.extend_from_slice(&[one - 1, other - 1]),
            _ => [shared, word.len() - shared].into_iter().for_each(|number| push_number(&mut self.0, number)),
        }
        word.skip(shared).append_to(&mut self.0);
    }

    pub fn finished(mut self) -> Self {
        self.0.shrink_to_fit();
        self
    }

    pub fn cursor(&self) -> Cursor<'_> {
        Cursor { run: &self.0, position: 0, buffer: Vec::new(), length: 0 }
    }
}

pub struct Cursor<'a> {
    run: &'a [u8],
    position: usize,
    /// Longer than the word, so that this can be written and read in blocks.
    buffer: Vec<u8>,
    length: usize,
}

impl Cursor<'_> {
    /// Empty before the first word and after the last.
    #[inline(always)]
    pub fn word(&self) -> Word<'_> {
        Word::within(&self.buffer, 0, self.length)
    }

    /// Moves to the next word and gives the length that it shares with the one before.
    #[inline(always)]
    pub fn advance(&mut self) -> Option<usize> {
        const BLOCK: usize = 64;
        self.length = 0;
        let (shared, rest) = (self.number()?, self.number()?);
        self.length = shared + rest;
        if self.buffer.len() < self.length + 3 * BLOCK {
            self.buffer.resize(self.length + 3 * BLOCK, 0);
        }
        match self.run[self.position..].first_chunk::<BLOCK>() {
            Some(block) if rest <= BLOCK => self.buffer[shared..][..BLOCK].copy_from_slice(block),
            _ => write_any_length(&self.run[self.position..][..rest], &mut self.buffer[shared..]),
        }
        self.position += rest;
        // The processor cannot foresee the reads of so many runs.
        prefetch(self.run, self.position + 2 * BLOCK);
        Some(shared)
    }

    #[inline]
    fn number(&mut self) -> Option<usize> {
        let short = *self.run.get(self.position)?;
        self.position += 1;
        if short < u8::MAX {
            return Some(short.into());
        }
        let long = self.run[self.position..].first_chunk()?;
        self.position += long.len();
        Some(u32::from_ne_bytes(*long) as usize)
    }
}

#[inline]
fn push_number(bytes: &mut Vec<u8>, number: usize) {
    if number < u8::MAX.into() {
        bytes.push(number as u8);
    } else {
        bytes.push(u8::MAX);
        bytes.extend_from_slice(&(number as u32).to_ne_bytes());
    }
}

/// Kept apart, or the compiler folds the copy of fixed size into this one.
#[inline(never)]
fn write_any_length(bytes: &[u8], room: &mut [u8]) {
    room[..bytes.len()].copy_from_slice(bytes);
}
