//! The help on the terminal.

use super::page::{Page, groups, transcript};
use crate::cli::command::Command;

const TEMPLATE: &str = "{about}\n\nUsage: {usage}\n\n{before-help}{all-args}";

pub fn overview() -> String {
    let mut text = render(&Page::overview());
    for (title, commands) in groups() {
        text += &format!("\n{title}:\n");
        for command in commands {
            text += &format!("  {:<26}{}\n", command.name(), Page::of(command).summary);
        }
    }
    text + "\n'mkfn help NAME' tells more about each.\n"
}

pub fn of_command(command: Command) -> String {
    render(&Page::of(command))
}

fn render(page: &Page) -> String {
    let mut command =
        page.to_clap("mkfn").help_template(TEMPLATE).max_term_width(100).override_usage(page.usages.join("\n       "));
    if !page.paragraphs.is_empty() {
        command = command.before_help(page.paragraphs.join("\n\n"));
    }
    // The examples are added here, as clap would break their lines.
    let examples: Vec<String> = transcript(page.examples).iter().map(|line| format!("  {line}\n")).collect();
    format!("{}\n\nExamples:\n{}", command.render_help().to_string().trim_end(), examples.concat())
}
