//! A step's words, whether they are in memory, arrive on a stream or come from the step before.

use std::cell::Cell;

use anyhow::Result;

use super::crossing::{Crossing, Spaces};
use super::outlet::Outlet;
use super::part::{Flow, Part, Receiver, Tap};
use super::standard_input::read_standard_input;
use crate::formats::{Input, join_operands};
use crate::words::{Batch, Scan, Sought, Split, Word, WordEnds, Writer};

/// In a shorter text, a search for what is sought does not pay for setting it up.
const WORTH_SEEKING: usize = 2048;

/// Runs the step before. It is told whether a step after it may stop early.
type Feed<'f, C> = dyn FnMut(&mut Receiver<C>, bool, &mut C) -> Result<()> + 'f;

enum Source<'a, C: ?Sized> {
    /// An argument in an expression, whose whitespace some functions keep.
    Argument(&'a [u8], &'a mut WordEnds),
    Operands(&'a [u8], Split),
    StandardInput(Input),
    Step {
        feed: &'a mut Feed<'a, C>,
        is_text: bool,
    },
}

pub struct List<'a, C: ?Sized> {
    source: Source<'a, C>,
    are_names: bool,
    /// A later step may stop before the list ends.
    may_be_cut_short: bool,
    crossing: Option<Box<Crossing>>,
    tap: Option<Box<dyn Tap>>,
}

impl<'a, C: ?Sized> List<'a, C> {
    #[inline]
    fn new(source: Source<'a, C>, are_names: bool) -> Self {
        List { source, are_names, may_be_cut_short: false, crossing: None, tap: None }
    }

    /// The room for word `ends` can serve many lists in turn, which saves allocations.
    #[inline]
    pub fn argument(text: &'a [u8], ends: &'a mut WordEnds) -> Self {
        List::new(Source::Argument(text, ends), false)
    }

    pub fn operands(text: &'a [u8], split: Split) -> Self {
        List::new(Source::Operands(text, split), split != Split::Words)
    }

    pub fn standard_input(input: Input) -> Self {
        List::new(Source::StandardInput(input), input.split() != Split::Words)
    }

    /// A command's list: its operands, or without any, standard input. `storage` comes to hold them as one text.
    pub fn of_command(operands: &[&[u8]], input: Input, storage: &'a mut Vec<u8>) -> Result<Self> {
        if operands.is_empty() {
            return Ok(List::standard_input(input));
        }
        *storage = join_operands(operands, input)?;
        Ok(List::operands(storage, if input.split() == Split::Words { Split::Words } else { Split::Null }))
    }

    pub(super) fn of_step(feed: &'a mut Feed<'a, C>, is_text: bool) -> Self {
        List::new(Source::Step { feed, is_text }, false)
    }

    /// Says whether a word may hold spaces.
    pub fn of_names(self, are_names: bool) -> Self {
        List { are_names, ..self }
    }

    /// Says that its own step may stop early.
    #[inline]
    pub fn expect_early_stop(&mut self) {
        self.may_be_cut_short |= matches!(self.source, Source::Step { .. });
    }

    pub(super) fn before_early_stop(self, may_stop: bool) -> Self {
        List { may_be_cut_short: self.may_be_cut_short || may_stop, ..self }
    }

    /// Has the words translated on their way into or out of an expression.
    pub fn translate(&mut self, spaces: Spaces) {
        if spaces == Spaces::Plain || self.are_names {
            self.crossing = Some(Box::new(Crossing::new(spaces)));
            self.are_names = spaces != Spaces::Kept;
        }
    }

    pub fn tap(&mut self, tap: Box<dyn Tap>) {
        self.tap = Some(tap);
    }

    /// All of it with what separates its words, unless they are still to come.
    pub fn in_memory(&self) -> Option<(&'a [u8], Split)> {
        match self.source {
            Source::Argument(text, _) => Some((text, Split::Words)),
            Source::Operands(text, split) => Some((text, split)),
            Source::StandardInput(_) | Source::Step { .. } => None,
        }
    }

    /// Whether a word may hold spaces, as it may with any input but words.
    pub fn keeps_spaces(&self) -> bool {
        self.are_names
    }

    pub fn is_standard_input(&self) -> bool {
        matches!(self.source, Source::StandardInput(_))
    }

    /// Whether words may still be on their way while results are written.
    pub fn is_stream(&self) -> bool {
        self.in_memory().is_none()
    }

