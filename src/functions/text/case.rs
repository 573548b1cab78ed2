//! Changes the case of words that need not be UTF-8.

use anyhow::Result;

use crate::functions::Call;
use crate::words::Word;

/// `of_ascii` is the quick form of `of_text`.
pub fn convert(call: &mut Call, of_ascii: fn(&mut [u8]), of_text: fn(&str) -> String) -> Result<()> {
    let mut converted = Vec::new();
    call.each_word(|word, out| {
        converted.clear();
        if word.is_ascii() {
            converted.extend_from_slice(&word);
            of_ascii(&mut converted);
        } else {
            for chunk in word.utf8_chunks() {
                converted.extend_from_slice(of_text(chunk.valid()).as_bytes());
                converted.extend_from_slice(chunk.invalid());
            }
        }
        out.word(Word::new(&converted))
    })
}
