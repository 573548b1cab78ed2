//! What a glob counts as one character.

use crate::words::case::fold_character;

/// A code point, or past those, a byte that is not part of valid UTF-8.
pub type Unit = u32;
const STRAY_BYTES: Unit = 0x11_0000;

pub const SLASH: Unit = b'/' as Unit;
pub const DOT: Unit = b'.' as Unit;

pub fn units(text: &[u8]) -> impl Iterator<Item = Unit> {
    text.utf8_chunks().flat_map(|chunk| {
        let stray = chunk.invalid().iter().map(|&byte| STRAY_BYTES + Unit::from(byte));
        chunk.valid().chars().map(Unit::from).chain(stray)
    })
}

pub fn push_unit(unit: Unit, bytes: &mut Vec<u8>) {
    match char::from_u32(unit) {
        Some(character) => bytes.extend_from_slice(character.encode_utf8(&mut [0; 4]).as_bytes()),
        None => bytes.push((unit - STRAY_BYTES) as u8),
    }
}

pub fn fold(unit: Unit) -> Unit {
    char::from_u32(unit).map_or(unit, |character| fold_character(character).into())
}

/// The ASCII character that the unit is, or NUL.
pub fn ascii(unit: Unit) -> u8 {
    u8::try_from(unit).ok().filter(u8::is_ascii).unwrap_or(0)
}
