//! A sorted run. Each word is stored as the length that it shares with the word before, and the rest of its bytes.

use crate::words::word::Word;

#[derive(Default)]
pub struct Run(Vec<u8>);

impl Run {
    pub fn of_sorted<'a>(words: impl Iterator<Item = Word<'a>>) -> Self {
        let mut run = Run::default();
        let mut previous: &[u8] = &[];
        for word in words {
            run.push(word, shared_length(previous, &word));
            previous = word.bytes();
        }
        run.finished()
    }

    #[inline]
    pub fn push(&mut self, word: Word, shared: usize) {
        push_number(&mut self.0, shared);
        push_number(&mut self.0, word.len() - shared);
        word.skip(shared).append_to(&mut self.0);
    }

    pub fn finished(mut self) -> Self {
        self.0.shrink_to_fit();
        self
    }

    pub fn cursor(&self) -> Cursor<'_> {
        Cursor { run: &self.0, position: 0, word: Vec::new() }
    }
}

pub struct Cursor<'a> {
    run: &'a [u8],
    position: usize,
    pub word: Vec<u8>,
}

impl Cursor<'_> {
    /// Moves to the next word and gives the length that it shares with the one before.
    #[inline]
    pub fn advance(&mut self) -> Option<usize> {
        let shared = self.number()?;
        let rest = self.number()?;
        self.word.truncate(shared);
        Word::within(self.run, self.position, self.position + rest).append_to(&mut self.word);
        self.position += rest;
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

/// The length of the longest common prefix.
#[inline]
pub fn shared_length(left: &[u8], right: &[u8]) -> usize {
    let mut length = 0;
    for (left, right) in left.as_chunks::<8>().0.iter().zip(right.as_chunks::<8>().0) {
        let difference = u64::from_le_bytes(*left) ^ u64::from_le_bytes(*right);
        if difference != 0 {
            return length + difference.trailing_zeros() as usize / 8;
        }
        length += 8;
    }
    length + left[length..].iter().zip(&right[length..]).take_while(|(left, right)| left == right).count()
}
