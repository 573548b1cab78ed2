//! `docs/functions.md`.

use super::page::{Page, groups, source, transcript};
use crate::cli::command::Command;

const INTRODUCTION: &str = "# Functions

<!-- Generated from the function table by `MKFN_UPDATE=1 cargo test generated`. -->

Each entry shows the command, the step of `pipe` and the expression. The list in brackets at the end of a command is
standard input if it is left out. [Input and output](input-output.md) has the options that all functions share. The examples run in the
tree [tests/sample](../tests/sample), with a symlink `link` to its `src`.

";

pub fn markdown() -> String {
    let mut text = INTRODUCTION.to_owned() + "| group | commands |\n| --- | --- |\n";
    for (title, commands) in groups() {
        let links: Vec<String> = commands.iter().map(|command| format!("[{0}](#{0})", command.name())).collect();
        text += &format!("| {title} | {} |\n", links.join(", "));
    }
    for (title, commands) in groups() {
        text += &format!("\n## {title}\n");
        commands.into_iter().for_each(|command| text += &entry(command));
    }
    text
}

fn entry(command: Command) -> String {
    let page = Page::of(command);
    let (origin, details) = match command {
        Command::Function(function) => (format!(" ({})", source(function)), function.details),
        Command::Tool(tool) => (String::new(), tool.details),
    };
    let summary = page.summary.replace('<', "\\<").replace('$', "\\$");
    let mut text = format!("\n### {}\n\n    {}\n\n", command.name(), page.usages.join("\n    "));
    text += format!("{summary}{origin}. {details}").trim_end();
    for (index, option) in command.own_options().iter().enumerate() {
        let value = option.value.map(|value| format!(" {value}")).unwrap_or_default();
        text += &format!("{}\n- `--{}{value}`: {}", if index == 0 { "\n" } else { "" }, option.long, option.help);
    }
    text + &format!("\n\n```console\n{}\n```\n", transcript(page.examples).join("\n"))
}
