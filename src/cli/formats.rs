//! The names of the input and output formats.

use anyhow::{Result, bail};

use crate::formats::{Format, Input};
use crate::words::{Split, shown};

/// git's formats are for input only; as `--format`, they write lines.
const NAMED: [(&str, Input, Format); 8] = [
    ("words", Input::Plain(Split::Words), Format::Words),
    ("lines", Input::Plain(Split::Lines), Format::Lines),
    ("null", Input::Plain(Split::Null), Format::Null),
    ("shell", Input::Shell, Format::Shell),
    ("flags", Input::Flags, Format::Flags),
    ("json", Input::Json, Format::Json),
    ("git", Input::Git, Format::Lines),
    ("git-status", Input::GitStatus, Format::Lines),
];

/// What `--in`, `--out` or `--format` takes.
pub fn names_for(option: &str) -> Vec<&'static str> {
    NAMED
        .iter()
        .map(|known| known.0)
        .filter(|&name| option != "out" || !name.starts_with("git"))
        .chain(["sep=TEXT"])
        .collect()
}

pub fn parse(option: &str, name: &[u8]) -> Result<(Input, Format)> {
    let names = names_for(option);
    match (name.strip_prefix(b"sep="), NAMED.iter().find(|known| known.0.as_bytes() == name)) {
        (Some(b""), _) => bail!("--{option}=sep= needs the separator after it"),
        (Some(separator), _) => {
            let separator = &*separator.to_vec().leak();
            Ok((Input::Separated(separator), Format::Separated(separator)))
        }
        (_, Some(&(known, input, output))) if names.contains(&known) => Ok((input, output)),
        _ => bail!("{} is no format for --{option}; it takes {}", shown(name), names.join(", ")),
    }
}
