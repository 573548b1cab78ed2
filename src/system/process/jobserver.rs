//! The jobserver of the make that started mkfn.

use std::os::unix::fs::FileTypeExt;

use crate::words::as_path;

/// Whether the pipe that `--jobserver-auth` names has reached this process.
pub fn is_reachable(address: &[u8]) -> bool {
    if let Some(name) = address.strip_prefix(b"fifo:") {
        return as_path(name).metadata().is_ok_and(|file| file.file_type().is_fifo());
    }
    // SAFETY: the call only asks whether a descriptor of that number is open.
    let is_open = |number: &str| number.parse().is_ok_and(|fd| unsafe { libc::fcntl(fd, libc::F_GETFD) } >= 0);
    let ends = str::from_utf8(address).ok().and_then(|address| address.split_once(','));
    ends.is_some_and(|(reading, writing)| is_open(reading) && is_open(writing))
}
