//! What every manual says about a command, whatever its format.

use super::topics::{FORMAT_TABLE, OVERVIEW, Topic};
use crate::cli::command::Command;
use crate::cli::options::{self, Spec};
use crate::cli::tools::{Operands, TOOLS, ToolKind};
use crate::formats::Format;
use crate::functions::{self, Example, Function, Place, Source, StepKind};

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

impl Page {
    pub fn overview() -> Page {
        let usages = ["[OPTIONS] FUNCTION [FIXED...] [WORDS...]", "pipe [OPTIONS] [STEP [+ STEP]...]", "var NAME..."];
        Page {
            title: "mkfn".to_owned(),
            usages: usages.map(|usage| format!("mkfn {usage}")).into(),
            options: options::shared().collect(),
            ..Page::of_topic(&OVERVIEW)
        }
    }

    pub fn of_topic(topic: &'static Topic) -> Page {
        Page {
            title: format!("mkfn-{}", topic.name),
            summary: topic.summary,
            usages: Vec::new(),
            paragraphs: paragraphs_of(&topic.text.replace(FORMAT_TABLE, &format_table())),
            options: Vec::new(),
            examples: topic.examples,
        }
    }

    pub fn of(command: Command) -> Page {
        let (summary, details, examples) = match command {
            Command::Function(function) => (function.summary, function.details, function.examples),
            Command::Tool(tool) => (tool.summary, tool.details, tool.examples),
        };
        let mut usages = vec![command.usage()];
        let mut notes = Vec::new();
        match command.step_kind() {
            Some(StepKind::First) => usages.push(format!("mkfn pipe {} + ...", command.step_usage())),
            Some(_) if !usages[0].starts_with("mkfn pipe") => {
                usages.push(format!("mkfn pipe ... + {}", command.step_usage()))
            }
            _ => {}
        }
        if let Command::Function(function) = command {
            usages.extend((!function.is_command_only()).then(|| as_expression(function)));
            let list = function.params.iter().find(|param| param.place == Place::List);
            notes.extend(list.map(|list| format!("Without an operand for {}, it reads standard input.", list.name)));
            notes.push(match function.source {
                Source::Mkfn => "The function is mkfn's own.".to_owned(),
                _ => format!("The function comes from {}.", source(function)),
            });
        }
        if command.options().len() > command.own_options().len() {
            notes.push("`mkfn --help` has the general options.".to_owned());
        }
        let mut options = command.own_options();
        let in_steps_only = |spec: &Spec| !command.own_options().iter().any(|own| own.long == spec.long);
        options.extend(command.step_options().into_iter().filter(in_steps_only));
        options.extend(command.matching_options());
        let is_data_after_name = |spec: Spec| !command.options().iter().any(|after| after.long == spec.long);
        if command.obeys(options::IGNORE_CASE) {
            let has_literal = command.obeys(options::LITERAL) && is_data_after_name(options::LITERAL);
            let early = if has_literal { "`--literal` and `-i` go" } else { "`-i` goes" };
            notes.push(format!("In the direct form, {early} before the function's name."));
        }
        let paragraphs = paragraphs_of(&format!("{details}\n\n{}", notes.join(" ")));
        Page { title: format!("mkfn-{}", command.name()), summary, usages, paragraphs, options, examples }
    }

    pub fn to_clap(&self, name: &str) -> clap::Command {
        let command = clap::Command::new(name.to_owned()).about(self.summary).disable_help_flag(true);
        command.args(self.options.iter().map(|spec| spec.to_clap().help(spec.help_text())))
    }
}

fn format_table() -> String {
    Format::all().map(|format| format!("  {:<12}{}", format.name(), format.summary())).collect::<Vec<_>>().join("\n")
}

fn paragraphs_of(text: &str) -> Vec<String> {
    text.split("\n\n").filter(|text| !text.is_empty()).map(str::to_owned).collect()
}

pub fn is_table(paragraph: &str) -> bool {
    paragraph.starts_with("  ")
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
    for param in function.expression_params() {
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
        TOOLS.iter().map(Command::Tool).partition(|tool| tool.kind_of_operands() == Operands::Plain);
    let is_for_pipes = |tool: &Command| matches!(tool.tool_kind(), Some(ToolKind::Pipe | ToolKind::Action(_)));
    let (pipes, questions) = questions.into_iter().partition(is_for_pipes);
    [("Pipes", pipes)]
        .into_iter()
        .chain(functions::GROUPS.iter().map(of_group))
        .chain([("Expressions and makefiles", questions), ("Other commands", others)])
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
