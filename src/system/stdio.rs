//! The standard streams, unbuffered. Unlike those of `std`, they report a closed descriptor as an error.

use std::io::{self, IoSlice, IsTerminal, Read, Write};
use std::os::fd::BorrowedFd;

use rustix::event::{PollFd, PollFlags, poll};
use rustix::io::Errno;

use crate::words::with_plain_spaces;

/// Repeats a call that was interrupted, or that met a descriptor which another program made non-blocking.
fn patiently(
    fd: BorrowedFd,
    ready: PollFlags,
    mut call: impl FnMut() -> rustix::io::Result<usize>,
) -> io::Result<usize> {
    loop {
        match call() {
            Err(Errno::INTR) => {}
            Err(Errno::AGAIN) => _ = poll(&mut [PollFd::new(&fd, ready)], None),
            outcome => return Ok(outcome?),
        }
    }
}

/// A pipe that fills up makes the two programs take turns in small steps. One of the size of our own reads and writes
/// lets them run side by side.
#[cfg(target_os = "linux")]
fn widen_if_full(fd: BorrowedFd, transfer: usize, has_tried: &mut bool) {
    const USUAL_SIZE: usize = 64 << 10;
    const WIDE_SIZE: usize = 256 << 10;
    if transfer >= USUAL_SIZE / 2
        && !std::mem::replace(has_tried, true)
        && rustix::pipe::fcntl_getpipe_size(fd).is_ok_and(|size| size < WIDE_SIZE)
    {
        _ = rustix::pipe::fcntl_setpipe_size(fd, WIDE_SIZE);
    }
}

#[cfg(not(target_os = "linux"))]
fn widen_if_full(_: BorrowedFd, _: usize, _: &mut bool) {}

pub struct Stdin {
    bytes_read: u64,
    is_widened: bool,
}

impl Stdin {
    /// A terminal is never read, so that a script cannot hang on it.
    pub fn unless_terminal() -> Option<Stdin> {
        (!rustix::stdio::stdin().is_terminal()).then_some(Stdin { bytes_read: 0, is_widened: false })
    }

    pub fn bytes_read(&self) -> u64 {
        self.bytes_read
    }
}

impl Read for Stdin {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let fd = rustix::stdio::stdin();
        patiently(fd, PollFlags::IN, || rustix::io::read(fd, &mut *buffer)).inspect(|&count| {
            self.bytes_read += count as u64;
            widen_if_full(fd, count, &mut self.is_widened);
        })
    }
}

/// Standard input. A terminal counts as empty.
pub fn input() -> Box<dyn Read> {
    Stdin::unless_terminal().map_or_else(|| Box::new(io::empty()) as _, |stdin| Box::new(stdin) as _)
}

pub fn input_is_pipe_or_file() -> bool {
    use rustix::fs::FileType::{self, Fifo, RegularFile, Socket};

    // Some shells, and Node.js, make their pipes of sockets.
    let kind = rustix::fs::fstat(rustix::stdio::stdin()).map(|status| FileType::from_raw_mode(status.st_mode));
    matches!(kind, Ok(Fifo | RegularFile | Socket))
}

/// Gives the last `count` bytes that were read back to standard input. Tells whether that is a file, which allows it.
pub fn unread(count: u64) -> bool {
    rustix::fs::seek(rustix::stdio::stdin(), rustix::fs::SeekFrom::Current(-(count as i64))).is_ok()
}

/// Whether standard output and standard error are the same terminal, pipe or file.
pub fn output_and_error_are_one() -> bool {
    let identity = |fd| rustix::fs::fstat(fd).ok().map(|status| (status.st_dev, status.st_ino));
    identity(rustix::stdio::stdout()).is_some_and(|output| Some(output) == identity(rustix::stdio::stderr()))
}

#[derive(Default)]
pub struct Stdout {
    is_widened: bool,
}

/// Marks the failure of a write to standard output whose reader has gone.
#[derive(Debug)]
struct ReaderGone;

impl std::fmt::Display for ReaderGone {
    fn fmt(&self, formatter: &mut std::fmt::Formatter) -> std::fmt::Result {
        formatter.write_str("the pipe is closed")
    }
}

impl std::error::Error for ReaderGone {}

impl Write for Stdout {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let fd = rustix::stdio::stdout();
        widen_if_full(fd, bytes.len(), &mut self.is_widened);
        patiently(fd, PollFlags::OUT, || rustix::io::write(fd, bytes)).map_err(|error| match error.kind() {
            io::ErrorKind::BrokenPipe => io::Error::other(ReaderGone),
            _ => error,
        })
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

pub fn print(bytes: &[u8]) -> anyhow::Result<()> {
    anyhow::Context::context(Stdout::default().write_all(bytes), "cannot write to standard output")
}

/// Writes a line to standard error.
pub fn report(line: &[u8]) {
    write_error([&with_plain_spaces(line), b"\n"]);
}

/// Writes to standard error, at one go where it can and without allocating. A failure has nowhere to be reported.
pub fn write_error<const N: usize>(parts: [&[u8]; N]) {
    let fd = rustix::stdio::stderr();
    let mut rest = &mut parts.map(IoSlice::new)[..];
    while !rest.is_empty()
        && let Ok(count @ 1..) = patiently(fd, PollFlags::OUT, || rustix::io::writev(fd, rest))
    {
        IoSlice::advance_slices(&mut rest, count);
    }
}

/// Whether the error is only that nobody reads standard output any more.
pub fn is_closed_pipe(error: &anyhow::Error) -> bool {
    error.downcast_ref::<io::Error>().and_then(io::Error::get_ref).is_some_and(|cause| cause.is::<ReaderGone>())
}
