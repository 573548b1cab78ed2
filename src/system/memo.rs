//! Remembers what the file system said about names, in bounded memory.

use foldhash::HashMap;

/// Past this, all is forgotten, so that an endless list takes no more.
const MOST_BYTES: usize = 8 << 20;
const BYTES_PER_ENTRY: usize = 112;

pub struct Memo<T> {
    known: HashMap<Box<[u8]>, T>,
    bytes_held: usize,
}

impl<T> Default for Memo<T> {
    fn default() -> Self {
        Memo { known: HashMap::default(), bytes_held: 0 }
    }
}

impl<T> Memo<T> {
    pub fn get(&self, name: &[u8]) -> Option<&T> {
        self.known.get(name)
    }

    /// `heap_bytes` is what the answer holds outside itself.
    pub fn insert(&mut self, name: &[u8], answer: T, heap_bytes: usize) {
        if self.bytes_held > MOST_BYTES {
            self.known.clear();
            self.bytes_held = 0;
        }
        self.bytes_held += name.len() + heap_bytes + BYTES_PER_ENTRY;
        self.known.insert(name.into(), answer);
    }
}
