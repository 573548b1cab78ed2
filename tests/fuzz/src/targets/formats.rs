//! A byte that picks the format, and then a text. That is read in the format, and is also a list to write in it.

use bstr::{BString, ByteSlice};
use serde_json::{Deserializer, Value};

use super::streams::{has_byte_order_mark, quoted_by_git, read, split, write};
use crate::formats::{Format, Input};
use crate::words::{Split, is_space, trim};

const SEPARATORS: [&[u8]; 6] = [b",", b"::", b", ", b"aba", b" ", b"a\na"];

pub fn check(data: &[u8]) {
    let [choice, text @ ..] = data else { return };
    let input = match choice % 16 {
        0 => Input::Plain(Split::Words),
        1 => Input::Plain(Split::Lines),
        2 => Input::Plain(Split::Null),
        3 => Input::Literal(Split::Words),
        4 => Input::Literal(Split::Lines),
        5 => Input::Git,
        6 | 7 => Input::Json,
        8 | 9 => Input::Shell,
        other => Input::Separated(SEPARATORS[usize::from(other - 10)]),
    };
    let words = read(text, input);
    if let (Some(words), Some(expected)) = (&words, read_plainly(text, input)) {
        assert_eq!(*words, expected, "{input:?}: {:?}", text.as_bstr());
    }
    if input == Input::Json && str::from_utf8(text).is_ok() && !has_byte_order_mark(text) && text.len() < 128 {
        assert_eq!(words, read_json(text), "{:?}", text.as_bstr());
    }
    if let (Ok(text), false) = (str::from_utf8(text), input == Input::Plain(Split::Null) || has_byte_order_mark(text)) {
        let utf16: Vec<u8> = format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect();
        assert_eq!(read(&utf16, input), words, "{input:?} as UTF-16: {text:?}");
    }
    check_round_trip(text, input);
}

/// `None` where there is no plain way.
fn read_plainly(text: &[u8], input: Input) -> Option<Vec<BString>> {
    let items: Vec<&[u8]> = match input {
        Input::Plain(Split::Null) => text.split_str("\0").collect(),
        _ if has_byte_order_mark(text) => return None,
        Input::Plain(_) | Input::Git if text.contains(&b'"') => return None,
        Input::Json | Input::Shell | Input::Flags | Input::GitStatus => return None,
        Input::Separated(separator) => text.split_str(separator).flat_map(ByteSlice::lines).map(trim).collect(),
        _ if input.split() == Split::Words => text.split(|&byte| is_space(byte)).collect(),
        _ => text.split_str("\n").map(|line| line.strip_suffix(b"\r").unwrap_or(line)).collect(),
    };
    Some(items.into_iter().filter(|item| !item.is_empty()).map(BString::from).collect())
}

/// serde_json refuses a depth of 128, so this is for shorter texts.
fn read_json(text: &[u8]) -> Option<Vec<BString>> {
    fn flatten(value: &Value, words: &mut Vec<BString>) -> Option<()> {
        match value {
            Value::String(word) if !word.contains('\0') => words.extend((!word.is_empty()).then(|| word[..].into())),
            Value::Array(values) => values.iter().try_for_each(|value| flatten(value, words))?,
            _ => return None,
        }
        Some(())
    }
    let mut words = Vec::new();
    Deserializer::from_slice(text).into_iter().try_for_each(|value| flatten(&value.ok()?, &mut words))?;
    Some(words)
}

fn check_round_trip(text: &[u8], input: Input) {
    let mut words = split(text, |byte| byte == 0 || (input.split() == Split::Words && is_space(byte)));
    let written = match input {
        Input::Literal(Split::Words) => write(&words, Format::Words),
        Input::Literal(Split::Lines) => write(&words, Format::Lines),
        Input::Plain(Split::Null) => Some(write(&words, Format::Null).unwrap()),
        Input::Shell => Some(write(&words, Format::Shell).unwrap()),
        Input::Json => write(&words, Format::Json),
        Input::Git => Some(bstr::join("\n", words.iter().map(|word| quoted_by_git(word, false))).into()),
        Input::Separated(separator) => {
            // The reader drops the whitespace around an item.
            words.retain(|word| trim(word).len() == word.len());
            write(&words, Format::Separated(separator))
        }
        _ => None,
    };
    if let Some(written) = written.filter(|written| !has_byte_order_mark(written)) {
        assert_eq!(read(&written, input), Some(words), "{input:?}: {written:?}");
    }
}
