//! Runs `$(stdin)` through word-by-word functions a batch at a time, which takes little memory and works on endless
//! input. It is done only where nothing can tell the difference: standard input is named once, and all else in the
//! expression only reads variables.

use std::ops::Range;

use anyhow::Result;

use super::Expander;
use super::calls::Request;
use crate::functions::{self, Arg, Function, Place};
use crate::makefile::state::variable::Flavor;
use crate::makefile::syntax::program::{Kind, Program};
use crate::makefile::syntax::symbols::Symbol;
use crate::words::{List, Reader, Spaces, Writer, is_blank, is_space, stdio};

/// A function takes in its other arguments anew for each batch.
const LONGEST_ARGUMENT: usize = 4096;
/// How many nodes are looked at before an expression counts as too involved.
const PATIENCE: u32 = 1000;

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

impl Expander {
    /// Writes the value of `program` if it can do so in batches, and tells whether it has.
    pub fn expand_in_batches(&mut self, program: &mut Program, out: &mut Writer) -> Result<bool> {
        let Some((path, mut stages)) = self.path_to_stdin(program) else { return Ok(false) };
        let mut root = path[path.len() - 1];
        let mut ancestors = path[..path.len() - 1].rchunks_exact(2);
        while let Some(&[call, argument]) = ancestors.next()
            && let Some(stage) = self.stage(program, call, argument, root)?
        {
            stages.push(stage);
            root = call;
        }
        let (before, behind) = (0..root, program.nodes[root as usize].next..program.all().end);
        if root != path[0] {
            // What is around them needs all the words, but at least those are fewer or shorter by now.
            let mut value = Writer::value(Vec::new());
            self.run_stages(program, &stages, true, &mut value)?;
            self.stdin = Some(value.into_value());
            program.replace(root, Kind::Variable(Symbol::STDIN));
            return Ok(false);
        }
        let (mut start, mut end) = (Vec::new(), Vec::new());
        self.expand_nodes(program, before, &mut start)?;
        self.expand_nodes(program, behind, &mut end)?;
        out.text(&start)?;
        self.run_stages(program, &stages, end.is_empty(), out)?;
        if !end.is_empty() {
            out.text(&end)?;
        }
        Ok(true)
    }

    /// The calls and arguments around the one `$(stdin)`, then that itself; and its stage if it is `$(stdin:a=b)`.
    fn path_to_stdin(&mut self, program: &Program) -> Option<(Vec<u32>, Vec<Stage>)> {
        let mut path = Vec::new();
        let mut range = program.all();
        let is_stdin = |index: u32| match program.nodes[index as usize].kind {
            Kind::Computed => literal_reference(program, index).is_some_and(|parts| parts[0] == b"stdin"),
            kind => matches!(kind, Kind::Variable(Symbol::STDIN)),
        };
        let source = range.clone().find(|&index| is_stdin(index))?;
        let mut patience = PATIENCE;
        if self.stdin.is_some()
            || self.unknowns.is_some()
            || self.state.variables.is_defined(Symbol::STDIN)
            || !self.only_reads(program, Some(source), &mut patience)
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
        let Some([_, from, to]) = literal_reference(program, source) else { return Some((path, Vec::new())) };
        // With a backslash, the reference is not quite a call of patsubst.
        let stem: &[u8] = if from.contains(&b'%') { b"" } else { b"%" };
        let [from, to] = [from, to].map(|text| Argument::Text { text: [stem, text].concat(), is_typed: true });
        let stage =
            Stage { node: source, function: functions::find(b"patsubst")?, arguments: vec![from, to, Argument::List] };
        (!program.text_of(&program.nodes[source as usize]).contains(&b'\\')).then_some((path, vec![stage]))
    }

