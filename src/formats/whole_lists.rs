//! Lists that are decoded all at once: operands, and the file of `--from`.

use std::borrow::Cow;
use std::io::Read;

use anyhow::Result;

use super::git;
use super::input::{Input, InputObserver};
use super::reader::Reader;
use super::table::Format;
use crate::words::{Split, append, shown};

/// The operands as one text: joined by spaces for words input, and else by NULs, which no operand can hold.
pub fn join_operands(operands: &[&[u8]], input: Input, observer: &dyn InputObserver) -> Result<Vec<u8>> {
    if input.format == Format::FLAGS {
        // An option's argument may be the next operand, but a quote ends with its own.
        join_operands(operands, Input::new(Format::SHELL), observer)?;
        return words_of(Reader::of_operand(&operands.join(&b' '), input, observer));
    }
    let mut text = Vec::with_capacity(operands.iter().map(|operand| operand.len() + 1).sum());
    for &operand in operands {
        match input.format.scanned_split().filter(|_| !input.is_git()) {
            Some(Split::Lines) if operand.contains(&b'\n') => {
                text.extend_from_slice(operand);
            }
            Some(_) => text.extend_from_slice(&unquoted_lines(operand, input, observer)?),
            None => text.append(&mut words_of(Reader::of_operand(operand, input, observer))?),
        }
        text.push(if input.split() == Split::Words { b' ' } else { 0 });
    }
    text.pop();
    Ok(text)
}

/// An operand, with the lines decoded that a stream of words or lines would have decoded.
pub fn unquoted_lines<'a>(operand: &'a [u8], input: Input, observer: &dyn InputObserver) -> Result<Cow<'a, [u8]>> {
    if input.split() == Split::Null || input.is_git() || !operand.contains(&b'"') {
        return Ok(operand.into());
    }
    let mut lines = Vec::new();
    for line in operand.split(|&byte| byte == b'\n') {
        lines.push(git::name_in_plain_input(line, input, observer)?.map_or(Cow::from(line), Cow::from));
    }
    Ok(lines.join(&b'\n').into())
}

/// All words of the file `name`, NUL-terminated.
pub fn read_list(source: impl Read, name: &[u8], input: Input, observer: &dyn InputObserver) -> Result<Vec<u8>> {
    words_of(Reader::of_file(source, &shown(name), input, observer))
}

fn words_of(mut reader: Reader) -> Result<Vec<u8>> {
    let mut text = Vec::new();
    while let Some((batch, _)) = reader.next_batch(None)? {
        for word in batch {
            append(&mut text, &word)?;
            text.push(0);
        }
    }
    Ok(text)
}
