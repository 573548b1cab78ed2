//! Bytes for the kernel to fill, kept clear of the start of a page.

use std::ops::{Deref, DerefMut};

/// A large allocation starts just after a page boundary, and a file's data on one. On AMD's Zen 3, a copy to 1 to 31
/// bytes further into a page than its source takes over four times as long as any other.
const MARGIN: usize = 64;

pub struct ReadBuffer(Vec<u8>);

impl ReadBuffer {
    pub fn new(length: usize) -> Self {
        ReadBuffer(vec![0; MARGIN + length])
    }

    pub fn grow_to(&mut self, length: usize) {
        self.0.resize(self.0.len().max(MARGIN + length), 0);
    }
}

impl Deref for ReadBuffer {
    type Target = [u8];

    #[inline]
    fn deref(&self) -> &[u8] {
        &self.0[MARGIN..]
    }
}

impl DerefMut for ReadBuffer {
    #[inline]
    fn deref_mut(&mut self) -> &mut [u8] {
        &mut self.0[MARGIN..]
    }
}
