//! Words as sh splits, quotes and unquotes them. Nothing is expanded, and there are no comments or operators.

use super::transcoder::{Chunk, Fault, Grammar};
use crate::words::scan::ByteSet;
use crate::words::shown;

#[derive(Clone, Copy, Default, PartialEq)]
enum Quote {
    #[default]
    None,
    Single,
    Double,
    /// `$'...'`, which `printf %q` and `ls` write for control characters and accents.
    Dollar,
}

#[derive(Default)]
pub struct Shell(Quote);

impl Grammar for Shell {
    fn parse(&mut self, chunk: &mut Chunk) -> Result<usize, Fault> {
        let mut position = 0;
        loop {
            let written = chunk.words.len();
            position = self.read_word(chunk, position)?;
            if chunk.words[written..].last() != Some(&0) {
                return Ok(position);
            }
        }
    }
}

impl Shell {
    /// Reads from `position` up to and including the next separator, which becomes a NUL. Gives where it stopped.
    #[inline]
    pub fn read_word(&mut self, chunk: &mut Chunk, mut position: usize) -> Result<usize, Fault> {
        loop {
            let rest = &chunk.text[position..];
            let plain = rest.iter().position(|&byte| self.is_special(byte)).unwrap_or(rest.len());
            chunk.words.extend_from_slice(&rest[..plain]);
            position += plain;
            let (length, quote, written) = match (self.0, &rest[plain..]) {
                (_, []) => break,
                (_, [b'\\' | b'$' | b'\r'] | [b'\\', b'\r']) if !chunk.is_last => break,
                (Quote::None, [b'\\']) => return Err(Fault::at(position, "this backslash has nothing to escape")),
                (Quote::None, [b' ' | b'\t' | b'\n', ..] | [b'\r', b'\n', ..] | [b'\r']) => (1, self.0, Some(0)),
                (Quote::None, [b'\'', ..]) => (1, Quote::Single, None),
                (Quote::None, [b'"', ..]) => (1, Quote::Double, None),
                (Quote::None, [b'$', b'\'', ..]) => (2, Quote::Dollar, None),
                (Quote::Single | Quote::Dollar, [b'\'', ..]) | (Quote::Double, [b'"', ..]) => (1, Quote::None, None),
                (Quote::None | Quote::Double, [b'\\', b'\n', ..]) => (2, self.0, None),
                (Quote::None, [b'\\', b'\r', b'\n', ..]) => (3, self.0, None),
                (Quote::None, [b'\\', escaped, ..])
                | (Quote::Double, [b'\\', escaped @ (b'$' | b'`' | b'"' | b'\\'), ..]) => (2, self.0, Some(*escaped)),
                (Quote::Dollar, escape @ [b'\\', _, ..]) => {
                    let length = length_of_escape(escape);
                    if length == escape.len() && !chunk.is_last {
                        break;
                    }
                    unescape(&escape[..length], chunk.words).ok_or_else(|| {
                        Fault::at(position, format!("the escape {} stands for no character", shown(&escape[..length])))
                    })?;
                    (length, self.0, None)
                }
                (_, [other, ..]) => (1, self.0, Some(*other)),
            };
            if self.0 == Quote::None && quote != Quote::None {
                chunk.opening = Some(position);
            }
            chunk.words.extend(written);
            (self.0, position) = (quote, position + length);
            if written == Some(0) {
                return Ok(position);
            }
        }
        if chunk.is_last && self.0 != Quote::None { Err(Fault::open_quote()) } else { Ok(position) }
    }

    fn is_special(&self, byte: u8) -> bool {
        match self.0 {
            Quote::None => matches!(byte, b' ' | b'\t' | b'\n' | b'\r' | b'\'' | b'"' | b'\\' | b'$'),
            Quote::Single => byte == b'\'',
            Quote::Double => matches!(byte, b'"' | b'\\'),
            Quote::Dollar => matches!(byte, b'\'' | b'\\'),
        }
    }
}

/// Where an escape's digits start, their radix, and how many it may have.
fn digits_of(kind: u8) -> Option<(usize, u32, usize)> {
    match kind {
        b'0'..=b'7' => Some((1, 8, 3)),
        b'x' => Some((2, 16, 2)),
        b'u' => Some((2, 16, 4)),
        b'U' => Some((2, 16, 8)),
        _ => None,
    }
}

