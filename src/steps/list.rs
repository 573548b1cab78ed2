//! A step's view of its words, and the ways to take them: one by one, in batches, or as text.

use std::rc::Rc;

use anyhow::Result;

use super::outlet::Outlet;
use super::source::{Demand, Part, Sink, Source, Upstream};
use super::spaces::{Spaces, Translator};
use super::standard_input::StandardInput;
use crate::formats::{Input, InputObserver};
use crate::words::{Batch, Flow, Scan, Sought, Split, Word, WordEnds, Writer};

/// In a shorter text, a search for what is sought does not pay for setting it up.
const WORTH_SEEKING: usize = 2048;

/// What a list is made of.
#[derive(Clone, Copy, PartialEq)]
pub enum Content {
    /// Words that may hold any byte.
    Names,
    /// Words that hold no whitespace.
    Words,
    /// make's text. Some functions keep the whitespace between its words.
    Text,
}

impl Content {
    fn split_by(split: Split) -> Self {
        if split == Split::Words { Content::Words } else { Content::Names }
    }
}

/// Looks at a list's words before its step gets them, until it stops.
pub trait Tap {
    fn see(&mut self, words: Batch) -> Flow;
}

pub struct List<'a, C: ?Sized> {
    source: Source<'a, C>,
    content: Content,
    translator: Option<Box<Translator>>,
    taps: Vec<Box<dyn Tap>>,
}

/// Making a list, and asking what kind it is.
impl<'a, C: ?Sized> List<'a, C> {
    #[inline]
    fn new(source: Source<'a, C>, content: Content) -> Self {
        List { source, content, translator: None, taps: Vec::new() }
    }

    /// The room for word `ends` can serve many lists in turn, which saves allocations.
    #[inline]
    pub fn argument(text: &'a [u8], ends: &'a mut WordEnds) -> Self {
        List::new(Source::Argument(text, ends), Content::Text)
    }

    pub fn operands(text: &'a [u8], split: Split) -> Self {
        List::new(Source::Operands(text, split), Content::split_by(split))
    }

    pub fn standard_input(input: Input, observer: Rc<dyn InputObserver>) -> Self {
        List::new(Source::StandardInput(StandardInput { input, observer }), Content::split_by(input.split()))
    }

    pub(super) fn of_step(upstream: &'a mut Upstream<'a, C>, content: Content) -> Self {
        List::new(Source::Step(upstream), content)
    }

    /// Has each word count as a name, whatever separated them.
    pub fn of_names(self) -> Self {
        List { content: Content::Names, ..self }
    }

    pub fn translate(&mut self, spaces: Spaces) {
        self.translator = Some(Box::new(Translator::new(spaces)));
        self.content = if spaces == Spaces::Kept { Content::Words } else { Content::Names };
    }

    pub fn tap(&mut self, tap: Box<dyn Tap>) {
        self.taps.push(tap);
    }

    pub fn content(&self) -> Content {
        self.content
    }

    /// Whether a word may hold spaces, as it may with any input but words.
    pub fn keeps_spaces(&self) -> bool {
        self.content == Content::Names
    }

    pub fn is_standard_input(&self) -> bool {
        matches!(self.source, Source::StandardInput(_))
    }

    /// Whether words may still be on their way while results are written.
    pub fn is_stream(&self) -> bool {
        self.in_memory().is_none()
    }

    /// All of it with what separates its words, unless they are still to come.
    pub fn in_memory(&self) -> Option<(&'a [u8], Split)> {
        match self.source {
            Source::Argument(text, _) => Some((text, Split::Words)),
            Source::Operands(text, split) => Some((text, split)),
            Source::StandardInput(_) | Source::Step(_) => None,
        }
    }

    /// The list with its whitespace and its kept spaces, if it is an argument in an expression.
    pub fn as_value(&self) -> Option<&'a [u8]> {
        if let Source::Argument(text, _) = self.source { Some(text) } else { None }
    }

    /// The same, if the words are parts of it. `Word::span` points into it.
    pub fn as_written(&self) -> Option<&'a [u8]> {
        self.as_value().filter(|_| self.content == Content::Text)
    }

    /// The list as one text, if it came as one: an argument, or operands that are not words of their own.
    pub fn as_typed(&self) -> Option<&'a [u8]> {
        if let Source::Operands(text, Split::Words) = self.source { Some(text) } else { self.as_written() }
    }
}

type BatchVisitor<'v, C> = dyn FnMut(&mut Batch, &mut Outlet<C>, &mut C) -> Result<Flow> + 'v;

