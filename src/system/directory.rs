//! Reads directories and looks up their entries, telling what is not there from what has failed.

use std::fs::Metadata;
use std::io;

use anyhow::{Context, Result};
use rustix::fs::{FileType, Stat};
use rustix::io::Errno;

use crate::order::Sequence;
use crate::words::{Word, as_path, shown};

/// Whether the error says that the name leads to nothing that the user can reach. Any other is a failure.
pub fn is_out_of_reach(error: &io::Error) -> bool {
    const CAUSES: [Errno; 6] =
        [Errno::NOENT, Errno::NOTDIR, Errno::ACCESS, Errno::PERM, Errno::LOOP, Errno::NAMETOOLONG];
    // No file has a name with a NUL, or one that its file system cannot spell.
    Errno::from_io_error(error)
        .is_some_and(|cause| CAUSES.contains(&cause) || matches!(cause, Errno::INVAL | Errno::ILSEQ))
}

/// Repeats a call that a signal has interrupted, as one can on a file system on the network or in user space.
pub fn patiently<T>(mut call: impl FnMut() -> io::Result<T>) -> io::Result<T> {
    loop {
        match call() {
            Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
            outcome => return outcome,
        }
    }
}

/// What the name leads to, through symlinks too.
pub fn metadata(name: &[u8]) -> io::Result<Metadata> {
    patiently(|| as_path(name).metadata())
}

pub fn symlink_metadata(name: &[u8]) -> io::Result<Metadata> {
    patiently(|| as_path(name).symlink_metadata())
}

pub fn is_regular_file(name: &[u8]) -> bool {
    metadata(name).is_ok_and(|entry| entry.is_file())
}

pub fn cannot_read(directory: &[u8]) -> String {
    format!("cannot read the directory {}", shown(if directory.is_empty() { b"." } else { directory }))
}

/// What the entry itself is, if there is one.
pub fn kind_of(name: &[u8]) -> Result<Option<FileType>> {
    kind_from(patiently(|| Ok(rustix::fs::lstat(name)?)), name)
}

/// Whether the name leads to a directory, through symlinks too.
pub fn is_directory(name: &[u8]) -> Result<bool> {
    Ok(kind_from(patiently(|| Ok(rustix::fs::stat(name)?)), name)? == Some(FileType::Directory))
}

fn kind_from(answer: io::Result<Stat>, name: &[u8]) -> Result<Option<FileType>> {
    match answer {
        Ok(entry) => Ok(Some(FileType::from_raw_mode(entry.st_mode))),
        Err(error) if is_out_of_reach(&error) => Ok(None),
        Err(error) => Err(error).with_context(|| format!("cannot look up {}", shown(name))),
    }
}

/// The entries of the directory read last, without `.` and `..`. One listing serves many directories.
#[derive(Default)]
pub struct Listing {
    names: Sequence,
    kinds: Vec<FileType>,
    #[cfg(target_os = "linux")]
    records: Vec<u8>,
}

impl Listing {
    /// An empty name is the current directory. After an error there are no entries.
    pub fn read(&mut self, directory: &[u8]) -> io::Result<()> {
        let directory = if directory.is_empty() { b"." } else { directory };
        self.clear();
        patiently(|| self.fill(directory).inspect_err(|_| self.clear()))
    }

    pub fn kind_of(&self, wanted: &[u8]) -> Option<FileType> {
        self.entries().find(|&(name, _)| name == wanted).map(|(_, kind)| kind)
    }

    pub fn entries(&self) -> impl Iterator<Item = (&[u8], FileType)> {
        self.names.iter().map(Word::bytes).zip(self.kinds.iter().copied())
    }

    fn clear(&mut self) {
        self.names.clear();
        self.kinds.clear();
    }

    /// Saves the standard library's `fstat` for each directory and its allocations for each entry.
    #[cfg(target_os = "linux")]
    fn fill(&mut self, directory: &[u8]) -> io::Result<()> {
        use rustix::fs::{AtFlags, Mode, OFlags, RawDir, open, statat};
        let directory = open(directory, OFlags::RDONLY | OFlags::DIRECTORY | OFlags::CLOEXEC, Mode::empty())?;
        self.records.reserve(32 << 10);
        let mut records = RawDir::new(&directory, self.records.spare_capacity_mut());
        while let Some(entry) = records.next().transpose()? {
            let name = entry.file_name().to_bytes();
            let kind = match entry.file_type() {
                _ if matches!(name, b"." | b"..") => continue,
                FileType::Unknown => match statat(&directory, name, AtFlags::SYMLINK_NOFOLLOW) {
                    Err(Errno::NOENT) => continue,
                    answer => FileType::from_raw_mode(answer?.st_mode),
                },
                kind => kind,
            };
            self.names.push(Word::new(name));
            self.kinds.push(kind);
        }
        Ok(())
    }

    #[cfg(not(target_os = "linux"))]
    fn fill(&mut self, directory: &[u8]) -> io::Result<()> {
        for entry in std::fs::read_dir(as_path(directory))? {
            let entry = entry?;
            self.kinds.push(match entry.file_type() {
                Ok(kind) if kind.is_dir() => FileType::Directory,
                Ok(kind) if kind.is_symlink() => FileType::Symlink,
                Ok(kind) if kind.is_file() => FileType::RegularFile,
                Ok(_) => FileType::Unknown,
                Err(error) if error.kind() == io::ErrorKind::NotFound => continue,
                Err(error) => return Err(error),
            });
            self.names.push(Word::new(entry.file_name().as_encoded_bytes()));
        }
        Ok(())
    }
}
