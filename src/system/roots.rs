//! The nearest directory on a name's way that holds a marker file.

use anyhow::Result;

use super::directory::is_directory;
use super::memo::Memo;
use super::paths::{parent_as_spelt, without_last_slashes};

pub struct Roots<Test> {
    holds_marker: Test,
    /// For a directory, how much of its name is its root.
    lengths: Memo<Option<usize>>,
}

impl<Test: FnMut(&[u8]) -> Result<bool>> Roots<Test> {
    pub fn marked_by(holds_marker: Test) -> Self {
        Roots { holds_marker, lengths: Memo::default() }
    }

    pub fn nearest<'a>(&mut self, name: &'a [u8]) -> Result<Option<&'a [u8]>> {
        let name = without_last_slashes(name);
        let starts_at_itself = self.lengths.get(name).is_some() || is_directory(name)?;
        let way = std::iter::successors(Some(name), |name| parent_as_spelt(name)).skip(usize::from(!starts_at_itself));
        let mut passed = Vec::new();
        let mut length = None;
        for directory in way.filter(|directory| directory.len() < libc::PATH_MAX as usize) {
            let directory = if directory == b"." { b"" } else { directory };
            if let Some(&known) = self.lengths.get(directory) {
                length = known;
                break;
            }
            passed.push(directory);
            if (self.holds_marker)(directory)? {
                length = Some(directory.len());
                break;
            }
        }
        passed.iter().for_each(|directory| self.lengths.insert(directory, length, 0));
        Ok(length.map(|length| if length == 0 { b"." } else { &name[..length] }))
    }
}
