//! Text that is already in memory: trimming it, taking a few words from it, growing it, showing it in a message.

use std::ffi::OsStr;
use std::os::unix::ffi::OsStrExt;
use std::path::Path;

use anyhow::{Result, anyhow};
use bstr::ByteSlice;

use super::scan::is_space;

/// The size limit of one expanded value.
pub const MAX_VALUE: usize = 1 << 30;

#[cold]
pub fn value_too_large() -> anyhow::Error {
    anyhow!("a value grew past the limit of 1 GiB")
}

/// Adds to a value, within the limit.
#[inline]
pub fn append(value: &mut Vec<u8>, more: &[u8]) -> Result<()> {
    if value.len() + more.len() > MAX_VALUE {
        return Err(value_too_large());
    }
    value.extend_from_slice(more);
    Ok(())
}

pub fn trim_start(text: &[u8]) -> &[u8] {
    &text[text.iter().position(|&byte| !is_space(byte)).unwrap_or(text.len())..]
}

pub fn trim_end(text: &[u8]) -> &[u8] {
    &text[..text.iter().rposition(|&byte| !is_space(byte)).map_or(0, |last| last + 1)]
}

pub fn trim(text: &[u8]) -> &[u8] {
    trim_end(trim_start(text))
}

pub fn is_blank(text: &[u8]) -> bool {
    trim_start(text).is_empty()
}

/// A space or a tab, where other whitespace does not count.
pub fn is_blank_byte(byte: u8) -> bool {
    byte == b' ' || byte == b'\t'
}

pub fn backslashes_at_end(text: &[u8]) -> usize {
    text.iter().rev().take_while(|&&byte| byte == b'\\').count()
}

/// The first word, and what follows it from the next word on.
pub fn first_word(text: &[u8]) -> (&[u8], &[u8]) {
    let text = trim_start(text);
    let (word, rest) = text.split_at(text.iter().position(|&byte| is_space(byte)).unwrap_or(text.len()));
    (word, trim_start(rest))
}

/// The words of a short text, such as an operand. Long lists belong in a `List`.
pub fn words(text: &[u8]) -> impl Iterator<Item = &[u8]> {
    super::scan::Split::Words.items(text)
}

pub fn as_path(name: &[u8]) -> &Path {
    Path::new(OsStr::from_bytes(name))
}

pub fn path_bytes(path: &Path) -> &[u8] {
    path.as_os_str().as_bytes()
}

/// A user's word for a message: in quotes, on one line, and cut short if it is long.
pub fn shown(word: &[u8]) -> String {
    const MOST_CHARACTERS: usize = 200;
    let mut text = String::from("'");
    for (count, (start, end, character)) in word.char_indices().enumerate() {
        if count == MOST_CHARACTERS {
            text.push_str("...");
            break;
        }
        // A NUL is a kept space.
        if character == '\0' {
            text.push(' ');
        } else if character.is_control() || character == char::REPLACEMENT_CHARACTER {
            text.push_str(&word[start..end].escape_ascii().to_string());
        } else {
            text.push(character);
        }
    }
    text + "'"
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn trimming_knows_all_six_spaces() {
        assert_eq!(trim(b" \t\n\x0b\x0c\ra b\x0b"), b"a b");
        assert_eq!(first_word(b"  a  b c "), (&b"a"[..], &b"b c "[..]));
    }

    #[test]
    fn shown_words_cannot_disturb_a_terminal() {
        assert_eq!(shown(b"\xc3\xa9\n\x1b\xff"), r"'é\n\x1b\xff'");
        assert_eq!(shown(&[b'a'; 999]).len(), 205);
    }
}