/// Taking the words. Each method passes on what the visitor has written to `out`, and ends when that is closed.
///
/// After a stop in a method called `_while`, standard input is left just behind the last word used.
impl<C: ?Sized> List<'_, C> {
    #[inline(always)]
    pub fn each_word(
        &mut self,
        out: &mut Outlet<C>,
        context: &mut C,
        mut visit: impl FnMut(Word, &mut Writer, &mut C) -> Result<()>,
    ) -> Result<()> {
        let visit = move |word: Word, out: &mut Writer, context: &mut C| visit(word, out, context).map(|()| Flow::More);
        self.visit_batches(false, out, context, &mut word_by_word(visit))
    }

    #[inline(always)]
    pub fn each_word_while(
        &mut self,
        out: &mut Outlet<C>,
        context: &mut C,
        visit: impl FnMut(Word, &mut Writer, &mut C) -> Result<Flow>,
    ) -> Result<()> {
        self.visit_batches(true, out, context, &mut word_by_word(visit))
    }

    /// `visit` takes as many words from a batch as it likes, and gets the rest again once its results are passed on.
    #[inline(always)]
    pub fn each_batch(
        &mut self,
        out: &mut Outlet<C>,
        context: &mut C,
        mut visit: impl FnMut(&mut Batch, &mut Outlet<C>, &mut C) -> Result<Flow>,
    ) -> Result<()> {
        self.visit_batches(false, out, context, &mut visit)
    }

    /// Hands over at least the words that have what is `sought`. Of a long list, few others are looked at.
    #[inline(always)]
    pub fn each_word_with(
        &mut self,
        sought: impl FnOnce() -> Option<Sought>,
        out: &mut Outlet<C>,
        context: &mut C,
        mut visit: impl FnMut(Word, &mut Writer) -> Result<()>,
    ) -> Result<()> {
        let is_short = self.in_memory().is_some_and(|(text, _)| text.len() < WORTH_SEEKING);
        let Some(sought) = (self.translator.is_none() && !is_short).then(sought).flatten() else {
            return self.each_word(out, context, move |word, out, _| visit(word, out));
        };
        let demand = Demand { sought: Some(&sought).into(), later_step_may_stop: out.may_close(), ..Demand::default() };
        self.pull(demand, context, &mut |part, context| {
            match part {
                Part::Words(batch) => std::mem::take(batch).try_for_each(|word| visit(word, out))?,
                Part::Sparse(batch, split) => {
                    std::mem::take(batch).found_from_their_ends(*split).try_for_each(|word| visit(word, out))?
                }
                Part::Text(_) | Part::Pause => return out.flush(context),
            }
            out.after_batch(context)
        })
    }

    /// Hands over the list as text, in pieces that end with a word. Each piece after the first starts with a space.
    /// Only a step before that writes text gives other whitespace than single spaces.
    pub fn each_piece(
        &mut self,
        out: &mut Outlet<C>,
        context: &mut C,
        mut visit: impl FnMut(&[u8], &mut Outlet<C>, &mut C) -> Result<()>,
    ) -> Result<()> {
        self.visit_pieces(false, out, context, |piece, out, context| {
            visit(std::mem::take(piece), out, context).map(|()| Flow::More)
        })
    }

    /// A `visit` that stops leaves in the piece what it has not used.
    pub fn each_piece_while(
        &mut self,
        out: &mut Outlet<C>,
        context: &mut C,
        visit: impl FnMut(&mut &[u8], &mut Outlet<C>, &mut C) -> Result<Flow>,
    ) -> Result<()> {
        self.visit_pieces(true, out, context, visit)
    }

    pub fn copy_to(&mut self, out: &mut Outlet<C>, context: &mut C) -> Result<()> {
        self.each_word(out, context, |word, out, _| out.word(word))
    }

    /// All words, with NULs between them.
    pub fn gather(mut self, context: &mut C) -> Result<Vec<u8>> {
        let mut out = Outlet::to_list();
        self.copy_to(&mut out, context).map(|()| out.into_value())
    }

    #[inline(never)]
    fn visit_batches(
        &mut self,
        may_stop: bool,
        out: &mut Outlet<C>,
        context: &mut C,
        visit: &mut BatchVisitor<C>,
    ) -> Result<()> {
        let mut translator = self.translator.take();
        let demand = Demand { may_stop, later_step_may_stop: out.may_close(), ..Demand::default() };
        self.pull(demand, context, &mut |part, context| {
            let Part::Words(batch) = part else { return out.flush(context) };
            let Some(translator) = &mut translator else { return visit_all(batch, out, context, visit) };
            let is_leaving = translator.spaces == Spaces::Plain;
            let Some((mut translated, fault)) = translator.translate(batch.clone()) else {
                return visit_all(batch, out, context, visit);
            };
            // A name that was whole in the list is whole in the result.
            if is_leaving {
                out.keep_spaces();
            }
            let count = translated.clone().count();
            match (visit_all(&mut translated, out, context, visit)?, fault) {
                (Flow::More, Some(fault)) => Err(fault),
                (Flow::More, None) => Ok(Flow::More),
                (Flow::Stop, _) => {
                    batch.take(count - translated.count()).for_each(drop);
                    Ok(Flow::Stop)
                }
            }
        })
    }

    fn visit_pieces(
        &mut self,
        may_stop: bool,
        out: &mut Outlet<C>,
        context: &mut C,
        mut visit: impl FnMut(&mut &[u8], &mut Outlet<C>, &mut C) -> Result<Flow>,
    ) -> Result<()> {
        let (mut joined, mut skipped_space) = (Vec::new(), 1);
        let demand = Demand { takes_text: true, may_stop, later_step_may_stop: out.may_close(), ..Demand::default() };
        self.pull(demand, context, &mut |part, context| {
            let flow = match part {
                Part::Text(text) => visit(text, out, context)?,
                Part::Words(batch) => {
                    let mut words = std::mem::take(batch);
                    joined.clear();
                    for word in words.clone() {
                        joined.push(b' ');
                        word.append_to(&mut joined);
                    }
                    if joined.is_empty() {
                        return Ok(Flow::More);
                    }
                    let mut piece = &joined[std::mem::take(&mut skipped_space)..];
                    let flow = visit(&mut piece, out, context)?;
                    if flow == Flow::Stop {
                        let used = words.clone().count().saturating_sub(memchr::memchr_iter(b' ', piece).count());
                        words.by_ref().take(used).for_each(drop);
                        *batch = words;
                    }
                    flow
                }
                Part::Sparse(..) | Part::Pause => return out.flush(context),
            };
            Ok(Flow::stop_if(out.after_batch(context)? == Flow::Stop || flow == Flow::Stop))
        })
    }

    /// Starts the source, and shows its words to the taps on their way to `sink`.
    #[inline(never)]
    fn pull(&mut self, demand: Demand, context: &mut C, sink: &mut Sink<C>) -> Result<()> {
        if self.taps.is_empty() {
            return self.source.push_to(sink, &demand, context);
        }
        // No word may be passed over while a tap looks on.
        let (taps, sought) = (&mut self.taps, demand.sought.take());
        let mut tapped = |part: &mut Part, context: &mut C| {
            taps.retain_mut(|tap| show(part, tap.as_mut()) == Flow::More);
            demand.sought.set(sought.filter(|_| taps.is_empty()));
            sink(part, context)
        };
        self.source.push_to(&mut tapped, &demand, context)
    }
}

