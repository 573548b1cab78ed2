//! The orders of `sort -V` and of Semantic Versioning.
//!
//! Each word gets a key in front whose bytes have that order, and the plain sorter does the rest.

use anyhow::{Result, ensure};

use super::sort::Sorter;
use crate::words::{Flow, Word};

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

#[derive(Clone, Copy)]
pub enum VersionOrder {
    /// That of `sort -V`.
    Natural,
    Semantic,
}

pub struct VersionSorter {
    order: VersionOrder,
    sorter: Sorter,
    keyed: Vec<u8>,
}

impl VersionSorter {
    pub fn new(order: VersionOrder) -> Self {
        VersionSorter { order, sorter: Sorter::default(), keyed: Vec::new() }
    }

    pub fn add(&mut self, word: Word) -> Result<()> {
        ensure!(word.len() <= LONGEST_WORD, "a word is past the limit of 256 MiB for sorting by version");
        self.keyed.clear();
        match self.order {
            VersionOrder::Natural => push_natural_key(&word, &mut self.keyed),
            VersionOrder::Semantic => push_semantic_key(&word, &mut self.keyed),
        }
        self.keyed.push(END_OF_KEY);
        // Words of equal keys, such as `1` and `01`, go by their bytes.
        self.keyed.extend_from_slice(&word);
        self.sorter.add(Word::new(&self.keyed));
        Ok(())
    }

    /// Hands over each distinct word, in order, until `visit` stops.
    pub fn each_while(self, mut visit: impl FnMut(Word) -> Result<Flow>) -> Result<()> {
        self.sorter.each_while(|keyed| visit(keyed.skip(memchr::memchr(END_OF_KEY, &keyed).map_or(0, |end| end + 1))))
    }
}

fn push_natural_key(word: &[u8], key: &mut Vec<u8>) {
    key.push(match word {
        b"." => 1,
        b".." => 2,
        [b'.', ..] => 3,
        _ => 4,
    });
    push_text_and_numbers(without_extensions(word), key);
    push_text_and_numbers(word, key);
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
fn push_text_and_numbers(mut rest: &[u8], key: &mut Vec<u8>) {
    loop {
        let text = take_while(&mut rest, |byte| !byte.is_ascii_digit());
        key.extend(text.iter().map(|&byte| RANKS[usize::from(byte)]));
        key.push(END_OF_TEXT);
        push_number(take_while(&mut rest, u8::is_ascii_digit), key);
        if rest.is_empty() {
            return key.push(END_OF_TEXT);
        }
    }
}

/// The longer number is the greater, so the length goes first.
fn push_number(mut digits: &[u8], key: &mut Vec<u8>) {
    take_while(&mut digits, |&byte| byte == b'0');
    match u8::try_from(digits.len() + 1) {
        Ok(length @ ..LONG_NUMBER) => key.push(length),
        _ => key.extend([LONG_NUMBER].into_iter().chain(format!("{:020}", digits.len()).into_bytes())),
    }
    key.extend_from_slice(digits);
}

/// A word such as `api/v1.2-rc.1+linux`. What follows the `+` has no say in the order.
#[derive(Debug, PartialEq)]
struct Release<'a> {
    name: &'a [u8],
    /// With their dots.
    numbers: &'a [u8],
    /// Empty for a full release.
    prerelease: &'a [u8],
}

impl<'a> Release<'a> {
    /// Of the numbers from which the rest of the word is a version, the first with a dot starts it, or else the first.
    fn of(word: &'a [u8]) -> Option<Self> {
        let mut rest = possible_version(word);
        let mut without_dot = None;
        loop {
            take_while(&mut rest, |byte| !byte.is_ascii_digit());
            if rest.is_empty() {
                return without_dot.map(|(start, length)| Release::at(word, start, length));
            }
            let start = word.len() - rest.len();
            take_while(&mut rest, u8::is_ascii_digit);
            let mut has_dot = false;
            while let [b'.', b'0'..=b'9', ..] = rest {
                (rest, has_dot) = (&rest[1..], true);
                take_while(&mut rest, u8::is_ascii_digit);
            }
            let length = word.len() - rest.len() - start;
            match rest {
                [b'-'] | [b'-', b'.' | b'+', ..] => {}
                [] | [b'-' | b'+', ..] if has_dot => return Some(Release::at(word, start, length)),
                [] | [b'-' | b'+', ..] => _ = without_dot.get_or_insert((start, length)),
                _ => {}
            }
        }
    }

    fn at(word: &'a [u8], start: usize, length_of_numbers: usize) -> Self {
        let (numbers, rest) = word[start..].split_at(length_of_numbers);
        let prerelease = take_while(&mut rest.strip_prefix(b"-").unwrap_or_default(), |&byte| byte != b'+');
        Release { name: &word[..start], numbers, prerelease }
    }
}

/// The longest end of `word` with only a version's characters, at most one `+`, and no empty part between those and dots.
fn possible_version(word: &[u8]) -> &[u8] {
    let (mut has_plus, mut part_is_empty) = (false, true);
    let misfit = word.iter().rposition(|&byte| match byte {
        b'+' if std::mem::replace(&mut has_plus, true) => true,
        b'+' | b'.' => std::mem::replace(&mut part_is_empty, true),
        _ => {
            part_is_empty = false;
            !byte.is_ascii_alphanumeric() && byte != b'-'
        }
    });
    &word[misfit.map_or(0, |misfit| misfit + 1)..]
}

