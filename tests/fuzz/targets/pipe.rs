//! The arguments of `pipe`, a NUL and standard input. Spaces part the arguments, and a tab stands for a space in one.
//!
//! Under `--no-exec`, the steps that act on files get as far as checking their job and printing it for `--dry-run`.

use bstr::ByteSlice;

use super::jail;

pub fn check(data: &[u8]) {
    let (line, input) = data.split_once_str("\0").unwrap_or((data, b"src/a.c\nsrc/a b.h\na\n"));
    let arguments: Vec<Vec<u8>> = line.split_str(" ").map(|argument| argument.replace("\t", " ")).collect();
    let arguments: Vec<&[u8]> = arguments.iter().map(Vec::as_slice).collect();
    let Some(whole) = pipe(b"--no-exec", &arguments, input) else { return };

    // Two pipes in a row equal one, unless an option, a variable or a mark on a name holds across the joint.
    let is_shared = |argument: &&[u8]| {
        argument.starts_with(b"-") || ["$", "=", "phony", "temporary"].iter().any(|text| argument.contains_str(text))
    };
    if arguments.iter().any(is_shared) {
        return;
    }
    for joint in (0..arguments.len()).filter(|&index| arguments[index] == b"+").take(3) {
        // If the first half fails alone, the `+` was an operand, or the second half did not need all of the list.
        if let Some(first) = pipe(b"--out=null", &arguments[..joint], input) {
            let second = pipe(b"--in=null", &arguments[joint + 1..], &first);
            assert_eq!(second.as_ref(), Some(&whole), "{:?} on {:?}", line.as_bstr(), input.as_bstr());
        }
    }
}

fn pipe(option: &[u8], arguments: &[&[u8]], input: &[u8]) -> Option<bstr::BString> {
    jail::run(&[&[b"--no-exec", option, b"pipe"], arguments].concat(), input).map(|answer| answer.output)
}
