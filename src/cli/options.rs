//! The options, and what they come to. clap is set up only for a call that has some.

use std::ffi::{OsStr, OsString};
use std::os::unix::ffi::OsStringExt;

use anyhow::{Context, Result, anyhow};
use clap::{Arg, ArgAction, ArgMatches, value_parser};

use self::Reach::{AnyName, LaterFunctions, OwnFunctions};
use super::formats;
use crate::formats::{Format, Input};
use crate::functions::{Effects, Settings};
use crate::pattern::Matching;
use crate::words::shown;

#[derive(Clone, Copy)]
pub struct Spec {
    pub long: &'static str,
    pub short: Option<u8>,
    pub value: Option<&'static str>,
    pub help: &'static str,
    /// A letter that is data after a function's name, where it may be a compiler's flag.
    pub early_short: Option<u8>,
    pub reach: Reach,
}

/// After which names an option counts. After the others its spelling is data, and scripts rely on that. So an option
/// that is added reaches no function that is already released.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub enum Reach {
    /// Only the commands after whose name nothing with a dash is data.
    Tools,
    /// Also the functions that came with these options.
    LaterFunctions,
    /// Also the other functions that are mkfn's own.
    OwnFunctions,
    /// Also the functions of make and makepp, and the place of `expand`'s expression.
    AnyName,
}

impl Spec {
    pub const fn flag(long: &'static str, help: &'static str) -> Self {
        Spec { long, short: None, value: None, help, early_short: None, reach: Reach::Tools }
    }

    pub const fn valued(long: &'static str, value: &'static str, help: &'static str) -> Self {
        Spec { value: Some(value), ..Spec::flag(long, help) }
    }

    pub const fn or(self, short: u8) -> Self {
        Spec { short: Some(short), ..self }
    }

    const fn or_early(self, short: u8) -> Self {
        Spec { early_short: Some(short), ..self }
    }

    const fn after(self, reach: Reach) -> Self {
        Spec { reach, ..self }
    }

    pub fn is_written_as(&self, argument: &[u8]) -> bool {
        match argument {
            [b'-', short] => self.short == Some(*short),
            [b'-', b'-', long @ ..] => match long.strip_prefix(self.long.as_bytes()) {
                Some([b'=', ..]) => self.value.is_some(),
                after => after == Some(b""),
            },
            _ => false,
        }
    }

    /// The option as one argument, so that its value may start with a dash.
    pub fn with_value(&self, argument: &[u8], rest: &mut &[&[u8]]) -> Result<Vec<u8>> {
        let Some(name) = self.value.filter(|_| !argument.contains(&b'=')) else { return Ok(argument.to_vec()) };
        let value = rest.split_off_first().with_context(|| format!("the option {} needs a {name}", shown(argument)))?;
        Ok([b"--", self.long.as_bytes(), b"=", value].concat())
    }

    pub fn has_letter(&self, letter: u8) -> bool {
        [self.short, self.early_short].contains(&Some(letter))
    }

    pub fn to_clap(self) -> Arg {
        let mut shorts = self.short.into_iter().chain(self.early_short).map(char::from);
        let arg =
            Arg::new(self.long).long(self.long).short(shorts.next()).visible_short_aliases(shorts).help(self.help);
        let Some(value) = self.value else { return arg.action(ArgAction::SetTrue) };
        arg.value_name(value).action(ArgAction::Append).value_parser(value_parser!(OsString))
    }
}

pub const GENERAL: &[Spec] = &[
    Spec::flag("lines", "Read and write a word a line; each operand is one word").or_early(b'l').after(AnyName),
    Spec::flag("null", "Read and write NUL-terminated words; each operand is one word")
        .or(b'0')
        .or_early(b'z')
        .after(AnyName),
    Spec::valued("in", "FORMAT", "Read words, lines, null, shell, flags, json, git, git-status or sep=TEXT")
        .after(AnyName),
    Spec::valued("out", "FORMAT", "Write words, lines, null, shell, flags, json or sep=TEXT").after(AnyName),
    Spec::flag("json", "The same as --out=json").after(LaterFunctions),
    Spec::valued("format", "FORMAT", "Read and write FORMAT; git writes lines").after(OwnFunctions),
    Spec::flag("whole", "Keep names with spaces whole inside expressions").after(OwnFunctions),
    Spec::flag("exit-status", "Exit with status 1 if the result is empty").after(AnyName),
    Spec::flag("quiet", "Give no warnings").after(OwnFunctions),
    Spec::flag("gnu", "Turn off everything that GNU make lacks").after(AnyName),
    Spec::flag("makepp", "Take makepp's side where it differs from GNU make").after(AnyName),
    Spec::flag("no-exec", "Refuse whatever would run a program or write a file").after(AnyName),
];

