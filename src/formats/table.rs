//! The one table of formats. Options, help and completions are derived from it.

use anyhow::{Result, bail};

use super::flags::{Flags, write_flag};
use super::git_status::GitStatus;
use super::json::{Json, NEEDS_JSON_CHECKS, json_string};
use super::separated::{Separated, check_line, check_separator};
use super::shell::{SPECIAL_IN_SHELL, Shell, shell_word};
use super::transcoder::Grammar;
use crate::words::scan::count_line_ends;
use crate::words::{Split, shown};

/// A format, with the argument that `sep=` has.
#[derive(Clone, Copy)]
pub struct Format {
    definition: &'static Definition,
    argument: &'static [u8],
}

struct Definition {
    /// As help shows it. What follows a `=` stands for an argument.
    name: &'static str,
    summary: &'static str,
    reading: Reading,
    /// `None` if it is for input only.
    writing: Option<Writing>,
}

enum Reading {
    /// The scanner finds the words by itself.
    Scanned(Split),
    /// A grammar, made from the argument, first turns the input into NUL-terminated words.
    Parsed(fn(&'static [u8]) -> Box<dyn Grammar>),
}

pub(super) struct Writing {
    pub layout: Layout,
    /// Whether these words need neither quotes nor checks. It gets them in one text, their number, and the argument.
    pub are_plain: fn(&[u8], usize, &[u8]) -> bool,
    pub encode: Encode,
}

/// Appends any word, or refuses it. It gets the format's argument last.
type Encode = fn(&[u8], &mut Vec<u8>, &[u8]) -> Result<()>;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Layout {
    /// One line, as make prints it.
    Printed,
    /// One line, with the argument or else a space between the words.
    Joined,
    /// This byte follows each word.
    Terminated(u8),
    JsonArray,
}

const ALL: [Format; 9] = [
    Format::WORDS,
    Format::LINES,
    Format::NULL,
    Format::SHELL,
    Format::FLAGS,
    Format::JSON,
    Format::GIT,
    Format::GIT_STATUS,
    Format::SEPARATED,
];

impl Format {
    pub const WORDS: Format = Format::of(&Definition {
        name: "words",
        summary: "Whitespace separates words, as in make. The output is one line.",
        reading: Reading::Scanned(Split::Words),
        writing: Some(Writing::verbatim(Layout::Printed)),
    });
    pub const LINES: Format = Format::of(&Definition {
        name: "lines",
        summary: "A name a line. -l and --lines set both sides.",
        reading: Reading::Scanned(Split::Lines),
        writing: Some(Writing {
            layout: Layout::Terminated(b'\n'),
            are_plain: |words, count, _| count_line_ends(words) == count,
            encode: |word, out, _| check_line(word).map(|()| out.extend_from_slice(word)),
        }),
    });
    pub const NULL: Format = Format::of(&Definition {
        name: "null",
        summary: "A NUL ends each name. -0, -z and --null set both sides.",
        reading: Reading::Scanned(Split::Null),
        writing: Some(Writing::verbatim(Layout::Terminated(0))),
    });
    pub const SHELL: Format = Format::of(&Definition {
        name: "shell",
        summary: "Words as sh quotes them. Nothing is expanded.",
        reading: Reading::Parsed(|_| Box::<Shell>::default()),
        writing: Some(Writing {
            layout: Layout::Joined,
            are_plain: |words, _, _| !SPECIAL_IN_SHELL.is_in(words),
            encode: |word, out, _| {
                shell_word(word, out);
                Ok(())
            },
        }),
    });
    pub const FLAGS: Format = Format::of(&Definition {
        name: "flags",
        summary: "As shell, but an option and its argument are one word.",
        reading: Reading::Parsed(|_| Box::<Flags>::default()),
        writing: Some(Writing {
            layout: Layout::Joined,
            are_plain: |words, _, _| !SPECIAL_IN_SHELL.is_in(words),
            encode: |word, out, _| {
                write_flag(word, out);
                Ok(())
            },
        }),
    });
    pub const JSON: Format = Format::of(&Definition {
        name: "json",
        summary: "Arrays of strings. --json sets the output.",
        reading: Reading::Parsed(|_| Box::<Json>::default()),
        writing: Some(Writing {
            layout: Layout::JsonArray,
            are_plain: |words, _, _| !NEEDS_JSON_CHECKS.is_in(words),
            encode: |word, out, _| json_string(word, out),
        }),
    });
    pub const GIT: Format = Format::of(&Definition {
        name: "git",
        summary: "a name a line, also in git's quotes.",
        reading: Reading::Scanned(Split::Lines),
        writing: None,
    });
    const GIT_STATUS: Format = Format::of(&Definition {
        name: "git-status",
        summary: "git status --porcelain or git diff --name-status.",
        reading: Reading::Parsed(|_| Box::<GitStatus>::default()),
        writing: None,
    });
    const SEPARATED: Format = Format::of(&Definition {
        name: "sep=TEXT",
        summary: "TEXT separates names, as : does in PATH.",
        reading: Reading::Parsed(|separator| Box::new(Separated::new(separator))),
        writing: Some(Writing {
            layout: Layout::Joined,
            are_plain: |words, _, separator| memchr::memchr3(b'\n', b'\r', separator[0], words).is_none(),
            encode: |word, out, separator| {
                check_line(word).and_then(|()| check_separator(word, separator)).map(|()| out.extend_from_slice(word))
            },
        }),
    });
    /// Commands for sh, each ended by a newline. One may hold more newlines, inside quotes. No option names it.
    pub const SCRIPT: Format = Format::of(&Definition {
        name: "script",
        summary: "",
        reading: Reading::Scanned(Split::Lines),
        writing: Some(Writing::verbatim(Layout::Terminated(b'\n'))),
    });

    const fn of(definition: &'static Definition) -> Format {
        Format { definition, argument: b"" }
    }

    pub fn all() -> impl Iterator<Item = Format> {
        ALL.into_iter()
    }

    /// The one of `formats` that `text` names as the value of `option`.
    pub fn parse(text: &[u8], option: &str, formats: impl Iterator<Item = Format>) -> Result<Format> {
        let mut names = Vec::new();
        for format in formats {
            let lead = format.name().split_inclusive('=').next().unwrap_or_default();
            match (text.strip_prefix(lead.as_bytes()), lead.ends_with('=')) {
                (Some(b""), false) => return Ok(format),
                (Some(b""), true) => bail!("--{option}={lead} needs the separator after it"),
                (Some(argument), true) => return Ok(Format { argument: argument.to_vec().leak(), ..format }),
                _ => names.push(format.name()),
            }
        }
        bail!("{} is no format for --{option}; it takes {}", shown(text), names.join(", "))
    }

    pub fn name(self) -> &'static str {
        self.definition.name
    }

    pub fn summary(self) -> String {
        format!("{}{}", if self.is_for_output() { "" } else { "Input only: " }, self.definition.summary)
    }

    pub fn is_for_output(self) -> bool {
        self.definition.writing.is_some()
    }

    /// What is written where this format is named for both sides.
    pub fn or_lines(self) -> Format {
        if self.is_for_output() { self } else { Format::LINES }
    }

    /// Whether it writes names one after another, with nothing to quote them or to tell one value from the next.
    pub fn is_bare_list(self) -> bool {
        matches!(self.writing().layout, Layout::Terminated(_)) || !self.argument.is_empty()
    }

    pub(super) fn argument(self) -> &'static [u8] {
        self.argument
    }

    pub(super) fn writing(self) -> &'static Writing {
        self.definition.writing.as_ref().unwrap_or_else(|| Format::LINES.writing())
    }

    /// `None` if the input needs a grammar.
    pub(super) fn scanned_split(self) -> Option<Split> {
        if let Reading::Scanned(split) = self.definition.reading { Some(split) } else { None }
    }

    pub(super) fn grammar(self) -> Option<Box<dyn Grammar>> {
        if let Reading::Parsed(make) = self.definition.reading { Some(make(self.argument)) } else { None }
    }
}

impl Writing {
    const fn verbatim(layout: Layout) -> Writing {
        let encode = |word: &[u8], out: &mut Vec<u8>, _: &[u8]| {
            out.extend_from_slice(word);
            Ok(())
        };
        Writing { layout, are_plain: |_, _, _| true, encode }
    }
}

impl Default for Format {
    fn default() -> Self {
        Format::WORDS
    }
}

impl PartialEq for Format {
    #[inline]
    fn eq(&self, other: &Format) -> bool {
        (self.name(), self.argument) == (other.name(), other.argument)
    }
}
