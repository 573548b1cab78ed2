//! Names with their symlinks resolved.

use std::os::unix::ffi::OsStringExt;
use std::path::{Path, PathBuf};

use anyhow::Result;

use super::directory::{patiently, symlink_metadata};
use super::memo::Memo;
use super::paths::{components, split_directory, start_of, step};
use crate::words::as_path;

/// The C library's `realpath`, with the same answer from glibc and from musl.
pub fn canonical(name: &[u8]) -> Option<Vec<u8>> {
    let name = as_path(name);
    let real = match patiently(|| name.canonicalize()) {
        // The kernel and glibc follow 40 symlinks, and musl one fewer.
        Err(error) if error.raw_os_error() == Some(libc::ELOOP) && name.exists() => {
            with_first_link_followed(name)?.canonicalize()
        }
        real => real,
    };
    let mut real = real.ok()?.into_os_string().into_vec();
    // musl keeps two slashes at the start.
    if real.starts_with(b"//") {
        real.remove(0);
    }
    Some(real)
}

fn with_first_link_followed(name: &Path) -> Option<PathBuf> {
    let name = name.components().as_path();
    let link = name.ancestors().filter(|start| start.is_symlink()).last()?;
    let mut followed = link.parent()?.join(link.read_link().ok()?);
    followed.extend(name.strip_prefix(link).ok()?);
    Some(followed)
}

/// Follows symlinks as far as a name exists, and goes by spelling from there. Remembers recent directories.
#[derive(Default)]
pub struct Resolver {
    known: Memo<Vec<u8>>,
}

impl Resolver {
    pub fn directory(&mut self, name: &[u8]) -> Result<&[u8]> {
        if self.known.get(name).is_none() {
            let mut path = start_of(name)?.to_vec();
            let mut missing_depth = 0_usize;
            for component in components(name) {
                step(&mut path, component);
                if component == b".." {
                    missing_depth = missing_depth.saturating_sub(1);
                    continue;
                }
                let entry = (missing_depth == 0).then(|| symlink_metadata(&path).ok()).flatten();
                match entry.map(|entry| entry.is_symlink().then(|| canonical(&path))) {
                    Some(None) => {}
                    Some(Some(Some(target))) => path = target,
                    _ => missing_depth += 1,
                }
            }
            let heap_bytes = path.len();
            self.known.insert(name, path, heap_bytes);
        }
        Ok(self.known.get(name).map_or(&[], Vec::as_slice))
    }

    /// A symlink in the last component stays: it is the file that is meant.
    pub fn file(&mut self, name: &[u8]) -> Result<Vec<u8>> {
        let end = name.iter().rposition(|&byte| byte != b'/').map_or(name.len(), |last| last + 1);
        let (directory, last) = split_directory(&name[..end]);
        let mut path = self.directory(directory)?.to_vec();
        components(last).for_each(|component| step(&mut path, component));
        Ok(path)
    }
}
