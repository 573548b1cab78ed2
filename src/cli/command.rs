//! The commands: every function, and a few tools.

use anyhow::{Result, bail};

use super::options::{self, Options, Spec};
use super::tools::{Action, DESCRIBE, Operands, TOOLS, Tool, ToolKind};
use crate::formats::shell_word;
use crate::functions::{self, Function, Needs, Place, Release, Settings, StandardTool, StepKind};
use crate::pattern::Matching;
use crate::words::shown;

#[derive(Clone, Copy)]
pub enum Command {
    Function(&'static Function),
    Tool(&'static Tool),
}

impl Command {
    pub fn all() -> impl Iterator<Item = Command> {
        functions::all().map(Command::Function).chain(TOOLS.iter().map(Command::Tool))
    }

    pub fn find(name: &[u8]) -> Option<Command> {
        let tool = || TOOLS.iter().find(|tool| tool.name.as_bytes() == name).map(Command::Tool);
        functions::find(name).map(Command::Function).or_else(tool)
    }

    /// For a name that is none, the error suggests one.
    pub fn named(name: &[u8]) -> Result<Command> {
        if let Some(command) = Command::find(name) {
            return Ok(command);
        }
        if name.windows(2).any(|pair| matches!(pair, b"$(" | b"${")) {
            let mut quoted = Vec::new();
            shell_word(name, &mut quoted);
            bail!("an expression needs expand before it: expand {}", String::from_utf8_lossy(&quoted));
        }
        if let Some(ours) = equivalent_of(name) {
            bail!("{} is not a function; use {ours}", shown(name));
        }
        let nearest = functions::nearest(name, Command::all().map(Command::name));
        let hint = nearest.map_or(String::new(), |nearest| format!(" did you mean '{nearest}'?"));
        bail!("{} is not a function;{hint} 'mkfn list' names them all", shown(name))
    }

    pub fn is_name_of_step(name: &[u8]) -> bool {
        Command::find(name).is_some_and(|command| command.step_kind().is_some())
    }

    pub fn is_name_of_action(name: &[u8]) -> bool {
        Command::find(name).is_some_and(Command::is_action)
    }

    /// Whether it acts on the names of a list. Those are only ever the last step of `pipe`.
    pub fn is_action(self) -> bool {
        matches!(self.tool_kind(), Some(ToolKind::Action(_)))
    }

    /// Whether a link of its name runs it.
    pub fn has_link(self) -> bool {
        matches!(self.tool_kind(), None | Some(ToolKind::Pipe))
    }

    /// The tool whose options people will try on it.
    pub fn resembles(self) -> &'static StandardTool {
        match self {
            Command::Function(function) => function.resembles,
            Command::Tool(tool) if tool.kind == ToolKind::Action(Action::Rename) => &StandardTool::MV,
            Command::Tool(tool) if tool.kind == ToolKind::Action(Action::Derive) => &StandardTool::MAKE,
            _ if self.is_action() => &StandardTool::XARGS_RUNNING,
            Command::Tool(_) => &StandardTool::ANY,
        }
    }

    pub fn name(self) -> &'static str {
        match self {
            Command::Function(function) => function.name,
            Command::Tool(tool) => tool.name,
        }
    }

    pub fn tool_kind(self) -> Option<ToolKind> {
        match self {
            Command::Function(_) => None,
            Command::Tool(tool) => Some(tool.kind),
        }
    }

    /// `None` if it is no step of `pipe`.
    pub fn step_kind(self) -> Option<StepKind> {
        match self {
            Command::Function(function) => function.step_kind(),
            Command::Tool(tool) => tool.kind.step_kind(),
        }
    }

    /// Its own options as a step, which gives a plain list.
    pub fn step_options(self) -> Vec<Spec> {
        let mut specs = self.own_options();
        specs.retain(|spec| spec.long != DESCRIBE.long);
        if let Command::Function(function) = self {
            specs.extend(function.params.iter().filter_map(|param| match param.place {
                Place::StepOption(option, short) => Some(Spec::of_valued(option).or(short)),
                _ => None,
            }));
        }
        specs
    }

    pub fn kind_of_operands(self) -> Operands {
        match self {
            Command::Function(_) => Operands::Data,
            Command::Tool(tool) => tool.takes,
        }
    }

    /// The options that other commands lack.
    pub fn own_options(self) -> Vec<Spec> {
        let of_param = |param: &functions::Param| match param.place {
            Place::OperandOrFile => Some(Spec::of_valued(&options::FROM)),
            Place::Option(option) => Some(Spec::of_valued(option)),
            Place::Flag(flag) => Some(Spec::of_flag(flag)),
            _ => None,
        };
        match self {
            Command::Function(function) => function.params.iter().filter_map(of_param).collect(),
            Command::Tool(tool) => tool.options.to_vec(),
        }
    }

    /// The options that count as such after the command's name.
    pub fn options(self) -> Vec<Spec> {
        self.options_for(&Settings::MIXED)
    }

    pub fn options_for(self, settings: &Settings) -> Vec<Spec> {
        let since = if let Command::Function(function) = self { function.since } else { Release::LATEST };
        let is_general = self.kind_of_operands() != Operands::Plain
            || matches!(self, Command::Tool(tool) if tool.kind == ToolKind::List);
        let shared = (options::FOR_MAKEFILES.iter().filter(|_| self.reads_makefiles(settings)).copied())
            .chain(self.matching_options())
            .chain(options::GENERAL.iter().filter(|_| is_general).copied());
        let mut specs = self.own_options();
        specs.extend(shared.filter(|spec| spec.since <= since));
        specs
    }

