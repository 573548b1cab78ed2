//! Sorts one chunk of words, eight bytes of them at a time.

use super::run::Run;
use crate::words::Word;

/// Counts the words' bytes and their entries.
const CHUNK_SIZE: usize = 1 << 20;
/// Lets a key be loaded from any word in one step.
const PADDING: [u8; 8] = [0; 8];

#[derive(Clone, Copy)]
struct Entry {
    /// The bytes that the current pass sorts by, filled up with zeros. No word holds a NUL.
    key: u64,
    start: u32,
    /// Zero once the word is known to be a duplicate.
    length: u32,
}

#[derive(Default)]
pub struct Chunk {
    text: Vec<u8>,
    entries: Vec<Entry>,
    /// Once they are sorted, how many bytes each word shares with the one before.
    shared: Vec<u32>,
}

impl Chunk {
    pub fn with_full_capacity() -> Self {
        Chunk {
            text: Vec::with_capacity(CHUNK_SIZE + 4096),
            entries: Vec::with_capacity(CHUNK_SIZE / 64),
            shared: Vec::new(),
        }
    }

    #[inline(always)]
    pub fn add(&mut self, word: Word) {
        self.entries.push(Entry { key: 0, start: self.text.len() as u32, length: word.len() as u32 });
        word.append_to(&mut self.text);
    }

    #[inline]
    pub fn is_full(&self) -> bool {
        self.text.len() + size_of_val(&self.entries[..]) >= CHUNK_SIZE
    }

    /// The starts of a few words from all over the chunk.
    pub fn samples(&self) -> impl Iterator<Item = Vec<u8>> {
        let picked = self.entries.iter().step_by(self.entries.len() / 16 + 1);
        picked.map(|entry| self.text[entry.start as usize..][..entry.length.min(256) as usize].to_vec())
    }

    /// The distinct words in order, each with the length that it shares with the one before.
    pub fn sorted(&mut self) -> impl Iterator<Item = (Word<'_>, usize)> {
        self.text.extend_from_slice(&PADDING);
        self.sort();
        let distinct = self.entries.iter().zip(&self.shared).filter(|(entry, _)| entry.length > 0);
        distinct.map(|(entry, &shared)| (entry.word(&self.text), shared as usize))
    }

    pub fn drain_to_run(&mut self) -> Run {
        let size = self.text.len();
        let run = Run::of_sorted(self.sorted(), size / 2);
        self.text.clear();
        self.entries.clear();
        run
    }

    fn sort(&mut self) {
        let text = &self.text[..];
        self.shared.clear();
        self.shared.resize(self.entries.len(), 0);
        // Each is a range of entries that agree in their first `depth` bytes.
        let mut unsorted = vec![(0..self.entries.len(), 0)];
        while let Some((range, depth)) = unsorted.pop() {
            let mut start = range.start;
            let entries = &mut self.entries[range];
            for entry in entries.iter_mut() {
                entry.key = key(text, entry, depth);
            }
            entries.sort_unstable_by_key(|entry| entry.key);
            let mut previous_key = None;
            for tied in entries.chunk_by_mut(|left, right| left.key == right.key) {
                if let Some(previous) = previous_key.replace(tied[0].key) {
                    self.shared[start] = depth + (previous ^ tied[0].key).leading_zeros() / 8;
                }
                if tied.len() > 1 && tied[0].key as u8 == 0 {
                    tied[1..].iter_mut().for_each(|duplicate| duplicate.length = 0);
                } else if tied.len() > 1 {
                    unsorted.push((start..start + tied.len(), depth + 8));
                }
                start += tied.len();
            }
        }
    }
}

impl Entry {
    #[inline(always)]
    fn word(self, text: &[u8]) -> Word<'_> {
        Word::within(text, self.start as usize, (self.start + self.length) as usize)
    }
}

#[inline(always)]
fn key(text: &[u8], entry: &Entry, depth: u32) -> u64 {
    let bytes = text[(entry.start + depth) as usize..].first_chunk::<8>().unwrap_or(&PADDING);
    let bits_in_word = 8 * (entry.length - depth).min(8);
    u64::from_be_bytes(*bytes) & !u64::MAX.unbounded_shr(bits_in_word)
}
