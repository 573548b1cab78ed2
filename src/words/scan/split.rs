//! What separates words.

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
}
