//! Sends a program's output to standard error.
//!
//! Most programs lose text where that stream is non-blocking. They then get a pipe instead, which a thread empties.

use std::io::{self, PipeReader, PipeWriter, Read};
use std::os::fd::OwnedFd;
use std::thread::{self, JoinHandle};

use rustix::event::{PollFd, PollFlags, poll};
use rustix::fs::{OFlags, fcntl_getfl};

use crate::system::stdio;

/// Dropping it waits until all that was written so far is passed on.
pub struct Relay(Option<(PipeWriter, JoinHandle<()>)>);

impl Relay {
    /// The descriptor is the one for the program to write to.
    pub fn new() -> io::Result<(Self, OwnedFd)> {
        let stderr = rustix::stdio::stderr();
        if !fcntl_getfl(stderr)?.contains(OFlags::NONBLOCK) {
            return Ok((Relay(None), stderr.try_clone_to_owned()?));
        }
        let ((text, inlet), (stopped, stop)) = (io::pipe()?, io::pipe()?);
        let thread = thread::Builder::new().spawn(move || pass_on(text, &stopped))?;
        Ok((Relay(Some((stop, thread))), inlet.into()))
    }
}

/// Does not wait for the end of `text` once `stopped` has ended, as a program in the background may hold that open.
fn pass_on(mut text: PipeReader, stopped: &PipeReader) {
    let mut buffer = [0; 8 << 10];
    loop {
        let mut pipes = [PollFd::new(&text, PollFlags::IN), PollFd::new(stopped, PollFlags::IN)];
        match poll(&mut pipes, None) {
            Err(rustix::io::Errno::INTR) => continue,
            Ok(_) if !pipes[0].revents().is_empty() => {}
            _ => return,
        }
        match text.read(&mut buffer) {
            Ok(0) | Err(_) => return,
            Ok(count) => stdio::write_error([&buffer[..count]]),
        }
    }
}

impl Drop for Relay {
    fn drop(&mut self) {
        if let Some((stop, thread)) = self.0.take() {
            drop(stop);
            _ = thread.join();
        }
    }
}
