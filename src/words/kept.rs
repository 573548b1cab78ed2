//! Spaces that separate nothing. No value can hold a NUL, so inside an expression one stands for such a space.

use std::borrow::Cow;

use bstr::ByteSlice;

pub const KEPT_SPACE: u8 = 0;

/// The text as it leaves an expression.
pub fn with_plain_spaces(text: &[u8]) -> Cow<'_, [u8]> {
    if memchr::memchr(KEPT_SPACE, text).is_some() { text.replace([KEPT_SPACE], " ").into() } else { text.into() }
}
