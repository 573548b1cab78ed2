//! Absolute and relative names, by their spelling alone or by asking the file system.

use std::os::unix::ffi::OsStringExt;

use anyhow::Result;
use foldhash::HashMap;

use crate::functions::runtime::Runtime;
use crate::words::as_path;

pub fn components(name: &[u8]) -> impl DoubleEndedIterator<Item = &[u8]> {
    name.split(|&byte| byte == b'/').filter(|component| !matches!(*component, b"" | b"."))
}

/// The directory, with its slash, and the rest.
pub fn split_directory(name: &[u8]) -> (&[u8], &[u8]) {
    name.split_at(name.iter().rposition(|&byte| byte == b'/').map_or(0, |slash| slash + 1))
}

/// The name without its suffix, and the suffix with its dot.
pub fn split_suffix(name: &[u8]) -> (&[u8], &[u8]) {
    let dot = name.iter().rposition(|byte| b"./".contains(byte)).filter(|&last| name[last] == b'.');
    name.split_at(dot.unwrap_or(name.len()))
}

/// `name` inside `directory`, where an empty directory is the current one.
pub fn inside(directory: &[u8], name: &[u8]) -> Vec<u8> {
    match directory {
        _ if name.starts_with(b"/") => name.to_vec(),
        [] | [.., b'/'] => [directory, name].concat(),
        _ => [directory, b"/", name].concat(),
    }
}

fn step(path: &mut Vec<u8>, component: &[u8]) {
    if component == b".." {
        path.truncate(path.iter().rposition(|&byte| byte == b'/').unwrap_or(0).max(1));
    } else {
        if !path.ends_with(b"/") {
            path.push(b'/');
        }
        path.extend_from_slice(component);
    }
}

fn start_of<'a>(name: &[u8], runtime: &'a mut Runtime) -> Result<&'a [u8]> {
    if name.starts_with(b"/") { Ok(b"/") } else { runtime.working_directory() }
}

/// Puts the absolute name into `path`, taking `..` to undo the component before it.
pub fn make_absolute(name: &[u8], runtime: &mut Runtime, path: &mut Vec<u8>) -> Result<()> {
    path.clear();
    path.extend_from_slice(start_of(name, runtime)?);
    components(name).for_each(|component| step(path, component));
    Ok(())
}

pub fn canonical(name: &[u8]) -> Option<Vec<u8>> {
    Some(std::fs::canonicalize(as_path(name)).ok()?.into_os_string().into_vec())
}

/// Follows symlinks as far as a name exists, and goes by spelling from there. Remembers recent directories.
#[derive(Default)]
pub struct Resolver {
    known: HashMap<Vec<u8>, Vec<u8>>,
    bytes_held: usize,
}

impl Resolver {
    const MOST_BYTES: usize = 1 << 20;
    const BYTES_PER_ENTRY: usize = 128;

    pub fn directory(&mut self, name: &[u8], runtime: &mut Runtime) -> Result<&[u8]> {
        if !self.known.contains_key(name) {
            let mut path = start_of(name, runtime)?.to_vec();
            let mut missing_depth = 0_usize;
            for component in components(name) {
                step(&mut path, component);
                if component == b".." {
                    missing_depth = missing_depth.saturating_sub(1);
                    continue;
                }
                let entry = (missing_depth == 0).then(|| as_path(&path).symlink_metadata().ok()).flatten();
                match entry.map(|entry| entry.is_symlink().then(|| canonical(&path))) {
                    Some(None) => {}
                    Some(Some(Some(target))) => path = target,
                    _ => missing_depth += 1,
                }
            }
            if self.bytes_held > Self::MOST_BYTES {
                *self = Resolver::default();
            }
            self.bytes_held += name.len() + path.len() + Self::BYTES_PER_ENTRY;
            self.known.insert(name.to_vec(), path);
        }
        Ok(&self.known[name])
    }

    /// A symlink in the last component stays: it is the file that is meant.
    pub fn file(&mut self, name: &[u8], runtime: &mut Runtime) -> Result<Vec<u8>> {
        let end = name.iter().rposition(|&byte| byte != b'/').map_or(name.len(), |last| last + 1);
        let (directory, last) = split_directory(&name[..end]);
        let mut path = self.directory(directory, runtime)?.to_vec();
        components(last).for_each(|component| step(&mut path, component));
        Ok(path)
    }
}

/// The way between two absolute names without `.`, `..` or symlinks.
pub struct Way<'a> {
    from: Vec<&'a [u8]>,
    to: Vec<&'a [u8]>,
    shared: usize,
}

impl<'a> Way<'a> {
    pub fn new(from: &'a [u8], to: &'a [u8]) -> Self {
        let (from, to): (Vec<_>, Vec<_>) = (components(from).collect(), components(to).collect());
        let shared = from.iter().zip(&to).take_while(|(left, right)| left == right).count();
        Way { from, to, shared }
    }

    /// Whether the way comes to `directory` after it has started.
    pub fn reaches(&self, directory: &[u8]) -> bool {
        let directory: Vec<_> = components(directory).collect();
        directory.len() >= self.shared
            && directory != self.from
            && (self.from.starts_with(&directory) || self.to.starts_with(&directory))
    }

    /// With `slash`, the name holds one, so that a shell does not look it up on PATH.
    pub fn name(&self, slash: bool) -> Vec<u8> {
        let mut steps = vec![&b".."[..]; self.from.len() - self.shared];
        steps.extend(&self.to[self.shared..]);
        if steps.is_empty() {
            steps.push(b".");
        }
        if slash && steps.len() == 1 {
            steps.insert(0, b".");
        }
        steps.join(&b'/')
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_way_goes_up_and_then_down() {
        let way = Way::new(b"/h/u/p", b"/h/v/x");
        assert_eq!(way.name(false), b"../../v/x");
        assert!(way.reaches(b"/h") && way.reaches(b"/h/v") && !way.reaches(b"/") && !way.reaches(b"/h/u/p"));
        assert_eq!(Way::new(b"/a", b"/a").name(true), b"./.");
    }
}
