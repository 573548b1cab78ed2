//! A set of words that numbers them in the order in which they first came.

use std::hash::{BuildHasher, Hasher};

use anyhow::{Context, Result};
use foldhash::fast::RandomState;
use hashbrown::hash_table::{Entry, HashTable};

use super::sequence::Sequence;
use crate::words::word::Word;

#[derive(Default)]
pub struct Distinct {
    words: Sequence,
    table: HashTable<Slot>,
    hasher: RandomState,
}

/// With its hash at hand, the table grows without a look at the words.
struct Slot {
    hash: u32,
    number: u32,
}

/// The table takes its place from the low bits and its tag from the high ones.
fn widened(hash: u32) -> u64 {
    u64::from(hash).wrapping_mul(0x9e37_79b9_7f4a_7c15)
}

impl Distinct {
    /// Gives the word's number if it was there before.
    #[inline]
    pub fn insert(&mut self, word: Word) -> Result<Option<usize>> {
        let mut hasher = self.hasher.build_hasher();
        hasher.write(&word);
        let hash = hasher.finish() as u32;
        let is_same = |slot: &Slot| slot.hash == hash && *self.words.get(slot.number as usize) == *word;
        match self.table.entry(widened(hash), is_same, |slot| widened(slot.hash)) {
            Entry::Occupied(known) => Ok(Some(known.get().number as usize)),
            Entry::Vacant(free) => {
                let number = u32::try_from(self.words.count()).context("there are more than 2^32 distinct words")?;
                free.insert(Slot { hash, number });
                self.words.push(word);
                Ok(None)
            }
        }
    }

    pub fn get(&self, number: usize) -> Word<'_> {
        self.words.get(number)
    }
}

#[cfg(test)]
mod tests {
    use std::collections::HashMap;

    use super::*;

    #[test]
    fn it_agrees_with_a_map() {
        let mut random = fastrand::Rng::with_seed(7);
        let (mut distinct, mut numbers) = (Distinct::default(), HashMap::new());
        for _ in 0..200_000 {
            let word = "w".repeat(random.usize(..3) * 90) + &random.u32(..50_000).to_string();
            assert_eq!(distinct.insert(Word::new(word.as_bytes())).unwrap(), numbers.get(&word).copied());
            let next = numbers.len();
            numbers.entry(word).or_insert(next);
        }
        assert!(numbers.iter().all(|(word, &number)| *distinct.get(number) == *word.as_bytes()));
    }
}
