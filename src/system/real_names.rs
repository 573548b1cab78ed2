//! The C library's `realpath` for many names, asking about each directory once.

use rustix::io::Errno;

use super::memo::Memo;
use super::paths::{parent_as_spelt, split_directory, step, without_last_slashes, working_directory};
use super::resolver::canonical;

#[derive(Default)]
pub struct RealNames {
    /// Only those that exist: one that is missing now may be made while the list is still coming.
    directories: Memo<Vec<u8>>,
    path: Vec<u8>,
}

impl RealNames {
    /// `None` unless all of the name exists.
    pub fn of(&mut self, name: &[u8]) -> Option<&[u8]> {
        // Other systems' `realpath` also mends the case of letters.
        if cfg!(target_os = "linux") && name.len() < libc::PATH_MAX as usize && !name.ends_with(b"/") {
            self.go_to_directory(without_last_slashes(split_directory(name).0))?;
            self.step_to(name)?;
        } else {
            self.path = canonical(name)?;
        }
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
            self.step_to(directory)?;
            self.directories.insert(directory, self.path.clone(), self.path.len());
        }
        Some(())
    }

    /// Goes on from the directory of `name`. All but a plain entry is left to the C library.
    fn step_to(&mut self, name: &[u8]) -> Option<()> {
        let last = split_directory(name).1;
        if !matches!(last, b"." | b"..") {
            step(&mut self.path, last);
            match rustix::fs::readlinkat_raw(rustix::fs::CWD, &self.path[..], &mut [0_u8; 1]) {
                Err(Errno::INVAL) => return Some(()),
                Err(Errno::NOENT | Errno::NOTDIR) => return None,
                _ => {}
            }
        }
        self.path = canonical(name)?;
        Some(())
    }
}
