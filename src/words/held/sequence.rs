//! Words in the order in which they came, in one buffer.

use crate::words::word::Word;

#[derive(Default)]
pub struct Sequence {
    text: Vec<u8>,
    ends: Vec<usize>,
}

impl Sequence {
    #[inline]
    pub fn push(&mut self, word: Word) {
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
