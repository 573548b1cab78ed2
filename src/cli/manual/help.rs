//! The help on the terminal.

use std::io::IsTerminal;

use super::page::{Page, groups, transcript};
use super::topics::{PITCH, SHORT_HELP, TOPICS};
use crate::system::terminal::Style;

pub fn short() -> String {
    format!("{PITCH}.\n{SHORT_HELP}")
}

pub fn overview() -> String {
    let mut text = render(&Page::overview());
    let topics = TOPICS.iter().map(|topic| (topic.name, topic.summary)).collect();
    let commands = groups().into_iter().map(|(title, commands)| {
        (title, commands.into_iter().map(|command| (command.name(), Page::of(command).summary)).collect::<Vec<_>>())
    });
    for (title, entries) in commands.chain([("Topics", topics)]) {
        text += &format!("\n{title}:\n");
        entries.iter().for_each(|(name, summary)| text += &format!("  {name:<26}{summary}\n"));
    }
    text + "\n'mkfn help NAME' tells more about each.\n"
}

pub fn render(page: &Page) -> String {
    let mut text = format!("{}\n\n", page.summary);
    if !page.usages.is_empty() {
        text += &format!("Usage: {}\n\n", page.usages.join("\n       "));
    }
    // These are not left to clap, which would break their lines.
    let examples: Vec<String> = transcript(page.examples).iter().map(|line| format!("  {line}\n")).collect();
    text += &format!("Examples:\n{}\n", examples.concat());
    let mut command = page.to_clap("mkfn").help_template("{before-help}{all-args}").max_term_width(100);
    if !page.paragraphs.is_empty() {
        command = command.before_help(page.paragraphs.join("\n\n"));
    }
    (text + &command.render_help().to_string()).trim_end().to_owned() + "\n"
}

/// `text` with its headings styled for `stream`. A heading follows an empty line, and the line after it is indented.
pub fn styled(text: &str, stream: impl IsTerminal) -> String {
    let [before, after] = Style::Heading.marks(stream);
    let style = |block: &str| match block.split_once(":\n  ").filter(|(heading, _)| !heading.contains('\n')) {
        _ if let Some(usage) = block.strip_prefix("Usage:") => format!("{before}Usage:{after}{usage}"),
        Some((heading, rest)) => format!("{before}{heading}:{after}\n  {rest}"),
        None => block.to_owned(),
    };
    text.split("\n\n").map(style).collect::<Vec<_>>().join("\n\n")
}
