//! Runs the steps of a pipe.
//!
//! A question about the makefile, and a step that acts, needs its list whole. The steps between those run as
//! one chain.

use std::rc::Rc;

use anyhow::{Context, Result, bail};

use super::actions::{ActionStep, apply_variable_rules};
use super::parse::{Pipeline, label};
use crate::cli::command::{Command, Invocation};
use crate::cli::function_step::FunctionStep;
use crate::cli::options::Options;
use crate::cli::questions::variables_matching;
use crate::cli::setup::{Session, Setup, names_stdin, with_session};
use crate::cli::tools::{DEFAULT, ToolKind};
use crate::cli::writing::{Stdout, write_steps};
use crate::formats::Output;
use crate::functions::{Host, Needs, Runtime, StepKind};
use crate::makefile::{Evaluator, Typed};
use crate::steps::{Content, Failure, List, Outlet, run_chain};
use crate::warnings::{Warnings, check_for_missing_plus};
use crate::words::{Split, Writer, with_plain_spaces};

/// A step with its operands sorted out.
enum BoundStep<'a> {
    Function(FunctionStep<'a>),
    Expand(&'a [u8], Option<Typed>),
    Question(ToolKind, &'a Invocation<'a>),
    Action(Box<ActionStep<'a>>),
}

/// Whether the last list held a word, and the exit status of the programs that ran.
pub fn run(pipeline: &Pipeline, warnings: &Rc<Warnings>) -> Result<(bool, u8)> {
    let options = &pipeline.whole.options;
    let labelled = |Failure { step, error }| match pipeline.steps.get(step) {
        Some(given) => error.context(label(step, given.command)),
        None => error,
    };
    let (mut assignments, mut goals, mut steps) = (Vec::new(), Vec::new(), Vec::new());
    for (index, given) in pipeline.steps.iter().enumerate() {
        let step = bind(given, index, options, warnings, &mut assignments, &mut goals);
        steps.push(step.with_context(|| label(index, given.command))?);
    }
    check_patterns(&pipeline.steps, warnings);
    let needs = steps.iter().map(|step| step.needs().given(options.settings)).max().unwrap_or(Needs::Nothing);
    if needs != Needs::Nothing || !options.makefiles.is_empty() {
        rehearse(&steps, options).map_err(labelled)?;
    }
    let holds_stdin = pipeline.steps.first().is_none_or(|first| first.command.step_kind() != Some(StepKind::First));
    let asks_for_variables = steps.iter().any(|step| matches!(step, BoundStep::Expand(..)));
    let setup =
        Setup { assignments: &assignments, goals: &goals, holds_stdin, asks_for_variables, ..Setup::new(needs) };
    with_session(&pipeline.whole, warnings, setup, |session| {
        for (index, step) in steps.iter_mut().enumerate() {
            step.prepare(session).map_err(|error| labelled(Failure { step: index, error }))?;
        }
        run_steps(&steps, options, session).map_err(labelled)
    })
}

fn check_patterns(steps: &[Invocation], warnings: &Warnings) {
    // The names in a makefile are often those of steps.
    for step in steps.iter().take_while(|step| step.command.tool_kind().is_none()) {
        if matches!(step.command, Command::Function(function) if function.has_pattern_list() || function.finds_files())
            && !step.has_double_dash
        {
            check_for_missing_plus(warnings, &step.operands, Command::is_name_of_step, Command::is_name_of_action);
        }
    }
}

/// Also gathers what the step has to say about how the makefile is read.
fn bind<'a>(
    given: &'a Invocation<'a>,
    index: usize,
    general: &Options,
    warnings: &Warnings,
    assignments: &mut Vec<&'a [u8]>,
    goals: &mut Vec<&'a [u8]>,
) -> Result<BoundStep<'a>> {
    let kind = match given.command {
        Command::Function(function) => {
            return FunctionStep::in_pipe(function, given, general, warnings).map(BoundStep::Function);
        }
        Command::Tool(tool) => tool.kind,
    };
    match (kind, given.operands.split_last()) {
        (ToolKind::Action(action), _) => {
            ActionStep::new(action, given, general).map(|step| BoundStep::Action(step.into()))
        }
        (ToolKind::Expand, Some((expression, before))) => {
            if index > 0 && general.makefiles.is_empty() && !given.operands.iter().any(|operand| names_stdin(operand)) {
                bail!("the expression does not use $(stdin), so the list would be lost");
            }
            assignments.extend(before);
            Ok(BoundStep::Expand(expression, None))
        }
        _ => {
            let (own_assignments, names) = given.assignments_and_names();
            if names.is_empty() && matches!(kind, ToolKind::Var | ToolKind::Prerequisites) {
                bail!("it has only assignments; usage: {}", given.command.step_usage());
            }
            assignments.extend(own_assignments);
            goals.extend(names.iter().filter(|_| kind == ToolKind::Prerequisites));
            Ok(BoundStep::Question(kind, given))
        }
    }
}

