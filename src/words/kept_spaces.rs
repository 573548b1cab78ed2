//! Spaces that separate nothing. No value can hold a NUL, so inside an expression one stands for such a space.

use std::borrow::Cow;

use anyhow::{Result, bail};
use bstr::ByteSlice;

use super::text::shown;

pub const KEPT_SPACE: u8 = 0;

/// Makes a name one word of a value.
pub fn keep_spaces(name: &mut [u8]) -> Result<()> {
    if name.iter().fold(false, |found, byte| found | (b'\t'..=b'\r').contains(byte)) {
        let fix = "use each function as a step of its own in pipe, or as a command with -0";
        bail!("{} holds a tab or line end, and an expression can keep only spaces; {fix}", shown(name));
    }
    name.iter_mut().for_each(|byte| *byte = if *byte == b' ' { KEPT_SPACE } else { *byte });
    Ok(())
}

/// The text as it leaves an expression.
pub fn with_plain_spaces(text: &[u8]) -> Cow<'_, [u8]> {
    if memchr::memchr(KEPT_SPACE, text).is_some() { text.replace([KEPT_SPACE], " ").into() } else { text.into() }
}
