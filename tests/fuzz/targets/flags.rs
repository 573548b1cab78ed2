//! A text that is read as `flags`. Written again, it must give the compiler the same arguments.

use bstr::{BString, ByteSlice};
use mkfn::internals::{Format, Input};

use super::streams::{read, split, write};

pub fn check(text: &[u8]) {
    // Flags may also come from another format, and then hold anything.
    let written = write(&split(text, |byte| byte == 0), Format::FLAGS).unwrap();
    assert!(read(&written, Input::new(Format::SHELL)).is_some(), "{written:?}");

    let Some(flags) = read(text, Input::new(Format::FLAGS)) else { return };
    let arguments = read(text, Input::new(Format::SHELL)).expect("flags are shell words");
    if arguments.iter().any(|argument| is_quoted_pair(argument)) {
        return;
    }
    let written = write(&flags, Format::FLAGS).unwrap();
    assert_eq!(read(&written, Input::new(Format::FLAGS)).as_ref(), Some(&flags), "{:?} as {written:?}", text.as_bstr());
    assert_eq!(joined(read(&written, Input::new(Format::SHELL)).unwrap()), joined(arguments), "{:?}", text.as_bstr());
}

/// `'-framework Audio'` is taken for the pair that it spells.
fn is_quoted_pair(argument: &[u8]) -> bool {
    argument.split_once_str(" ").is_some_and(|(option, rest)| {
        let apart = write(&[option.into(), rest.into()], Format::SHELL).unwrap();
        read(&apart, Input::new(Format::FLAGS)).is_none_or(|flags| flags.len() == 1)
    })
}

/// `-I a` and `-Ia` are the same to a compiler.
fn joined(arguments: Vec<BString>) -> Vec<BString> {
    let mut all: Vec<BString> = Vec::new();
    for argument in arguments {
        match all.last_mut() {
            Some(last) if matches!(last[..], [b'-', b'I' | b'L' | b'l' | b'D' | b'U']) => last.extend(argument.iter()),
            _ => all.push(argument),
        }
    }
    all
}
