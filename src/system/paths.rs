//! Absolute and relative names, by their spelling.

use std::os::unix::ffi::OsStringExt;
use std::sync::OnceLock;

use anyhow::{Context, Result};

/// Asked for once, as nothing changes it after `-C`.
pub fn working_directory() -> Result<&'static [u8]> {
    static KNOWN: OnceLock<Vec<u8>> = OnceLock::new();
    if let Some(known) = KNOWN.get() {
        return Ok(known);
    }
    let path = std::env::current_dir().context("cannot find the working directory; it may have been deleted")?;
    Ok(KNOWN.get_or_init(|| path.into_os_string().into_vec()))
}

pub fn components(name: &[u8]) -> impl DoubleEndedIterator<Item = &[u8]> {
    name.split(|&byte| byte == b'/').filter(|component| !matches!(*component, b"" | b"."))
}

/// The directory, with its slash, and the rest.
pub fn split_directory(name: &[u8]) -> (&[u8], &[u8]) {
    name.split_at(name.iter().rposition(|&byte| byte == b'/').map_or(0, |slash| slash + 1))
}

/// The root keeps its slash.
pub fn without_last_slashes(name: &[u8]) -> &[u8] {
    &name[..name.iter().rposition(|&byte| byte != b'/').map_or(name.len().min(1), |last| last + 1)]
}

/// For a name with no slash at its end, the same less its last component. The current directory is empty.
pub fn parent_as_spelt(name: &[u8]) -> Option<&[u8]> {
    (!matches!(name, b"" | b"/")).then(|| without_last_slashes(split_directory(name).0))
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

pub(super) fn step(path: &mut Vec<u8>, component: &[u8]) {
    if component == b".." {
        path.truncate(path.iter().rposition(|&byte| byte == b'/').unwrap_or(0).max(1));
    } else {
        if !path.ends_with(b"/") {
            path.push(b'/');
        }
        path.extend_from_slice(component);
    }
}

pub(super) fn start_of(name: &[u8]) -> Result<&'static [u8]> {
    if name.starts_with(b"/") { Ok(b"/") } else { working_directory() }
}

/// Puts the absolute name into `path`, taking `..` to undo the component before it.
pub fn make_absolute(name: &[u8], path: &mut Vec<u8>) -> Result<()> {
    path.clear();
    path.extend_from_slice(start_of(name)?);
    components(name).for_each(|component| step(path, component));
    Ok(())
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
