//! Finds all the keys that a word starts with, or ends with, in one binary search.

use std::cmp::Ordering;

#[derive(Clone, Copy, PartialEq)]
pub enum Side {
    Start,
    End,
}

impl Side {
    fn compare(self, left: &[u8], right: &[u8]) -> Ordering {
        match self {
            Side::Start => left.cmp(right),
            Side::End => left.iter().rev().cmp(right.iter().rev()),
        }
    }

    fn has(self, word: &[u8], key: &[u8]) -> bool {
        if self == Side::Start { word.starts_with(key) } else { word.ends_with(key) }
    }

    /// The eight bytes at this side, as a number that orders as the text does.
    fn edge(self, text: &[u8]) -> u64 {
        let mut bytes = [0; 8];
        let length = text.len().min(8);
        if self == Side::Start {
            bytes[..length].copy_from_slice(&text[..length]);
            u64::from_be_bytes(bytes)
        } else {
            bytes[8 - length..].copy_from_slice(&text[text.len() - length..]);
            u64::from_le_bytes(bytes)
        }
    }
}

struct Entry<T> {
    key: Box<[u8]>,
    /// The longest other key that is an affix of this one.
    parent: Option<usize>,
    value: T,
}

pub struct AffixTable<T> {
    side: Side,
    /// Settle most steps of the search without a look at the keys.
    edges: Vec<u64>,
    entries: Vec<Entry<T>>,
}

impl<T> AffixTable<T> {
    /// `combine` makes one value of all the items that share a key.
    pub fn new<I>(side: Side, mut items: Vec<I>, key: impl Fn(&I) -> &[u8], combine: impl Fn(&[I]) -> T) -> Self {
        items.sort_unstable_by(|left, right| side.compare(key(left), key(right)));
        let mut table = AffixTable { side, edges: Vec::new(), entries: Vec::new() };
        for group in items.chunk_by(|left, right| key(left) == key(right)) {
            let key = key(&group[0]);
            let parent = table.longest_affix_among(table.entries.len(), key);
            table.edges.push(side.edge(key));
            table.entries.push(Entry { key: key.into(), parent, value: combine(group) });
        }
        table
    }

    /// Every affix of `word` is the last key that sorts before it, or an affix of that key.
    fn longest_affix_among(&self, keys_before: usize, word: &[u8]) -> Option<usize> {
        let mut index = keys_before.checked_sub(1)?;
        while !self.side.has(word, &self.entries[index].key) {
            index = self.entries[index].parent?;
        }
        Some(index)
    }

    /// The length and value of each key that is an affix of `word`.
    pub fn affixes_of(&self, word: &[u8]) -> impl Iterator<Item = (usize, &T)> {
        let edge = self.side.edge(word);
        let mut keys_before = self.edges.partition_point(|&other| other < edge);
        if self.edges.get(keys_before) == Some(&edge) {
            let tied = &self.entries[keys_before..self.edges.partition_point(|&other| other <= edge)];
            keys_before += tied.partition_point(|entry| self.side.compare(&entry.key, word).is_le());
        }
        std::iter::successors(self.longest_affix_among(keys_before, word), |&index| self.entries[index].parent)
            .map(|index| (self.entries[index].key.len(), &self.entries[index].value))
    }
}
