//! Opens and reads the files that a user or a makefile names.

use std::fs::File;
use std::io;
use std::os::unix::fs::OpenOptionsExt;

use anyhow::Result;

use super::directory::metadata;
use super::process;
use crate::formats::read_text;
use crate::words::{Split, as_path};

/// A whole file of lines, decoded as a list would be.
pub fn read_lines(name: &[u8]) -> Result<Vec<u8>> {
    read_text(open_unless_it_blocks(name)?, Split::Lines, "")
}

/// Where makefiles are not trusted, a FIFO or a device is refused: reading it might never end.
pub fn open_unless_it_blocks(name: &[u8]) -> io::Result<File> {
    if !process::is_forbidden() || name == b"/dev/null" {
        return File::open(as_path(name));
    }
    let require_regular = |is_regular: bool| match is_regular {
        true => Ok(()),
        false => Err(io::Error::other("it is not a regular file, and --no-exec and --static open nothing else")),
    };
    // Opening a device can do something by itself, and the name may change its meaning between the two looks.
    require_regular(metadata(name)?.is_file())?;
    let file = File::options().read(true).custom_flags(libc::O_NONBLOCK | libc::O_NOCTTY).open(as_path(name))?;
    require_regular(file.metadata()?.is_file()).map(|()| file)
}
