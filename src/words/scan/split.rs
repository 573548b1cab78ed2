//! What separates words, and the tokenizer for short texts.

use super::portable::first_separator;

/// What ends a word on input.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Split {
    #[default]
    Words,
    Lines,
    Null,
}

#[inline]
pub fn is_space(byte: u8) -> bool {
    byte == b' ' || (b'\t'..=b'\r').contains(&byte)
}

impl Split {
    #[inline]
    pub fn separates(self, byte: u8) -> bool {
        match self {
            Split::Words => is_space(byte),
            Split::Lines => byte == b'\n',
            Split::Null => byte == 0,
        }
    }

    /// As `scan::find_separators`, a byte at a time.
    #[inline]
    pub(super) fn find_separators(self, window: &[u8], base: u32, positions: &mut Vec<u32>) -> bool {
        let mut is_unusual = false;
        // Nothing above `"` matters.
        for (position, &byte) in (base..).zip(window).filter(|&(_, &byte)| byte <= b'"') {
            is_unusual |= matches!(byte, 0 | b'"');
            if self.separates(byte) {
                positions.push(position);
            }
        }
        is_unusual
    }

    /// The words of a text that is all there, one at a time.
    pub fn items(self, mut text: &[u8]) -> impl Iterator<Item = &[u8]> + Clone {
        let next = move || {
            if text.is_empty() {
                return None;
            }
            let (item, rest) = text.split_at(first_separator(text, self).unwrap_or(text.len()));
            text = rest.get(1..).unwrap_or_default();
            Some(item)
        };
        std::iter::from_fn(next)
            .map(move |item| if self == Split::Lines { item.strip_suffix(b"\r").unwrap_or(item) } else { item })
            .filter(|item| !item.is_empty())
    }
}
