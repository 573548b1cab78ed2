//! Where a step's words go: into a value, to the next step, or to the output.

use std::ops::{Deref, DerefMut};

use anyhow::{Result, bail};

use super::list::Content;
use super::source::{Part, Sink};
use crate::formats::{MAX_WORD, Output, WORD_TOO_LONG};
use crate::words::{Flow, MAX_VALUE, Writer, trim_end, value_too_large, words};

/// A batch for the next step should stay in the processor's cache.
const LARGEST_BATCH: usize = 16 << 10;

enum Target<'a, C: ?Sized> {
    Value,
    Step {
        sink: &'a mut Sink<'a, C>,
        may_stop: bool,
    },
    /// The next step has stopped, so what is written is dropped.
    Closed,
    Output(Box<Output<'a>>),
}

/// Gets what a step writes, a stretch of whole words at a time, with the byte that separates them.
type Watcher = Box<dyn FnMut(&[u8], u8) -> Flow>;

/// A step writes to it as to its `Writer`.
pub struct Outlet<'a, C: ?Sized> {
    writer: Writer,
    target: Target<'a, C>,
    /// Past this size, the writer is full.
    capacity: usize,
    /// How many bytes have left the writer.
    passed: usize,
    /// What was written stands for "nothing", so the result counts as empty.
    pub is_placeholder: bool,
    /// With the place in the writer at which the step's words start.
    watcher: Option<(Watcher, usize)>,
}

impl<'a, C: ?Sized> Outlet<'a, C> {
    #[inline]
    fn new(writer: Writer, target: Target<'a, C>, capacity: usize) -> Self {
        Outlet { writer, target, capacity, passed: 0, is_placeholder: false, watcher: None }
    }

    /// Appends to `value`, which `into_value` gives back.
    #[inline]
    pub fn to_value(value: Vec<u8>) -> Self {
        Outlet::new(Writer::value(value), Target::Value, MAX_VALUE + 1)
    }

    /// Gathers a list in memory, which `into_value` gives with NULs between its words.
    pub fn to_list() -> Self {
        Outlet::new(Writer::list(0), Target::Value, MAX_VALUE + 1)
    }

    pub fn to_output(output: Output<'a>) -> Self {
        Outlet::new(output.writer(), Target::Output(Box::new(output)), Output::FLUSH_SIZE)
    }

    pub(super) fn to_step(content: Content, sink: &'a mut Sink<'a, C>, may_stop: bool) -> Self {
        let writer = if content == Content::Text { Writer::value(Vec::new()) } else { Writer::list(0) };
        Outlet::new(writer, Target::Step { sink, may_stop }, LARGEST_BATCH)
    }

    /// Whether a later step has said that it may stop early.
    #[inline]
    pub(super) fn may_close(&self) -> bool {
        matches!(self.target, Target::Step { may_stop: true, .. })
    }

    #[inline(always)]
    pub(super) fn capacity(&self) -> usize {
        self.capacity
    }

    /// It grows with all that is written.
    pub fn written(&self) -> usize {
        self.passed + self.writer.size()
    }

    #[inline(always)]
    pub fn is_full(&self) -> bool {
        self.writer.size() > self.capacity
    }

    #[inline(always)]
    pub fn pass_on_if_full(&mut self, context: &mut C) -> Result<Flow> {
        if self.is_full() { self.pass_on(context) } else { Ok(Flow::More) }
    }

    /// A next step gets words at once, as it may need no more. The output gets them when a write is worth it.
    #[inline]
    pub(super) fn after_batch(&mut self, context: &mut C) -> Result<Flow> {
        match self.target {
            Target::Step { .. } | Target::Closed => self.pass_on(context),
            Target::Value | Target::Output(_) => self.pass_on_if_full(context),
        }
    }

