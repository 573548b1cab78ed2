//! A set of words that numbers them in the order in which they first came.
//!
//! The table is our own because a large one misses the cache on every word, and only a table that takes a batch at
//! a time can wait for many of those misses at once.

use std::hash::{BuildHasher, Hasher};

use anyhow::{Result, ensure};
use foldhash::fast::RandomState;

use super::sequence::Sequence;
use crate::words::{Batch, Word};

/// A word's hash in the high half and its number, counted from 1, in the low half.
type Slot = u64;
const FREE: Slot = 0;
const NUMBER: Slot = u32::MAX as Slot;
/// Up to here the table grows fourfold, which saves time and costs little memory.
const MANY_SLOTS: usize = 1 << 22;

#[derive(Default)]
pub struct Distinct {
    words: Sequence,
    /// A power of two, at most half of them used. A word is in the first free one from its `home` on.
    slots: Vec<Slot>,
    hasher: RandomState,
    /// The hashes of the latest batch, kept to save an allocation.
    hashes: Vec<Slot>,
}

impl Distinct {
    /// Adds the words of `batch`, and hands over each with its number if it was there before.
    #[inline]
    pub fn add_all(&mut self, batch: Batch, mut visit: impl FnMut(Word, Option<usize>) -> Result<()>) -> Result<()> {
        let mut hashes = std::mem::take(&mut self.hashes);
        hashes.clear();
        hashes.extend(batch.clone().map(|word| self.hash(word)));
        self.make_room(hashes.len())?;
        // These loads do not depend on each other, so they fill the cache side by side.
        std::hint::black_box(hashes.iter().fold(FREE, |all, &hash| all | self.slots[self.home(hash)]));
        for (word, &hash) in batch.zip(&hashes) {
            visit(word, self.insert(word, hash))?;
        }
        self.hashes = hashes;
        Ok(())
    }

    /// Gives the word's number if it was there before.
    pub fn add(&mut self, word: Word) -> Result<Option<usize>> {
        self.make_room(1).map(|()| self.insert(word, self.hash(word)))
    }

    pub fn count(&self) -> usize {
        self.words.count()
    }

    pub fn get(&self, number: usize) -> Word<'_> {
        self.words.get(number)
    }

    #[inline]
    fn hash(&self, word: Word) -> Slot {
        let mut hasher = self.hasher.build_hasher();
        hasher.write(&word);
        hasher.finish() & !NUMBER
    }

    /// By the highest bits, so that growing writes the new table from start to end.
    #[inline]
    fn home(&self, slot: Slot) -> usize {
        (slot >> (Slot::BITS - self.slots.len().trailing_zeros())) as usize
    }

    /// The place of the first slot from the home of `hash` on that is free or passes `test`.
    #[inline]
    fn find(&self, hash: Slot, test: impl Fn(Slot) -> bool) -> usize {
        let mut place = self.home(hash);
        while self.slots[place] != FREE && !test(self.slots[place]) {
            place = (place + 1) & (self.slots.len() - 1);
        }
        place
    }

    #[inline]
    fn insert(&mut self, word: Word, hash: Slot) -> Option<usize> {
        let number = |slot: Slot| (slot & NUMBER) as usize - 1;
        let place = self.find(hash, |slot| slot & !NUMBER == hash && *self.words.get(number(slot)) == *word);
        if self.slots[place] != FREE {
            return Some(number(self.slots[place]));
        }
        self.words.push(word);
        self.slots[place] = hash | self.words.count() as Slot;
        None
    }

    fn make_room(&mut self, more: usize) -> Result<()> {
        let count = self.words.count() + more;
        if 2 * count > self.slots.len() {
            ensure!(count < 1 << 31, "the distinct words are past the limit of 2^31");
            let size = (2 * count).next_power_of_two().max(MANY_SLOTS.min(4 * self.slots.len()));
            // With `vec!`, the static builds would clear the memory before huge pages are asked for.
            let mut larger = Vec::with_capacity(size);
            larger.resize(size, FREE);
            for slot in std::mem::replace(&mut self.slots, larger).into_iter().filter(|&slot| slot != FREE) {
                let place = self.find(slot, |_| false);
                self.slots[place] = slot;
            }
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use std::collections::HashMap;

    use super::*;
    use crate::words::{Scan, Split};

    #[test]
    fn it_agrees_with_a_map() {
        let mut random = fastrand::Rng::with_seed(7);
        let mut word = || "w".repeat(random.usize(..3) * 90) + &random.u32(..50_000).to_string() + " ";
        let text: String = (0..200_000).map(|_| word()).collect();
        let (mut distinct, mut numbers) = (Distinct::default(), HashMap::new());
        let mut check = |word: Word, number| {
            assert_eq!(number, numbers.get(word.bytes()).copied());
            let next = numbers.len();
            numbers.entry(word.to_vec()).or_insert(next);
            Ok(())
        };
        let mut scan = Scan::default();
        while let Some(batch) = scan.next_batch(text.as_bytes(), Split::Words, None) {
            distinct.add_all(batch, &mut check).unwrap();
        }
        assert!(numbers.len() > 100_000);
        assert!(numbers.iter().all(|(word, &number)| *distinct.get(number) == word[..]));
    }
}
