//! Lists through mkfn's reader and output.

use std::io::{self, Read};

use bstr::{BString, ByteSlice};
use mkfn::internals::{Format, Input, Output, Reader, Silent, Sought, Word};

/// Gives at most so many bytes in a read.
struct Trickle<'a>(&'a [u8], usize);

impl Read for Trickle<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let size = self.1.min(buffer.len());
        self.0.read(&mut buffer[..size])
    }
}

/// The format that an option calls `name`.
pub fn format_named(name: &str) -> Format {
    Format::parse(name.as_bytes(), "in", Format::all()).unwrap()
}

/// The words up to the first fault, and whether there was none.
pub fn read_in_parts(text: &[u8], input: Input, size: usize, sought: Option<&Sought>) -> (Vec<BString>, bool) {
    let (mut reader, mut words) = (Reader::new(Trickle(text, size), input, &Silent), Vec::new());
    let owned = |word: Word| BString::from(word.bytes());
    loop {
        match reader.next_batch(sought) {
            Ok(Some((batch, false))) => words.extend(batch.map(owned)),
            Ok(Some((batch, true))) => words.extend(batch.found_from_their_ends(input.split()).map(owned)),
            end => return (words, end.is_ok()),
        }
    }
}

/// The words, unless there is a fault. Asserts that neither depends on where the reads end.
pub fn read(text: &[u8], input: Input) -> Option<Vec<BString>> {
    let whole = read_in_parts(text, input, usize::MAX, None);
    for size in [1, 2 + text.len() % 67] {
        assert_eq!(
            read_in_parts(text, input, size, None),
            whole,
            "{}, by {size}: {:?}",
            input.format.name(),
            text.as_bstr()
        );
    }
    assert!(whole.0.iter().all(|word| !word.is_empty() && !word.contains(&0)), "{whole:?}");
    whole.1.then_some(whole.0)
}

/// `None` if the format refuses a word.
pub fn write(words: &[BString], format: Format) -> Option<BString> {
    let mut text = Vec::new();
    let output = Output::new(&mut text, format);
    let mut writer = output.writer();
    words.iter().for_each(|word| writer.bytes(word).unwrap());
    output.finish(writer).ok()?;
    Some(text.into())
}

/// The parts that are not empty.
pub fn split(text: &[u8], is_separator: impl Fn(u8) -> bool) -> Vec<BString> {
    text.split(|&byte| is_separator(byte)).filter(|part| !part.is_empty()).map(BString::from).collect()
}

/// A reader takes these bytes for the name of an encoding.
pub fn has_byte_order_mark(text: &[u8]) -> bool {
    [&b"\xef\xbb\xbf"[..], b"\xff\xfe", b"\xfe\xff"].iter().any(|mark| text.starts_with(mark))
}

/// A name as git prints it. `git status` also quotes one with a space.
pub fn quoted_by_git(name: &[u8], quotes_spaces: bool) -> Vec<u8> {
    let escaped = |&byte: &u8| match b"\x07\x08\t\n\x0b\x0c\r\"\\".find_byte(byte) {
        Some(index) => vec![b'\\', b"abtnvfr\"\\"[index]],
        None if (b' '..=b'~').contains(&byte) => vec![byte],
        None => format!("\\{byte:03o}").into(),
    };
    let text: Vec<u8> = name.iter().flat_map(escaped).collect();
    if text != name || (quotes_spaces && name.contains(&b' ')) { [b"\"", &text[..], b"\""].concat() } else { text }
}
