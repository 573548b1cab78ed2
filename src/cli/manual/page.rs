//! What every manual says about a command, whatever its format.

use crate::cli::command::Command;
use crate::cli::options::{self, Spec};
use crate::cli::tools::{Operands, TOOLS};
use crate::functions::{self, Example, Function, Place, Source};

pub struct Page {
    /// `mkfn`, or `mkfn-NAME`.
    pub title: String,
    pub summary: &'static str,
    pub usages: Vec<String>,
    /// Names of code stand in backticks.
    pub paragraphs: Vec<String>,
    pub options: Vec<Spec>,
    pub examples: &'static [Example],
}

const OVERVIEW: [&str; 3] = [
    "The word list comes last. Without a list operand it is standard input; a terminal counts as empty. A link named \
    `NAME`, `mk-NAME` or `mkfn-NAME` runs the function NAME. In names, hyphens and underscores are interchangeable.",
    "Every option may stand before the command's name. Behind a function's name, only the options that its help lists \
    count, and only until the first operand or `--`; everything else is data, so compiler flags need no escaping. \
    With `-0`, any file name is safe.",
    "The exit status is 0, also for an empty result; 1 for an empty result with `--exit-status`; and 2 for an error.",
];

impl Page {
    pub fn overview() -> Page {
        Page {
            title: "mkfn".to_owned(),
            summary: "The functions of GNU make and makepp, for shell scripts",
            usages: ["var NAME...", "expand [NAME=VALUE...] EXPRESSION", "[OPTIONS] FUNCTION [FIXED...] [WORDS...]"]
                .map(|usage| format!("mkfn {usage}"))
                .into(),
            paragraphs: OVERVIEW.map(str::to_owned).into(),
            options: [options::GENERAL, options::FOR_MAKEFILES].concat(),
            examples: &[
                Example("mkfn dir src/foo.c hacks", "src/ ./"),
                Example(
                    "mkfn wildcard 'src/*' | mkfn filter %.c | mkfn patsubst src/%.c obj/%.o",
                    "obj/main.o obj/util.o",
                ),
            ],
        }
    }

    pub fn of(command: Command) -> Page {
        let (summary, details, examples) = match command {
            Command::Function(function) => (function.summary, function.details, function.examples),
            Command::Tool(tool) => (tool.summary, tool.details, tool.examples),
        };
        let mut page = Page {
            title: format!("mkfn-{}", command.name()),
            summary,
            usages: vec![command.usage()],
            paragraphs: [details].into_iter().filter(|text| !text.is_empty()).map(str::to_owned).collect(),
            options: command.options(),
            examples,
        };
        if let Command::Function(function) = command {
            page.usages.extend((!function.is_command_only()).then(|| as_expression(function)));
            let list = function.params.iter().find(|param| param.place == Place::List);
            let input = list.map(|list| format!("Without an operand for {}, it reads standard input. ", list.name));
            let origin = match function.source {
                Source::Mkfn => "The function is mkfn's own.".to_owned(),
                _ => format!(
                    "The function comes from {}. The further options of `mkfn --help` go before its name.",
                    source(function)
                ),
            };
            page.paragraphs.push(input.unwrap_or_default() + &origin);
        }
        page
    }

    pub fn to_clap(&self, name: &str) -> clap::Command {
        let command = clap::Command::new(name.to_owned()).about(self.summary).disable_help_flag(true);
        command.args(self.options.iter().map(|spec| spec.to_clap()))
    }
}

pub fn source(function: &Function) -> &'static str {
    match function.source {
        Source::Gnu => "GNU make",
        Source::Makepp => "makepp",
        Source::Mkfn => "mkfn",
    }
}

fn as_expression(function: &Function) -> String {
    let mut arguments = String::new();
    for param in function.params {
        let comma = if arguments.is_empty() { "" } else { "," };
        let dots = if param.place == Place::Repeated { "..." } else { "" };
        let argument = format!("{comma}{}{dots}", param.name);
        arguments += &if param.is_optional { format!("[{argument}]") } else { argument };
    }
    format!("$({} {arguments})", function.name)
}

/// All commands under their headings.
pub fn groups() -> Vec<(&'static str, Vec<Command>)> {
    let of_group = |group: &'static functions::Group| {
        (group.title, group.functions.iter().copied().map(Command::Function).collect())
    };
    let (others, questions): (Vec<_>, Vec<_>) =
        TOOLS.iter().map(Command::Tool).partition(|tool| tool.kind_of_operands() == Operands::AtMostOne);
    [("Expressions and makefiles", questions)]
        .into_iter()
        .chain(functions::GROUPS.iter().map(of_group))
        .chain([("Other commands", others)])
        .collect()
}

/// The examples as a terminal would show them.
pub fn transcript(examples: &[Example]) -> Vec<String> {
    examples
        .iter()
        .flat_map(|Example(command, output)| {
            [format!("$ {command}")].into_iter().chain(output.lines().map(str::to_owned))
        })
        .collect()
}
