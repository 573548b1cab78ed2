//! Text as people save it: drops a UTF-8 byte-order mark and decodes UTF-16 that has one.

use std::io::{self, Read};

use anyhow::{Result, anyhow, bail};
use bstr::ByteSlice;

use crate::words::{MAX_VALUE, Split, trim_end};

pub const NUL_FIX: &str = "; for NUL-terminated names use -0";
pub const CR_LINE_ENDS: &str = "its lines end in CR alone; save it with LF or CRLF line ends";

#[derive(Clone, Copy)]
enum Encoding {
    Undecided,
    Bytes,
    Utf16(fn([u8; 2]) -> u16),
}

const MARKS: [(&[u8], Encoding); 3] = [
    (b"\xef\xbb\xbf", Encoding::Bytes),
    (b"\xff\xfe", Encoding::Utf16(u16::from_le_bytes)),
    (b"\xfe\xff", Encoding::Utf16(u16::from_be_bytes)),
];

pub struct Decoder<R> {
    source: R,
    encoding: Encoding,
    undecoded: Vec<u8>,
    decoded: io::Cursor<Vec<u8>>,
}

impl<R: Read> Decoder<R> {
    /// NUL-terminated input comes from programs, and any byte in it may be part of a name.
    pub fn new(source: R, split: Split) -> Self {
        let encoding = if split == Split::Null { Encoding::Bytes } else { Encoding::Undecided };
        Decoder { source, encoding, undecoded: Vec::new(), decoded: io::Cursor::default() }
    }

    pub fn is_utf16(&self) -> bool {
        matches!(self.encoding, Encoding::Utf16(_))
    }

    /// Reads through `scratch`, and tells whether there was more.
    fn read_more(&mut self, scratch: &mut [u8]) -> io::Result<bool> {
        let count = self.source.read(scratch)?;
        self.undecoded.extend_from_slice(&scratch[..count]);
        Ok(count > 0)
    }

    /// Waits for more only while the input could still become a mark.
    fn decide(&mut self, scratch: &mut [u8]) -> io::Result<()> {
        let is_open = |start: &[u8]| MARKS.iter().any(|(mark, _)| mark.len() > start.len() && mark.starts_with(start));
        while is_open(&self.undecoded) && self.read_more(scratch)? {}
        let (mark, encoding) =
            MARKS.into_iter().find(|(mark, _)| self.undecoded.starts_with(mark)).unwrap_or((b"", Encoding::Bytes));
        self.undecoded.drain(..mark.len());
        self.encoding = encoding;
        if let Encoding::Bytes = encoding {
            self.decoded = io::Cursor::new(std::mem::take(&mut self.undecoded));
        }
        Ok(())
    }

    /// Decodes at least one character, unless the input has ended.
    fn decode_utf16(&mut self, unit: fn([u8; 2]) -> u16, scratch: &mut [u8]) -> io::Result<()> {
        loop {
            let units = self.undecoded.as_chunks::<2>().0.iter().map(|pair| unit(*pair));
            let text: String = char::decode_utf16(units).map_while(Result::ok).collect();
            if !text.is_empty() {
                self.undecoded.drain(..2 * text.encode_utf16().count());
                self.decoded = io::Cursor::new(text.into_bytes());
                return Ok(());
            }
            // Four bytes make any character, so more input cannot mend these.
            if self.undecoded.len() >= 4 || !self.read_more(scratch)? {
                return match self.undecoded.is_empty() {
                    true => Ok(()),
                    false => Err(io::Error::other("its UTF-16 is damaged or cut short")),
                };
            }
        }
    }
}

impl<R: Read> Read for Decoder<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if let Encoding::Undecided = self.encoding {
            self.decide(buffer)?;
        }
        match (self.decoded.read(buffer)?, self.encoding) {
            (0, Encoding::Utf16(unit)) => {
                self.decode_utf16(unit, buffer)?;
                self.decoded.read(buffer)
            }
            (0, _) => self.source.read(buffer),
            (count, _) => Ok(count),
        }
    }
}