    /// Whether expanding `program` has no effect and, but for the node `source`, cannot come to standard input.
    fn only_reads(&mut self, program: &Program, source: Option<u32>, patience: &mut u32) -> bool {
        program.all().filter(|&index| Some(index) != source).all(|index| {
            *patience = patience.saturating_sub(1);
            let symbol = match program.nodes[index as usize].kind {
                _ if *patience == 0 => return false,
                Kind::Text | Kind::Argument(_) => return true,
                Kind::Call { rival: Some(rival), .. } if self.state.variables.is_defined(rival) => return false,
                Kind::Call { function, .. } => return function.is_pure || function.is_word_by_word,
                Kind::Variable(symbol) => symbol,
                Kind::Computed if let Some([name, ..]) = literal_reference(program, index) => {
                    self.state.variables.symbols.intern(name)
                }
                Kind::Computed | Kind::Fault(_) | Kind::Makepp(_) => return false,
            };
            let levels = self.state.variables.levels(symbol).filter(|(_, variable)| variable.flavor != Flavor::Simple);
            let texts: Vec<_> = levels.map(|(_, variable)| (variable.flavor, variable.value.clone())).collect();
            symbol != Symbol::STDIN
                && texts.into_iter().all(|(flavor, text)| {
                    *patience = patience.saturating_sub(10);
                    let program = self.parse(text);
                    flavor == Flavor::Recursive && self.only_reads(&program, None, patience)
                })
        })
    }

    /// The stage for `call`, if it is word by word and its list is the node `inner` in `argument`.
    fn stage(&mut self, program: &Program, call: u32, argument: u32, inner: u32) -> Result<Option<Stage>> {
        let Kind::Call { function, .. } = program.nodes[call as usize].kind else { return Ok(None) };
        let given: Vec<_> = program.siblings(program.children(call)).map(|(index, _)| index).collect();
        if !function.is_word_by_word || given.len() < function.min_arguments(false) {
            return Ok(None);
        }
        let works_on_text = function.params.iter().any(|param| param.may_span_words);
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
                self.expand_nodes(program, children.clone(), &mut text)?;
                let is_one_word = !text.is_empty() && !text.iter().any(|&byte| is_space(byte));
                if text.len() > LONGEST_ARGUMENT || (param.may_span_words && !is_one_word) {
                    return Ok(None);
                }
                Argument::Text { text, is_typed: children.len() == 1 && is_text(children.start) }
            });
        }
        Ok(Some(Stage { node: call, function, arguments }))
    }

    /// From stage to stage, a part is empty or ends in the space that would stand before the next one.
    fn run_stages(&mut self, program: &Program, stages: &[Stage], is_end: bool, out: &mut Writer) -> Result<()> {
        self.runtime.slips.variables.has_met_one = true;
        let mut reader = Reader::new(stdio::input(), self.runtime.input);
        let mut list = List::stream(&mut reader);
        list.translate(Spaces::entering(self.runtime.keeps_names_whole));
        let (mut part, mut result) = (Vec::new(), Vec::new());
        let mut is_first = true;
        while let Some(batch) = list.next_batch(out)? {
            part.clear();
            batch.append_spaced(&mut part);
            for stage in stages {
                let args: smallvec::SmallVec<[Arg; 4]> = (stage.arguments.iter())
                    .map(|argument| match argument {
                        Argument::List => Arg::Text(&part),
                        Argument::Text { text, .. } => Arg::Text(text),
                        Argument::Lazy(range) => Arg::Code(program.code(range.clone())),
                    })
                    .collect();
                let is_first_typed = matches!(stage.arguments[0], Argument::Text { is_typed: true, .. });
                result.clear();
                let request = Request { function: stage.function, args: &args, are_plain: false, is_first_typed };
                let ends_in_word = self.invoke(request, &mut result).inspect_err(|_| {
                    self.note_failed_node(program, &program.nodes[stage.node as usize]);
                })?;
                result.extend(ends_in_word.then_some(b' '));
                drop(args);
                std::mem::swap(&mut part, &mut result);
            }
            if let Some((_, text)) = part.split_last() {
                if !is_end && !std::mem::take(&mut is_first) {
                    out.text(b" ")?;
                }
                self.write_result(text, out)?;
                // Where nothing follows, the last word need not wait for the space behind it.
                if is_end {
                    out.end_text()?;
                }
            }
        }
        Ok(())
    }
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
