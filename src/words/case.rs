//! Unicode's simple case folding: texts that differ only in case fold to the same text.

/// The standard library has no folding, but the way through upper case joins the same characters, except for four.
#[inline]
pub fn fold_character(character: char) -> char {
    fn only(mut characters: impl ExactSizeIterator<Item = char>) -> Option<char> {
        characters.next().filter(|_| characters.len() == 0)
    }
    match character {
        '\0'..='\x7f' => character.to_ascii_lowercase(),
        // Only Turkish pairs the dotless i with I.
        'ı' => character,
        // These have no single upper case.
        '\u{1fd3}' => '\u{390}',
        '\u{1fe3}' => '\u{3b0}',
        '\u{fb05}' => '\u{fb06}',
        _ => only(only(character.to_uppercase()).unwrap_or(character).to_lowercase()).unwrap_or(character),
    }
}

/// Folds `text` into `buffer`, which it empties first. Stray bytes pass.
#[inline]
pub fn fold_into<'a>(text: &[u8], buffer: &'a mut Vec<u8>) -> &'a [u8] {
    buffer.clear();
    if text.is_ascii() {
        buffer.extend(text.iter().map(u8::to_ascii_lowercase));
        return buffer;
    }
    for chunk in text.utf8_chunks() {
        for character in chunk.valid().chars() {
            buffer.extend_from_slice(fold_character(character).encode_utf8(&mut [0; 4]).as_bytes());
        }
        buffer.extend_from_slice(chunk.invalid());
    }
    buffer
}

#[cfg(test)]
mod tests {
    use super::*;

    fn folded(text: impl AsRef<[u8]>) -> Vec<u8> {
        fold_into(text.as_ref(), &mut b"old".to_vec()).to_vec()
    }

    #[test]
    fn a_character_folds_to_one_character() {
        for (left, right) in [("README", "ReadMe"), ("ÉCOLE", "école"), ("ΟΔΟΣ", "οδος"), ("\u{212a}ſẞ", "kSß")]
        {
            assert_eq!(folded(left), folded(right));
        }
        for (left, right) in [("ß", "ss"), ("ı", "I"), ("İ", "i"), ("é", "e")] {
            assert_ne!(folded(left), folded(right));
        }
    }

    #[test]
    fn stray_bytes_pass() {
        assert_eq!(folded(b"A\xc9\xc3\x89\xe2\x82"), b"a\xc9\xc3\xa9\xe2\x82");
    }
}
