//! The options, and what they come to. clap is set up only for a call that has some.

use std::ffi::{OsStr, OsString};
use std::os::unix::ffi::OsStringExt;

use anyhow::{Result, anyhow};
use clap::{Arg, ArgAction, ArgMatches, ValueHint, value_parser};

use crate::functions::Dialect;
use crate::words::{Format, Split};

#[derive(Clone, Copy)]
pub struct Spec {
    pub long: &'static str,
    pub short: Option<u8>,
    pub value: Option<&'static str>,
    pub help: &'static str,
}

impl Spec {
    pub const fn flag(long: &'static str, help: &'static str) -> Self {
        Spec { long, short: None, value: None, help }
    }

    pub const fn valued(long: &'static str, value: &'static str, help: &'static str) -> Self {
        Spec { value: Some(value), ..Spec::flag(long, help) }
    }

    const fn or(self, short: u8) -> Self {
        Spec { short: Some(short), ..self }
    }

    pub fn to_clap(self) -> Arg {
        let arg = Arg::new(self.long).long(self.long).short(self.short.map(char::from)).help(self.help);
        let Some(value) = self.value else { return arg.action(ArgAction::SetTrue) };
        let arg = arg.value_name(value).action(ArgAction::Append).hide_possible_values(true);
        match (self.long, value) {
            ("in", _) => arg.value_parser(SPLITS.map(|choice| choice.0)),
            ("out", _) => arg.value_parser(FORMATS.map(|choice| choice.0)),
            (_, "FILE") => arg.value_parser(value_parser!(OsString)).value_hint(ValueHint::FilePath),
            (_, "DIR" | "DIRS") => arg.value_parser(value_parser!(OsString)).value_hint(ValueHint::DirPath),
            _ => arg.value_parser(value_parser!(OsString)).value_hint(ValueHint::Other),
        }
    }
}

const SPLITS: [(&str, Split); 3] = [("words", Split::Words), ("lines", Split::Lines), ("null", Split::Null)];
const FORMATS: [(&str, Format); 5] = [
    ("words", Format::Words),
    ("lines", Format::Lines),
    ("null", Format::Null),
    ("shell", Format::Shell),
    ("json", Format::Json),
];

pub const GENERAL: &[Spec] = &[
    Spec::flag("lines", "Read and write a word a line; each operand is one word"),
    Spec::flag("null", "Read and write NUL-terminated words; each operand is one word").or(b'0'),
    Spec::valued("in", "FORMAT", "Set the input side alone: words, lines or null"),
    Spec::valued("out", "FORMAT", "Set the output side alone: words, lines, null, shell or json"),
    Spec::flag("exit-status", "Exit with status 1 if the result is empty"),
    Spec::flag("gnu", "Turn off everything that GNU make lacks"),
    Spec::flag("makepp", "Take makepp's side where it differs from GNU make"),
    Spec::flag("no-exec", "Refuse whatever would run a program or write a file"),
];
pub const FOR_MAKEFILES: &[Spec] = &[
    Spec::valued("makefile", "FILE", "Read FILE as a makefile first; may be repeated").or(b'f'),
    Spec::valued("directory", "DIR", "Change to DIR before anything else").or(b'C'),
    Spec::valued("target", "NAME", "Expand as in the recipe of the target NAME"),
];
pub const FROM: Spec = Spec::valued("from", "FILE", "Take the first operand from FILE");

#[derive(Default)]
pub struct Options {
    pub input: Split,
    pub output: Format,
    /// The output format comes from `--out`, not from `--lines` or `-0`.
    pub has_explicit_output: bool,
    pub wants_exit_status: bool,
    pub dialect: Dialect,
    pub no_exec: bool,
    pub makefiles: Vec<Vec<u8>>,
    pub directories: Vec<Vec<u8>>,
    pub target: Option<Vec<u8>>,
    own: Vec<(&'static str, Vec<u8>)>,
}

impl Options {
    /// `own` are the options that only this command has.
    #[inline(never)]
    pub fn parse(given: Vec<Vec<u8>>, own: &[Spec]) -> Result<Self> {
        let specs = GENERAL.iter().chain(FOR_MAKEFILES).chain(own);
        let parser = clap::Command::new("mkfn")
            .no_binary_name(true)
            .args_override_self(true)
            .disable_help_flag(true)
            .args(specs.map(|spec| spec.to_clap()));
        let matches = parser.try_get_matches_from(given.into_iter().map(OsString::from_vec)).map_err(without_usage)?;
        let is_set = |long: &str| matches.get_flag(long);
        let values = |long: &str| -> Vec<Vec<u8>> {
            matches.get_raw(long).into_iter().flatten().map(|value: &OsStr| value.as_encoded_bytes().to_vec()).collect()
        };
        let both_sides =
            latest(&matches, [("lines", (Split::Lines, Format::Lines)), ("null", (Split::Null, Format::Null))]);
        let (input, output) = both_sides.unwrap_or_default();
        let explicit_output = choice(values("out"), &FORMATS);
        let own_value = |spec: &Spec| match spec.value {
            Some(_) => Some((spec.long, values(spec.long).pop()?)),
            None => is_set(spec.long).then(|| (spec.long, b"1".to_vec())),
        };
        Ok(Options {
            input: choice(values("in"), &SPLITS).unwrap_or(input),
            output: explicit_output.unwrap_or(output),
            has_explicit_output: explicit_output.is_some(),
            wants_exit_status: is_set("exit-status"),
            dialect: latest(&matches, [("gnu", Dialect::Gnu), ("makepp", Dialect::Makepp)]).unwrap_or_default(),
            no_exec: is_set("no-exec"),
            makefiles: values("makefile"),
            directories: values("directory"),
            target: values("target").pop(),
            own: own.iter().filter_map(own_value).collect(),
        })
    }

    /// The value of one of the command's own options; `1` for a flag that is set.
    pub fn own(&self, long: &str) -> Option<&[u8]> {
        self.own.iter().find(|option| option.0 == long).map(|option| &option.1[..])
    }
}

/// Of flags that contradict each other, the last one counts.
fn latest<T>(matches: &ArgMatches, flags: [(&str, T); 2]) -> Option<T> {
    let given = flags.into_iter().filter(|(long, _)| matches.get_flag(long));
    given.max_by_key(|(long, _)| matches.index_of(long)).map(|(_, meaning)| meaning)
}

fn choice<T: Copy>(values: Vec<Vec<u8>>, choices: &[(&str, T)]) -> Option<T> {
    let value = values.last()?;
    choices.iter().find(|choice| choice.0.as_bytes() == value).map(|choice| choice.1)
}

/// clap's usage line would describe this parser, which knows no operands.
fn without_usage(error: clap::Error) -> anyhow::Error {
    let text = error.to_string();
    let lines = text.lines().take_while(|line| !line.starts_with("Usage:") && !line.starts_with("For more"));
    let lines: Vec<&str> = lines.map(str::trim).filter(|line| !line.is_empty()).collect();
    anyhow!("{}", lines.join("; ").trim_start_matches("error: ").replace("; [", " ["))
}
