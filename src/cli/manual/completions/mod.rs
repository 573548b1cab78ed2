//! The completion scripts: a template for each shell, filled in from the table.
//!
//! They ask a makefile for its names with `--static`, so that a Tab runs nothing.

use anyhow::{Result, bail};

use super::page::Page;
use super::topics::TOPICS;
use crate::cli::command::Command;
use crate::cli::options::{self, Spec};
use crate::cli::tools::Operands;
use crate::formats::shell_word;
use crate::words::shown;

const TEMPLATES: [(&str, &str); 3] =
    [("bash", include_str!("bash.in")), ("zsh", include_str!("zsh.in")), ("fish", include_str!("fish.in"))];

pub fn script(shell: &[u8]) -> Result<Vec<u8>> {
    let Some(&(shell, template)) = TEMPLATES.iter().find(|known| known.0.as_bytes() == shell) else {
        bail!("there are no completions for {}; SHELL is bash, zsh or fish", shown(shell));
    };
    let is_fish = shell == "fish";
    let either = |names: Vec<String>| names.join(if is_fish { " " } else { "|" });
    let valued = |is_wanted: &dyn Fn(&str) -> bool| {
        let all = options::shared().chain(Command::all().flat_map(Command::step_options));
        let mut names = spellings(all.filter(|spec| spec.value.is_some_and(is_wanted)));
        names.sort_unstable();
        names.dedup();
        either(names)
    };
    let taking = |operands: &[&str]| {
        let commands = Command::all().filter(|command| operands.iter().any(|&name| has_operand(*command, name)));
        // The NAME of `help` and `links` is a command's.
        let commands = commands.filter(|command| command.kind_of_operands() != Operands::Plain);
        either(commands.map(|command| command.name().to_owned()).collect())
    };
    let names = |is_wanted: &dyn Fn(&Command) -> bool, prefix: &str| {
        Command::all()
            .filter(is_wanted)
            .map(|command| format!("{prefix}{}", command.name()))
            .collect::<Vec<_>>()
            .join(" ")
    };
    let described = |command: Command| {
        let mut quoted = Vec::new();
        shell_word(format!("{}:{}", command.name(), Page::of(command).summary).as_bytes(), &mut quoted);
        String::from_utf8_lossy(&quoted).into_owned()
    };
    let arms: Vec<String> = (options_by_command().into_iter())
        .map(|(commands, options)| match is_fish {
            true => format!("contains -- $command {}; and set -a flags {options}", commands.join(" ")),
            false => format!("case $command in {}) flags+=({options}) ;; esac", commands.join("|")),
        })
        .collect();
    let formats = |option| {
        let names = options::formats_for(option).filter_map(|format| format.name().split_inclusive('=').next());
        names.collect::<Vec<_>>().join(" ")
    };
    let fillings = [
        ("@COMMANDS@", names(&|_| true, "")),
        (
            "@DESCRIBED@",
            Command::all().map(described).collect::<Vec<_>>().join(if is_fish { " \\\n        " } else { "\n    " }),
        ),
        ("@STEPS@", names(&|command| command.step_kind().is_some(), "")),
        ("@LINKS@", names(&|command| command.has_link(), "mk-")),
        ("@TOPICS@", TOPICS.each_ref().map(|topic| topic.name).join(" ")),
        ("@SHARED@", spellings(options::shared()).join(" ")),
        ("@OPTIONS@", arms.join(if is_fish { "\n    " } else { "\n  " })),
        ("@VALUED@", valued(&|_| true)),
        ("@FILE@", valued(&|value| value == "FILE")),
        ("@DIR@", valued(&|value| value.starts_with("DIR"))),
        ("@IN@", formats("in")),
        ("@OUT@", formats("out")),
        ("@VARIABLES@", taking(&["NAME"])),
        ("@TARGETS@", taking(&["TARGET", "TARGETS"])),
    ];
    Ok(fillings.iter().fold(template.to_owned(), |script, (mark, text)| script.replace(mark, text)).into())
}

fn spellings(specs: impl IntoIterator<Item = Spec>) -> Vec<String> {
    let both = |spec: Spec| {
        spec.short.map(|short| format!("-{}", char::from(short))).into_iter().chain([format!("--{}", spec.long)])
    };
    specs.into_iter().flat_map(both).collect()
}

fn has_operand(command: Command, name: &str) -> bool {
    let operands = command.operands();
    operands.split(' ').any(|operand| operand.trim_matches(['[', ']', '.']) == name)
}

/// Sets of options, each with the commands that take it after their name.
fn options_by_command() -> Vec<(Vec<&'static str>, String)> {
    let mut sets: Vec<(Vec<&str>, String)> = Vec::new();
    for command in Command::all() {
        let options = command.options();
        let (own, shared) = options.split_at(command.own_options().len());
        for set in [shared, own].into_iter().filter(|set| !set.is_empty()).map(|set| spellings(set.to_vec()).join(" "))
        {
            match sets.iter_mut().find(|known| known.1 == set) {
                Some(known) => known.0.push(command.name()),
                None => sets.push((vec![command.name()], set)),
            }
        }
    }
    sets
}
