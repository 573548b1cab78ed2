//! Spaces that separate nothing. No value can hold a NUL, so inside an expression one stands for such a space.

use std::borrow::Cow;

use anyhow::{Result, bail};
use bstr::ByteSlice;

use super::scan::is_space;
use super::text::shown;
use super::warnings::Slip;

pub const KEPT_SPACE: u8 = 0;

/// What happens to the spaces in a list's words as they cross the edge of an expression.
#[derive(Clone, Copy, PartialEq)]
pub enum Spaces {
    /// On the way in, with `--whole`.
    Kept,
    /// On the way in, without it.
    Splitting,
    /// On the way out.
    Plain,
}

impl Spaces {
    pub fn entering(whole: bool) -> Self {
        if whole { Spaces::Kept } else { Spaces::Splitting }
    }

    pub(super) fn concerns(self, byte: u8) -> bool {
        if self == Spaces::Plain { byte == KEPT_SPACE } else { is_space(byte) }
    }

    pub fn translate(self, word: &mut [u8]) -> Result<()> {
        match self {
            Spaces::Kept => keep_spaces(word)?,
            Spaces::Plain => word.iter_mut().for_each(|byte| *byte = if *byte == KEPT_SPACE { b' ' } else { *byte }),
            Spaces::Splitting if word.iter().any(|&byte| is_space(byte)) => Slip::SplitInExpression.report(|| {
                format!("an expression takes {} for several words; put --whole before the command's name", shown(word))
            }),
            Spaces::Splitting => {}
        }
        Ok(())
    }
}

/// Makes a name one word of a value.
pub fn keep_spaces(name: &mut [u8]) -> Result<()> {
    if name.iter().fold(false, |found, byte| found | (b'\t'..=b'\r').contains(byte)) {
        bail!(
            "{} holds a tab or line end, and an expression can keep only spaces; run the functions as commands with -0",
            shown(name)
        );
    }
    name.iter_mut().for_each(|byte| *byte = if *byte == b' ' { KEPT_SPACE } else { *byte });
    Ok(())
}

/// The text as it leaves an expression.
pub fn with_plain_spaces(text: &[u8]) -> Cow<'_, [u8]> {
    if memchr::memchr(KEPT_SPACE, text).is_some() { text.replace([KEPT_SPACE], " ").into() } else { text.into() }
}
