//! The order of `sort -V`. Each word gets a key in front whose bytes have that order, and the plain sorter does the rest.

use anyhow::{Result, ensure};

use super::sort::Sorter;
use crate::words::Word;

const TILDE: u8 = 1;
const END_OF_TEXT: u8 = 2;
/// Stands before a number's length where that does not fit in a byte.
const LONG_NUMBER: u8 = 254;
/// No key holds this byte, nor a NUL.
const END_OF_KEY: u8 = 255;
/// The sorter counts bytes in 32 bits, and a key may be four times as long as its word.
const LONGEST_WORD: usize = 256 << 20;

/// The place of each byte that is no digit: a tilde, then the end of the text, then letters, then all others.
static RANKS: [u8; 256] = {
    let mut ranks = [TILDE; 256];
    let (mut letter, mut other) = (END_OF_TEXT + 1, END_OF_TEXT + 1 + 52);
    let mut byte = 0;
    while byte < ranks.len() {
        match byte as u8 {
            b'~' | b'0'..=b'9' => {}
            b'A'..=b'Z' | b'a'..=b'z' => (ranks[byte], letter) = (letter, letter + 1),
            _ => (ranks[byte], other) = (other, other + 1),
        }
        byte += 1;
    }
    ranks
};

#[derive(Default)]
pub struct VersionSorter {
    sorter: Sorter,
    keyed: Vec<u8>,
}

impl VersionSorter {
    pub fn add(&mut self, word: Word) -> Result<()> {
        ensure!(word.len() <= LONGEST_WORD, "a word is past the limit of 256 MiB for sorting by version");
        self.keyed.clear();
        self.keyed.push(match word.bytes() {
            b"." => 1,
            b".." => 2,
            [b'.', ..] => 3,
            _ => 4,
        });
        push_key(without_extensions(&word), &mut self.keyed);
        push_key(&word, &mut self.keyed);
        self.keyed.push(END_OF_KEY);
        // Words of equal keys, such as `1` and `01`, go by their bytes.
        self.keyed.extend_from_slice(&word);
        self.sorter.add(Word::new(&self.keyed));
        Ok(())
    }

    /// Hands over each distinct word, in order.
    pub fn finish(self, mut visit: impl FnMut(Word) -> Result<()>) -> Result<()> {
        self.sorter.finish(|keyed| visit(keyed.skip(memchr::memchr(END_OF_KEY, &keyed).map_or(0, |end| end + 1))))
    }
}

/// `.tar.gz` counts only between words that are otherwise equal. `.2` is no extension.
fn without_extensions(mut word: &[u8]) -> &[u8] {
    while let Some(dot) = word.iter().rposition(|&byte| !byte.is_ascii_alphanumeric() && byte != b'~')
        && word[dot] == b'.'
        && word.get(dot + 1).is_some_and(|first| !first.is_ascii_digit())
    {
        word = &word[..dot];
    }
    word
}

/// Text and numbers take turns, and a missing number is zero.
fn push_key(mut rest: &[u8], key: &mut Vec<u8>) {
    loop {
        let text = take_while(&mut rest, |byte| !byte.is_ascii_digit());
        key.extend(text.iter().map(|&byte| RANKS[usize::from(byte)]));
        key.push(END_OF_TEXT);
        take_while(&mut rest, |&byte| byte == b'0');
        let digits = take_while(&mut rest, u8::is_ascii_digit);
        match u8::try_from(digits.len() + 1) {
            Ok(length @ ..LONG_NUMBER) => key.push(length),
            _ => key.extend([LONG_NUMBER].into_iter().chain(format!("{:020}", digits.len()).into_bytes())),
        }
        key.extend_from_slice(digits);
        if rest.is_empty() {
            return key.push(END_OF_TEXT);
        }
    }
}

fn take_while<'a>(rest: &mut &'a [u8], test: impl Fn(&u8) -> bool) -> &'a [u8] {
    let taken;
    (taken, *rest) = rest.split_at(rest.iter().position(|byte| !test(byte)).unwrap_or(rest.len()));
    taken
}
