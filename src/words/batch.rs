//! Words that lie side by side in one text, and the scan that finds them.

use std::ops::Range;

use super::scan::{Sought, Split, find_separators, last_separator};
use super::word::Word;

/// How much is scanned ahead of the function, which may want only the first word.
const WINDOW: usize = 8 << 10;
/// A scan for what is sought finds few words, which would make many small batches.
const SEEKING_WINDOW: usize = 64 << 10;

/// The answer to words: whether more are wanted.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Flow {
    More,
    Stop,
}

impl Flow {
    #[inline(always)]
    pub fn stop_if(has_enough: bool) -> Flow {
        if has_enough { Flow::Stop } else { Flow::More }
    }
}

/// Where the words of a batch end.
pub type WordEnds = Vec<u32>;

/// One separator stands after each word. Empty words are skipped. An end outside the text panics when it is reached.
#[derive(Clone, Default)]
pub struct Batch<'a> {
    text: &'a [u8],
    start: usize,
    ends: std::slice::Iter<'a, u32>,
}

impl<'a> Batch<'a> {
    #[inline]
    pub fn new(text: &'a [u8], ends: &'a [u32]) -> Self {
        Batch { text, start: 0, ends: ends.iter() }
    }

    #[inline]
    pub fn is_used_up(&self) -> bool {
        self.ends.len() == 0
    }

    /// Takes the words before the first `most` separators.
    #[inline]
    pub fn split_off_first(&mut self, most: usize) -> Self {
        let (first, rest) = self.ends.as_slice().split_at(most.min(self.ends.len()));
        let taken = Batch { ends: first.iter(), ..*self };
        (self.start, self.ends) = (first.last().map_or(self.start, |&end| end as usize + 1), rest.iter());
        taken
    }

    /// The words that are left, with the separators between them.
    pub fn text(&self) -> &'a [u8] {
        &self.text[self.start..self.ends.as_slice().last().map_or(self.start, |&end| end as usize)]
    }

    /// The bytes between the words that are left.
    pub fn separators(&self) -> impl Iterator<Item = u8> {
        self.ends.clone().rev().skip(1).map(|&end| self.text[end as usize])
    }

    /// The words of a scan that left out separators. Each word's start has to be searched for, back from its end.
    #[inline(always)]
    pub fn found_from_their_ends(self, split: Split) -> impl Iterator<Item = Word<'a>> {
        self.ends.filter_map(
            #[inline(always)]
            move |&end| {
                let before = &self.text[..end as usize];
                let start = last_separator(before, split).map_or(self.start, |separator| separator + 1);
                let end = before.len() - usize::from(split == Split::Lines && before.ends_with(b"\r"));
                (end > start).then(|| Word::within(self.text, start, end))
            },
        )
    }
}

impl<'a> Iterator for Batch<'a> {
    type Item = Word<'a>;

    #[inline(always)]
    fn next(&mut self) -> Option<Word<'a>> {
        loop {
            let (start, end) = (self.start, *self.ends.next()? as usize);
            self.start = end + 1;
            if end > start {
                return Some(Word::within(self.text, start, end));
            }
        }
    }

    fn last(self) -> Option<Word<'a>> {
        let ends = self.ends.as_slice();
        (0..ends.len()).rev().find_map(|index| {
            let start = ends[..index].last().map_or(self.start, |&before| before as usize + 1);
            Batch { start, ends: ends[index..=index].iter(), ..self }.next()
        })
    }

    fn count(self) -> usize {
        let ends = self.ends.as_slice();
        let [first, later @ ..] = ends else { return 0 };
        let others: u32 = ends.iter().zip(later).map(|(before, end)| u32::from(end - before > 1)).sum();
        usize::from(*first as usize > self.start) + others as usize
    }
}

/// How far a text has been scanned. It goes a window at a time, and each window gives a batch.
#[derive(Default)]
pub struct Scan {
    pub ends: WordEnds,
    batch_start: usize,
    next_word: usize,
    scanned: usize,
}

impl Scan {
    /// Saves an allocation, with the `ends` of an earlier scan.
    #[inline]
    pub fn reusing(ends: WordEnds) -> Self {
        Scan { ends, ..Scan::default() }
    }

    /// Where the first word starts that is in no batch yet.
    #[inline]
    pub fn next_word(&self) -> usize {
        self.next_word
    }

    /// The part of the first `length` bytes that is scanned next.
    #[inline]
    pub fn window(&self, length: usize, is_seeking: bool) -> Range<usize> {
        self.scanned..length.min(self.scanned + if is_seeking { SEEKING_WINDOW } else { WINDOW })
    }

    /// Finds the separators in `window`; with `sought`, perhaps only those after a word that has it. Tells whether
    /// the window holds a NUL or a double quote.
    #[inline]
    pub fn look_at(&mut self, text: &[u8], window: Range<usize>, split: Split, sought: Option<&Sought>) -> bool {
        self.ends.clear();
        match sought {
            Some(sought) => sought.find_separators(text, window, split, &mut self.ends),
            None => find_separators(&text[window.clone()], window.start as u32, split, &mut self.ends),
        }
    }

    /// Makes a batch of the window that was looked at. The end of the list ends a word too.
    #[inline]
    pub fn advance(&mut self, window_end: usize, ends_the_list: bool) {
        if ends_the_list {
            self.ends.push(window_end as u32);
        }
        (self.scanned, self.batch_start) = (window_end, self.next_word);
        self.next_word = self.ends.last().map_or(self.next_word, |&end| end as usize + 1);
    }

    /// Makes a CR at the end of a line a separator too, so that it is no part of the word.
    pub fn split_off_carriage_returns(&mut self, text: &[u8]) {
        let count = self.ends.len();
        for index in 0..count {
            let end = self.ends[index];
            if text[..end as usize].last() == Some(&b'\r') {
                self.ends.push(end - 1);
            }
            self.ends.push(end);
        }
        self.ends.drain(..count);
    }

    #[inline]
    pub fn batch<'a>(&'a self, text: &'a [u8]) -> Batch<'a> {
        Batch { start: self.batch_start, ..Batch::new(text, &self.ends) }
    }

    /// The text has lost all before `next_word`.
    pub fn drop_used_text(&mut self) {
        self.scanned -= std::mem::take(&mut self.next_word);
    }

    /// The next batch of a text that is all there.
    #[inline]
    pub fn next_batch<'a>(&'a mut self, text: &'a [u8], split: Split, sought: Option<&Sought>) -> Option<Batch<'a>> {
        if self.next_word >= text.len() {
            return None;
        }
        let window = self.window(text.len(), sought.is_some());
        self.look_at(text, window.clone(), split, sought);
        self.advance(window.end, window.end == text.len());
        Some(self.batch(text))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn wrong_ends_give_no_word_outside_the_text() {
        let words = |ends: &[u32]| Batch::new(b"ab cd ", ends).map(|word| word.to_vec()).collect::<Vec<_>>();
        assert_eq!(words(&[2, 5]), [b"ab", b"cd"]);
        assert_eq!(words(&[5, 2]), [b"ab cd"]);
        assert!(std::panic::catch_unwind(|| Batch::new(b"ab cd ", &[2, 7]).nth(1)).is_err());
    }
}
