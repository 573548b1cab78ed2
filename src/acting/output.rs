//! Puts the output of calls that run side by side into the list's order.
//!
//! That of the first unfinished call passes at once. The rest waits in memory up to a bound, and then in a file.

use std::collections::VecDeque;
use std::fs::File;
use std::io;
use std::ops::Range;
use std::os::fd::BorrowedFd;
use std::os::unix::fs::FileExt;

use anyhow::{Context, Result};
use rustix::event::{PollFd, PollFlags, Timespec, poll};
use rustix::io::Errno;

use crate::system::signals::Watch;
use crate::system::temporary_files::create_nameless;

const MOST_IN_MEMORY: usize = 8 << 20;
/// The first unfinished call waits for a slow reader once it is this far ahead.
const MOST_IN_TURN: usize = 1 << 20;
const BLOCK: usize = 64 << 10;

#[derive(Clone, Copy)]
pub enum Stream {
    Output,
    Error,
}

/// What one call has written to one stream and we have not. The part on disk comes first.
#[derive(Default)]
struct Held {
    on_disk: VecDeque<Range<u64>>,
    in_memory: Vec<u8>,
}

#[derive(Default)]
struct CallOutput {
    streams: [Held; 2],
    has_ended: bool,
}

impl CallOutput {
    fn is_empty(&self) -> bool {
        self.streams.iter().all(|held| held.on_disk.is_empty() && held.in_memory.is_empty())
    }
}

/// When to stop waiting for a reader that is slow.
#[derive(Clone, Copy, PartialEq)]
enum Until {
    Signal,
    /// After a signal, a reader that takes nothing must not keep mkfn alive.
    Stalled,
}

pub struct OrderedOutput<'a> {
    /// From the first unfinished call on.
    calls: VecDeque<CallOutput>,
    first: usize,
    store: Store,
    sinks: [Sink<'a>; 2],
}

impl<'a> OrderedOutput<'a> {
    pub fn new(watch: &'a Watch) -> Self {
        let sinks = [rustix::stdio::stdout(), rustix::stdio::stderr()].map(|fd| Sink { fd, watch, failure: None });
        OrderedOutput { calls: VecDeque::new(), first: 0, store: Store::default(), sinks }
    }

    pub fn add(&mut self, call: usize, stream: Stream, text: &[u8]) {
        let offset = self.offset_of(call);
        let held = &mut self.calls[offset].streams[stream as usize];
        held.in_memory.extend_from_slice(text);
        self.store.bytes_in_memory += text.len();
        if offset > 0 && held.in_memory.len() >= BLOCK {
            self.store.relieve_memory(held);
        }
    }

    pub fn end(&mut self, call: usize) {
        let offset = self.offset_of(call);
        self.calls[offset].has_ended = true;
        if offset > 0 {
            self.calls[offset].streams.iter_mut().for_each(|held| self.store.relieve_memory(held));
        }
        self.drop_finished_calls();
    }

    /// If memory is full and no file can be written, later calls must wait for their turn.
    pub fn has_room_for(&self, call: usize) -> bool {
        match self.calls.front().filter(|_| call == self.first) {
            Some(first) => first.streams.iter().all(|held| held.in_memory.len() < MOST_IN_TURN),
            None => call == self.first || !self.store.has_failed || self.store.bytes_in_memory <= MOST_IN_MEMORY,
        }
    }

    /// Whether `write_in_turn` may write something or make room.
    pub fn needs_writing(&self) -> bool {
        self.store.has_failed || self.calls.front().is_some_and(|first| !first.is_empty())
    }

    /// Writes all whose turn has come. A signal cuts that short, and the rest stays.
    pub fn write_in_turn(&mut self) {
        while self.calls.front().is_some_and(|first| !first.is_empty()) && self.write_call(0, Until::Signal) {
            self.drop_finished_calls();
        }
    }

    /// Writes all that waits, also behind an unfinished call.
    pub fn write_everything(&mut self) {
        (0..self.calls.len()).for_each(|offset| _ = self.write_call(offset, Until::Stalled));
    }

    /// Every call is made even if its output cannot be written, so a failure is told only now.
    pub fn finish(self) -> Result<()> {
        let [output, _] = self.sinks;
        let failure = output.failure.filter(|error| error.kind() != io::ErrorKind::BrokenPipe);
        failure.map_or(Ok(()), Err).context("cannot write to standard output")
    }