    pub fn reads_makefiles(self, settings: &Settings) -> bool {
        match self {
            Command::Function(function) => function.needs.given(settings) != Needs::Nothing,
            Command::Tool(tool) => tool.takes != Operands::Plain && tool.kind != ToolKind::Action(Action::Run),
        }
    }

    /// Those of `--literal` and `--ignore-case` that it obeys.
    pub fn matching_options(self) -> impl Iterator<Item = Spec> {
        let function = if let Command::Function(function) = self { Some(function) } else { None };
        let literal = function.filter(|function| function.has_pattern_list()).map(|_| options::LITERAL);
        literal.into_iter().chain(function.filter(|function| function.can_ignore_case()).map(|_| options::IGNORE_CASE))
    }

    pub fn obeys(self, option: Spec) -> bool {
        self.matching_options().any(|known| known.long == option.long)
    }

    /// Fails if `matching` asks for an option that none of `commands` obeys.
    pub fn check_matching(commands: &[Command], matching: Matching) -> Result<()> {
        let given = [(options::LITERAL, matching.is_literal), (options::IGNORE_CASE, matching.ignores_case)];
        for (spec, _) in given.into_iter().filter(|&(_, is_set)| is_set) {
            let obeys = |command: &Command| command.obeys(spec);
            if !commands.iter().any(obeys) {
                let names: Vec<&str> = Command::all().filter(obeys).map(Command::name).collect();
                bail!("--{} has no meaning here; it is for {}", spec.long, names.join(", "));
            }
        }
        Ok(())
    }

    /// The operands, as a usage line shows them.
    pub fn operands(self) -> String {
        let function = match self {
            Command::Function(function) => function,
            Command::Tool(tool) => return tool.operands.to_owned(),
        };
        let (lists, others): (Vec<_>, Vec<_>) = function.params.iter().partition(|param| param.place == Place::List);
        let shown = |param: &&functions::Param| match (param.place, param.is_optional) {
            _ if param.is_option() => None,
            (Place::List, _) | (Place::Joined | Place::Repeated, true) => Some(format!("[{}...]", param.name)),
            (Place::Joined | Place::Repeated, false) => Some(format!("{}...", param.name)),
            (_, true) => Some(format!("[{}]", param.name)),
            (_, false) => Some(param.name.to_owned()),
        };
        others.iter().chain(&lists).filter_map(shown).collect::<Vec<_>>().join(" ")
    }

    /// How it is written as a step, where it has no list operand.
    pub fn step_usage(self) -> String {
        let options = self.step_options().into_iter().map(|spec| match spec.value {
            Some(value) => format!("[--{} {value}]", spec.long),
            None => format!("[--{}]", spec.long),
        });
        let operands = self.operands();
        let mut operands: Vec<String> = operands.split_whitespace().map(str::to_owned).collect();
        match self {
            Command::Function(function) if function.finds_files() => {}
            Command::Function(function) => {
                operands.pop();
                operands.iter_mut().filter(|_| function.has_pattern_list()).for_each(|patterns| *patterns += "...");
            }
            Command::Tool(tool) if tool.kind == ToolKind::Affected => _ = operands.pop(),
            Command::Tool(_) => {}
        }
        [self.name().to_owned()].into_iter().chain(options).chain(operands).collect::<Vec<_>>().join(" ")
    }

    pub fn usage(self) -> String {
        if self.is_action() {
            return format!("mkfn pipe ... + {}", self.step_usage());
        }
        let options = if self.options().is_empty() { "" } else { " [OPTIONS]" };
        format!("mkfn {}{options} {}", self.name(), self.operands()).trim_end().to_owned()
    }

    pub fn missing(self, operand: &str) -> anyhow::Error {
        anyhow::anyhow!("the operand {operand} is missing; usage: {}", self.usage())
    }

    pub fn surplus(self, operand: &[u8]) -> anyhow::Error {
        anyhow::anyhow!("the operand {} is one too many; usage: {}", shown(operand), self.usage())
    }
}

/// A command with its options and operands. A step of `pipe` is one too.
pub struct Invocation<'a> {
    pub command: Command,
    pub options: Options,
    pub operands: Vec<&'a [u8]>,
    /// A `--` shows that whatever is spelt like an option is meant as data.
    pub has_double_dash: bool,
}

impl<'a> Invocation<'a> {
    pub fn assignments_and_names(&self) -> (Vec<&'a [u8]>, Vec<&'a [u8]>) {
        self.operands.iter().partition(|operand| operand.contains(&b'='))
    }
}

/// How mkfn spells the job of a tool that people know.
fn equivalent_of(name: &[u8]) -> Option<&'static str> {
    Some(match name {
        b"dirname" => "dir-noslash",
        b"grep" => "filter %.c, or match '*.c'",
        b"count" | b"wc" => "words",
        b"head" => "wordlist 1 N, or firstword",
        b"tail" => "wordlist -N -1, or lastword",
        b"cut" => "subpath S E",
        b"ext" => "suffix",
        b"stem" => "basename",
        b"glob" => "wildcard for files, or match for a list",
        b"find" => "ls-files",
        b"exclude" => "filter-out %.c, or match '!*.c'",
        b"relpath" => "relative-to",
        b"mv" | b"move" => "rename PATTERN TARGET",
        b"tac" => "reverse",
        b"sed" => "subst FROM TO, patsubst %.c %.o, or replace REGEX TO",
        _ => return None,
    })
}
