//! Turns a command into a program and its arguments.
//!
//! make starts a simple command itself rather than through the shell. That shows in results (`echo` is then not the
//! shell's), so the same commands count as simple here.

use crate::words::{is_blank_byte, words};

const NEEDS_A_SHELL: &[u8] = b"!\"#$&()*;<>?[]^`{|}~";
const SHELL_KEYWORDS: &[u8] = b". : alias bg break case cd command continue eval exec exit export fc fg for getopts \
    hash if jobs login logout read readonly return set shift test times trap type ulimit umask unalias unset \
    wait while";

/// The settings that decide how a command is run.
pub struct Shell {
    pub program: Vec<u8>,
    pub flags: Vec<u8>,
    pub field_separators: Vec<u8>,
    pub takes_lines: bool,
}

impl Shell {
    /// Empty if there is nothing to run.
    pub fn command_words(&self, command: &[u8]) -> Vec<Vec<u8>> {
        let command = &command[command.iter().take_while(|&&byte| is_blank_byte(byte)).count()..];
        if command.is_empty() {
            return Vec::new();
        }
        let may_be_simple = self.program == b"/bin/sh"
            && matches!(&self.flags[..], b"-c" | b"-ec")
            && self.field_separators.iter().all(|byte| b" \t\n".contains(byte))
            && !(self.takes_lines && command.contains(&b'\n'));
        if let Some(simple) = may_be_simple.then(|| split(command, NEEDS_A_SHELL)).flatten()
            && !simple.first().is_some_and(|first| words(SHELL_KEYWORDS).any(|keyword| keyword == first))
        {
            return simple;
        }
        let mut all: Vec<Vec<u8>> = words(&self.program).map(<[u8]>::to_vec).collect();
        all.extend(split(&self.flags, b"").unwrap_or_else(|| words(&self.flags).map(<[u8]>::to_vec).collect()));
        // Without `.ONESHELL`, the shell sees a newline only where a backslash continues the line.
        let is_kept =
            |&(index, &byte): &(usize, &u8)| self.takes_lines || byte != b'\n' || command[..index].ends_with(b"\\");
        all.push(command.iter().enumerate().filter(is_kept).map(|(_, &byte)| byte).collect());
        all
    }
}

/// Splits at blanks, heeding single quotes and backslashes. `None` if the text takes more than that.
fn split(mut text: &[u8], special: &[u8]) -> Option<Vec<Vec<u8>>> {
    let mut words = Vec::new();
    let mut word: Option<Vec<u8>> = None;
    while let Some(&byte) = text.split_off_first() {
        match byte {
            _ if special.contains(&byte) => return None,
            b'=' if words.is_empty() => return None,
            b'\'' => {
                let length = memchr::memchr(b'\'', text)?;
                word.get_or_insert_default().extend_from_slice(&text[..length]);
                text = &text[length + 1..];
            }
            b'\\' => match text.split_off_first() {
                // make skips the blanks after a continuation if the word is empty, so `''` there joins the next word.
                Some(b'\n') if word.as_ref().is_none_or(Vec::is_empty) => {
                    text = &text[text.iter().take_while(|&&byte| is_blank_byte(byte)).count()..];
                }
                Some(b'\n') | None => {}
                Some(&escaped) => word.get_or_insert_default().push(escaped),
            },
            _ if is_blank_byte(byte) => words.extend(word.take()),
            _ => word.get_or_insert_default().push(byte),
        }
    }
    words.extend(word);
    Some(words)
}

/// Splits at whitespace, heeding both kinds of quotes and backslashes. `None` if a quote is not closed.
pub fn quoted_words(mut text: &[u8]) -> Option<Vec<Vec<u8>>> {
    let mut words = Vec::new();
    let mut word: Option<Vec<u8>> = None;
    let mut quote = None;
    while let Some(&byte) = text.split_off_first() {
        match (byte, quote) {
            (b'\'' | b'"', None) => (quote, _) = (Some(byte), word.get_or_insert_default()),
            _ if quote == Some(byte) => quote = None,
            (b'\\', None | Some(b'"')) => word.get_or_insert_default().extend(text.split_off_first()),
            (_, None) if crate::words::is_space(byte) => words.extend(word.take()),
            _ => word.get_or_insert_default().push(byte),
        }
    }
    words.extend(word);
    quote.is_none().then_some(words)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn run_as(command: &str) -> String {
        let shell =
            Shell { program: b"/bin/sh".into(), flags: b"-c".into(), field_separators: Vec::new(), takes_lines: false };
        String::from_utf8(shell.command_words(command.as_bytes()).join(&b'|')).unwrap()
    }

    #[test]
    fn only_simple_commands_bypass_the_shell() {
        assert_eq!(run_as(r" echo a\ b  '' 'c;' d=e"), "echo|a b||c;|d=e");
        assert_eq!(run_as("echo ''\\\n a '' \\\n b\\\n c"), "echo|a||b|c");
        for command in ["a;b", "A=1 b", "cd x", "echo 'a"] {
            assert_eq!(run_as(command), format!("/bin/sh|-c|{command}"));
        }
    }

    #[test]
    fn quotes_hold_words_together() {
        assert_eq!(quoted_words(br#"a "b 'c" '' d\ e"#).unwrap().join(&b'|'), b"a|b 'c||d e");
        assert_eq!(quoted_words(b"'a"), None);
    }
}
