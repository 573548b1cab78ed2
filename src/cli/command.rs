//! The commands: every function, and a few tools.

use anyhow::{Result, bail};

use super::options::{self, Spec};
use crate::functions::{self, Dialect, Example, Function, Needs, Place, Source};
use crate::words::shown;

#[derive(Clone, Copy)]
pub enum Command {
    Function(&'static Function),
    Tool(&'static Tool),
}

#[derive(Clone, Copy, PartialEq)]
pub enum ToolKind {
    Expand,
    Var,
    Recipe,
    Links,
    List,
    Completions,
    Man,
    Help,
}

pub struct Tool {
    pub kind: ToolKind,
    pub name: &'static str,
    pub operands: &'static str,
    pub summary: &'static str,
    pub details: &'static str,
    pub examples: &'static [Example],
}

pub static TOOLS: [Tool; 8] = [
    Tool {
        kind: ToolKind::Expand,
        name: "expand",
        operands: "[NAME=VALUE...] EXPRESSION",
        summary: "The value of an expression in make's language",
        details: "The operands before the last are assignments, as on make's command line. The environment and \
            make's built-in variables are there, and `$(stdin)` is the words of standard input.",
        examples: &[
            Example("mkfn expand '$(patsubst %.c,%.o,$(notdir $(wildcard src/*.c)))'", "main.o util.o"),
            Example("mkfn expand --target build/main.o '$< $(CFLAGS)'", "src/main.c -O2"),
        ],
    },
    Tool {
        kind: ToolKind::Var,
        name: "var",
        operands: "[NAME=VALUE...] NAME...",
        summary: "The values of a makefile's variables, each on a line",
        details: "Without `-f`, the makefile is the one that make would read. `--out=shell` gives assignments for \
            `eval`, and `--out=json` gives one object. A name that is not defined is an error.",
        examples: &[
            Example("mkfn var VERSION", "1.2"),
            Example("mkfn var --out=shell MAJOR=3 VERSION", "VERSION='3.2'"),
        ],
    },
    Tool {
        kind: ToolKind::Recipe,
        name: "recipe",
        operands: "[NAME=VALUE...] TARGET",
        summary: "The commands that make would run for TARGET itself",
        details: "They are expanded as `make -n` prints them, whether or not TARGET is up to date. None is run.",
        examples: &[Example("mkfn recipe build/main.o", "mkdir -p build\ncc -O2 -c -o build/main.o src/main.c")],
    },
    Tool {
        kind: ToolKind::Links,
        name: "links",
        operands: "DIR",
        summary: "Makes a symlink in DIR for each function",
        details: "Every function gets the link `mk-NAME`. It gets `NAME` too, unless that is a standard command, a word \
            of the shell or a program on PATH. No file is ever replaced.",
        examples: &[Example("mkfn links bin && bin/mk-dir src/foo.c", "src/")],
    },
    Tool {
        kind: ToolKind::List,
        name: "list",
        operands: "",
        summary: "The names of the functions, each on a line",
        details: "",
        examples: &[Example("mkfn --gnu list | mkfn words", "38")],
    },
    Tool {
        kind: ToolKind::Completions,
        name: "completions",
        operands: "SHELL",
        summary: "The completion script for bash, zsh or fish",
        details: "",
        examples: &[Example("mkfn completions zsh | head -n 1", "#compdef mkfn")],
    },
    Tool {
        kind: ToolKind::Man,
        name: "man",
        operands: "[DIR]",
        summary: "Writes all man pages into DIR, or prints the main one",
        details: "",
        examples: &[Example("mkfn man man1 && ls man1/mkfn-dir.1", "man1/mkfn-dir.1")],
    },
    Tool {
        kind: ToolKind::Help,
        name: "help",
        operands: "[COMMAND]",
        summary: "The help for a function or another command",
        details: "",
        examples: &[Example("mkfn help words | head -n 1", "The number of words")],
    },
];

/// What a command's operands may be, which decides where its options count.
#[derive(Clone, Copy, PartialEq)]
pub enum Operands {
    /// Anything, so options count only before the first.
    Data,
    /// Assignments, and then one that may be anything.
    EndInExpression,
    /// Any number, none with a leading dash.
    Names,
    AtMostOne,
}

impl Command {
    pub fn all() -> impl Iterator<Item = Command> {
        functions::all().map(Command::Function).chain(TOOLS.iter().map(Command::Tool))
    }

    pub fn named(name: &[u8]) -> Result<Command> {
        let tool = || TOOLS.iter().find(|tool| tool.name.as_bytes() == name).map(Command::Tool);
        if let Some(command) = functions::find(name).map(Command::Function).or_else(tool) {
            return Ok(command);
        }
        let nearest = functions::nearest(name, Command::all().map(Command::name));
        let hint = nearest.map_or(String::new(), |nearest| format!(" did you mean '{nearest}'?"));
        bail!("{} is not a function;{hint} 'mkfn list' names them all", shown(name))
    }

    pub fn name(self) -> &'static str {
        match self {
            Command::Function(function) => function.name,
            Command::Tool(tool) => tool.name,
        }
    }

    pub fn kind_of_operands(self) -> Operands {
        match self {
            Command::Function(_) => Operands::Data,
            Command::Tool(Tool { kind: ToolKind::Expand, .. }) => Operands::EndInExpression,
            Command::Tool(Tool { kind: ToolKind::Var | ToolKind::Recipe, .. }) => Operands::Names,
            Command::Tool(_) => Operands::AtMostOne,
        }
    }

    /// The options that other commands lack.
    pub fn own_options(self) -> Vec<Spec> {
        let of_param = |param: &functions::Param| match param.place {
            Place::OperandOrFile => Some(options::FROM),
            Place::Option { long, help } => Some(Spec::valued(long, param.name, help)),
            Place::Flag { long, help } => Some(Spec::flag(long, help)),
            _ => None,
        };
        match self {
            Command::Function(function) => function.params.iter().filter_map(of_param).collect(),
            Command::Tool(Tool { kind: ToolKind::Links, .. }) => {
                vec![Spec::flag("remove", "Remove the links to mkfn instead")]
            }
            Command::Tool(_) => Vec::new(),
        }
    }

    /// The options that count as such behind the command's name.
    pub fn options(self) -> Vec<Spec> {
        self.options_for(Dialect::Mixed)
    }

    pub fn options_for(self, dialect: Dialect) -> Vec<Spec> {
        let (is_general, reads_makefiles, takes_all) = match self {
            Command::Function(function) => {
                (true, function.needs.in_dialect(dialect) != Needs::Nothing, function.source == Source::Mkfn)
            }
            Command::Tool(tool) => {
                let reads_makefiles = self.kind_of_operands() != Operands::AtMostOne;
                (reads_makefiles || tool.kind == ToolKind::List, reads_makefiles, true)
            }
        };
        let shared = options::FOR_MAKEFILES
            .iter()
            .filter(|_| reads_makefiles)
            .chain(options::GENERAL.iter().filter(|_| is_general));
        let mut specs = self.own_options();
        specs.extend(shared.filter(|spec| takes_all || !spec.is_data_behind_names));
        specs
    }

    /// The operands, as a usage line shows them.
    pub fn operands(self) -> String {
        let function = match self {
            Command::Function(function) => function,
            Command::Tool(tool) => return tool.operands.to_owned(),
        };
        let (lists, others): (Vec<_>, Vec<_>) = function.params.iter().partition(|param| param.place == Place::List);
        let shown = |param: &&functions::Param| match (param.place, param.is_optional) {
            (Place::Option { .. } | Place::Flag { .. }, _) => None,
            (Place::List, _) | (Place::Joined | Place::Repeated, true) => Some(format!("[{}...]", param.name)),
            (Place::Joined | Place::Repeated, false) => Some(format!("{}...", param.name)),
            (_, true) => Some(format!("[{}]", param.name)),
            (_, false) => Some(param.name.to_owned()),
        };
        others.iter().chain(&lists).filter_map(shown).collect::<Vec<_>>().join(" ")
    }

    pub fn usage(self) -> String {
        let options = if self.options().is_empty() { "" } else { " [OPTIONS]" };
        format!("mkfn {}{options} {}", self.name(), self.operands()).trim_end().to_owned()
    }

    pub fn missing(self, operand: &str) -> anyhow::Error {
        anyhow::anyhow!("the operand {operand} is missing; usage: {}", self.usage())
    }

    pub fn surplus(self, operand: &[u8]) -> anyhow::Error {
        anyhow::anyhow!("the operand {} is one too many; usage: {}", shown(operand), self.usage())
    }
}
