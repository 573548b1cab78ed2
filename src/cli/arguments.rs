//! Tells the command, the options and the operands apart.
//!
//! Lists are mostly compiler flags, so behind the command's name only its exact options count, and only until the
//! first operand. No option parser works that way; clap gets just what is picked out here.

use anyhow::{Context, Result, bail};
use smallvec::SmallVec;

use super::command::Command;
use super::options::{self, Options, Spec};
use super::process;
use crate::functions::{self, Dialect};
use crate::system::paths::split_directory;
use crate::words::shown;

#[expect(clippy::large_enum_variant, reason = "there is only ever one")]
pub enum Request<'a> {
    Run(Invocation<'a>),
    Help(Option<Command>),
    Version,
}

pub struct Invocation<'a> {
    pub command: Command,
    pub options: Options,
    pub operands: SmallVec<[&'a [u8]; 8]>,
}

/// The function that a link of this name runs.
pub fn function_of_link(name: &[u8]) -> Option<&'static functions::Function> {
    let prefixes: [&[u8]; 4] = [b"mk-", b"mk_", b"mkfn-", b"mkfn_"];
    functions::find(prefixes.iter().find_map(|prefix| name.strip_prefix(*prefix)).unwrap_or(name))
}

pub fn parse<'a>(arguments: &[&'a [u8]]) -> Result<Request<'a>> {
    let mut rest = arguments;
    let program = rest.split_off_first().map_or(&b""[..], |path| split_directory(path).1);
    let mut given = Vec::new();
    let command = match (program != b"mkfn").then(|| function_of_link(program)).flatten() {
        Some(function) => Command::Function(function),
        None => loop {
            let Some(&argument) = rest.split_off_first() else {
                Options::parse(given, &[])?;
                bail!("a function is missing; try 'mkfn --help'");
            };
            match argument {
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
    let operands = operands(command, rest, &mut given)?;
    let options = if given.is_empty() { Options::default() } else { Options::parse(given, &command.own_options())? };
    Ok(Request::Run(Invocation { command, options, operands }))
}

/// Before the name, everything with a dash is an option.
#[inline(never)]
fn leading_option(argument: &[u8], rest: &mut &[&[u8]]) -> Result<Vec<u8>> {
    let shared = options::GENERAL.iter().chain(options::FOR_MAKEFILES).copied();
    let mut all = shared.chain(Command::all().flat_map(Command::own_options));
    match all.find(|spec| is_written_as(spec, argument)) {
        Some(spec) => with_value(&spec, argument, rest),
        None => Ok(argument.to_vec()),
    }
}

fn operands<'a>(command: Command, mut rest: &[&'a [u8]], given: &mut Vec<Vec<u8>>) -> Result<SmallVec<[&'a [u8]; 8]>> {
    let takes_data = !matches!(command, Command::Tool(tool) if !tool.takes_data());
    let mut operands = SmallVec::<[&[u8]; 8]>::new();
    while let Some(&argument) = rest.split_off_first() {
        if argument == b"--" {
            break;
        }
        let dialect =
            || if given.iter().any(|option| option == b"--makepp") { Dialect::Makepp } else { Dialect::Mixed };
        let spec = argument
            .starts_with(b"-")
            .then(|| command.options_for(dialect()).into_iter().find(|spec| is_written_as(spec, argument)));
        match spec {
            Some(Some(spec)) => given.push(with_value(&spec, argument, &mut rest)?),
            Some(None) if !takes_data => bail!("there is no option {}; usage: {}", shown(argument), command.usage()),
            _ => operands.push(argument),
        }
        if takes_data && !operands.is_empty() {
            break;
        }
    }
    operands.extend_from_slice(rest);
    if let Command::Tool(tool) = command
        && !takes_data
    {
        let most = usize::from(!tool.operands.is_empty());
        if let Some(surplus) = operands.get(most) {
            return Err(command.surplus(surplus));
        }
        if operands.len() < most && !tool.operands.starts_with('[') {
            return Err(command.missing(tool.operands));
        }
    }
    Ok(operands)
}

fn is_written_as(spec: &Spec, argument: &[u8]) -> bool {
    match argument {
        [b'-', short] => spec.short == Some(*short),
        [b'-', b'-', long @ ..] => match long.strip_prefix(spec.long.as_bytes()) {
            Some([b'=', ..]) => spec.value.is_some(),
            after => after == Some(b""),
        },
        _ => false,
    }
}

/// The option as one argument, so that its value may start with a dash.
fn with_value(spec: &Spec, argument: &[u8], rest: &mut &[&[u8]]) -> Result<Vec<u8>> {
    let Some(name) = spec.value.filter(|_| !argument.contains(&b'=')) else { return Ok(argument.to_vec()) };
    let value = rest.split_off_first().with_context(|| format!("the option {} needs a {name}", shown(argument)))?;
    Ok([b"--", spec.long.as_bytes(), b"=", value].concat())
}
