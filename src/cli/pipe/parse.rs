//! Splits the arguments of `pipe` into steps, and checks the whole line.

use anyhow::{Context, Result, anyhow, bail};

use crate::cli::command::{Command, Invocation};
use crate::cli::function_step::is_index_list;
use crate::cli::options::{self, Options, Spec};
use crate::cli::tools::{Action, SH, ToolKind};
use crate::formats::{Format, GitQuotes, Input};
use crate::functions::{Place, Settings, Shape, StepKind};
use crate::system::directory::symlink_metadata;
use crate::warnings::Level;
use crate::words::shown;

/// Each step waits on the stack for the one before.
const MOST_STEPS: usize = 500;

pub struct Pipeline<'a> {
    /// The general options, wherever they stood, and all the arguments as operands.
    pub whole: Invocation<'a>,
    /// Each has only its own options, and no list among its operands.
    pub steps: Vec<Invocation<'a>>,
}

#[expect(clippy::large_enum_variant, reason = "there is only ever one")]
pub enum Parsed<'a> {
    Pipeline(Pipeline<'a>),
    Help(Command),
}

/// What an error of the step at `index` starts with.
pub fn label(index: usize, command: Command) -> String {
    format!("step {} ({})", index + 1, command.name())
}

/// `general` are the options that stood before the name `pipe`.
pub fn parse<'a>(pipe: Command, general: Vec<Vec<u8>>, arguments: &[&'a [u8]]) -> Result<Parsed<'a>> {
    let mut parser = Parser { rest: arguments, general, wants_help: false };
    while let Some(&argument) = parser.rest.first().filter(|argument| is_option(argument)) {
        parser.rest = &parser.rest[1..];
        if argument != b"--" {
            parser.option(argument, None, &mut Vec::new())?;
        }
    }
    let mut steps: Vec<Invocation> = Vec::new();
    let mut expects_step = !parser.rest.is_empty();
    while expects_step && !parser.wants_help {
        let number = steps.len() + 1;
        let command = match parser.rest.split_off_first() {
            None | Some(&b"+") => bail!("step {number} is missing: a + stands only between two steps"),
            Some(option) if is_option(option) => {
                bail!("step {number} is missing: {} is an option, which needs no + before it", shown(option))
            }
            Some(_) if number > MOST_STEPS => bail!("the pipe is past the limit of {MOST_STEPS} steps"),
            Some(name) => Command::named(name).with_context(|| format!("step {number}"))?,
        };
        let step = parser.step(command, &steps);
        if parser.wants_help {
            return Ok(Parsed::Help(command));
        }
        steps.push(step.with_context(|| label(steps.len(), command))?);
        expects_step = parser.rest.split_off_first().is_some();
    }
    if parser.wants_help {
        return Ok(Parsed::Help(pipe));
    }
    // Unasked, a line is not taken for git's work if a file is really called so.
    let input = Input { format: Format::GIT, git_quotes: GitQuotes::Unless(|line| symlink_metadata(line).is_ok()) };
    let mut options = Options::parse_or(parser.general, &[], (input, Format::LINES))?;
    options.keeps_names_whole = true;
    let last = steps.last().and_then(|step| step.command.tool_kind());
    if options.warnings == Level::Warn && matches!(last, Some(ToolKind::Action(Action::Derive | Action::Rename))) {
        options.warnings = Level::Strict("before derive and rename a warning is an error, unless --quiet is given");
    }
    Command::check_matching(&steps.iter().map(|step| step.command).collect::<Vec<_>>(), options.matching)?;
    for step in &mut steps {
        step.options.matching.is_literal |= options.matching.is_literal && step.command.obeys(options::LITERAL);
        step.options.matching.ignores_case |= options.matching.ignores_case && step.command.obeys(options::IGNORE_CASE);
    }
    let whole = Invocation { command: pipe, options, operands: arguments.into(), has_double_dash: true };
    Ok(Parsed::Pipeline(Pipeline { whole, steps }))
}

