//! Refuses an argument of `each` that is written for a shell. To make it would be empty, and the program would act on
//! the wrong name.

use anyhow::{Result, bail};
use bstr::ByteSlice;

use crate::cli::command::Command;
use crate::functions::MakeHost;
use crate::makefile::Typed;
use crate::words::{first_word, shown};

/// `variable` is the one that holds the word.
pub fn refuse_shell_habits(argument: &Typed, variable: &[u8], host: &mut dyn MakeHost) -> Result<()> {
    let own = variable.as_bstr();
    if argument.misspells(variable) {
        bail!("without brackets, $ takes only one letter of a name; write $({own})");
    }
    for reference in argument.references() {
        let (name, head) = (reference.name, first_word(reference.name).0);
        let is_defined = name == variable || host.variable(name).is_some();
        match (reference.bare_text.map(leading_name), name.strip_prefix(variable)) {
            (Some(long @ [_, second, _, ..]), _) if !is_defined || second.is_ascii_alphabetic() => {
                let (long, (letter, rest)) = (long.as_bstr(), (name.as_bstr(), long[1..].as_bstr()));
                bail!("without brackets, $ takes only one letter of ${long}; write $({long}), or $({letter}){rest}");
            }
            _ if is_defined => {}
            (Some(_), _) => bail!("${0} is not defined; to hand it to the program, write $${0}", name.as_bstr()),
            (_, Some([b'%' | b'#' | b'/' | b'^' | b',', ..] | [b':', b'-' | b'0'..=b'9', ..]))
                if !name.contains(&b'=') =>
            {
                bail!("{} is the shell's syntax; use make's, as in $(basename $({own})) or $({own}:.c=.o)", shown(name))
            }
            _ if (1..name.len()).contains(&head.len())
                && head.find_byteset("$:").is_none()
                && host.variable(head).is_none() =>
            {
                _ = Command::named(head)?;
            }
            _ => {}
        }
    }
    Ok(())
}

fn leading_name(text: &[u8]) -> &[u8] {
    &text[..text.iter().take_while(|&&byte| byte.is_ascii_alphanumeric() || byte == b'_').count()]
}
