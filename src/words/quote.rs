//! Quoting for sh and JSON, so that a word stays data wherever it is written.

use anyhow::{Result, bail};

use super::scan::ByteSet;
use super::text::shown;

/// All but letters, digits and `+,-./:@_%`; and NUL, which stands only between words.
pub(super) const SPECIAL_IN_SHELL: ByteSet = ByteSet::outside(&[[0, 0], *b"%%", *b"+:", *b"@Z", *b"__", *b"az"]);

/// Appends `word` as one argument for sh, in quotes only if it needs them.
pub fn shell_word(word: &[u8], out: &mut Vec<u8>) {
    // zsh expands a leading `=`.
    let is_plain = |(index, &byte): (usize, &u8)| !SPECIAL_IN_SHELL.contains(byte) || (byte == b'=' && index > 0);
    if !word.is_empty() && word.iter().enumerate().all(is_plain) {
        out.extend_from_slice(word);
    } else {
        shell_string(word, out);
    }
}

/// Appends `text` in single quotes.
pub fn shell_string(text: &[u8], out: &mut Vec<u8>) {
    out.push(b'\'');
    for &byte in text {
        match byte {
            b'\'' => out.extend_from_slice(br"'\''"),
            _ => out.push(byte),
        }
    }
    out.push(b'\'');
}

/// Whether sh allows a variable of this name.
pub fn is_shell_name(name: &[u8]) -> bool {
    name.first().is_some_and(|first| !first.is_ascii_digit())
        && name.iter().all(|&byte| byte.is_ascii_alphanumeric() || byte == b'_')
}

pub fn json_string(text: &[u8], out: &mut Vec<u8>) -> Result<()> {
    let Ok(valid) = str::from_utf8(text) else {
        bail!("{} is not valid UTF-8, which JSON cannot carry; use --out=null or --out=shell", shown(text));
    };
    Ok(serde_json::to_writer(out, valid)?)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn shell_words_are_quoted_where_they_need_it() {
        for (word, quoted) in [("-Ia/b.c", "-Ia/b.c"), ("", "''"), ("it's", r"'it'\''s'"), ("~", "'~'"), ("=a", "'=a'")]
        {
            let mut out = Vec::new();
            shell_word(word.as_bytes(), &mut out);
            assert_eq!(out, quoted.as_bytes());
        }
    }
}
