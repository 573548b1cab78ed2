//! What separates words, and the plain tokenizer.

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

    /// The plain tokenizer, a byte at a time.
    pub fn items(self, text: &[u8]) -> impl Iterator<Item = &[u8]> + Clone {
        text.split(move |&byte| self.separates(byte))
            .map(move |item| if self == Split::Lines { item.strip_suffix(b"\r").unwrap_or(item) } else { item })
            .filter(|item| !item.is_empty())
    }
}
