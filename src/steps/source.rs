//! Where a list's words come from, what passes from there to a step, and what comes back.

use std::cell::Cell;

use anyhow::Result;

use super::standard_input::StandardInput;
use crate::words::{Batch, Flow, Scan, Sought, Split, WordEnds};

pub enum Part<'a> {
    Words(Batch<'a>),
    /// The words that may have what is sought. The batch has only their ends, and this separates them.
    Sparse(Batch<'a>, Split),
    /// A piece of make's text that ends with a word. Each piece after the first starts with a space.
    Text(&'a [u8]),
    /// The input may make us wait, so all results so far should be written.
    Pause,
}

/// What a source pushes to. A sink that stops leaves the words that it has not used in the part.
pub type Sink<'s, C> = dyn FnMut(&mut Part, &mut C) -> Result<Flow> + 's;

/// What a step tells its source before the first word.
#[derive(Default)]
pub struct Demand<'a> {
    /// Words that lack this may be left out. It can be set on the way.
    pub sought: Cell<Option<&'a Sought>>,
    /// make's text need not be split into words.
    pub takes_text: bool,
    pub may_stop: bool,
    pub later_step_may_stop: bool,
}

/// Runs the step before. The flag tells whether the sink may stop it early.
pub type Upstream<'u, C> = dyn FnMut(&mut Sink<C>, bool, &mut C) -> Result<()> + 'u;

pub enum Source<'a, C: ?Sized> {
    /// An argument in an expression, with room for word ends that serves many lists in turn.
    Argument(&'a [u8], &'a mut WordEnds),
    Operands(&'a [u8], Split),
    StandardInput(StandardInput),
    Step(&'a mut Upstream<'a, C>),
}

impl<C: ?Sized> Source<'_, C> {
    /// Returns when the words run out or `sink` stops.
    #[inline]
    pub fn push_to(&mut self, sink: &mut Sink<C>, demand: &Demand, context: &mut C) -> Result<()> {
        let mut own_ends = WordEnds::new();
        match self {
            Source::Argument(text, ends) => push_words(text, Split::Words, ends, sink, demand, context).map(drop),
            Source::Operands(text, split) => push_words(text, *split, &mut own_ends, sink, demand, context).map(drop),
            Source::StandardInput(input) => input.push_to(sink, demand, context),
            Source::Step(upstream) => {
                let mut splitting = |part: &mut Part, context: &mut C| match *part {
                    Part::Text(text) if !demand.takes_text => {
                        push_words(text, Split::Words, &mut own_ends, sink, demand, context)
                    }
                    _ => sink(part, context),
                };
                upstream(&mut splitting, demand.may_stop || demand.later_step_may_stop, context)
            }
        }
    }
}

#[inline]
fn push_words<C: ?Sized>(
    text: &[u8],
    split: Split,
    ends: &mut WordEnds,
    sink: &mut Sink<C>,
    demand: &Demand,
    context: &mut C,
) -> Result<Flow> {
    let (mut scan, mut flow) = (Scan::reusing(std::mem::take(ends)), Flow::More);
    while flow == Flow::More
        && let sought = demand.sought.get()
        && let Some(batch) = scan.next_batch(text, split, sought)
    {
        flow = sink(&mut if sought.is_some() { Part::Sparse(batch, split) } else { Part::Words(batch) }, context)?;
    }
    *ends = scan.ends;
    Ok(flow)
}