    fn drop_finished_calls(&mut self) {
        while self.calls.pop_front_if(|first| first.has_ended && first.is_empty()).is_some() {
            self.first += 1;
        }
    }

    fn offset_of(&mut self, call: usize) -> usize {
        let offset = call - self.first;
        self.calls.resize_with(self.calls.len().max(offset + 1), CallOutput::default);
        offset
    }

    /// Tells whether nothing is left.
    fn write_call(&mut self, offset: usize, until: Until) -> bool {
        let mut streams = self.calls[offset].streams.iter_mut().zip(&mut self.sinks);
        streams.all(|(held, sink)| self.store.write(held, sink, until))
    }
}

#[derive(Default)]
struct Store {
    bytes_in_memory: usize,
    file: Option<File>,
    file_length: u64,
    bytes_on_disk: u64,
    has_failed: bool,
}

impl Store {
    /// Moves `held` to the file, if memory is full.
    fn relieve_memory(&mut self, held: &mut Held) {
        if self.bytes_in_memory <= MOST_IN_MEMORY || self.has_failed || held.in_memory.is_empty() {
            return;
        }
        self.file = self.file.take().or_else(|| create_nameless().ok());
        if self.file.as_ref().is_none_or(|file| file.write_all_at(&held.in_memory, self.file_length).is_err()) {
            self.has_failed = true;
            return;
        }
        let length = std::mem::take(&mut held.in_memory).len();
        let start = self.file_length;
        self.bytes_in_memory -= length;
        self.bytes_on_disk += length as u64;
        self.file_length += length as u64;
        match held.on_disk.back_mut() {
            Some(last) if last.end == start => last.end = self.file_length,
            _ => held.on_disk.push_back(start..self.file_length),
        }
    }

    /// Tells whether nothing is left.
    fn write(&mut self, held: &mut Held, sink: &mut Sink, until: Until) -> bool {
        while let (Some(file), Some(range)) = (&self.file, held.on_disk.front_mut()) {
            let mut block = vec![0; (range.end - range.start).min(BLOCK as u64) as usize];
            if let Err(error) = file.read_exact_at(&mut block, range.start) {
                sink.failure.get_or_insert(error);
            }
            let count = sink.write(&block, until);
            range.start += count as u64;
            self.bytes_on_disk -= count as u64;
            if count < block.len() {
                return false;
            }
            if range.is_empty() {
                held.on_disk.pop_front();
            }
            if self.bytes_on_disk == 0 {
                (self.file, self.file_length, self.has_failed) = (None, 0, false);
            }
        }
        let count = sink.write(&held.in_memory, until);
        self.bytes_in_memory -= count;
        held.in_memory.drain(..count);
        held.in_memory.is_empty()
    }
}

/// Standard output or standard error. After a failure it drops what it is given.
struct Sink<'a> {
    fd: BorrowedFd<'static>,
    watch: &'a Watch,
    failure: Option<io::Error>,
}

impl Sink<'_> {
    /// Gives the number of bytes that it is done with.
    fn write(&mut self, text: &[u8], until: Until) -> usize {
        let mut done = 0;
        while done < text.len() && self.failure.is_none() {
            let outcome = match until {
                Until::Signal if self.watch.signal().is_some() => return done,
                Until::Signal => self.write_waiting(&text[done..]),
                Until::Stalled => self.write_unless_stalled(&text[done..]),
            };
            match outcome {
                Ok(count) => done += count,
                Err(Errno::INTR | Errno::AGAIN) => {}
                Err(error) => self.failure = Some(error.into()),
            }
        }
        text.len()
    }

    fn write_waiting(&self, text: &[u8]) -> rustix::io::Result<usize> {
        match rustix::io::write(self.fd, text) {
            Err(Errno::AGAIN) => poll(&mut [PollFd::new(&self.fd, PollFlags::OUT)], None).map(|_| 0),
            outcome => outcome,
        }
    }

    fn write_unless_stalled(&self, text: &[u8]) -> rustix::io::Result<usize> {
        const PATIENCE: Timespec = Timespec { tv_sec: 5, tv_nsec: 0 };
        match poll(&mut [PollFd::new(&self.fd, PollFlags::OUT)], Some(&PATIENCE))? {
            0 => Err(Errno::TIMEDOUT),
            // A pipe that is ready takes this much without waiting.
            _ => rustix::io::write(self.fd, &text[..text.len().min(rustix::pipe::PIPE_BUF)]),
        }
    }
}
