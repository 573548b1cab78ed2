//! Files with new names, which can be made to go when the process ends, also by a signal.
//!
//! A signal handler may neither lock nor allocate, so the names are kept in a list that only ever grows.

use std::ffi::{CString, c_int};
use std::fs::File;
use std::hash::{BuildHasher, RandomState};
use std::io;
use std::os::unix::fs::OpenOptionsExt;
use std::sync::{Mutex, OnceLock, PoisonError};

use anyhow::Result;

use crate::words::as_path;

/// Those that ask a process to end.
pub const SIGNALS: [c_int; 4] = [libc::SIGHUP, libc::SIGINT, libc::SIGQUIT, libc::SIGTERM];

struct Entry {
    path: CString,
    next: OnceLock<&'static Entry>,
}

static FIRST: OnceLock<&'static Entry> = OnceLock::new();
static END: Mutex<&OnceLock<&'static Entry>> = Mutex::new(&FIRST);

/// Creates a file that only its owner can read, named `prefix` and `length` random characters.
///
/// The `tempfile` crate opens the absolute name, which fails below a directory that cannot be searched.
pub fn create_new(prefix: &[u8], length: usize) -> io::Result<Vec<u8>> {
    const CHARACTERS: &[u8] = b"0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz";
    const ATTEMPTS: u32 = 1 << 16;
    let random = RandomState::new();
    for attempt in 0..ATTEMPTS {
        let character = |place| CHARACTERS[random.hash_one((attempt, place)) as usize % CHARACTERS.len()];
        let name: Vec<u8> = prefix.iter().copied().chain((0..length).map(character)).collect();
        match File::options().write(true).create_new(true).mode(0o600).open(as_path(&name)) {
            Err(error) if error.kind() == io::ErrorKind::AlreadyExists => {}
            outcome => return outcome.map(|_| name),
        }
    }
    Err(io::Error::other("too many such files exist; give it more Xs"))
}

/// Runs `create` and remembers the file that it names, with no chance for a signal to come between the two.
pub fn create_until_exit(create: impl FnOnce() -> Result<Vec<u8>>) -> Result<Vec<u8>> {
    let _held = HeldSignals::new();
    let name = create()?;
    let entry: &Entry = Box::leak(Box::new(Entry { path: CString::new(name.clone())?, next: OnceLock::new() }));
    let mut end = END.lock().unwrap_or_else(PoisonError::into_inner);
    if FIRST.get().is_none() {
        SIGNALS.into_iter().for_each(handle);
    }
    end.get_or_init(|| entry);
    *end = &entry.next;
    Ok(name)
}

pub fn remove_temporary_files() {
    for entry in std::iter::successors(FIRST.get(), |entry| entry.next.get()) {
        _ = rustix::fs::unlink(entry.path.as_c_str());
    }
}

pub extern "C" fn end_by_signal(signal: c_int) {
    remove_temporary_files();
    // SAFETY: both calls are allowed in a signal handler. They end the process as the signal would have.
    unsafe {
        libc::signal(signal, libc::SIG_DFL);
        libc::raise(signal);
    }
}

fn handle(signal: c_int) {
    // SAFETY: the handler only reads the list and makes system calls. A signal that was ignored stays so.
    unsafe {
        if libc::signal(signal, end_by_signal as extern "C" fn(c_int) as libc::sighandler_t) == libc::SIG_IGN {
            libc::signal(signal, libc::SIG_IGN);
        }
    }
}

/// Delays the signals while it lives.
struct HeldSignals(libc::sigset_t);

impl HeldSignals {
    fn new() -> Self {
        // SAFETY: a signal set is plain data, and the calls only write to the two sets here.
        unsafe {
            let (mut held, mut before) = (std::mem::zeroed(), std::mem::zeroed());
            libc::sigemptyset(&mut held);
            for signal in SIGNALS {
                libc::sigaddset(&mut held, signal);
            }
            libc::pthread_sigmask(libc::SIG_BLOCK, &held, &mut before);
            HeldSignals(before)
        }
    }
}

impl Drop for HeldSignals {
    fn drop(&mut self) {
        // SAFETY: the set is the one that `new` got from the system.
        unsafe { libc::pthread_sigmask(libc::SIG_SETMASK, &self.0, std::ptr::null_mut()) };
    }
}