pub const FOR_MAKEFILES: &[Spec] = &[
    Spec::valued("makefile", "FILE", "Read FILE as a makefile first; may be repeated").or(b'f').after(AnyName),
    Spec::valued("file", "FILE", "The same as --makefile").after(OwnFunctions),
    Spec::valued("directory", "DIR", "Change to DIR before anything else").or(b'C').after(AnyName),
    Spec::valued("target", "NAME", "Expand as in the recipe of the target NAME").after(AnyName),
    Spec::valued("goal", "NAME", "Read the makefile as if make were to build NAME; may be repeated")
        .after(OwnFunctions),
    Spec::valued("include-dir", "DIR", "Look for included makefiles in DIR too; may be repeated")
        .or(b'I')
        .after(OwnFunctions),
    Spec::flag("environment-overrides", "Let the environment win over the makefile").or(b'e').after(OwnFunctions),
    Spec::flag("no-builtin-rules", "Leave out make's built-in rules").or(b'r').after(OwnFunctions),
    Spec::flag("no-builtin-variables", "Leave out make's built-in variables and rules").or(b'R').after(OwnFunctions),
    Spec::flag("remake", "Have $(MAKE) update generated makefiles first").after(OwnFunctions),
    Spec::flag("static", "Run and write nothing; fail only if the answer depends on a program").after(OwnFunctions),
];

pub const LITERAL: Spec = Spec::flag("literal", "Take each pattern as a plain name").after(LaterFunctions);
pub const IGNORE_CASE: Spec =
    Spec::flag("ignore-case", "Take upper and lower case for the same").or_early(b'i').after(LaterFunctions);
/// Only some functions take these.
pub const FOR_MATCHING: &[Spec] = &[LITERAL, IGNORE_CASE];

pub const FROM: Spec = Spec::valued("from", "FILE", "Take the first operand from FILE");

/// The options that every command takes before its name.
pub fn shared() -> impl Iterator<Item = Spec> {
    GENERAL.iter().chain(FOR_MATCHING).chain(FOR_MAKEFILES).copied()
}

#[derive(Default)]
pub struct Options {
    pub input: Input,
    pub output: Format,
    /// The output format comes from `--out`, not from an option for both sides.
    pub has_explicit_output: bool,
    pub keeps_names_whole: bool,
    pub matching: Matching,
    pub wants_exit_status: bool,
    pub is_quiet: bool,
    pub settings: &'static Settings,
    pub effects: Effects,
    pub remakes: bool,
    pub makefiles: Vec<Vec<u8>>,
    pub directories: Vec<Vec<u8>>,
    pub target: Option<Vec<u8>>,
    pub goals: Vec<Vec<u8>>,
    /// make's own options, as make would get them.
    pub for_make: Vec<Vec<u8>>,
    own: Vec<(&'static str, Vec<u8>)>,
}

impl Options {
    /// `own` are the options that only this command has.
    pub fn parse(given: Vec<Vec<u8>>, own: &[Spec]) -> Result<Self> {
        Options::parse_or(given, own, Default::default())
    }

    /// `formats` hold where no option names others.
    #[inline]
    pub fn parse_or(given: Vec<Vec<u8>>, own: &[Spec], formats: (Input, Format)) -> Result<Self> {
        match given.is_empty() {
            true => Ok(Options { input: formats.0, output: formats.1, ..Options::default() }),
            false => Options::parse_some(given, own, formats),
        }
    }

