//! Signs that input is not what its reader takes it for.

use crate::words::text::{is_blank_byte, shown};
use crate::words::warnings::Slip;

/// Follows the start of a stream for as long as it could be a JSON array of strings. It holds nothing back.
#[derive(Clone, Copy, PartialEq)]
pub enum JsonStart {
    Nothing,
    Opened,
    InString,
    InEscape,
    BehindString,
    BehindComma,
    Closed,
    Decided,
}

impl JsonStart {
    /// An empty `text` is the end of the stream.
    pub fn watch(&mut self, text: &[u8]) {
        for byte in if text.is_empty() { b"\n" } else { text } {
            *self = match (*self, byte) {
                (Self::Decided, _) => return,
                (Self::BehindComma, b'"') | (Self::Closed, b'\n' | b'\r' | b'[') => {
                    Slip::JsonList.report(|| "the list starts as a JSON array; if it is one, use --in=json".to_owned());
                    Self::Decided
                }
                (Self::InString, b'"') => Self::BehindString,
                (Self::InString, b'\\') => Self::InEscape,
                (Self::InString | Self::InEscape, b' '..) => Self::InString,
                (Self::InString | Self::InEscape, _) => Self::Decided,
                (state, b' ' | b'\t' | b'\r' | b'\n') => state,
                (Self::Nothing | Self::Opened | Self::BehindComma, b'[') => Self::Opened,
                (Self::Opened, b'"') => Self::InString,
                (Self::BehindString | Self::Closed, b',') => Self::BehindComma,
                (Self::Opened | Self::BehindString | Self::Closed, b']') => Self::Closed,
                _ => Self::Decided,
            };
        }
    }
}

/// `ends` are the ends of lines in `text`. Tells whether one of those may have a CR before it.
pub fn watch_line_ends(text: &[u8], ends: &[u32]) -> bool {
    let last_byte = |end: u32| text.get((end as usize).wrapping_sub(1)).copied().unwrap_or(b'\n');
    if !Slip::BlankAtLineEnd.is_watched() {
        return true;
    }
    if ends.iter().all(|&end| last_byte(end) > b' ') {
        return false;
    }
    let ends = ends.iter().map(|&end| end - u32::from(last_byte(end) == b'\r'));
    if let Some(end) = ends.into_iter().find(|&end| is_blank_byte(last_byte(end))) {
        let before = &text[..end as usize];
        watch_line(&before[memchr::memrchr(b'\n', before).map_or(0, |newline| newline + 1)..]);
    }
    true
}

/// `line` is a name as it stands.
#[inline]
pub fn watch_line(line: &[u8]) {
    if line.last().is_some_and(|&byte| is_blank_byte(byte)) {
        Slip::BlankAtLineEnd.report(|| {
            format!("the line {} ends in a blank, which counts as part of the name; remove it, or use -0", shown(line))
        });
    }
}

/// `item` stood between separators. Spreadsheets and git put quotes around some names.
#[inline]
pub fn watch_item(item: &[u8]) {
    if item.starts_with(b"\"") {
        Slip::Quotes.report(|| {
            format!("{} is taken as it stands, as sep= knows no quotes; use --in=json, shell or git", shown(item))
        });
    }
}
