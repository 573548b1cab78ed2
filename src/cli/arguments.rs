//! Tells the command, the options and the operands apart.
//!
//! Lists are mostly compiler flags, so after the command's name only its exact options count, and only until the
//! first operand. No option parser works that way; clap gets just what is picked out here.

use anyhow::{Result, bail};

use super::command::{Command, Invocation};
use super::options::{self, Options};
use super::pipe::{self, Parsed, Pipeline};
use super::process;
use super::tools::{Operands, ToolKind};
use crate::functions::{Release, Settings};
use crate::system::paths::split_directory;
use crate::words::shown;

pub enum Request<'a> {
    Run(Invocation<'a>),
    Pipe(Pipeline<'a>),
    Help(Option<Command>),
    ShortHelp,
    /// There is no argument at all.
    Nothing,
    Version,
}

/// The command that a link of this name runs.
pub fn command_of_link(name: &[u8]) -> Option<Command> {
    let prefixes: [&[u8]; 4] = [b"mk-", b"mk_", b"mkfn-", b"mkfn_"];
    Command::find(prefixes.iter().find_map(|prefix| name.strip_prefix(*prefix)).unwrap_or(name))
        .filter(|command| command.has_link())
}

pub fn parse<'a>(arguments: &[&'a [u8]]) -> Result<Request<'a>> {
    let mut rest = arguments;
    let program = rest.split_off_first().map_or(&b""[..], |path| split_directory(path).1);
    let mut given = Vec::new();
    let command = match (program != b"mkfn").then(|| command_of_link(program)).flatten() {
        Some(command) => command,
        None => loop {
            let Some(&argument) = rest.split_off_first() else {
                if arguments.len() <= 1 {
                    return Ok(Request::Nothing);
                }
                Options::parse(given, &[])?;
                bail!("a function is missing; try 'mkfn -h'");
            };
            match argument {
                b"-h" if rest.is_empty() => return Ok(Request::ShortHelp),
                b"-h" | b"--help" => return Ok(Request::Help(rest.first().and_then(|name| Command::named(name).ok()))),
                b"-V" | b"--version" => return Ok(Request::Version),
                b"--" => {}
                option @ [b'-', _, ..] => given.push(leading_option(option, &mut rest)?),
                name => break Command::named(name)?,
            }
        },
    };
    process::name_command(command.name());
    match rest {
        [b"--help"] => return Ok(Request::Help(Some(command))),
        [b"--version"] => return Ok(Request::Version),
        _ => {}
    }
    match command.tool_kind() {
        Some(ToolKind::Pipe) => {
            return Ok(match pipe::parse(command, given, rest)? {
                Parsed::Pipeline(pipeline) => Request::Pipe(pipeline),
                Parsed::Help(command) => Request::Help(Some(command)),
            });
        }
        Some(ToolKind::Action(_)) => bail!("it is a step of pipe; usage: {}", command.usage()),
        _ => {}
    }
    let operands = operands(command, rest, &mut given)?;
    let options = if given.is_empty() { Options::default() } else { Options::parse(given, &command.own_options())? };
    Command::check_matching(&[command], options.matching)?;
    Ok(Request::Run(Invocation { command, options, operands, has_double_dash: arguments.contains(&&b"--"[..]) }))
}

/// Before the name, everything with a dash is an option.
#[inline(never)]
fn leading_option(argument: &[u8], rest: &mut &[&[u8]]) -> Result<Vec<u8>> {
    let mut all = options::shared()
        .chain(Command::all().flat_map(|command| [command.own_options(), command.step_options()]).flatten());
    match all.find(|spec| spec.is_written_as(argument)) {
        Some(spec) => spec.with_value(argument, rest),
        None => Ok(argument.to_vec()),
    }
}

fn operands<'a>(command: Command, mut rest: &[&'a [u8]], given: &mut Vec<Vec<u8>>) -> Result<Vec<&'a [u8]>> {
    let kind = command.kind_of_operands();
    let mut operands = Vec::new();
    while let Some(&argument) = rest.split_off_first() {
        // An expression may be spelt like anything, but for the few options that count after any name.
        let is_expression = kind == Operands::EndInExpression && rest.is_empty();
        let may_be_option = argument.starts_with(b"-") && (!is_expression || operands.is_empty());
        if may_be_option && argument == b"--" {
            break;
        }
        let is_data_too = is_expression || kind == Operands::Data;
        match may_be_option.then(|| trailing_option(command, is_data_too, argument, &mut rest, given)).transpose()? {
            Some(Some(option)) => given.push(option),
            Some(None) if !is_data_too => bail!("there is no option {}; usage: {}", shown(argument), command.usage()),
            _ => operands.push(argument),
        }
        if kind == Operands::Data && !operands.is_empty() {
            break;
        }
    }
    operands.extend_from_slice(rest);
    if let (Command::Tool(tool), Operands::Plain) = (command, kind) {
        let names: Vec<&str> = tool.operands.split_whitespace().collect();
        if let Some(surplus) = operands.get(names.len()).filter(|_| !tool.operands.ends_with("...]")) {
            return Err(command.surplus(surplus));
        }
        if let Some(name) = names.get(operands.len()).filter(|name| !name.starts_with('[')) {
            return Err(command.missing(name));
        }
    }
    Ok(operands)
}

/// The option that `argument` is, after the command's name.
#[inline(never)]
fn trailing_option(
    command: Command,
    is_data_too: bool,
    argument: &[u8],
    rest: &mut &[&[u8]],
    given: &[Vec<u8>],
) -> Result<Option<Vec<u8>>> {
    let settings = if given.iter().any(|option| option == b"--makepp") { &Settings::MAKEPP } else { &Settings::MIXED };
    let mut specs = command.options_for(settings);
    if is_data_too && matches!(command, Command::Tool(_)) {
        specs.retain(|spec| spec.since == Release::V0_1);
    }
    if let Some(spec) = specs.iter().find(|spec| spec.is_written_as(argument)) {
        return spec.with_value(argument, rest).map(Some);
    }
    // As make takes them: `-rR`, `-Cdir`.
    let spec_of = |letter: &u8| specs.iter().find(|spec| spec.has_letter(*letter));
    let first_other = argument[1..].iter().position(|letter| spec_of(letter).is_none_or(|spec| spec.value.is_some()));
    let is_cluster = first_other.is_none_or(|at| at + 2 < argument.len() && spec_of(&argument[at + 1]).is_some());
    Ok((!is_data_too && argument.len() > 1 && is_cluster).then(|| argument.to_vec()))
}