#[inline(always)]
fn word_by_word<C: ?Sized>(
    mut visit: impl FnMut(Word, &mut Writer, &mut C) -> Result<Flow>,
) -> impl FnMut(&mut Batch, &mut Outlet<C>, &mut C) -> Result<Flow> {
    move |batch, out, context| {
        // A copy can live in registers.
        let (mut words, capacity, mut flow) = (batch.clone(), out.capacity(), Flow::More);
        for word in words.by_ref() {
            flow = visit(word, out, context)?;
            if flow == Flow::Stop || out.size() > capacity {
                break;
            }
        }
        *batch = words;
        Ok(flow)
    }
}

#[inline]
fn visit_all<C: ?Sized>(
    batch: &mut Batch,
    out: &mut Outlet<C>,
    context: &mut C,
    visit: &mut BatchVisitor<C>,
) -> Result<Flow> {
    while !batch.is_used_up() {
        if visit(batch, out, context)? == Flow::Stop || out.after_batch(context)? == Flow::Stop {
            return Ok(Flow::Stop);
        }
    }
    Ok(Flow::More)
}

fn show(part: &Part, tap: &mut dyn Tap) -> Flow {
    match *part {
        Part::Words(ref words) => tap.see(words.clone()),
        Part::Text(text) => {
            let (mut scan, mut flow) = (Scan::default(), Flow::More);
            while flow == Flow::More
                && let Some(words) = scan.next_batch(text, Split::Words, None)
            {
                flow = tap.see(words);
            }
            flow
        }
        Part::Sparse(..) | Part::Pause => Flow::More,
    }
}
