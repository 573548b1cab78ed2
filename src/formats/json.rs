//! JSON strings and arrays of them, nested or one after another.

use anyhow::{Result, bail};

use super::transcoder::{Chunk, Fault, Grammar};
use crate::words::scan::{ByteSet, length_of_plain_json};
use crate::words::{Word, shown};

#[derive(Clone, Copy, Default, PartialEq)]
enum Next {
    #[default]
    Value,
    ValueOrClose,
    CommaOrClose,
    RestOfString,
}

#[derive(Default)]
pub struct Json {
    next: Next,
    depth: u64,
}

/// Two `\u` escapes that make one character.
const LONGEST_ESCAPE: usize = 12;

impl Grammar for Json {
    fn parse(&mut self, chunk: &mut Chunk) -> Result<usize, Fault> {
        let text = chunk.text;
        let mut position = 0;
        loop {
            if self.next == Next::RestOfString {
                let end = position + length_of_plain_json(&text[position..]);
                Word::within(text, position, end).append_to(chunk.words);
                position = end;
            }
            let Some(&byte) = text.get(position) else { break };
            self.next = match (self.next, byte) {
                (Next::RestOfString, b'"') => {
                    chunk.words.push(0);
                    self.after_value()
                }
                (Next::RestOfString, b'\\') => {
                    let rest = &text[position..];
                    let Some(length) = length_of_escape(rest).filter(|&length| length <= rest.len()) else { break };
                    unescape(&rest[..length], chunk.words).map_err(|cause| Fault::at(position, cause))?;
                    position += length;
                    continue;
                }
                (Next::RestOfString, b'\n' | b'\r') => return Err(Fault::open_quote()),
                (Next::RestOfString, _) => {
                    return Err(Fault::at(position, format!("JSON needs an escape for {}", shown(&[byte]))));
                }
                (next, b' ' | b'\n' | b'\r' | b'\t') => next,
                (Next::CommaOrClose, b',') => Next::Value,
                (Next::Value | Next::ValueOrClose, b'"') => {
                    chunk.opening = Some(position);
                    Next::RestOfString
                }
                (Next::Value | Next::ValueOrClose, b'[') => {
                    self.depth += 1;
                    Next::ValueOrClose
                }
                (Next::CommaOrClose | Next::ValueOrClose, b']') => {
                    self.depth -= 1;
                    self.after_value()
                }
                _ if text.len() - position < "false".len() && !chunk.is_last => break,
                (next, _) => return Err(Fault::at(position, unexpected(&text[position..], next))),
            };
            position += 1;
        }
        match (chunk.is_last, self.next, self.depth) {
            (true, Next::RestOfString, _) => Err(Fault::open_quote()),
            (true, _, 1..) => Err(Fault::at(position, "the JSON ends inside an array, whose ']' is missing")),
            _ => Ok(position),
        }
    }

    fn has_lines(&self) -> bool {
        false
    }
}

impl Json {
    fn after_value(&self) -> Next {
        if self.depth == 0 { Next::Value } else { Next::CommaOrClose }
    }
}

/// `None` if too little of it is there to tell.
fn length_of_escape(text: &[u8]) -> Option<usize> {
    let length = match text {
        [_] | [_, b'u'] | [_, b'u', _] => return None,
        [_, b'u', b'd' | b'D', b'8' | b'9' | b'a' | b'b' | b'A' | b'B', ..] => LONGEST_ESCAPE,
        [_, b'u', ..] => 6,
        _ => return Some(2),
    };
    // One that is cut short by the string's end is at fault whatever follows.
    Some(text.iter().take(length).position(|&byte| byte == b'"').unwrap_or(length))
}

fn unescape(escape: &[u8], words: &mut Vec<u8>) -> Result<(), String> {
    let mut quoted = [b'"'; LONGEST_ESCAPE + 2];
    quoted[1..=escape.len()].copy_from_slice(escape);
    match serde_json::from_slice::<char>(&quoted[..escape.len() + 2]) {
        Ok('\0') => return Err("no word can hold the NUL that this escape stands for".to_owned()),
        Ok(character) => words.extend_from_slice(character.encode_utf8(&mut [0; 4]).as_bytes()),
        Err(_) => return Err(format!("the escape {} stands for no character in JSON", shown(escape))),
    }
    Ok(())
}

fn unexpected(text: &[u8], next: Next) -> String {
    let found = match text {
        _ if next == Next::CommaOrClose => return format!("JSON needs a ',' or ']' before {}", shown(&text[..1])),
        [b'{', ..] => "an object",
        [b'0'..=b'9', ..] | [b'-', b'0'..=b'9', ..] => "a number",
        [b'n', b'u', b'l', b'l', ..] => "null",
        [b't', b'r', b'u', b'e', ..] | [b'f', b'a', b'l', b's', b'e', ..] => "a boolean",
        _ => return format!("JSON needs a string or an array here, not {}", shown(&text[..1])),
    };
    format!("this is {found}, but a JSON list holds only strings and arrays; pick the names out first, as with jq")
}

/// All but printable ASCII that needs no escape; and NUL, which stands only between words.
pub const NEEDS_JSON_CHECKS: ByteSet = ByteSet::outside(&[[0, 0], *b" !", *b"#[", *b"]\x7f"]);

pub fn json_string(text: &[u8], out: &mut Vec<u8>) -> Result<()> {
    let Ok(valid) = str::from_utf8(text) else {
        bail!("{} is not valid UTF-8, which JSON cannot carry; use --out=null or --out=shell", shown(text));
    };
    Ok(serde_json::to_writer(out, valid)?)
}
