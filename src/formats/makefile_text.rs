//! A makefile as people save it.

use std::io::Read;

use anyhow::Result;
use bstr::ByteSlice;

use super::decode::{read_text, refuse_cr_line_ends};
use crate::words::{Split, trim_end};

/// All of it, decoded, with LF line ends.
pub fn read_makefile_text(source: impl Read) -> Result<Vec<u8>> {
    let text = read_text(source, Split::Words, "")?;
    if memchr::memchr(b'\r', &text).is_none() {
        return Ok(text);
    }
    // Unlike a name, a makefile of one line has no use for a CR inside it.
    refuse_cr_line_ends(&[trim_end(&text), b"\r"].concat())?;
    Ok(text.replace("\r\n", "\n"))
}
