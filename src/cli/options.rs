//! The options, and what they come to. clap is set up only for a call that has some.

use std::ffi::{OsStr, OsString};
use std::os::unix::ffi::OsStringExt;

use anyhow::{Context, Result, anyhow};
use clap::{Arg, ArgAction, ArgMatches, value_parser};

use crate::formats::{Format, Input};
use crate::functions::Release::{self, V0_1, V0_2, V0_3};
use crate::functions::{Effects, Flag, Settings, Valued};
use crate::pattern::Matching;
use crate::warnings::Level;
use crate::words::shown;

#[derive(Clone, Copy)]
pub struct Spec {
    pub long: &'static str,
    pub short: Option<u8>,
    pub value: Option<&'static str>,
    pub help: &'static str,
    /// A letter that is data after a function's name, where it may be a compiler's flag.
    pub early_short: Option<u8>,
    /// It counts after the names of the functions from this release on, and is data after the others.
    pub since: Release,
}

impl Spec {
    const fn flag(long: &'static str, help: &'static str) -> Self {
        Spec { long, short: None, value: None, help, early_short: None, since: Release::LATEST }
    }

    const fn valued(long: &'static str, value: &'static str, help: &'static str) -> Self {
        Spec { value: Some(value), ..Spec::flag(long, help) }
    }

    pub const fn of_flag(flag: &Flag) -> Self {
        Spec::flag(flag.long, flag.help)
    }

    pub const fn of_valued(option: &Valued) -> Self {
        Spec::valued(option.long, option.value, option.help)
    }

    pub const fn or(self, short: u8) -> Self {
        Spec { short: Some(short), ..self }
    }

    const fn or_early(self, short: u8) -> Self {
        Spec { early_short: Some(short), ..self }
    }