/// A function checks its operands before it asks for words. So this finds their faults before a makefile is read.
fn rehearse(steps: &[BoundStep], options: &Options) -> Result<(), Failure> {
    let mut runtime = Runtime::default();
    runtime.settings = options.settings;
    for (index, step) in steps.iter().enumerate() {
        if let BoundStep::Function(step) = step
            && (step.function.is_pure() || step.function.step_kind() == Some(StepKind::Last))
        {
            let outcome = step.check_operands(&mut runtime);
            outcome.map_err(|error| Failure { step: index, error })?;
        }
    }
    Ok(())
}

impl BoundStep<'_> {
    fn needs(&self) -> Needs {
        match self {
            BoundStep::Function(step) => step.function.needs,
            BoundStep::Expand(..) => Needs::Variables,
            BoundStep::Question(..) => Needs::Rules,
            BoundStep::Action(step) => step.needs(),
        }
    }

    fn prepare(&mut self, session: &mut Session) -> Result<()> {
        match self {
            BoundStep::Function(step) => step.prepare(session).and_then(|()| apply_variable_rules(step, session)),
            BoundStep::Expand(text, parsed) => {
                session.evaluator()?.parse_typed(text).map(|typed| *parsed = Some(typed))
            }
            BoundStep::Question(..) => Ok(()),
            BoundStep::Action(step) => step.prepare(session),
        }
    }
}

fn run_steps(steps: &[BoundStep], options: &Options, session: &mut Session) -> Result<(bool, u8), Failure> {
    // What the latest question gave, and the step after that.
    let (mut held, mut start): (Option<Vec<u8>>, _) = (None, 0);
    loop {
        let is_in_chain = |step: &&BoundStep| matches!(step, BoundStep::Function(_) | BoundStep::Expand(..));
        let chain = &steps[start..][..steps[start..].iter().take_while(is_in_chain).count()];
        let (end, count) = (start + chain.len(), chain.len().max(1));
        let list = match &held {
            Some(names) => List::operands(names, Split::Null),
            None => session.host().runtime().standard_input().of_names(),
        };
        let step = |index: usize, mut list: List<dyn Host>, out: &mut Outlet<dyn Host>, host: &mut dyn Host| match chain
            .get(index)
        {
            Some(BoundStep::Function(step)) => step.run_in_pipe(list, out, host),
            Some(BoundStep::Expand(_, Some(typed))) => host.make()?.write_value(typed.code(), list, out),
            _ => list.copy_to(out, host),
        };
        let in_pipe = |failure: Failure| Failure { step: start + failure.step, ..failure };
        let at_end = |error| Failure { step: end.min(steps.len().saturating_sub(1)), error };
        let Some(next) = steps.get(end) else {
            let mut stdout = Stdout::new(session.warnings);
            let output = match chain.last() {
                Some(BoundStep::Function(last)) => last.output(options, &mut stdout).map_err(at_end)?,
                _ => Output::new(&mut stdout, options.output),
            };
            return Ok((write_steps(list, count, &step, output, session).map_err(in_pipe)?, 0));
        };
        let mut names = Outlet::to_list();
        if end > 0 || matches!(next, BoundStep::Action(_) | BoundStep::Question(ToolKind::Affected, _)) {
            run_chain(list, &vec![Content::Names; count - 1], &step, &mut names, session.host()).map_err(in_pipe)?;
        }
        names.end_text().map_err(at_end)?;
        let names = names.into_value();
        let names: Vec<&[u8]> = Split::Null.items(&names).collect();
        match next {
            BoundStep::Question(kind, given) => {
                held = Some(
                    session
                        .evaluator()
                        .and_then(|evaluator| answer(*kind, given, &names, evaluator))
                        .map_err(at_end)?,
                )
            }
            BoundStep::Action(step) => return step.run(&names, session).map_err(at_end),
            BoundStep::Function(_) | BoundStep::Expand(..) => {}
        }
        start = end + 1;
    }
}

/// The words of the answer, with NULs between them.
fn answer(kind: ToolKind, given: &Invocation, list: &[&[u8]], evaluator: &mut Evaluator) -> Result<Vec<u8>> {
    let (mut words, operands) = (Writer::list(0), given.assignments_and_names().1);
    let names = match kind {
        ToolKind::Var => {
            for name in operands {
                words.text(&evaluator.value_of(name, given.options.value(&DEFAULT))?)?;
                words.end_text()?;
            }
            Vec::new()
        }
        ToolKind::Vars => variables_matching(&operands, evaluator),
        ToolKind::Prerequisites => evaluator.prerequisites_of(&operands)?,
        ToolKind::Affected => evaluator.affected_by(list)?,
        _ => evaluator.targets(),
    };
    names.iter().try_for_each(|name| words.bytes(&with_plain_spaces(name)))?;
    Ok(words.into_value())
}
