//! Patterns of `filter` that may have been meant as globs.

use crate::pattern::component::{Component, Dots};
use crate::pattern::percent::Pattern;

pub struct Lookalikes<'a> {
    meant_as_glob: Option<&'a [u8]>,
    /// `?` and `[` are common in real names, so these count only once they would have matched as globs.
    doubtful: Vec<(&'a [u8], Component)>,
}

impl<'a> Lookalikes<'a> {
    /// Each doubtful pattern is tried on each word, so a long list of them is taken for a list of names.
    const MOST_DOUBTFUL: usize = 8;

    pub fn among(patterns: impl Iterator<Item = &'a [u8]>) -> Option<Self> {
        let mut found = Lookalikes { meant_as_glob: None, doubtful: Vec::new() };
        for text in patterns {
            let has_two_stems = || Pattern::new(text).suffix.bytes().contains(&b'%');
            if text.contains(&b'*') || (text.iter().filter(|&&byte| byte == b'%').count() > 1 && has_two_stems()) {
                return Some(Lookalikes { meant_as_glob: Some(text), ..found });
            }
            if text.iter().any(|byte| b"?[".contains(byte)) && found.doubtful.len() < Self::MOST_DOUBTFUL {
                found.doubtful.push((text, Component::with_percent_as_star(text, Dots::Ordinary)));
            }
        }
        (!found.doubtful.is_empty()).then_some(found)
    }

    pub fn try_on(&mut self, word: &[u8]) {
        let fitting = || self.doubtful.iter().find(|(_, glob)| glob.matches(word)).map(|&(text, _)| text);
        self.meant_as_glob = self.meant_as_glob.or_else(fitting);
    }

    pub fn meant_as_glob(&self) -> Option<&'a [u8]> {
        self.meant_as_glob
    }
}