    const fn since(self, since: Release) -> Self {
        Spec { since, ..self }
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

    /// Its help, with the names of the formats where it reads or writes one.
    pub fn help_text(self) -> String {
        let Some(action) = self.help.strip_suffix(" FORMAT") else { return self.help.to_owned() };
        let mut names: Vec<&str> = formats_for(self.long).map(Format::name).collect();
        let last = names.pop().unwrap_or_default();
        format!("{action} {} or {last}", names.join(", "))
    }

    pub fn to_clap(self) -> Arg {
        let mut shorts = self.short.into_iter().chain(self.early_short).map(char::from);
        let arg = Arg::new(self.long).long(self.long).short(shorts.next()).visible_short_aliases(shorts);
        let Some(value) = self.value else { return arg.action(ArgAction::SetTrue) };
        arg.value_name(value).action(ArgAction::Append).value_parser(value_parser!(OsString))
    }
}

pub const GENERAL: &[Spec] = &[
    Spec::flag("lines", "Read and write a word a line; each operand is one word").or_early(b'l').since(V0_1),
    Spec::flag("null", "Read and write NUL-terminated words; each operand is one word")
        .or(b'0')
        .or_early(b'z')
        .since(V0_1),
    Spec::valued("in", "FORMAT", "Read FORMAT").since(V0_1),
    Spec::valued("out", "FORMAT", "Write FORMAT").since(V0_1),
    Spec::flag("json", "The same as --out=json").since(V0_3),
    Spec::valued("format", "FORMAT", "Read and write FORMAT; git writes lines").since(V0_2),
    Spec::flag("whole", "Keep names with spaces whole inside expressions").since(V0_2),
    Spec::flag("exit-status", "Exit with status 1 if the result is empty").since(V0_1),
    Spec::flag("quiet", "Give no warnings").since(V0_2),
    Spec::flag("strict", "Make each warning an error"),
    Spec::flag("gnu", "Turn off everything that GNU make lacks").since(V0_1),
    Spec::flag("makepp", "Take makepp's side where it differs from GNU make").since(V0_1),
    Spec::flag("no-exec", "Refuse whatever would run a program or write a file").since(V0_1),
];

pub const FOR_MAKEFILES: &[Spec] = &[
    Spec::valued("makefile", "FILE", "Read FILE as a makefile first; may be repeated").or(b'f').since(V0_1),
    Spec::valued("file", "FILE", "The same as --makefile").since(V0_2),
    Spec::valued("directory", "DIR", "Change to DIR before anything else").or(b'C').since(V0_1),
    Spec::valued("target", "NAME", "Expand as in the recipe of the target NAME").since(V0_1),
    Spec::valued("goal", "NAME", "Read the makefile as if make were to build NAME; may be repeated").since(V0_2),
    Spec::valued("include-dir", "DIR", "Look for included makefiles in DIR too; may be repeated").or(b'I').since(V0_2),
    Spec::flag("environment-overrides", "Let the environment win over the makefile").or(b'e').since(V0_2),
    Spec::flag("no-builtin-rules", "Leave out make's built-in rules").or(b'r').since(V0_2),
    Spec::flag("no-builtin-variables", "Leave out make's built-in variables and rules").or(b'R').since(V0_2),
    Spec::flag("remake", "Have $(MAKE) update generated makefiles first").since(V0_2),
    Spec::flag("static", "Run and write nothing; fail only if the answer depends on a program").since(V0_2),
];

pub const LITERAL: Spec = Spec::flag("literal", "Take each pattern as a plain name").since(V0_3);
pub const IGNORE_CASE: Spec =
    Spec::flag("ignore-case", "Take upper and lower case for the same").or_early(b'i').since(V0_3);
/// Only some functions take these.
pub const FOR_MATCHING: &[Spec] = &[LITERAL, IGNORE_CASE];

pub const FROM: Valued = Valued { long: "from", value: "FILE", help: "Take the first operand from FILE" };

/// The formats that the option `--in`, `--out` or `--format` takes.
pub fn formats_for(option: &str) -> impl Iterator<Item = Format> {
    Format::all().filter(move |format| option != "out" || format.is_for_output())
}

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
    pub warnings: Level,
    pub settings: &'static Settings,
    pub effects: Effects,
    pub remakes: bool,
    pub makefiles: Vec<Vec<u8>>,
    pub directories: Vec<Vec<u8>>,
    pub target: Option<Vec<u8>>,
    pub goals: Vec<Vec<u8>>,
    /// make's own options, as make would get them.
    pub for_make: Vec<Vec<u8>>,
    /// All of them as they were written, each with its value.
    pub given: Vec<Vec<u8>>,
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
        let matches =
            parser.try_get_matches_from(given.iter().cloned().map(OsString::from_vec)).map_err(without_usage)?;
        let is_set = |long: &str| matches.get_flag(long);
        let values = |long: &str| in_order(&matches, &[long]);
        let last_format = |longs: &[&str]| {
            in_order(&matches, longs)
                .iter()
                .try_fold(None, |_, name| Format::parse(name, longs[0], formats_for(longs[0])).map(Some))
        };
        let (input, output) =
            last_format(&["format", "lines", "null"])?.map_or(formats, |both| (Input::new(both), both.or_lines()));
        let input = last_format(&["in"])?.map_or(input, Input::new);
        let explicit_output = last_format(&["out", "json"])?;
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
            None => is_set(spec.long).then(|| (spec.long, Vec::new())),
        };
        Ok(Options {
            input: if settings.has_additions { input } else { input.verbatim() },
            output: explicit_output.unwrap_or(output),
            has_explicit_output: explicit_output.is_some(),
            keeps_names_whole: is_set("whole"),
            matching: Matching { is_literal: is_set(LITERAL.long), ignores_case: is_set(IGNORE_CASE.long) },
            wants_exit_status: is_set("exit-status"),
            warnings: match (is_set("quiet"), is_set("strict")) {
                (true, _) => Level::Quiet,
                (_, true) => Level::Strict("an error under --strict"),
                _ => Level::Warn,
            },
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
            given,
            own: own.iter().filter_map(own_value).collect(),
        })
    }

    /// The value of one of the command's own options.
    pub fn value(&self, option: &Valued) -> Option<&[u8]> {
        self.own.iter().find(|given| given.0 == option.long).map(|given| &given.1[..])
    }

    /// Whether one of the command's own flags is set.
    pub fn flag(&self, flag: &Flag) -> bool {
        self.own.iter().any(|given| given.0 == flag.long)
    }

    pub fn output_for_commands(&self) -> Format {
        // sh skips NUL bytes, so it would run NUL-terminated commands together.
        let is_null_by_the_way = self.output == Format::NULL && !self.has_explicit_output;
        if is_null_by_the_way || [Format::WORDS, Format::LINES].contains(&self.output) {
            Format::SCRIPT
        } else {
            self.output
        }
    }

    /// The output format of a command whose default is a name a line.
    pub fn output_or_lines(&self) -> Format {
        if self.output == Format::WORDS && !self.has_explicit_output { Format::LINES } else { self.output }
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
