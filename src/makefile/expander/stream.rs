//! Runs the functions around `$(stdin)` as a chain of steps, which takes little memory and works on endless input.
//! It is done only where nothing can tell the difference: standard input is named once, and all else in the expression
//! only reads variables.

use std::ops::Range;

use anyhow::Result;

use super::Expander;
use crate::functions::program::{Kind, Program};
use crate::functions::{self, Arg, Call, Function, Host, MakeHost, Notice, Place};
use crate::makefile::state::variable::Flavor;
use crate::makefile::syntax::symbols::Symbol;
use crate::steps::{Content, Failure, List, Outlet, run_chain};
use crate::words::{KEPT_SPACE, Writer, is_blank, is_space};

/// How many nodes are looked at before an expression counts as too involved.
const BUDGET: u32 = 1000;

/// A call that the words pass through.
struct Stage {
    node: u32,
    function: &'static Function,
    arguments: Vec<Argument>,
}

enum Argument {
    List,
    Text { text: Vec<u8>, is_typed: bool },
    Lazy(Range<u32>),
}

impl Stage {
    fn takes_text(&self) -> bool {
        self.function.params.iter().any(|param| param.may_span_words)
    }

    /// Whether each word that it writes is free of whitespace, so that the next step can take it as it is.
    fn writes_plain_words(&self) -> bool {
        let is_plain = |argument: &Argument| match argument {
            Argument::List => true,
            Argument::Text { text, .. } => !text.iter().any(|&byte| is_space(byte)),
            Argument::Lazy(_) => false,
        };
        self.function.takes_values() && !self.takes_text() && self.arguments.iter().all(is_plain)
    }

    fn run(
        &self,
        program: &Program,
        list: List<dyn Host>,
        out: &mut Outlet<dyn Host>,
        host: &mut dyn Host,
    ) -> Result<()> {
        let args: Vec<Arg> = (self.arguments.iter())
            .map(|argument| match argument {
                Argument::List => Arg::Absent,
                Argument::Text { text, .. } => Arg::Text(text),
                Argument::Lazy(range) => Arg::Code(program.code(range.clone())),
            })
            .collect();
        let is_first_typed = matches!(self.arguments[0], Argument::Text { is_typed: true, .. });
        Call { is_first_typed, ..Call::new(self.function, &args, list, out, host) }.run_in_expression()
    }
}

/// Writes the value of typed text, in which `$(stdin)` is `list`.
pub fn write_value(
    expander: &mut Expander,
    program: Program,
    list: List<dyn Host>,
    out: &mut Outlet<dyn Host>,
) -> Result<()> {
    Stream { expander, program, stages: Vec::new() }.write(list, out)
}

/// Makes `list` the value of `$(stdin)`.
pub fn gather(expander: &mut Expander, mut list: List<dyn Host>) -> Result<()> {
    let mut words = Outlet::to_value(Vec::new());
    expander.runtime.admit_list(&mut list);
    list.copy_to(&mut words, expander)?;
    expander.stdin = Some(words.into_value());
    expander.state.variables.version += 1;
    Ok(())
}

struct Stream<'a> {
    expander: &'a mut Expander,
    program: Program,
    /// From `$(stdin)` outwards.
    stages: Vec<Stage>,
}

