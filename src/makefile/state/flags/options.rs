//! How make's options are spelt.

use bstr::ByteSlice;

use crate::words::{is_blank_byte, trim_start};

/// What an option stands for, under any of its names.
#[derive(Clone, Copy, PartialEq)]
pub enum Key {
    Switch(u8),
    /// Undoes the switch of that letter.
    Negation(u8),
    Debug,
    Eval,
    Include,
    Jobs,
    Jobserver,
    Load,
    Mutex,
    OutputSync,
    Shuffle,
    Trace,
    WarnUndefined,
    /// make does not pass it on.
    Dropped,
}

#[derive(Clone, Copy, PartialEq)]
enum Value {
    None,
    Required,
    /// Counts only in the option's own word.
    Attached,
    /// Optional, and may be the next word.
    Number,
}

/// The letters, the long names, and what they mean.
const OPTIONS: &[(&str, &str, Key, Value)] = &[
    ("B", "always-make", Key::Switch(b'B'), Value::None),
    ("d", "", Key::Switch(b'd'), Value::None),
    ("e", "environment-overrides", Key::Switch(b'e'), Value::None),
    ("i", "ignore-errors", Key::Switch(b'i'), Value::None),
    ("k", "keep-going", Key::Switch(b'k'), Value::None),
    ("L", "check-symlink-times", Key::Switch(b'L'), Value::None),
    ("n", "just-print dry-run recon", Key::Switch(b'n'), Value::None),
    ("p", "print-data-base", Key::Switch(b'p'), Value::None),
    ("q", "question", Key::Switch(b'q'), Value::None),
    ("r", "no-builtin-rules", Key::Switch(b'r'), Value::None),
    ("R", "no-builtin-variables", Key::Switch(b'R'), Value::None),
    ("s", "silent quiet", Key::Switch(b's'), Value::None),
    ("t", "touch", Key::Switch(b't'), Value::None),
    ("w", "print-directory", Key::Switch(b'w'), Value::None),
    ("S", "no-keep-going stop", Key::Negation(b'k'), Value::None),
    ("", "no-silent", Key::Negation(b's'), Value::None),
    ("", "no-print-directory", Key::Negation(b'w'), Value::None),
    ("", "debug", Key::Debug, Value::Attached),
    ("E", "eval", Key::Eval, Value::Required),
    ("I", "include-dir", Key::Include, Value::Required),
    ("j", "jobs", Key::Jobs, Value::Number),
    ("", "jobserver-auth jobserver-fds", Key::Jobserver, Value::Required),
    ("l", "load-average max-load", Key::Load, Value::Number),
    ("", "sync-mutex", Key::Mutex, Value::Required),
    ("O", "output-sync", Key::OutputSync, Value::Attached),
    ("", "shuffle", Key::Shuffle, Value::Attached),
    ("", "trace", Key::Trace, Value::None),
    ("", "warn-undefined-variables", Key::WarnUndefined, Value::None),
    ("bmh", "help", Key::Dropped, Value::None),
    ("v", "version", Key::Dropped, Value::None),
    ("C", "directory", Key::Dropped, Value::Required),
    ("f", "file makefile", Key::Dropped, Value::Required),
    ("o", "old-file assume-old", Key::Dropped, Value::Required),
    ("W", "what-if new-file assume-new", Key::Dropped, Value::Required),
    ("", "jobserver-style", Key::Dropped, Value::Required),
    ("", "temp-stdin", Key::Dropped, Value::Required),
];

