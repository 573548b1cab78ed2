//! The commands: every function, and a few tools.

use anyhow::{Result, bail};

use super::options::{self, Reach, Spec};
use super::tools::{Operands, TOOLS, Tool, ToolKind};
use crate::functions::{self, Function, Needs, Place, Settings, Source, StepKind};
use crate::pattern::Matching;
use crate::slips::hints;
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

    pub fn named(name: &[u8]) -> Result<Command> {
        let tool = || TOOLS.iter().find(|tool| tool.name.as_bytes() == name).map(Command::Tool);
        if let Some(command) = functions::find(name).map(Command::Function).or_else(tool) {
            return Ok(command);
        }
        if let Some(ours) = hints::for_name(name) {
            bail!("{} is not a function; use {ours}", shown(name));
        }
        let nearest = functions::nearest(name, Command::all().map(Command::name));
        let hint = nearest.map_or(String::new(), |nearest| format!(" did you mean '{nearest}'?"));
        bail!("{} is not a function;{hint} 'mkfn list' names them all", shown(name))
    }

    pub fn is_name_of_step(name: &[u8]) -> bool {
        Command::named(name).is_ok_and(|command| command.step_kind().is_some())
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

    /// Those of its own options that it has as a step, which gives a plain list.
    pub fn step_options(self) -> Vec<Spec> {
        self.own_options().into_iter().filter(|spec| spec.long != "describe").collect()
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
            Place::OperandOrFile => Some(options::FROM),
            Place::Option { long, help } => Some(Spec::valued(long, param.name, help)),
            Place::Flag { long, help } => Some(Spec::flag(long, help)),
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
        let least_reach = match self {
            Command::Function(function) if function.takes_later_options => Reach::LaterFunctions,
            Command::Function(function) if function.source == Source::Mkfn => Reach::OwnFunctions,
            Command::Function(_) => Reach::AnyName,
            Command::Tool(_) => Reach::Tools,
        };
        let is_general = self.kind_of_operands() != Operands::AtMostOne
            || matches!(self, Command::Tool(tool) if tool.kind == ToolKind::List);
        let shared = (options::FOR_MAKEFILES.iter().filter(|_| self.reads_makefiles(settings)).copied())
            .chain(self.matching_options())
            .chain(options::GENERAL.iter().filter(|_| is_general).copied());
        let mut specs = self.own_options();
        specs.extend(shared.filter(|spec| spec.reach >= least_reach));
        specs
    }

    pub fn reads_makefiles(self, settings: &Settings) -> bool {
        match self {
            Command::Function(function) => function.needs.given(settings) != Needs::Nothing,
            Command::Tool(tool) => tool.takes != Operands::AtMostOne && tool.kind != ToolKind::Run,
        }
    }

    /// Those of `--literal` and `--ignore-case` that it obeys.
    pub fn matching_options(self) -> impl Iterator<Item = Spec> {
        let obeys = match self {
            Command::Function(function) => [function.has_patterns, function.compares_words],
            Command::Tool(_) => [false; 2],
        };
        options::FOR_MATCHING.iter().zip(obeys).filter_map(|(spec, obeys)| obeys.then_some(*spec))
    }

    pub fn obeys(self, option: Spec) -> bool {
        self.matching_options().any(|known| known.long == option.long)
    }

    /// Fails if `matching` asks for an option that none of `commands` obeys.
    pub fn check_matching(commands: &[Command], matching: Matching) -> Result<()> {
        for (spec, _) in
            options::FOR_MATCHING.iter().zip([matching.is_literal, matching.ignores_case]).filter(|given| given.1)
        {
            let obeys = |command: &Command| command.obeys(*spec);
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
            (Place::Option { .. } | Place::Flag { .. }, _) => None,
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
            Command::Function(function) if function.finds_files => {}
            Command::Function(function) => {
                operands.pop();
                operands.iter_mut().filter(|_| function.has_patterns).for_each(|patterns| *patterns += "...");
            }
            Command::Tool(tool) if tool.kind == ToolKind::Affected => _ = operands.pop(),
            Command::Tool(_) => {}
        }
        [self.name().to_owned()].into_iter().chain(options).chain(operands).collect::<Vec<_>>().join(" ")
    }

    pub fn usage(self) -> String {
        if matches!(self.tool_kind(), Some(ToolKind::Run | ToolKind::Each)) {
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