impl Stream<'_> {
    fn write(mut self, list: List<dyn Host>, out: &mut Outlet<dyn Host>) -> Result<()> {
        if let Some(path) = self.path_to_stdin(list.is_standard_input()) {
            let mut root = path[path.len() - 1];
            let mut ancestors = path[..path.len() - 1].rchunks_exact(2);
            while let Some(&[call, argument]) = ancestors.next()
                && let Some(stage) = self.stage(call, argument, root)?
            {
                self.stages.push(stage);
                root = call;
            }
            if root == path[0] {
                let (program, mut start, mut end) = (&self.program, Vec::new(), Vec::new());
                self.expander.expand_nodes(program, 0..root, &mut start)?;
                self.expander.expand_nodes(program, program.nodes[root as usize].next..program.all().end, &mut end)?;
                out.text(&start)?;
                self.run_stages(end.is_empty(), list, out)?;
                return if end.is_empty() { Ok(()) } else { out.text(&end) };
            }
            // What is around them needs all the words, but at least those are fewer or shorter by now.
            let mut value = Outlet::to_value(Vec::new());
            self.run_stages(true, list, &mut value)?;
            self.expander.stdin = Some(value.into_value());
            self.program.replace(root, Kind::Variable(Symbol::STDIN));
        } else if !list.is_standard_input() {
            gather(self.expander, list)?;
        }
        let mut value = Vec::new();
        self.expander.expand(self.program.code(self.program.all()), &mut value)?;
        write_result(&value, out, self.expander)
    }

    /// The calls and arguments around the one `$(stdin)`, then that itself. `$(stdin:a=b)` becomes the first stage.
    fn path_to_stdin(&mut self, is_standard_input: bool) -> Option<Vec<u32>> {
        let (program, mut path) = (&self.program, Vec::new());
        let mut range = program.all();
        let is_stdin = |index: u32| match program.nodes[index as usize].kind {
            Kind::Computed => literal_reference(program, index).is_some_and(|parts| parts[0] == b"stdin"),
            kind => matches!(kind, Kind::Variable(Symbol::STDIN)),
        };
        let source = range.clone().find(|&index| is_stdin(index))?;
        let mut budget = BUDGET;
        if (is_standard_input && self.expander.stdin.is_some())
            || self.expander.runtime.is_static()
            || self.expander.state.variables.is_defined(Symbol::STDIN)
            || !only_reads(self.expander, program, Some(source), &mut budget)
        {
            return None;
        }
        while path.last() != Some(&source) {
            let (index, node) = program.siblings(range).find(|(_, node)| node.next > source)?;
            if let (Kind::Argument(position), Some(&call)) = (node.kind, path.last())
                && let Kind::Call { function, .. } = program.nodes[call as usize].kind
                && function.params[(position as usize).min(function.params.len() - 1)].is_lazy()
            {
                return None;
            }
            path.push(index);
            range = program.children(index);
        }
        let Some([_, from, to]) = literal_reference(program, source) else { return Some(path) };
        // With a backslash, the reference is not quite a call of patsubst.
        let stem: &[u8] = if from.contains(&b'%') { b"" } else { b"%" };
        let [from, to] = [from, to].map(|text| Argument::Text { text: [stem, text].concat(), is_typed: true });
        let arguments = vec![from, to, Argument::List];
        self.stages.push(Stage { node: source, function: functions::SUBSTITUTION, arguments });
        (!program.text_of(&program.nodes[source as usize]).contains(&b'\\')).then_some(path)
    }

    /// The stage for `call`, if it can be a step and its list is the node `inner` in `argument`.
    fn stage(&mut self, call: u32, argument: u32, inner: u32) -> Result<Option<Stage>> {
        let program = &self.program;
        let Kind::Call { function, .. } = program.nodes[call as usize].kind else { return Ok(None) };
        let given: Vec<_> = program.siblings(program.children(call)).map(|(index, _)| index).collect();
        let works_on_text = function.params.iter().any(|param| param.may_span_words);
        let is_step = function.is_word_by_word() || (function.is_pure() && !works_on_text);
        if !is_step || given.len() < function.min_arguments(false) {
            return Ok(None);
        }
        let mut arguments = Vec::new();
        for (&index, param) in given.iter().zip(function.params) {
            let children = program.children(index);
            let is_text = |index: u32| matches!(program.nodes[index as usize].kind, Kind::Text);
            let is_padding = |index| is_text(index) && is_blank(program.text_of(&program.nodes[index as usize]));
            arguments.push(if index == argument {
                let mut others = program.siblings(children).map(|(index, _)| index).filter(|&index| index != inner);
                if param.place != Place::List || !others.all(|index| is_padding(index) && !works_on_text) {
                    return Ok(None);
                }
                Argument::List
            } else if param.is_lazy() {
                Argument::Lazy(children)
            } else {
                let mut text = Vec::new();
                self.expander.expand_nodes(program, children.clone(), &mut text)?;
                let is_one_word = !text.is_empty() && !text.iter().any(|&byte| is_space(byte));
                if param.may_span_words && !is_one_word {
                    return Ok(None);
                }
                Argument::Text { text, is_typed: children.len() == 1 && is_text(children.start) }
            });
        }
        Ok(Some(Stage { node: call, function, arguments }))
    }

    /// With `is_end`, no text follows.
    fn run_stages(&mut self, is_end: bool, mut list: List<dyn Host>, out: &mut Outlet<dyn Host>) -> Result<()> {
        let (program, stages) = (&self.program, &self.stages);
        self.expander.runtime.variable_use.has_met_one = true;
        // Names first become the words of a value, in a step of their own.
        let entry = usize::from(list.keeps_spaces());
        self.expander.runtime.admit_list(&mut list);
        let link_after = |(index, stage): (usize, &Stage)| match stages.get(index + 1) {
            Some(next) if stage.writes_plain_words() && !next.takes_text() => Content::Words,
            _ => Content::Text,
        };
        let links: Vec<Content> =
            std::iter::repeat_n(Content::Text, entry).chain(stages.iter().enumerate().map(link_after)).collect();
        let step =
            |index: usize, mut list: List<dyn Host>, out: &mut Outlet<dyn Host>, host: &mut (dyn Host + 'static)| {
                match index.checked_sub(entry).map(|index| stages.get(index)) {
                    None => list.copy_to(out, host),
                    Some(Some(stage)) => stage.run(program, list, out, host),
                    Some(None) => write_pieces(list, is_end, out, host),
                }
            };
        run_chain(list, &links, &step, out, self.expander).map_err(|Failure { step, error }| {
            if let Some(stage) = step.checked_sub(entry).and_then(|index| stages.get(index)) {
                self.expander.trail.note_function(stage.function);
                self.expander.trail.note_node(program, &program.nodes[stage.node as usize]);
            }
            error
        })
    }
}

