//! Files with new names, which can be made to go when the process ends, also by a signal.
//!
//! A signal handler may neither lock nor allocate, so the names are kept in a list that only ever grows.

use std::ffi::CString;
use std::fs::File;
use std::hash::{BuildHasher, RandomState};
use std::io;
use std::os::unix::fs::OpenOptionsExt;
use std::sync::{Mutex, OnceLock, PoisonError};

use anyhow::Result;

use super::signals::{Blocked, end_tidily};
use crate::words::{as_path, path_bytes};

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
    with_new_name(prefix, length, open_new).map(|(name, _)| name)
}

/// A file without a name in the directory for temporary files. It is gone once it is closed.
pub fn create_nameless() -> io::Result<File> {
    let _blocked = Blocked::new();
    let (name, file) = with_new_name(path_bytes(&std::env::temp_dir().join("mkfn.")), 10, open_new)?;
    std::fs::remove_file(as_path(&name)).map(|()| file)
}

fn open_new(name: &[u8]) -> io::Result<File> {
    File::options().read(true).write(true).create_new(true).mode(0o600).open(as_path(name))
}

/// Calls `create` with random names for as long as it finds them taken.
pub fn with_new_name<T>(
    prefix: &[u8],
    length: usize,
    create: impl Fn(&[u8]) -> io::Result<T>,
) -> io::Result<(Vec<u8>, T)> {
    const CHARACTERS: &[u8] = b"0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz";
    const ATTEMPTS: u32 = 1 << 16;
    let random = RandomState::new();
    for attempt in 0..ATTEMPTS {
        let character = |place| CHARACTERS[random.hash_one((attempt, place)) as usize % CHARACTERS.len()];
        let name: Vec<u8> = prefix.iter().copied().chain((0..length).map(character)).collect();
        match create(&name) {
            Err(error) if error.kind() == io::ErrorKind::AlreadyExists => {}
            outcome => return outcome.map(|created| (name, created)),
        }
    }
    Err(io::Error::other("too many such files exist; give it more Xs"))
}

/// Runs `create` and remembers the file that it names, with no chance for a signal to come between the two.
pub fn create_until_exit(create: impl FnOnce() -> Result<Vec<u8>>) -> Result<Vec<u8>> {
    let _blocked = Blocked::new();
    let name = create()?;
    let entry: &Entry = Box::leak(Box::new(Entry { path: CString::new(name.clone())?, next: OnceLock::new() }));
    let mut end = END.lock().unwrap_or_else(PoisonError::into_inner);
    if FIRST.get().is_none() {
        end_tidily();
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
