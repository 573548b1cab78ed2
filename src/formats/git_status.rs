//! The names in the lines of `git status --porcelain` and `git diff --name-status`, with or without `-z`.

use bstr::ByteSlice;

use super::git::decode_quoted;
use super::input::Oddity;
use super::transcoder::{Chunk, Fault, Grammar};
use crate::words::{Split, is_blank, shown, trim_end};

#[derive(Default)]
pub struct GitStatus {
    /// A newline or NUL, once the input has shown which.
    terminator: Option<u8>,
    /// The length of the unfinished entry that the next text starts with.
    unfinished: usize,
}

/// What stands before the names of an entry.
struct Status {
    length: usize,
    is_porcelain: bool,
    has_two_names: bool,
}

/// `after_letters` is what `git diff` puts between its status and the name.
fn status_of(entry: &[u8], after_letters: u8) -> Option<Status> {
    if let [index, tree, b' ', ..] = *entry {
        let is_valid = match (index, tree) {
            (b'?', b'?') | (b'!', b'!') | (b'D', b'D' | b'U') | (b'A', b'A' | b'U') | (b'U', b'A' | b'D' | b'U') => {
                true
            }
            (b' ', b' ') => false,
            // A small letter or `?` tells of changes inside a submodule.
            _ => b" MTADRC".contains(&index) && b" MTADRCm?".contains(&tree),
        };
        if is_valid {
            return Some(Status {
                length: 3,
                is_porcelain: true,
                has_two_names: entry[..2].find_byteset("RC").is_some(),
            });
        }
    }
    // The diff of a merge has a letter for each parent, and one name.
    let letters = entry.iter().take_while(|letter| b"ACDMRTUXB".contains(letter)).count();
    let length = letters + entry[letters..].iter().take(3).take_while(|byte| byte.is_ascii_digit()).count();
    let status =
        Status { length: length + 1, is_porcelain: false, has_two_names: letters == 1 && b"RC".contains(&entry[0]) };
    (letters > 0 && entry.get(length) == Some(&after_letters)).then_some(status)
}

fn no_status(entry: &[u8]) -> (usize, String) {
    (
        0,
        format!(
            "{} is no entry of git status --porcelain or git diff --name-status; for plain names, use --in=git",
            shown(entry)
        ),
    )
}

/// Appends the names in a line, each with a NUL. A fault comes with its offset.
pub fn names_in_line(line: &[u8], names: &mut Vec<u8>) -> Result<(), (usize, String)> {
    if is_blank(line) || line.starts_with(b"## ") {
        return Ok(());
    }
    let status = status_of(line, b'\t').ok_or_else(|| no_status(line))?;
    // `git status` quotes a name with a space, so there a blank at the end is no part of one.
    let (line, between) = if status.is_porcelain { (trim_end(line), " -> ") } else { (line, "\t") };
    let mut start = status.length.min(line.len());
    if status.has_two_names {
        let from = start + length_of_quoted(&line[start..]);
        let end = from + line[from..].find(between).ok_or((line.len(), "the new name is missing".to_owned()))?;
        push_name(line, start..end, names)?;
        start = end + between.len();
    }
    push_name(line, start..line.len(), names)
}

/// 0 if `text` does not start with a quote.
fn length_of_quoted(text: &[u8]) -> usize {
    let mut position = usize::from(text.starts_with(b"\""));
    while position > 0 && position < text.len() && text[position] != b'"' {
        position += 1 + usize::from(text[position] == b'\\');
    }
    position.min(text.len())
}

fn push_name(line: &[u8], place: std::ops::Range<usize>, names: &mut Vec<u8>) -> Result<(), (usize, String)> {
    match &line[place.clone()] {
        [] => return Err((place.start, "a name is missing".to_owned())),
        name @ [b'"', ..] => decode_quoted(trim_end(name), names).map_err(|(at, cause)| (place.start + at, cause))?,
        name if let Some(tab) = name.find_byte(b'\t') => {
            return Err((place.start + tab, "this status has no further name".to_owned()));
        }
        name => names.extend_from_slice(name),
    }
    names.push(0);
    Ok(())
}

/// Appends the names of the entry that `text` starts with. Gives its length, or `None` if it is not all there.
fn names_in_entry(text: &[u8], names: &mut Vec<u8>) -> Result<Option<usize>, (usize, String)> {
    let Some(first) = memchr::memchr(0, text) else { return Ok(None) };
    if text.starts_with(b"## ") {
        return Ok(Some(first + 1));
    }
    let status = status_of(text, 0).ok_or_else(|| no_status(&text[..first]))?;
    let mut fields =
        text[status.length..].split_inclusive(|&byte| byte == 0).take_while(|field| field.ends_with(b"\0"));
    let (Some(one), Some(other)) = (fields.next(), if status.has_two_names { fields.next() } else { Some(&b""[..]) })
    else {
        return Ok(None);
    };
    if one.len() == 1 || other.len() == 1 {
        return Err((status.length, "a name is missing".to_owned()));
    }
    // Here `git status` puts the new name first.
    names.extend(if status.is_porcelain { [other, one] } else { [one, other] }.into_iter().flatten());
    Ok(Some(status.length + one.len() + other.len()))
}

impl Grammar for GitStatus {
    fn parse(&mut self, chunk: &mut Chunk) -> Result<usize, Fault> {
        let text = chunk.text;
        // A long entry comes again with each read, so only what is new is searched for its end.
        let fresh = &text[self.unfinished..];
        let ends: &[u8] = if self.terminator == Some(0) { b"\0" } else { b"\0\n" };
        let end = ends.iter().copied().find(|&byte| memchr::memchr(byte, fresh).is_some());
        self.terminator = self.terminator.or(end);
        if end.is_none() && !chunk.is_last {
            self.unfinished = text.len();
            return Ok(0);
        }
        let mut start = 0;
        while start < text.len() {
            let (rest, written) = (&text[start..], chunk.words.len());
            let length = match (self.terminator, memchr::memchr2(0, b'\n', rest)) {
                (Some(0), _) => names_in_entry(rest, chunk.words),
                (_, Some(nul)) if rest[nul] == 0 => Err((nul, "a NUL byte stands among lines".to_owned())),
                (_, None) if !chunk.is_last => Ok(None),
                (_, end) => {
                    let line = &rest[..end.unwrap_or(rest.len())];
                    let outcome = names_in_line(line.strip_suffix(b"\r").unwrap_or(line), chunk.words);
                    let last_name = Split::Null.items(&chunk.words[written..]).last();
                    // In quotes, the blank is meant.
                    if let Some(name) =
                        last_name.filter(|name| name.ends_with(b" ") && !trim_end(line).ends_with(b"\""))
                    {
                        chunk.observer.note_oddity(Oddity::BlankAtLineEnd, name);
                    }
                    outcome.map(|()| Some(line.len() + 1))
                }
            };
            let length = length.inspect_err(|_| chunk.words.truncate(written));
            match length.map_err(|(offset, cause)| Fault::at(start + offset, cause))? {
                Some(length) => start = text.len().min(start + length),
                // As when a shell variable is echoed.
                None if chunk.is_last && is_blank(rest) => start = text.len(),
                None if chunk.is_last => return Err(Fault::at(start, "this entry is cut short")),
                None => break,
            }
        }
        self.unfinished = text.len() - start;
        Ok(start)
    }

    fn takes_nuls(&self) -> bool {
        true
    }
}
