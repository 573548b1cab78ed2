//! The C library's `realpath` for many names, asking about each directory once.

use std::borrow::Cow;
use std::mem::MaybeUninit;

use rustix::fs::{CWD, readlinkat_raw};
use rustix::io::Errno;

use super::memo::Memo;
use super::paths::{inside, parent_as_spelt, split_directory, step, without_last_slashes, working_directory};
use super::resolver::canonical;

const PATH_MAX: usize = libc::PATH_MAX as usize;
/// A longer chain of symlinks is left to the C library.
const MOST_LINKS: usize = 4;

#[derive(Default)]
pub struct RealNames {
    /// Only those that exist: one that is missing now may be made while the list is still coming.
    directories: Memo<Vec<u8>>,
    path: Vec<u8>,
}

enum Entry {
    Plain,
    /// With the absolute name that it points to.
    Link(Vec<u8>),
    /// One for the C library to decide on.
    Odd,
}

impl RealNames {
    /// `None` unless all of the name exists.
    pub fn of(&mut self, name: &[u8]) -> Option<&[u8]> {
        let mut next = Cow::from(name);
        for links in 0..=MOST_LINKS {
            // Other systems' `realpath` also mends the case of letters.
            if !cfg!(target_os = "linux") || next.len() >= PATH_MAX || next.ends_with(b"/") {
                break;
            }
            let (directory, last) = split_directory(&next);
            self.go_to_directory(without_last_slashes(directory))?;
            match self.step_to(last)? {
                // The system knows whether these links and those among the directories are too many.
                Entry::Plain if links == 0 || rustix::fs::stat(name).is_ok() => return Some(&self.path),
                Entry::Link(target) => next = target.into(),
                _ => break,
            }
        }
        self.path = canonical(name)?;
        Some(&self.path)
    }

    fn go_to_directory(&mut self, directory: &[u8]) -> Option<()> {
        let mut unknown = Vec::new();
        let mut nearest = directory;
        let start = loop {
            match (nearest, self.directories.get(nearest)) {
                (_, Some(known)) => break &known[..],
                (b"", _) => break working_directory().ok()?,
                (b"/", _) => break b"/",
                _ => unknown.push(nearest),
            }
            nearest = parent_as_spelt(nearest)?;
        };
        self.path.clear();
        self.path.extend_from_slice(start);
        for directory in unknown.into_iter().rev() {
            if !matches!(self.step_to(split_directory(directory).1)?, Entry::Plain) {
                self.path = canonical(directory)?;
            }
            self.directories.insert(directory, self.path.clone(), self.path.len());
        }
        Some(())
    }

    fn step_to(&mut self, component: &[u8]) -> Option<Entry> {
        if matches!(component, b"." | b"..") {
            return Some(Entry::Odd);
        }
        step(&mut self.path, component);
        match readlinkat_raw(CWD, &self.path[..], &mut [MaybeUninit::<u8>::uninit(); PATH_MAX]) {
            Ok((target, _)) => Some(Entry::Link(inside(split_directory(&self.path).0, target))),
            Err(Errno::INVAL) => Some(Entry::Plain),
            Err(Errno::NOENT | Errno::NOTDIR) => None,
            Err(_) => Some(Entry::Odd),
        }
    }
}
