//! Signs that input is not what its reader takes it for.

use crate::formats::signs::{self, Follower, Sign, Watcher};
use crate::system::warnings::Slip;
use crate::words::{Split, shown};

/// Follows the start of a stream for as long as it could be a JSON array of strings. It holds nothing back.
#[derive(Clone, Copy, PartialEq)]
enum JsonStart {
    Nothing,
    Opened,
    InString,
    InEscape,
    AfterString,
    AfterComma,
    Closed,
    Decided,
}

impl JsonStart {
    /// An empty `text` is the end of the stream.
    fn watch(&mut self, text: &[u8]) {
        for byte in if text.is_empty() { b"\n" } else { text } {
            *self = match (*self, byte) {
                (Self::Decided, _) => return,
                (Self::AfterComma, b'"') | (Self::Closed, b'\n' | b'\r' | b'[') => {
                    Slip::JsonList.report(|| "the list starts as a JSON array; if it is one, use --in=json".to_owned());
                    Self::Decided
                }
                (Self::InString, b'"') => Self::AfterString,
                (Self::InString, b'\\') => Self::InEscape,
                (Self::InString | Self::InEscape, b' '..) => Self::InString,
                (Self::InString | Self::InEscape, _) => Self::Decided,
                (state, b' ' | b'\t' | b'\r' | b'\n') => state,
                (Self::Nothing | Self::Opened | Self::AfterComma, b'[') => Self::Opened,
                (Self::Opened, b'"') => Self::InString,
                (Self::AfterString | Self::Closed, b',') => Self::AfterComma,
                (Self::Opened | Self::AfterString | Self::Closed, b']') => Self::Closed,
                _ => Self::Decided,
            };
        }
    }
}

fn on_sign(sign: Sign, text: &[u8]) {
    match sign {
        Sign::BlankAtLineEnd => Slip::BlankAtLineEnd.report(|| {
            format!("the line {} ends in a blank, which counts as part of the name; remove it, or use -0", shown(text))
        }),
        Sign::QuotedLine => Slip::Quotes
            .report(|| format!("{} is taken with its quotes; if git wrote this list, use --in=git", shown(text))),
        Sign::QuotedItem => Slip::Quotes.report(|| {
            format!("{} is taken as it stands, as sep= knows no quotes; use --in=json, shell or git", shown(text))
        }),
    }
}

fn follow(split: Split, is_git: bool) -> Option<Follower> {
    let mut start = JsonStart::Nothing;
    (split != Split::Null && !is_git).then(|| Box::new(move |text: &[u8]| start.watch(text)) as Follower)
}

pub fn watch_input() {
    signs::watch(Watcher { on_sign, follow });
}