    /// The list with its whitespace and its kept spaces, if it is an argument in an expression.
    pub fn as_value(&self) -> Option<&'a [u8]> {
        match self.source {
            Source::Argument(text, _) => Some(text),
            _ => None,
        }
    }

    /// The same, if the words are parts of it. `Word::span` points into it.
    pub fn as_written(&self) -> Option<&'a [u8]> {
        self.as_value().filter(|_| self.crossing.is_none())
    }

    /// The list as one text, if it came as one: an argument, or operands that are not words of their own.
    pub fn as_typed(&self) -> Option<&'a [u8]> {
        match self.source {
            Source::Operands(text, Split::Words) => Some(text),
            _ => self.as_written(),
        }
    }

    /// Whether the whitespace between its words is that of an expression, which some functions keep.
    pub fn has_layout(&self) -> bool {
        self.as_written().is_some() || matches!(self.source, Source::Step { is_text: true, .. })
    }

    /// The one way in which words arrive. Text is scanned unless the receiver `takes_text`.
    #[inline(never)]
    fn each_part(
        &mut self,
        sought: Option<&Sought>,
        takes_text: bool,
        context: &mut C,
        receiver: &mut Receiver<C>,
    ) -> Result<()> {
        let Some(tap) = self.tap.take() else {
            return self.each_untapped(&Cell::new(sought), takes_text, context, receiver);
        };
        // No word may be passed over while the tap looks on.
        let (mut tap, sought_now) = (Some(tap), Cell::new(None));
        self.each_untapped(&sought_now, takes_text, context, &mut |part, context| {
            let wants_more = match (&mut tap, &part) {
                (Some(tap), Part::Words(words)) => tap.see(words.clone()),
                (Some(tap), Part::Text(text)) => show_text(text, tap.as_mut()),
                _ => true,
            };
            if !wants_more {
                tap = None;
                sought_now.set(sought);
            }
            receiver(part, context)
        })
    }

    #[inline]
    fn each_untapped(
        &mut self,
        sought: &Cell<Option<&Sought>>,
        takes_text: bool,
        context: &mut C,
        receiver: &mut Receiver<C>,
    ) -> Result<()> {
        let mut own_ends = WordEnds::new();
        match &mut self.source {
            Source::Argument(text, ends) => scan_text(text, Split::Words, sought, ends, context, receiver).map(drop),
            Source::Operands(text, split) => {
                scan_text(text, *split, sought, &mut own_ends, context, receiver).map(drop)
            }
            Source::StandardInput(input) => {
                read_standard_input(*input, self.may_be_cut_short, sought, context, receiver)
            }
            Source::Step { feed, .. } => feed(
                &mut |part: Part, context: &mut C| match part {
                    Part::Text(text) if !takes_text => {
                        scan_text(text, Split::Words, sought, &mut own_ends, context, receiver)
                    }
                    part => receiver(part, context),
                },
                self.may_be_cut_short,
                context,
            ),
        }
    }

    /// Hands over batches while `visit` returns true. It takes as many words from one as it likes, and gets the rest
    /// again once its results have been passed on.
    #[inline(always)]
    pub fn each_batch(
        &mut self,
        out: &mut Outlet<C>,
        context: &mut C,
        mut visit: impl FnMut(&mut Batch, &mut Outlet<C>, &mut C) -> Result<bool>,
    ) -> Result<()> {
        self.each_batch_dynamically(out, context, &mut visit)
    }

    #[inline(never)]
    fn each_batch_dynamically(&mut self, out: &mut Outlet<C>, context: &mut C, visit: &mut Visitor<C>) -> Result<()> {
        let mut crossing = self.crossing.take();
        let outcome = self.each_part(None, false, context, &mut |part, context| {
            let Part::Words(batch) = part else { return out.flush(context).map(|()| Flow::More) };
            let Some(crossing) = &mut crossing else { return visit_all(batch, out, context, visit) };
            let is_leaving = crossing.spaces == Spaces::Plain;
            let Some((translated, fault)) = crossing.translate(batch.clone()) else {
                return visit_all(batch, out, context, visit);
            };
            // A name that was whole in the list is whole in the result.
            if is_leaving {
                out.keep_spaces();
            }
            let untranslated = batch.count() - translated.clone().count();
            match (visit_all(translated, out, context, visit)?, fault) {
                (Flow::Enough { unused }, _) => Ok(Flow::Enough { unused: unused + untranslated }),
                (flow, fault) => fault.map_or(Ok(flow), Err),
            }
        });
        self.crossing = crossing;
        outcome
    }

    /// Hands over words while `visit` returns true.
    #[inline(always)]
    pub fn each_while(
        &mut self,
        out: &mut Outlet<C>,
        context: &mut C,
        mut visit: impl FnMut(Word, &mut Writer, &mut C) -> Result<bool>,
    ) -> Result<()> {
        self.each_batch(out, context, move |batch, out, context| {
            // A copy can live in registers.
            let (mut words, capacity, mut wants_more) = (batch.clone(), out.capacity(), true);
            for word in words.by_ref() {
                wants_more = visit(word, out, context)?;
                if !wants_more || out.size() > capacity {
                    break;
                }
            }
            *batch = words;
            Ok(wants_more)
        })
    }

    pub fn copy_to(&mut self, out: &mut Outlet<C>, context: &mut C) -> Result<()> {
        self.each_while(out, context, |word, out, _| out.word(word).map(|()| true))
    }

    /// All words, with NULs between them.
    pub fn gather(mut self, context: &mut C) -> Result<Vec<u8>> {
        let mut out = Outlet::to_list();
        self.copy_to(&mut out, context).map(|()| out.into_value())
    }

    /// Hands over at least the words that have what is `sought`. Of a long list, few others are looked at.
    #[inline(always)]
    pub fn each_with(
        &mut self,
        sought: impl FnOnce() -> Option<Sought>,
        out: &mut Outlet<C>,
        context: &mut C,
        mut visit: impl FnMut(Word, &mut Writer) -> Result<()>,
    ) -> Result<()> {
        let is_short = self.in_memory().is_some_and(|(text, _)| text.len() < WORTH_SEEKING);
        let Some(sought) = (self.crossing.is_none() && !is_short).then(sought).flatten() else {
            return self.each_while(out, context, move |word, out, _| visit(word, out).map(|()| true));
        };
        self.each_part(Some(&sought), false, context, &mut |part, context| {
            match part {
                Part::Words(mut batch) => batch.try_for_each(|word| visit(word, out))?,
                Part::Sparse(batch, split) => {
                    batch.found_from_their_ends(split).try_for_each(|word| visit(word, out))?
                }
                _ => out.flush(context)?,
            }
            out.after_batch(context).map(|()| Flow::More)
        })
    }

    /// Hands over the list as text, in pieces that end with a word. Each piece after the first starts with a space.
    /// Only a step before that writes text gives other whitespace than single spaces.
    pub fn each_piece(
        &mut self,
        out: &mut Outlet<C>,
        context: &mut C,
        mut visit: impl FnMut(&[u8], &mut Outlet<C>, &mut C) -> Result<Flow>,
    ) -> Result<()> {
        let mut joined = Vec::new();
        let mut skipped_space = 1;
        self.each_part(None, true, context, &mut |part, context| {
            let flow = match part {
                Part::Text(text) => visit(text, out, context)?,
                Part::Words(batch) => {
                    joined.clear();
                    for word in batch {
                        joined.push(b' ');
                        word.append_to(&mut joined);
                    }
                    match joined.is_empty() {
                        true => Flow::More,
                        false => visit(&joined[std::mem::take(&mut skipped_space)..], out, context)?,
                    }
                }
                _ => out.flush(context).map(|()| Flow::More)?,
            };
            out.after_batch(context).map(|()| flow)
        })
    }
}

