use std::fs::File;
use std::io::{ErrorKind, Write};

use crate::formats::read_bytes;
use crate::functions::prelude::*;
use crate::system::files::open_unless_it_blocks;
use crate::words::{first_word, trim_start, with_plain_spaces};

pub static FUNCTION: Function = Function {
    name: "file",
    summary: "Reads a file (<NAME), or writes TEXT to one (>NAME, >>NAME)",
    details: "Writing adds a final newline if TEXT lacks one, and reading drops one. A file that does not exist \
        reads as empty.",
    params: &[Param::operand("OPERATION"), Param::operand("TEXT").joined().optional()],
    examples: &[Example("mkfn file '>note' hello >/dev/null && mkfn file '<note'", "hello")],
    run,
    role: Role::OpensFile,
    ..Function::GNU
};

fn run(call: &mut Call) -> Result<()> {
    let (operator, name) = match trim_start(call.value(0)) {
        [b'>', b'>', name @ ..] => (">>", name),
        [b'>', name @ ..] => (">", name),
        [b'<', name @ ..] => ("<", name),
        other => bail!("the operation {} must start with <, > or >>", shown(other)),
    };
    // In an expression, the name is one word.
    let name = with_plain_spaces(if call.is_command { trim_start(name) } else { first_word(name).0 });
    match (operator, &name[..], call.optional_arg(1)) {
        (_, b"", _) => bail!("a file name must follow {operator}"),
        ("<", _, Some(_)) => bail!("reading a file takes no TEXT"),
        ("<", name, None) => call.out.text(&read(name).with_context(|| format!("cannot read {}", shown(name)))?),
        (_, name, _) if call.host.runtime().is_static() && !call.is_command => {
            call.host.runtime().unwritten_files.push(name.to_vec());
            Ok(())
        }
        (_, name, text) => {
            call.host.runtime().permit(&format!("writing {}", shown(name)))?;
            write(name, operator == ">>", text).with_context(|| format!("cannot write {}", shown(name)))
        }
    }
}

fn read(name: &[u8]) -> Result<Vec<u8>> {
    let mut text = match open_unless_it_blocks(name) {
        Err(error) if error.kind() == ErrorKind::NotFound => Vec::new(),
        file => read_bytes(file?)?,
    };
    if text.pop_if(|&mut last| last == b'\n').is_some() {
        text.pop_if(|&mut last| last == b'\r');
    }
    Ok(text)
}

fn write(name: &[u8], appends: bool, text: Option<&[u8]>) -> Result<()> {
    let mut file = File::options().write(true).create(true).append(appends).truncate(!appends).open(as_path(name))?;
    if let Some(text) = text {
        // One write, so that the lines of processes that append side by side stay whole.
        let newline: &[u8] = if text.ends_with(b"\n") { b"" } else { b"\n" };
        file.write_all(&[text, newline].concat())?;
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use crate::testing::*;

    #[test]
    fn a_missing_file_is_empty() {
        assert_eq!(expand("$(file <no-such-file)"), "");
    }

    #[test]
    fn the_name_is_one_word() {
        assert_eq!(
            expand("$(firstword $(file < Cargo.toml )) $(firstword $(file <Cargo.toml\tx))"),
            "[package] [package]"
        );
    }

    #[test]
    fn errors_name_their_cause() {
        assert_fails("$(file x)", "must start with");
        assert_fails("$(file > )", "file name must follow");
        assert_fails("$(file <src)", "cannot read 'src'");
        assert_fails("$(file >/dev/full,a)", "cannot write");
    }
}