pub enum Argument<'a> {
    Option(Key, Option<&'a [u8]>),
    Operand(&'a [u8]),
}

/// Skips an option that make does not know, or whose value is missing or out of place.
pub fn parse(words: &[Vec<u8>]) -> Vec<Argument<'_>> {
    let mut parsed = Vec::new();
    let mut words = words.iter().map(Vec::as_slice).peekable();
    while let Some(word) = words.next() {
        let mut found = Vec::new();
        match word {
            b"--" => parsed.extend(words.by_ref().map(Argument::Operand)),
            [b'-', b'-', long @ ..] => {
                let (name, value) = long.split_once_str("=").map_or((long, None), |(name, value)| (name, Some(value)));
                found.extend(long_option(name).map(|(key, kind)| (key, kind, value)));
            }
            [b'-', letters @ ..] => {
                let mut letters = letters;
                while let Some(letter) = letters.split_off_first() {
                    if let Some(&(.., key, kind)) = OPTIONS.iter().find(|option| option.0.as_bytes().contains(letter)) {
                        let has_value = kind != Value::None && !letters.is_empty();
                        found.push((key, kind, has_value.then(|| std::mem::take(&mut letters))));
                    }
                }
            }
            operand => parsed.push(Argument::Operand(operand)),
        }
        for (key, kind, attached) in found {
            let value = attached.or_else(|| match kind {
                Value::Required => words.next(),
                Value::Number if key == Key::Load => words.next_if(|next| matches!(next, [b'0'..=b'9' | b'.', ..])),
                Value::Number => words.next_if(|next| next.iter().all(u8::is_ascii_digit)),
                Value::None | Value::Attached => None,
            });
            match (kind, value) {
                (Value::None, Some(_)) | (Value::Required, None) | (Value::Required | Value::Attached, Some(b"")) => {}
                _ => parsed.push(Argument::Option(key, value)),
            }
        }
    }
    parsed
}

/// A name may be cut short as long as it fits only one option.
fn long_option(name: &[u8]) -> Option<(Key, Value)> {
    let fitting = |fits: fn(&[u8], &[u8]) -> bool| {
        OPTIONS.iter().filter(move |option| option.1.split_whitespace().any(|known| fits(known.as_bytes(), name)))
    };
    let mut longer = fitting(<[u8]>::starts_with);
    let option = fitting(<[u8]>::eq).next().or_else(|| longer.next().filter(|_| longer.next().is_none()))?;
    Some((option.2, option.3))
}

/// The words of `MAKEFLAGS`, whose first may lack its dash.
pub fn split(text: &[u8]) -> Vec<Vec<u8>> {
    let (mut words, mut word) = (Vec::new(), Vec::new());
    let mut rest = trim_start(text);
    while let Some(&byte) = rest.split_off_first() {
        if is_blank_byte(byte) {
            words.push(std::mem::take(&mut word));
            rest = trim_start(rest);
        } else {
            word.push(if byte == b'\\' { *rest.split_off_first().unwrap_or(&byte) } else { byte });
        }
    }
    // As in make, a blank at the end leaves an empty word, which an option may take for its value.
    words.push(word);
    if !words[0].starts_with(b"-") && !words[0].contains(&b'=') {
        words[0].insert(0, b'-');
    }
    words
}

/// `text` as a part of one word of `MAKEFLAGS`.
pub fn quoted(text: &[u8]) -> Vec<u8> {
    text.replace("\\", "\\\\").replace("$", "$$").replace(" ", "\\ ").replace("\t", "\\\t")
}

/// The number that `text` starts with, in C's `%g` form. A limit of -1 is no limit.
pub fn load_limit(text: &[u8]) -> Option<Vec<u8>> {
    const LONGEST_NUMBER: usize = 64;
    let number = |length: usize| str::from_utf8(&text[..length]).ok()?.parse::<f64>().ok();
    let limit = (1..=text.len().min(LONGEST_NUMBER)).rev().find_map(number).unwrap_or(0.0);
    let short = |digits: &str| {
        if digits.contains('.') { digits.trim_end_matches('0').trim_end_matches('.') } else { digits }.to_owned()
    };
    let scientific = format!("{limit:.5e}");
    let text = match scientific.split_once('e').and_then(|(digits, power)| Some((digits, power.parse::<i32>().ok()?))) {
        Some((_, power @ -4..6)) => short(&format!("{limit:.*}", (5 - power) as usize)),
        Some((digits, power)) => format!("{}e{power:+03}", short(digits)),
        None => scientific.to_lowercase(),
    };
    (limit != -1.0).then(|| text.into_bytes())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_load_has_six_digits() {
        for (text, form) in [("2.50", "2.5"), (".5x", "0.5"), ("x", "0"), ("100", "100"), ("1234567", "1.23457e+06")] {
            assert_eq!(load_limit(text.as_bytes()).unwrap().as_bstr(), form);
        }
        assert_eq!(load_limit(b"-1"), None);
    }
}
