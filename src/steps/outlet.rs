//! Where a step's words go: into a value, to the next step, or to the output.

use std::ops::{Deref, DerefMut};

use anyhow::{Result, anyhow};

use super::part::{Flow, Halt, Part, Receiver};
use crate::formats::Output;
use crate::words::{MAX_VALUE, Writer, value_too_large};

/// A batch for the next step should stay in the processor's cache.
const LARGEST_BATCH: usize = 16 << 10;

enum Target<'a, C: ?Sized> {
    Value,
    Step(&'a mut Receiver<'a, C>),
    Output(Box<Output<'a>>),
}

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
}

impl<'a, C: ?Sized> Outlet<'a, C> {
    #[inline]
    fn new(writer: Writer, target: Target<'a, C>, capacity: usize) -> Self {
        Outlet { writer, target, capacity, passed: 0, is_placeholder: false }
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

    pub(super) fn to_step(writer: Writer, receiver: &'a mut Receiver<'a, C>) -> Self {
        Outlet::new(writer, Target::Step(receiver), LARGEST_BATCH)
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
    pub fn pass_on_if_full(&mut self, context: &mut C) -> Result<()> {
        if self.is_full() { self.pass_on(context) } else { Ok(()) }
    }

    /// A next step gets words at once, as it may need no more. The output gets them when a write is worth it.
    #[inline]
    pub(super) fn after_batch(&mut self, context: &mut C) -> Result<()> {
        if let Target::Step(_) = self.target { self.pass_on(context) } else { self.pass_on_if_full(context) }
    }

    #[inline(never)]
    fn pass_on(&mut self, context: &mut C) -> Result<()> {
        let outcome = match &mut self.target {
            Target::Value if self.writer.size() > self.capacity => return Err(value_too_large()),
            Target::Value => return Ok(()),
            Target::Output(output) => output.take(&self.writer),
            Target::Step(receiver) if self.writer.is_list() => {
                send(receiver, Part::Words(self.writer.ready_batch()), context)
            }
            // Unless it ends in a word, more text may continue the last one.
            Target::Step(_) if !self.writer.ends_in_word() || self.writer.size() == 1 => return Ok(()),
            Target::Step(receiver) => send(receiver, Part::Text(self.writer.ready().0), context),
        };
        self.passed += self.writer.ready().0.len();
        self.writer.drop_ready();
        outcome
    }

    /// Has all that is ready written, even if a word after that cannot be.
    pub fn flush(&mut self, context: &mut C) -> Result<()> {
        let passed = self.pass_on(context);
        match &mut self.target {
            Target::Value => passed,
            Target::Step(receiver) => passed.and_then(|()| send(receiver, Part::Pause, context)),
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
            _ => self.pass_on(context).map(|()| false),
        }
    }
}

fn send<C: ?Sized>(receiver: &mut Receiver<C>, part: Part, context: &mut C) -> Result<()> {
    if receiver(part, context)? == Flow::More { Ok(()) } else { Err(anyhow!(Halt)) }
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
