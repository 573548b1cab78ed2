//! Runs steps one into the other.

use std::cell::Cell;

use anyhow::{Error, Result};

use super::list::{Content, List};
use super::outlet::Outlet;
use super::source::{Part, Sink};
use crate::words::Flow;

/// Each step has frames on the stack twice: while it waits for the step before, and while it takes a batch.
const STACK_PER_STEP: usize = 32 << 10;
/// For the first step's own work.
const STACK_BESIDE_STEPS: usize = 1 << 20;
/// So many steps fit on any stack that one step does.
const SHORT_CHAIN: usize = 16;

pub struct Failure {
    /// Counted from 0.
    pub step: usize,
    pub error: Error,
}

/// Runs the step of this index.
pub type RunStep<'s, C> = dyn Fn(usize, List<C>, &mut Outlet<C>, &mut C) -> Result<()> + 's;

/// The first step gets `list`, and the last one writes to `out`. `links` says what passes from each step to the next.
pub fn run_chain<C: ?Sized>(
    list: List<C>,
    links: &[Content],
    run_step: &RunStep<C>,
    out: &mut Outlet<C>,
    context: &mut C,
) -> Result<(), Failure> {
    let chain = Chain { links, run_step, is_streaming: list.is_stream(), failed_step: Cell::new(None) };
    let run = || chain.run(links.len(), list, out, context);
    let outcome = match links.len() {
        ..SHORT_CHAIN => run(),
        count => stacker::grow(STACK_BESIDE_STEPS + count * STACK_PER_STEP, run),
    };
    outcome.map_err(|error| Failure { step: chain.failed_step.get().unwrap_or(links.len()), error })
}

struct Chain<'a, C: ?Sized> {
    links: &'a [Content],
    run_step: &'a RunStep<'a, C>,
    is_streaming: bool,
    /// Where the error arose that the later steps pass on.
    failed_step: Cell<Option<usize>>,
}

impl<C: ?Sized> Chain<'_, C> {
    /// Runs the steps up to `index`.
    fn run(&self, index: usize, list: List<C>, out: &mut Outlet<C>, context: &mut C) -> Result<()> {
        let outcome = match index.checked_sub(1) {
            None => (self.run_step)(index, list, out, context),
            Some(before) => {
                let mut list = Some(list);
                let mut upstream = |sink: &mut Sink<C>, may_stop: bool, context: &mut C| {
                    list.take().map_or(Ok(()), |list| self.run_into(sink, may_stop, before, list, context))
                };
                (self.run_step)(index, List::of_step(&mut upstream, self.links[before]), out, context)
            }
        };
        if outcome.is_err() && self.failed_step.get().is_none() {
            self.failed_step.set(Some(index));
            // What a stream gave before an error must not depend on where its batches were cut.
            if self.is_streaming {
                _ = out.flush(context);
            }
        }
        outcome
    }

    /// Runs the steps up to `index` for the sake of the next one, whose `sink` this is.
    fn run_into(&self, sink: &mut Sink<C>, may_stop: bool, index: usize, list: List<C>, context: &mut C) -> Result<()> {
        let mut last_answer = Ok(Flow::More);
        let mut forward = |part: &mut Part, context: &mut C| {
            last_answer = sink(part, context);
            Ok(*last_answer.as_ref().unwrap_or(&Flow::Stop))
        };
        let mut out = Outlet::to_step(self.links[index], &mut forward, may_stop);
        let outcome = self.run(index, list, &mut out, context).and_then(|()| out.finish(context));
        if let Ok(Flow::More) = last_answer {
            // Passing on its last words may have failed.
            return outcome.map(drop).inspect_err(|_| self.failed_step.set(self.failed_step.get().or(Some(index))));
        }
        // The next step ended first, so a fault in the words after that is of no account.
        self.failed_step.set(None);
        last_answer.map(drop)
    }
}