    #[inline(never)]
    fn pass_on(&mut self, context: &mut C) -> Result<Flow> {
        self.show_to_watcher();
        let outcome = match &mut self.target {
            Target::Value if self.writer.size() > self.capacity => return Err(value_too_large()),
            Target::Value => return Ok(Flow::More),
            Target::Closed => Ok(Flow::Stop),
            Target::Output(output) => output.take(&self.writer).map(|()| Flow::More),
            Target::Step { sink, .. } if self.writer.is_list() => {
                push(Part::Words(self.writer.ready_batch()), sink, context)
            }
            // Unless it ends in a word, more text may continue the last one.
            Target::Step { .. } if !self.writer.ends_in_word() || self.writer.size() == 1 => return Ok(Flow::More),
            Target::Step { sink, .. } => push(Part::Text(self.writer.ready().0), sink, context),
        };
        self.passed += self.writer.ready().0.len();
        self.writer.drop_ready();
        outcome.map(|flow| self.obey(flow))
    }

    /// `watcher` gets all that is written until it stops, or until `end_watch`.
    pub fn watch(&mut self, watcher: Watcher) {
        self.watcher = Some((watcher, self.writer.size()));
    }

    pub fn end_watch(&mut self) {
        self.show_to_watcher();
        self.watcher = None;
    }

    fn show_to_watcher(&mut self) {
        let Some((watcher, start)) = &mut self.watcher else { return };
        let words = self.writer.ready().0.get(std::mem::take(start)..).unwrap_or_default();
        let separator = words.last().copied().filter(|_| self.writer.is_list()).unwrap_or(b' ');
        if watcher(words, separator) == Flow::Stop {
            self.watcher = None;
        }
    }

    fn obey(&mut self, flow: Flow) -> Flow {
        if flow == Flow::Stop {
            self.target = Target::Closed;
        }
        flow
    }

    /// Has all that is ready written, even if a word after that cannot be.
    pub fn flush(&mut self, context: &mut C) -> Result<Flow> {
        let passed = self.pass_on(context);
        match &mut self.target {
            Target::Value | Target::Closed => passed,
            Target::Step { sink, .. } => {
                passed.and_then(|_| sink(&mut Part::Pause, context)).map(|flow| self.obey(flow))
            }
            Target::Output(output) => output.flush().and(passed),
        }
    }

    /// For an output that takes its words in groups.
    pub fn end_group(&mut self, context: &mut C) -> Result<()> {
        self.pass_on(context)?;
        if let Target::Output(output) = &mut self.target {
            output.end_group();
        }
        Ok(())
    }

    #[inline]
    pub fn into_value(self) -> Vec<u8> {
        self.writer.into_value()
    }

    /// Passes on the rest. Tells whether an output got a word.
    pub fn finish(mut self, context: &mut C) -> Result<bool> {
        if self.writer.is_list() || (!self.writer.ends_in_word() && self.writer.size() > 0) {
            self.writer.end_text()?;
        }
        match self.target {
            Target::Output(output) => Ok(output.finish(self.writer)? && !self.is_placeholder),
            _ => self.pass_on(context).map(|_| false),
        }
    }
}

/// Gives the next step the words up to one that is past the limit. Else each step could double a word's length.
#[inline]
fn push<C: ?Sized>(mut part: Part, sink: &mut Sink<C>, context: &mut C) -> Result<Flow> {
    let Some(mut before) = before_overlong_word(&part) else { return sink(&mut part, context) };
    match sink(&mut before, context)? {
        Flow::More => bail!(WORD_TOO_LONG),
        Flow::Stop => Ok(Flow::Stop),
    }
}

fn before_overlong_word<'a>(part: &Part<'a>) -> Option<Part<'a>> {
    match *part {
        Part::Words(ref batch) if batch.text().len() > MAX_WORD => {
            let count = batch.clone().position(|word| word.len() > MAX_WORD)?;
            Some(Part::Words(batch.clone().split_off_first(count)))
        }
        Part::Text(text) if text.len() > MAX_WORD => {
            let word = words(text).find(|word| word.len() > MAX_WORD)?;
            Some(Part::Text(trim_end(&text[..word.as_ptr().addr() - text.as_ptr().addr()])))
        }
        _ => None,
    }
}

impl<C: ?Sized> Deref for Outlet<'_, C> {
    type Target = Writer;

    #[inline(always)]
    fn deref(&self) -> &Writer {
        &self.writer
    }
}

impl<C: ?Sized> DerefMut for Outlet<'_, C> {
    #[inline(always)]
    fn deref_mut(&mut self) -> &mut Writer {
        &mut self.writer
    }
}