fn length_of_escape(text: &[u8]) -> usize {
    match digits_of(text[1]) {
        Some((start, radix, most)) => {
            start + text[start..].iter().take(most).take_while(|&&byte| char::from(byte).is_digit(radix)).count()
        }
        None if text[1] == b'c' => text.len().min(3),
        // zsh writes `\M-` for the high bit and `\C-` for a control character, before a character or another escape.
        None if matches!(text[1], b'M' | b'C') => match &text[2..] {
            [b'-', b'\\', b'M', ..] => 3,
            [b'-', inner @ ..] if matches!(inner, [b'\\', _, ..]) && text[1] == b'M' => 3 + length_of_escape(inner),
            _ => text.len().min(4),
        },
        None => 2,
    }
}

fn control(letter: u8) -> Option<u8> {
    matches!(letter, b'?'..=b'_' | b'a'..=b'z').then(|| letter.to_ascii_uppercase() ^ 0x40)
}

/// The byte or character that an escape stands for.
fn number_of(escape: &[u8]) -> Option<u32> {
    Some(match (escape[1], digits_of(escape[1])) {
        (_, Some((start, radix, _))) => u32::from_str_radix(str::from_utf8(&escape[start..]).ok()?, radix).ok()?,
        (b'c', _) => control(*escape.get(2)?)?.into(),
        (b'C', _) => control(*escape.strip_prefix(br"\C-")?.first()?)?.into(),
        (b'M', _) => match escape.strip_prefix(br"\M-")? {
            [plain] => u32::from(plain | 0x80),
            inner @ [b'\\', _, ..] => number_of(inner)? | 0x80,
            _ => return None,
        },
        (b'e' | b'E', _) => 0x1b,
        (literal @ (b'\'' | b'?' | b'!'), _) => literal.into(),
        (letter, _) => escaped_by(letter)?.into(),
    })
}

fn unescape(escape: &[u8], words: &mut Vec<u8>) -> Option<()> {
    let number = number_of(escape)?;
    match escape[1] {
        _ if number == 0 => return None,
        b'u' | b'U' => words.extend_from_slice(char::from_u32(number)?.encode_utf8(&mut [0; 4]).as_bytes()),
        _ => words.push(number.try_into().ok()?),
    }
    Some(())
}

/// The byte that a backslash and `letter` stand for.
pub fn escaped_by(letter: u8) -> Option<u8> {
    let index = b"abtnvfr\"\\".iter().position(|&known| known == letter)?;
    Some(b"\x07\x08\t\n\x0b\x0c\r\"\\"[index])
}

/// All but letters, digits and `+,-./:@_%`; and NUL, which stands only between words.
pub(super) const SPECIAL_IN_SHELL: ByteSet = ByteSet::outside(&[[0, 0], *b"%%", *b"+:", *b"@Z", *b"__", *b"az"]);

/// Appends `word` as one argument for sh, in quotes only if it needs them.
pub fn shell_word(word: &[u8], out: &mut Vec<u8>) {
    // zsh expands a leading `=`.
    let is_plain = |(index, &byte): (usize, &u8)| !SPECIAL_IN_SHELL.contains(byte) || (byte == b'=' && index > 0);
    if !word.is_empty() && word.iter().enumerate().all(is_plain) {
        out.extend_from_slice(word);
    } else {
        shell_string(word, out);
    }
}

/// Appends `text` in single quotes.
pub fn shell_string(text: &[u8], out: &mut Vec<u8>) {
    out.push(b'\'');
    for &byte in text {
        match byte {
            b'\'' => out.extend_from_slice(br"'\''"),
            _ => out.push(byte),
        }
    }
    out.push(b'\'');
}

/// Whether sh allows a variable of this name.
pub fn is_shell_name(name: &[u8]) -> bool {
    name.first().is_some_and(|first| !first.is_ascii_digit())
        && name.iter().all(|&byte| byte.is_ascii_alphanumeric() || byte == b'_')
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn shell_words_are_quoted_where_they_need_it() {
        for (word, quoted) in [("-Ia/b.c", "-Ia/b.c"), ("", "''"), ("it's", r"'it'\''s'"), ("~", "'~'"), ("=a", "'=a'")]
        {
            let mut out = Vec::new();
            shell_word(word.as_bytes(), &mut out);
            assert_eq!(out, quoted.as_bytes());
        }
    }
}
