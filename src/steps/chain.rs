//! Runs steps one into the other.

use std::cell::OnceCell;

use anyhow::{Error, Result, anyhow};

use super::list::List;
use super::outlet::Outlet;
use super::part::{Flow, Halt, Part, Receiver};
use crate::words::Writer;

/// How a step gets the result of the one before.
#[derive(Clone, Copy, PartialEq)]
pub enum Joint {
    /// As words that may hold any byte.
    Names,
    /// As words that hold no whitespace.
    Words,
    /// As make's text, with all its whitespace, in which the words are found anew.
    Text,
}

pub struct Failure {
    /// Counted from 0.
    pub step: usize,
    pub error: Error,
}

/// Runs the step of this index.
pub type Step<'s, C> = dyn Fn(usize, List<C>, &mut Outlet<C>, &mut C) -> Result<()> + 's;

/// Runs one more step than there are `joints`. The first one gets `list`, and the last one writes to `out`.
pub fn run_chain<C: ?Sized>(
    list: List<C>,
    joints: &[Joint],
    step: &Step<C>,
    out: &mut Outlet<C>,
    context: &mut C,
) -> Result<(), Failure> {
    let chain = Chain { joints, step, is_streaming: list.is_stream(), failure: OnceCell::new() };
    let outcome = chain.run(joints.len(), list, false, out, context);
    outcome.map_err(|error| chain.failure.into_inner().unwrap_or(Failure { step: joints.len(), error }))
}

struct Chain<'a, C: ?Sized> {
    joints: &'a [Joint],
    step: &'a Step<'a, C>,
    is_streaming: bool,
    /// The error itself waits here, so that the other steps cannot take it for theirs.
    failure: OnceCell<Failure>,
}

impl<C: ?Sized> Chain<'_, C> {
    /// With `may_stop`, a later step may stop early.
    fn run(&self, index: usize, list: List<C>, may_stop: bool, out: &mut Outlet<C>, context: &mut C) -> Result<()> {
        let outcome = match index.checked_sub(1) {
            None => (self.step)(index, list.before_early_stop(may_stop), out, context),
            Some(before) => {
                let mut list = Some(list);
                let mut feed = |receiver: &mut Receiver<C>, may_stop: bool, context: &mut C| {
                    list.take().map_or(Ok(()), |list| self.feed(before, list, may_stop, receiver, context))
                };
                let joint = self.joints[before];
                let words = List::of_step(&mut feed, joint == Joint::Text).of_names(joint == Joint::Names);
                (self.step)(index, words.before_early_stop(may_stop), out, context)
            }
        };
        let Err(error) = outcome else { return Ok(()) };
        if !error.is::<Halt>() {
            // What a stream gave before an error must not depend on where its batches were cut.
            if self.is_streaming
                && let Err(halt) = out.flush(context)
                && halt.is::<Halt>()
            {
                return Err(halt);
            }
            _ = self.failure.set(Failure { step: index, error });
        }
        Err(anyhow!(Halt))
    }

    /// Runs the step `index` for the sake of the next one, until that has had enough or fails.
    fn feed(
        &self,
        index: usize,
        list: List<C>,
        may_stop: bool,
        receiver: &mut Receiver<C>,
        context: &mut C,
    ) -> Result<()> {
        let mut ending = None;
        let mut receive = |part: Part, context: &mut C| {
            match receiver(part, context) {
                Ok(Flow::More) => return Ok(Flow::More),
                last => ending = Some(last.map(drop)),
            }
            Ok(Flow::Enough { unused: 0 })
        };
        let writer = if self.joints[index] == Joint::Text { Writer::value(Vec::new()) } else { Writer::list(0) };
        let mut out = Outlet::to_step(writer, &mut receive);
        let outcome = self.run(index, list, may_stop, &mut out, context).and_then(|()| out.finish(context));
        ending.unwrap_or(outcome.map(drop))
    }
}