/// `-`, a negative number and text such as `- [$f]` are operands.
fn is_option(argument: &[u8]) -> bool {
    match argument {
        [b'-', b'0', rest @ ..] => rest.iter().all(u8::is_ascii_alphabetic),
        [b'-', second, ..] => !second.is_ascii_digit() && !second.is_ascii_whitespace(),
        _ => false,
    }
}

struct Parser<'r, 'a> {
    rest: &'r [&'a [u8]],
    general: Vec<Vec<u8>>,
    wants_help: bool,
}

impl<'a> Parser<'_, 'a> {
    /// Reads up to the `+` that ends the step.
    fn step(&mut self, command: Command, earlier: &[Invocation]) -> Result<Invocation<'a>> {
        let (mut own, mut operands) = (Vec::new(), Vec::new());
        let mut has_double_dash = false;
        check_place(command, earlier)?;
        while let Some((&argument, rest)) = self.rest.split_first() {
            let is_lacking = operands.len() < required_operands(command, &operands, &own).len();
            if !is_lacking && has_program(command, &own) {
                operands.extend_from_slice(std::mem::take(&mut self.rest));
                break;
            }
            if !is_lacking && argument == b"+" {
                break;
            }
            self.rest = rest;
            match argument {
                _ if has_double_dash || !is_option(argument) => operands.push(argument),
                b"--" => has_double_dash = true,
                _ => self.option(argument, Some(command), &mut own)?,
            }
        }
        check_operands(command, &operands, &own)?;
        let options = Options::parse_or(own, &command.step_options(), Default::default())?;
        Command::check_matching(&[command], options.matching)?;
        Ok(Invocation { command, options, operands, has_double_dash })
    }

    /// Adds the options in `argument` to the general ones, or to the step's `own`.
    fn option(&mut self, argument: &[u8], step: Option<Command>, own: &mut Vec<Vec<u8>>) -> Result<()> {
        if matches!(argument, b"-h" | b"--help") {
            self.wants_help = true;
            return Ok(());
        }
        let mut own_specs = step.map(Command::step_options).unwrap_or_default();
        own_specs.extend(options::FOR_MATCHING.iter().filter(|_| step.is_some()));
        // `sort -r` and `addprefix -I` must not pass for make's options.
        let has_makes_letters = step.is_none_or(|step| step.reads_makefiles(&Settings::MIXED));
        let of_make =
            options::FOR_MAKEFILES.iter().map(|&spec| Spec { short: spec.short.filter(|_| has_makes_letters), ..spec });
        let specs: Vec<Spec> =
            own_specs.iter().chain(options::GENERAL).chain(options::FOR_MATCHING).copied().chain(of_make).collect();
        let mut add = |spec: &Spec, option: Vec<u8>| match own_specs.iter().any(|own| own.long == spec.long) {
            true => own.push(option),
            false => self.general.push(option),
        };
        if let [b'-', b'-', ..] = argument {
            let spec = specs.iter().find(|spec| spec.is_written_as(argument)).ok_or_else(|| unknown(argument, step))?;
            add(spec, spec.with_value(argument, &mut self.rest)?);
            return Ok(());
        }
        for (index, &letter) in argument.iter().enumerate().skip(1) {
            let spec = specs.iter().find(|spec| spec.has_letter(letter)).ok_or_else(|| unknown(argument, step))?;
            let (long, joined) = (format!("--{}", spec.long).into_bytes(), &argument[index + 1..]);
            if spec.value.is_some() && !joined.is_empty() {
                add(spec, [&long, &b"="[..], joined].concat());
                break;
            }
            add(spec, spec.with_value(&long, &mut self.rest)?);
        }
        Ok(())
    }
}

fn unknown(option: &[u8], step: Option<Command>) -> anyhow::Error {
    let fix = match step.map(|step| (step, step.resembles().equivalent_of(option))) {
        None => "a step's own options follow its name".to_owned(),
        Some((_, Some(hint))) => hint.to_owned(),
        Some((Command::Function(function), None)) if function.shape == Shape::Commands => {
            "it only prints commands; to run a program, use run".to_owned()
        }
        Some((step, None))
            if required_operands(step, &[], &[]).is_empty() && step.step_kind() != Some(StepKind::First) =>
        {
            format!("usage: {}", step.step_usage())
        }
        Some(_) => "if it is an operand, put -- before it".to_owned(),
    };
    anyhow!("there is no option {}; {fix}", shown(option))
}

