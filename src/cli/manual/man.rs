//! The man pages.

use anyhow::Result;
use clap_mangen::Man;
use clap_mangen::roff::{Inline, Roff, bold, line_break, roman};

use super::page::{Page, groups, is_table, transcript};
use super::topics::TOPICS;
use crate::cli::command::Command;

/// Fixed, so that the pages change only when their text does. It moves with the version.
const DATE: &str = "2026-12-24";

/// Each page with the name of its file.
pub fn all() -> Result<Vec<(String, String)>> {
    let mut pages = vec![("mkfn.1".to_owned(), overview()?)];
    for page in Command::all().map(Page::of).chain(TOPICS.iter().map(Page::of_topic)) {
        let mut ending = Roff::new();
        ending.control("SH", ["SEE ALSO"]).text([bold("mkfn"), roman("(1)")]);
        pages.push((format!("{}.1", page.title), render(&page, &ending)?));
    }
    Ok(pages)
}

pub fn overview() -> Result<String> {
    let mut ending = Roff::new();
    ending.control("SH", ["COMMANDS"]).text([
        roman("Each has a page of its own, such as "),
        bold("mkfn-dir"),
        roman("(1)."),
    ]);
    for (title, commands) in groups() {
        ending.control("SS", [title]);
        for command in commands {
            let operands = format!(" {}", command.operands());
            ending
                .control("TP", [])
                .text([bold(command.name()), roman(operands.trim_end())])
                .text([roman(Page::of(command).summary)]);
        }
    }
    let others = TOPICS.iter().map(|topic| format!("mkfn-{}", topic.name)).chain(["make".to_owned()]);
    let others = others.flat_map(|name| [bold(name), roman("(1), ")]).chain([bold("makepp_functions"), roman("(1)")]);
    ending.control("SH", ["SEE ALSO"]).text(others.collect::<Vec<_>>());
    render(&Page::overview(), &ending)
}

fn render(page: &Page, ending: &Roff) -> Result<String> {
    let man = Man::new(page.to_clap(&page.title)).title(page.title.to_uppercase()).date(DATE).manual("mkfn manual");
    let man = man.source(concat!("mkfn ", env!("CARGO_PKG_VERSION")));
    let (mut head, mut options) = (Vec::new(), Vec::new());
    man.render_title(&mut head)?;
    man.render_name_section(&mut head)?;
    if !page.options.is_empty() {
        man.render_options_section(&mut options)?;
    }

    let mut description = Roff::new();
    let usages = page.usages.iter().flat_map(|usage| [line_break(), bold(usage)]).skip(1);
    if !page.usages.is_empty() {
        description.control("SH", ["SYNOPSIS"]).text(usages.collect::<Vec<_>>());
    }
    description.control("SH", ["DESCRIPTION"]).text([roman(format!("{}.", page.summary))]);
    for paragraph in &page.paragraphs {
        if is_table(paragraph) {
            description.control("PP", []).control("nf", []);
            paragraph.lines().for_each(|line| _ = description.text([roman(line.trim_start())]));
            description.control("fi", []);
            continue;
        }
        let parts =
            paragraph.split('`').enumerate().map(|(index, part)| if index % 2 == 1 { bold(part) } else { roman(part) });
        description.control("PP", []).text(parts.collect::<Vec<Inline>>());
    }
    let mut examples = Roff::new();
    examples.control("SH", ["EXAMPLES"]).control("nf", []);
    transcript(page.examples).into_iter().for_each(|line| _ = examples.text([roman(line)]));
    examples.control("fi", []);

    let sections = [
        String::from_utf8(head)?,
        description.render(),
        String::from_utf8(options)?,
        examples.render(),
        ending.render(),
    ];
    Ok(tidy(&sections.concat()))
}

/// Keeps one copy of the preamble that every section starts with, and mends what `mandoc -Tlint` objects to.
fn tidy(page: &str) -> String {
    const WIDTH: usize = 78;
    let preamble = Roff::new().render();
    let mut tidy = preamble.clone();
    // A doubled backslash may be read once more, so that `\\s+` would change the size of the type.
    let body = page.replace(&preamble, "").replace(r"\\", r"\e");
    let mut is_filled = true;
    let mut is_tag = false;
    for mut line in body.lines().map(str::trim_end) {
        is_filled = line == ".fi" || (is_filled && line != ".nf");
        let may_wrap = is_filled && !line.starts_with('.') && !std::mem::replace(&mut is_tag, false);
        is_tag |= line == ".TP";
        while let Some(space) = line.get(..WIDTH).filter(|_| may_wrap).and_then(|start| start.rfind(' ')) {
            tidy += &line[..space];
            line = &line[space + 1..];
            tidy += if line.starts_with(['.', '\'']) { "\n\\&" } else { "\n" };
        }
        tidy = tidy + line + "\n";
    }
    tidy
}
