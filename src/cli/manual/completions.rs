//! The completion scripts.

use anyhow::{Result, bail};
use clap::{Arg, ArgAction, ValueHint};
use clap_complete::Shell;

use super::page::Page;
use crate::cli::command::{Command, ToolKind};
use crate::words::shown;

const SHELLS: [(&str, Shell); 3] = [("bash", Shell::Bash), ("zsh", Shell::Zsh), ("fish", Shell::Fish)];

pub fn script(shell: &[u8]) -> Result<Vec<u8>> {
    let Some(&(_, shell)) = SHELLS.iter().find(|known| known.0.as_bytes() == shell) else {
        bail!("there are no completions for {}; SHELL is bash, zsh or fish", shown(shell));
    };
    let flag = |long: &'static str, help: &'static str| Arg::new(long).long(long).help(help).action(ArgAction::SetTrue);
    let help = flag("help", "Print help");
    let subcommand = |command: Command| {
        let operands = Arg::new("operands").num_args(1..);
        let operands = match command {
            Command::Tool(tool) if tool.kind == ToolKind::Completions => {
                operands.value_parser(SHELLS.map(|known| known.0))
            }
            Command::Tool(tool) if tool.kind == ToolKind::Help => {
                operands.value_parser(Command::all().map(Command::name).collect::<Vec<_>>())
            }
            _ => operands.value_hint(ValueHint::AnyPath),
        };
        Page::of(command).to_clap(command.name()).arg(&help).arg(operands)
    };
    let mut program = (Page::overview().to_clap("mkfn").disable_help_subcommand(true))
        .args([help.clone(), flag("version", "Print the version")])
        .subcommands(Command::all().map(subcommand));
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut program, "mkfn", &mut script);
    Ok(script)
}