fn check_place(command: Command, earlier: &[Invocation]) -> Result<()> {
    match (command.step_kind(), earlier.last().map(|step| step.command)) {
        (None, _) => bail!("it takes no list, so it is no step; 'mkfn help pipe' says which are"),
        (_, Some(before)) if before.step_kind() == Some(StepKind::Last) => {
            bail!("{} must be the last step", before.name())
        }
        (Some(StepKind::First), Some(_)) => bail!("it makes a list of its own, so it must be the first step"),
        _ => Ok(()),
    }
}

/// Then all that follows PROGRAM is that program's own.
fn has_program(command: Command, own: &[Vec<u8>]) -> bool {
    matches!(command.tool_kind(), Some(ToolKind::Action(Action::Run | Action::Each | Action::Derive)))
        && !has_script(own)
}

fn has_script(own: &[Vec<u8>]) -> bool {
    own.iter().any(|option| Spec::of_flag(&SH).is_written_as(option))
}

fn is_from_file(own: &[Vec<u8>]) -> bool {
    own.iter().any(|option| Spec::of_valued(&options::FROM).is_written_as(option))
}

/// The names of the operands that the step cannot do without.
fn required_operands(command: Command, operands: &[&[u8]], own: &[Vec<u8>]) -> Vec<&'static str> {
    let function = match command {
        Command::Function(function) => function,
        Command::Tool(tool) => {
            let required = tool.operands.split(' ').filter(|name| !name.starts_with('['));
            let in_use = |name| if name == "PROGRAM" && has_script(own) { "SCRIPT" } else { name };
            return required.map(|name| in_use(name.trim_end_matches('.'))).collect();
        }
    };
    let required = function.params.iter().filter(|param| match param.place {
        Place::List => function.finds_files(),
        Place::OperandOrFile => !is_from_file(own),
        Place::RangeEnd => !is_index_list(operands),
        _ => !param.is_optional,
    });
    required.map(|param| param.name).collect()
}

fn check_operands(command: Command, operands: &[&[u8]], own: &[Vec<u8>]) -> Result<()> {
    if own.iter().filter(|option| Spec::of_valued(&options::FROM).is_written_as(option)).count() > 1 {
        bail!("--from takes one file; join the files, or repeat the step");
    }
    let required = required_operands(command, operands, own);
    if has_script(own) && operands.len() < required.len() {
        bail!("an operand is missing; usage: {} --sh {}", command.name(), required.join(" "));
    }
    if let Some(name) = required.get(operands.len()) {
        bail!("the operand {name} is missing; one with a dash needs -- before it; usage: {}", command.step_usage());
    }
    let is_assignment = |operand: &&&[u8]| operand.contains(&b'=');
    let surplus = match command {
        Command::Function(function)
            if function.finds_files() || (function.has_pattern_list() && !is_from_file(own)) =>
        {
            None
        }
        Command::Function(_) => operands.get(required.len()),
        Command::Tool(tool) => match tool.kind {
            ToolKind::Targets | ToolKind::Affected => operands.iter().find(|operand| !is_assignment(operand)),
            ToolKind::Action(_) if !has_program(command, own) => operands.get(required.len()),
            ToolKind::Expand => operands.iter().skip_while(is_assignment).nth(1),
            _ => None,
        },
    };
    let Some(surplus) = surplus else { return Ok(()) };
    let cause = match Command::named(surplus) {
        _ if has_script(own) => "--sh takes one SCRIPT, so put all of that in single quotes",
        Ok(_) => "a + may be missing before it",
        Err(_) => "a step's list comes from the step before, or from standard input",
    };
    bail!("the operand {} is one too many: {cause}; usage: {}", shown(surplus), command.step_usage())
}