    #[inline(never)]
    fn parse_some(given: Vec<Vec<u8>>, own: &[Spec], formats: (Input, Format)) -> Result<Self> {
        let parser = clap::Command::new("mkfn")
            .no_binary_name(true)
            .args_override_self(true)
            .disable_help_flag(true)
            .args(shared().chain(own.iter().copied()).map(Spec::to_clap));
        let matches = parser.try_get_matches_from(given.into_iter().map(OsString::from_vec)).map_err(without_usage)?;
        let is_set = |long: &str| matches.get_flag(long);
        let values = |long: &str| in_order(&matches, &[long]);
        let last_format = |longs: &[&str]| {
            in_order(&matches, longs).iter().try_fold(None, |_, name| formats::parse(longs[0], name).map(Some))
        };
        let (input, output) = last_format(&["format", "lines", "null"])?.unwrap_or(formats);
        let explicit_output = last_format(&["out", "json"])?.map(|both| both.1);
        let settings = match in_order(&matches, &["gnu", "makepp"]).last().map(Vec::as_slice) {
            Some(b"gnu") => &Settings::GNU,
            Some(_) => &Settings::MAKEPP,
            None => &Settings::MIXED,
        };
        let switches = in_order(&matches, &["environment-overrides", "no-builtin-rules", "no-builtin-variables"]);
        let switches = switches.into_iter().map(|long| [b"--", &long[..]].concat());
        let includes = values("include-dir").into_iter().map(|directory| [b"-I", &directory[..]].concat());
        let own_value = |spec: &Spec| match spec.value {
            Some(_) => Some((spec.long, values(spec.long).pop()?)),
            None => is_set(spec.long).then(|| (spec.long, b"1".to_vec())),
        };
        Ok(Options {
            input: match last_format(&["in"])?.map_or(input, |both| both.0) {
                Input::Plain(split) if !settings.has_additions => Input::Literal(split),
                input => input,
            },
            output: explicit_output.unwrap_or(output),
            has_explicit_output: explicit_output.is_some(),
            keeps_names_whole: is_set("whole"),
            matching: Matching { is_literal: is_set(LITERAL.long), ignores_case: is_set(IGNORE_CASE.long) },
            wants_exit_status: is_set("exit-status"),
            is_quiet: is_set("quiet"),
            settings,
            effects: match (is_set("static"), is_set("no-exec")) {
                (true, _) => Effects::Skipped,
                (_, true) => Effects::Refused,
                _ => Effects::Allowed,
            },
            remakes: is_set("remake"),
            makefiles: in_order(&matches, &["makefile", "file"]),
            directories: values("directory"),
            target: values("target").pop(),
            goals: values("goal"),
            for_make: switches.chain(includes.filter(|option| option != b"-I")).collect(),
            own: own.iter().filter_map(own_value).collect(),
        })
    }

    /// The value of one of the command's own options; `1` for a flag that is set.
    pub fn own(&self, long: &str) -> Option<&[u8]> {
        self.own.iter().find(|option| option.0 == long).map(|option| &option.1[..])
    }

    pub fn output_for_commands(&self) -> Format {
        match self.output {
            Format::Words | Format::Lines => Format::Script,
            // sh skips NUL bytes, so it would run NUL-terminated commands together.
            Format::Null if !self.has_explicit_output => Format::Script,
            format => format,
        }
    }

    /// The output format of a command whose default is a name a line.
    pub fn output_or_lines(&self) -> Format {
        if self.output == Format::Words && !self.has_explicit_output { Format::Lines } else { self.output }
    }
}

/// The values of these options as they were given. That of a flag is its own name.
fn in_order(matches: &ArgMatches, longs: &[&str]) -> Vec<Vec<u8>> {
    let mut given: Vec<(usize, &OsStr)> = Vec::new();
    for &long in longs {
        match matches.try_get_one::<bool>(long) {
            Ok(Some(&is_set)) => given.extend(matches.index_of(long).filter(|_| is_set).zip(Some(long.as_ref()))),
            _ => given
                .extend(matches.indices_of(long).into_iter().flatten().zip(matches.get_raw(long).unwrap_or_default())),
        }
    }
    given.sort_unstable();
    given.iter().map(|(_, value)| value.as_encoded_bytes().to_vec()).collect()
}

/// clap's usage line would describe this parser, which knows no operands.
fn without_usage(error: clap::Error) -> anyhow::Error {
    let text = error.to_string();
    let lines = text.lines().take_while(|line| !line.starts_with("Usage:") && !line.starts_with("For more"));
    let lines: Vec<&str> = lines.map(str::trim).filter(|line| !line.is_empty()).collect();
    anyhow!("{}", lines.join("; ").trim_start_matches("error: ").replace("; [", " ["))
}

/// Whether `argument` would be a valid option before the name of a function.
pub fn is_general_option(argument: &[u8]) -> bool {
    let is_known = GENERAL.iter().chain(FOR_MATCHING).any(|spec| spec.is_written_as(argument));
    is_known && Options::parse(vec![argument.to_vec()], &[]).is_ok()
}