/// Whether expanding `program` has no effect and, but for the node `source`, cannot come to standard input.
fn only_reads(expander: &mut Expander, program: &Program, source: Option<u32>, budget: &mut u32) -> bool {
    program.all().filter(|&index| Some(index) != source).all(|index| {
        *budget = budget.saturating_sub(1);
        let symbol = match program.nodes[index as usize].kind {
            _ if *budget == 0 => return false,
            Kind::Text | Kind::Argument(_) => return true,
            Kind::Call { rival: Some(rival), .. } if expander.state.variables.is_defined(rival) => return false,
            Kind::Call { function, .. } => return function.is_pure() || function.is_word_by_word(),
            Kind::Variable(symbol) => symbol,
            Kind::Computed if let Some([name, ..]) = literal_reference(program, index) => {
                expander.state.variables.symbols.intern(name)
            }
            Kind::Computed | Kind::Fault(_) | Kind::Makepp(_) => return false,
        };
        let levels = expander.state.variables.levels(symbol).filter(|(_, variable)| variable.flavor != Flavor::Simple);
        let texts: Vec<_> = levels.map(|(_, variable)| (variable.flavor, variable.value.clone())).collect();
        symbol != Symbol::STDIN
            && texts.into_iter().all(|(flavor, text)| {
                *budget = budget.saturating_sub(10);
                let program = expander.parse(text);
                flavor == Flavor::Recursive && only_reads(expander, &program, None, budget)
            })
    })
}

fn write_pieces(mut list: List<dyn Host>, is_end: bool, out: &mut Outlet<dyn Host>, host: &mut dyn Host) -> Result<()> {
    let mut spare_space = 0;
    list.each_piece(out, host, |piece, out, host| {
        write_result(&piece[spare_space..], out, host)?;
        // Where nothing follows, the last word need not wait for the space that the next piece starts with.
        if is_end {
            out.end_text()?;
            spare_space = 1;
        }
        Ok(())
    })
}

/// Writes the value of an expression, or a part of it.
fn write_result(text: &[u8], out: &mut Writer, host: &mut dyn Host) -> Result<()> {
    if host.runtime().has_kept_spaces && out.is_printed() && text.contains(&KEPT_SPACE) {
        host.runtime().reporter.notice(Notice::KeptSpacesPrinted);
    }
    out.text(text)
}

/// The parts of `$(NAME:from=to)`, if it is written out.
fn literal_reference(program: &Program, index: u32) -> Option<[&[u8]; 3]> {
    let node = &program.nodes[index as usize];
    let text =
        Some(program.text_of(node)).filter(|text| matches!(node.kind, Kind::Computed) && !text.contains(&b'$'))?;
    let (name, rest) = text.split_at(memchr::memchr(b':', text)?);
    let equals = memchr::memchr(b'=', rest)?;
    Some([name, &rest[1..equals], &rest[equals + 1..]])
}
