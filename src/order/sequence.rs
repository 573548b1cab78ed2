//! Words in the order in which they came, in one buffer.

use crate::words::Word;

/// A text this long takes room enough for the allocator to ask for huge pages. Page faults are most of its cost.
const LONG_TEXT: usize = 2 << 20;
const ROOM_FOR_LONG_TEXT: usize = 32 << 20;

#[derive(Default)]
pub struct Sequence {
    text: Vec<u8>,
    ends: Vec<usize>,
}

impl Sequence {
    #[inline]
    pub fn push(&mut self, word: Word) {
        if self.text.len() > LONG_TEXT && self.text.capacity() < ROOM_FOR_LONG_TEXT {
            self.text.reserve_exact(ROOM_FOR_LONG_TEXT - self.text.len());
        }
        word.append_to(&mut self.text);
        self.ends.push(self.text.len());
    }

    pub fn clear(&mut self) {
        self.text.clear();
        self.ends.clear();
    }

    #[inline]
    pub fn count(&self) -> usize {
        self.ends.len()
    }

    #[inline]
    pub fn get(&self, index: usize) -> Word<'_> {
        let start = index.checked_sub(1).map_or(0, |before| self.ends[before]);
        Word::within(&self.text, start, self.ends[index])
    }

    pub fn iter(&self) -> impl DoubleEndedIterator<Item = Word<'_>> {
        (0..self.count()).map(|index| self.get(index))
    }
}
