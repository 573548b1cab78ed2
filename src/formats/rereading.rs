//! Finds the place in a file at which a decoded word ends, by decoding the file again.

use std::io::{self, Read};

use super::input::Input;
use super::reader::{Decoded, READ_SIZE};

/// Reads no more of `source` than gives `length` decoded bytes. The first reading took `total` bytes, and came to
/// that place in its last read.
pub fn read_up_to(source: impl Read, input: Input, length: u64, total: u64) -> io::Result<()> {
    let source = Slowing { source, quick_bytes: total.saturating_sub(2 * READ_SIZE as u64) };
    io::copy(&mut Decoded::new(Box::new(source), input).take(length), &mut io::sink()).map(drop)
}

/// After its quick bytes, it gives one at a time.
struct Slowing<R> {
    source: R,
    quick_bytes: u64,
}

impl<R: Read> Read for Slowing<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let size = buffer.len().min(self.quick_bytes.clamp(1, READ_SIZE as u64) as usize);
        let count = self.source.read(&mut buffer[..size])?;
        self.quick_bytes = self.quick_bytes.saturating_sub(count as u64);
        Ok(count)
    }
}
