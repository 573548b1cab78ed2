//! A whole glob: its components, and how a match spells the slashes between them.

use smallvec::SmallVec;

use super::component::{Component, Dots};
use crate::words::backslashes_at_end;

pub fn has_wildcards(text: &[u8]) -> bool {
    text.iter().any(|byte| matches!(byte, b'*' | b'?' | b'['))
}

/// A glob that matches just `name`.
pub fn quote_wildcards(name: &[u8]) -> Vec<u8> {
    name.iter().flat_map(|&byte| b"*?[\\".contains(&byte).then_some(b'\\').into_iter().chain([byte])).collect()
}

#[derive(Clone)]
pub enum Matcher {
    Name(Component),
    /// `**`: any number of directories.
    Directories,
    /// What a last `**` matches in each of its directories.
    Entry,
}

/// What stands between the slashes of a glob.
#[derive(Clone)]
pub struct Segment {
    pub matcher: Matcher,
    /// How many slashes follow it in a match.
    pub slashes: usize,
}

/// The indices of the segments that a directory's entries may match. Following all at once means that no directory is
/// read twice, however many `**` there are. The index past the last segment stands for a complete match.
pub type States = SmallVec<[usize; 4]>;

#[derive(Clone)]
pub struct Glob {
    pub root: Vec<u8>,
    pub segments: Vec<Segment>,
}

impl Glob {
    /// With `recursive`, a component that is just `**` matches any number of directories.
    pub fn new(text: &[u8], recursive: bool) -> Self {
        let count_slashes = |text: &[u8]| text.iter().take_while(|&&byte| byte == b'/').count();
        let mut root = vec![b'/'; count_slashes(text)];
        let mut rest = &text[root.len()..];
        let mut segments: Vec<Segment> = Vec::new();
        let mut is_literal_so_far = true;
        while !rest.is_empty() {
            let (mut name, after) = rest.split_at(memchr::memchr(b'/', rest).unwrap_or(rest.len()));
            let mut slashes = count_slashes(after);
            rest = &after[slashes..];
            if slashes > 0 && backslashes_at_end(name) % 2 == 1 {
                name = &name[..name.len() - 1];
            }
            // Repeated slashes shrink just where they do in make.
            is_literal_so_far &= !has_wildcards(name);
            if segments.is_empty() && root.len() == 2 && (rest.is_empty() || !is_literal_so_far) {
                root.pop();
            }
            let is_first_byte = text.len() - after.len() == 1;
            if rest.is_empty() || !is_literal_so_far {
                slashes = slashes.min(1 + usize::from(!rest.is_empty()) + usize::from(is_first_byte));
            }
            if !(recursive && name == b"**") {
                segments.push(Segment { matcher: Matcher::Name(Component::new(name, Dots::Hidden)), slashes });
                continue;
            }
            if !matches!(segments.last(), Some(Segment { matcher: Matcher::Directories, .. })) {
                segments.push(Segment { matcher: Matcher::Directories, slashes: 1 });
            }
            if slashes == 0 {
                segments.push(Segment { matcher: Matcher::Entry, slashes });
            }
        }
        Glob { root, segments }
    }

    /// Adds a state, and the one after it if it is a `**`, which may match no directory at all.
    pub fn enter(&self, state: usize, states: &mut States) {
        let skips = matches!(self.segments.get(state), Some(Segment { matcher: Matcher::Directories, .. }));
        for state in state..=state + usize::from(skips) {
            // States arrive in rising order, so a repeat is among the last two.
            if !states.iter().rev().take(2).any(|&known| known == state) {
                states.push(state);
            }
        }
    }

    /// The state after `name` has matched the segment `state`, if it does.
    pub fn advance(&self, state: usize, name: &[u8]) -> Option<usize> {
        match &self.segments.get(state)?.matcher {
            Matcher::Name(component) => component.matches(name).then_some(state + 1),
            Matcher::Directories => (!name.starts_with(b".")).then_some(state),
            Matcher::Entry => (!name.starts_with(b".")).then_some(state + 1),
        }
    }

    /// Whether a name matches, which need not exist. It must spell its directories as the glob does.
    pub fn matches(&self, name: &[u8]) -> bool {
        let mut states = States::new();
        self.enter(0, &mut states);
        for component in name.split(|&byte| byte == b'/').filter(|component| !component.is_empty()) {
            for state in std::mem::take(&mut states) {
                if let Some(next) = self.advance(state, component) {
                    self.enter(next, &mut states);
                }
            }
        }
        let wants_directory = self.segments.last().is_some_and(|segment| segment.slashes > 0);
        name.starts_with(b"/") != self.root.is_empty()
            && states.contains(&self.segments.len())
            && (!wants_directory || name.ends_with(b"/"))
    }

    /// The glob for all entries of the directories that this one looks in last.
    pub fn siblings(&self) -> Glob {
        let mut glob = self.clone();
        if let Some(last) = glob.segments.last_mut() {
            *last = Segment { matcher: Matcher::Entry, slashes: 0 };
        }
        glob
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn names_match_without_the_file_system() {
        for (glob, yes, no) in [
            ("*.o", "a.o", "d/a.o"),
            ("**/*.o", "d/e/a.o", ".git/a.o"),
            ("*/**/tests", "a/tests", "tests"),
            ("d/**", "d/e/f", "d"),
            ("/*", "/a", "a"),
        ] {
            let glob = Glob::new(glob.as_bytes(), true);
            assert!(glob.matches(yes.as_bytes()) && !glob.matches(no.as_bytes()), "{yes} {no}");
        }
    }
}