type Visitor<'v, C> = dyn FnMut(&mut Batch, &mut Outlet<C>, &mut C) -> Result<bool> + 'v;

#[inline]
fn visit_all<C: ?Sized>(
    mut batch: Batch,
    out: &mut Outlet<C>,
    context: &mut C,
    visit: &mut Visitor<C>,
) -> Result<Flow> {
    while !batch.is_used_up() {
        if !visit(&mut batch, out, context)? {
            return Ok(Flow::Enough { unused: batch.count() });
        }
        out.after_batch(context)?;
    }
    Ok(Flow::More)
}

#[inline]
fn scan_text<C: ?Sized>(
    text: &[u8],
    split: Split,
    sought: &Cell<Option<&Sought>>,
    ends: &mut WordEnds,
    context: &mut C,
    receiver: &mut Receiver<C>,
) -> Result<Flow> {
    let (mut scan, mut flow) = (Scan::reusing(std::mem::take(ends)), Flow::More);
    while flow == Flow::More
        && let sought = sought.get()
        && let Some(batch) = scan.next_batch(text, split, sought)
    {
        flow = receiver(if sought.is_some() { Part::Sparse(batch, split) } else { Part::Words(batch) }, context)?;
    }
    *ends = scan.ends;
    Ok(flow)
}

fn show_text(text: &[u8], tap: &mut dyn Tap) -> bool {
    let mut scan = Scan::default();
    while let Some(words) = scan.next_batch(text, Split::Words, None) {
        if !tap.see(words) {
            return false;
        }
    }
    true
}
