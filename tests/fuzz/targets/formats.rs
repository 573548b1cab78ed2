//! A byte that picks the format, and then a text. That is read in the format, and is also a list to write in it.

use std::sync::LazyLock;

use bstr::{BString, ByteSlice};
use mkfn::internals::{Format, GitQuotes, Input, Split, is_space, trim};
use serde_json::{Deserializer, Value};

use super::streams::{format_named, has_byte_order_mark, quoted_by_git, read, split, write};

const SEPARATORS: [&str; 6] = [",", "::", ", ", "aba", " ", "a\na"];

/// A way of reading, by what the checks must know of it.
#[derive(Clone, Copy, Debug, PartialEq)]
enum Way {
    Plain(Split),
    /// Without decoding git's quotes.
    Verbatim(Split),
    /// As `pipe` reads by default.
    Lenient,
    Git,
    Json,
    Shell,
    Separated(&'static str),
}

impl Way {
    fn input(self) -> Input {
        static SEPARATED: LazyLock<[Format; 6]> =
            LazyLock::new(|| SEPARATORS.map(|text| format_named(&format!("sep={text}"))));
        match self {
            Way::Plain(Split::Words) => Input::new(Format::WORDS),
            Way::Plain(Split::Lines) => Input::new(Format::LINES),
            Way::Plain(Split::Null) => Input::new(Format::NULL),
            Way::Verbatim(split) => Way::Plain(split).input().verbatim(),
            Way::Lenient => Input { format: Format::GIT, git_quotes: GitQuotes::Unless(|_| false) },
            Way::Git => Input::new(Format::GIT),
            Way::Json => Input::new(Format::JSON),
            Way::Shell => Input::new(Format::SHELL),
            // Parsing a separator leaks it, so each is parsed once.
            Way::Separated(text) => Input::new(SEPARATED[SEPARATORS.iter().position(|&known| known == text).unwrap()]),
        }
    }
}

pub fn check(data: &[u8]) {
    let [choice, text @ ..] = data else { return };
    let way = match choice % 16 {
        0 => Way::Plain(Split::Words),
        1 => Way::Plain(Split::Lines),
        2 => Way::Plain(Split::Null),
        3 => Way::Verbatim(Split::Words),
        4 => Way::Verbatim(Split::Lines),
        5 => Way::Git,
        6 | 7 => Way::Json,
        8 => Way::Shell,
        9 => Way::Lenient,
        other => Way::Separated(SEPARATORS[usize::from(other - 10)]),
    };
    let words = read(text, way.input());
    if let (Some(words), Some(expected)) = (&words, read_plainly(text, way)) {
        assert_eq!(*words, expected, "{way:?}: {:?}", text.as_bstr());
    }
    if way == Way::Json && str::from_utf8(text).is_ok() && !has_byte_order_mark(text) && text.len() < 128 {
        assert_eq!(words, read_json(text), "{:?}", text.as_bstr());
    }
    if let (Ok(text), false) = (str::from_utf8(text), way == Way::Plain(Split::Null) || has_byte_order_mark(text)) {
        let utf16: Vec<u8> = format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect();
        assert_eq!(read(&utf16, way.input()), words, "{way:?} as UTF-16: {text:?}");
    }
    check_round_trip(text, way);
}

/// `None` where there is no plain way.
fn read_plainly(text: &[u8], way: Way) -> Option<Vec<BString>> {
    let items: Vec<&[u8]> = match way {
        Way::Plain(Split::Null) => text.split_str("\0").collect(),
        _ if has_byte_order_mark(text) => return None,
        Way::Plain(_) | Way::Git | Way::Lenient if text.contains(&b'"') => return None,
        Way::Json | Way::Shell => return None,
        Way::Separated(separator) => text.split_str(separator).flat_map(ByteSlice::lines).map(trim).collect(),
        _ if way.input().split() == Split::Words => text.split(|&byte| is_space(byte)).collect(),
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

fn check_round_trip(text: &[u8], way: Way) {
    let mut words = split(text, |byte| byte == 0 || (way.input().split() == Split::Words && is_space(byte)));
    let written = match way {
        Way::Verbatim(Split::Words) => write(&words, Format::WORDS),
        Way::Verbatim(Split::Lines) => write(&words, Format::LINES),
        Way::Plain(Split::Null) => Some(write(&words, Format::NULL).unwrap()),
        Way::Shell => Some(write(&words, Format::SHELL).unwrap()),
        Way::Json => write(&words, Format::JSON),
        Way::Git | Way::Lenient => Some(bstr::join("\n", words.iter().map(|word| quoted_by_git(word, false))).into()),
        Way::Separated(_) => {
            // The reader drops the whitespace around an item.
            words.retain(|word| trim(word).len() == word.len());
            write(&words, way.input().format)
        }
        _ => None,
    };
    if let Some(written) = written.filter(|written| !has_byte_order_mark(written)) {
        assert_eq!(read(&written, way.input()), Some(words), "{way:?}: {written:?}");
    }
}