/// Explains a NUL in text, given the bytes from the NUL on.
pub fn nul_error(from_nul: &[u8], fix: &str) -> anyhow::Error {
    let looks_like_utf16 = from_nul.iter().step_by(2).take(4).all(|&byte| byte == 0);
    match from_nul {
        [0, 1..=255, 0, ..] if looks_like_utf16 => {
            anyhow!("it holds NUL bytes and looks like UTF-16 without a byte-order mark; save it as UTF-8{fix}")
        }
        [0, _, 0, 0, ..] => anyhow!("it holds NUL bytes and looks like UTF-32 or binary data; save it as UTF-8{fix}"),
        _ => anyhow!("it holds a NUL byte{fix}"),
    }
}

/// Such a text would pass for one line. One CR may well be part of a name, so it takes a second at the very end.
pub fn refuse_cr_line_ends(whole: &[u8]) -> Result<()> {
    if whole.strip_suffix(b"\r").is_some_and(|rest| rest.contains(&b'\r') && !rest.contains(&b'\n')) {
        bail!(CR_LINE_ENDS);
    }
    Ok(())
}

/// All of a list or makefile, decoded. `nul_fix` ends the message about a NUL byte.
pub fn read_text(source: impl Read, split: Split, nul_fix: &str) -> Result<Vec<u8>> {
    let text = read_all(Decoder::new(source, split), (split != Split::Null).then_some(nul_fix))?;
    if split == Split::Lines {
        refuse_cr_line_ends(&text)?;
    }
    Ok(text)
}

/// A makefile, decoded, with LF line ends.
pub fn read_makefile_text(source: impl Read) -> Result<Vec<u8>> {
    let text = read_text(source, Split::Words, "")?;
    if memchr::memchr(b'\r', &text).is_none() {
        return Ok(text);
    }
    // Unlike a name, a makefile of one line has no use for a CR inside it.
    refuse_cr_line_ends(&[trim_end(&text), b"\r"].concat())?;
    Ok(text.replace("\r\n", "\n"))
}

/// All of a file that is to become a value, byte for byte.
pub fn read_bytes(source: impl Read) -> Result<Vec<u8>> {
    read_all(source, Some(""))
}

/// Without `nul_fix`, NUL bytes are allowed.
fn read_all(mut source: impl Read, nul_fix: Option<&str>) -> Result<Vec<u8>> {
    const STEP: u64 = 1 << 20;
    let mut text = Vec::with_capacity(8192);
    loop {
        let checked = text.len();
        let count = source.by_ref().take(STEP).read_to_end(&mut text)?;
        if let (Some(fix), Some(nul)) = (nul_fix, memchr::memchr(0, &text[checked..])) {
            return Err(nul_error(&text[checked + nul..], fix));
        }
        if text.len() > MAX_VALUE {
            bail!("it is larger than the limit of 1 GiB");
        }
        if (count as u64) < STEP {
            return Ok(text);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn decoded(bytes: &[u8]) -> Result<Vec<u8>, String> {
        read_text(bytes, Split::Words, "").map_err(|error| error.to_string())
    }

    #[test]
    fn marks_decide_the_encoding() {
        assert_eq!(decoded(b"\xef\xbb\xbfa").unwrap(), b"a");
        assert_eq!(decoded(b"\xff\xfea\0\x3d\xd8\x00\xde").unwrap(), "a😀".as_bytes());
        assert_eq!(decoded(b"\xfe\xff\0\xe9").unwrap(), "é".as_bytes());
        assert_eq!(decoded(b"\xef\xbb").unwrap(), b"\xef\xbb");
        assert_eq!(decoded(b"\xffa").unwrap(), b"\xffa");
    }

    #[test]
    fn what_cannot_be_decoded_is_named() {
        assert!(decoded(b"\xff\xfea\0b").unwrap_err().contains("cut short"));
        assert!(decoded(b"\xff\xfe\x3d\xd8a\0b\0").unwrap_err().contains("damaged"));
        assert!(decoded(b"a\0b\0c\0").unwrap_err().contains("UTF-16 without"));
        assert!(decoded(b"\xff\xfe\0\0a\0\0\0b\0\0\0").unwrap_err().contains("NUL"));
        assert_eq!(decoded(b"abc\0def\0").unwrap_err(), "it holds a NUL byte");
    }
}