fn push_semantic_key(word: &[u8], key: &mut Vec<u8>) {
    // Each says what comes next in a key. Where two keys can differ in them, the lesser belongs first.
    const END: u8 = 1;
    const NUMERIC_PART: u8 = 2;
    const TEXT_PART: u8 = 3;
    const FULL_RELEASE: u8 = 4;
    const NUMBER: u8 = 5;
    const NAME: u8 = 6;

    let Some(Release { name, numbers, prerelease }) = Release::of(word) else { return key.push(END) };
    key.push(NAME);
    for &byte in name {
        // A key has no room for the lowest and the highest bytes, so they take two.
        match byte {
            ..=2 => key.extend([2, byte + 1]),
            254.. => key.extend([254, byte - 1]),
            _ => key.push(byte),
        }
    }
    key.push(END);
    // A missing number is 0, so zeros at the end count for nothing.
    let last_figure = numbers.iter().rposition(|byte| !b"0.".contains(byte));
    let count = last_figure.map_or(0, |last| 1 + memchr::memchr_iter(b'.', &numbers[..last]).count());
    for number in numbers.split(|&byte| byte == b'.').take(count) {
        key.push(NUMBER);
        push_number(number, key);
    }
    if prerelease.is_empty() {
        return key.push(FULL_RELEASE);
    }
    for part in prerelease.split(|&byte| byte == b'.') {
        if part.iter().all(u8::is_ascii_digit) {
            key.push(NUMERIC_PART);
            push_number(part, key);
        } else {
            key.push(TEXT_PART);
            key.extend_from_slice(part);
        }
    }
    key.push(END);
}

fn take_while<'a>(rest: &mut &'a [u8], test: impl Fn(&u8) -> bool) -> &'a [u8] {
    let taken;
    (taken, *rest) = rest.split_at(rest.iter().position(|byte| !test(byte)).unwrap_or(rest.len()));
    taken
}

#[cfg(test)]
mod tests {
    use std::cmp::Ordering;

    use regex::bytes::Regex;

    use super::*;

    /// The rule as the manual words it, tried from each number in turn.
    fn plain_release<'a>(word: &'a [u8], version: &Regex) -> Option<Release<'a>> {
        let starts_number = |&start: &usize| start == 0 || !word[start - 1].is_ascii_digit();
        let mut all: Vec<_> = ((0..word.len()).filter(starts_number))
            .filter_map(|start| {
                let parts = version.captures(&word[start..])?;
                let [numbers, prerelease] =
                    [1, 2].map(|group| parts.get(group).map_or(&[][..], |part| part.as_bytes()));
                Some(Release { name: &word[..start], numbers, prerelease })
            })
            .collect();
        all.sort_by_key(|release| !release.numbers.contains(&b'.'));
        all.into_iter().next()
    }

    fn plain_order(left: &Release, right: &Release) -> Ordering {
        let key = |release: &Release| {
            let parts = |text: &[u8]| -> Vec<Result<u64, String>> {
                let parts = str::from_utf8(text).unwrap().split('.').map(str::to_owned);
                parts.map(|part| part.parse().map_err(|_| part)).collect()
            };
            let mut numbers = parts(release.numbers);
            numbers.resize(10, Ok(0));
            (release.name.to_vec(), numbers, release.prerelease.is_empty(), parts(release.prerelease))
        };
        key(left).cmp(&key(right))
    }

    #[test]
    fn semantic_keys_have_the_order_of_the_plain_rule() {
        let parts = r"[0-9A-Za-z-]+(?:\.[0-9A-Za-z-]+)*";
        let version = Regex::new(&format!(r"^([0-9]+(?:\.[0-9]+)*)(?:-({parts}))?(?:\+{parts})?$")).unwrap();
        let mut random = fastrand::Rng::with_seed(3);
        let pieces: Vec<&[u8]> =
            b"0 1 1 9 .0 .1 .1 . - - + a a / \x01 \x02 \xfe \xff".split(|&byte| byte == b' ').collect();
        let mut word = || -> Vec<u8> {
            (0..random.usize(1..9)).flat_map(|_| pieces[random.usize(..pieces.len())]).copied().collect()
        };
        let words: std::collections::BTreeSet<_> = (0..10_000).map(|_| word()).collect();
        let (mut sorter, mut expected, mut sorted) =
            (VersionSorter::new(VersionOrder::Semantic), Vec::new(), Vec::new());
        for word in &words {
            sorter.add(Word::new(word)).unwrap();
            expected.push((plain_release(word, &version), word.clone()));
            assert_eq!(Release::of(word), expected[expected.len() - 1].0);
        }
        expected.sort_by(|left, right| match (&left.0, &right.0) {
            (Some(left), Some(right)) => plain_order(left, right),
            (left, right) => left.is_some().cmp(&right.is_some()),
        });
        let keep = |word: Word| {
            sorted.push(word.to_vec());
            Ok(Flow::More)
        };
        sorter.each_while(keep).unwrap();
        assert!(sorted.iter().eq(expected.iter().map(|(_, word)| word)));
    }
}
