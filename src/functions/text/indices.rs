//! Picks words by their positions, holding no more of them than the indices need.

use std::collections::VecDeque;
use std::num::IntErrorKind;
use std::ops::Range;

use anyhow::{Result, bail};

use crate::functions::{Call, Settings};
use crate::steps::Flow;
use crate::words::{shown, trim, words};

/// An index that counts from 1, or from -1 at the end. `name` is the operand's, for messages.
pub fn parse(text: &[u8], name: &str, may_be_zero: bool, settings: &Settings) -> Result<i64> {
    match whole_number(text, name)? {
        0 if !may_be_zero => bail!("{name} is 0, but words count from 1"),
        ..0 if !settings.has_additions => bail!("{name} is {}, but --gnu allows no negative index", shown(text)),
        index => Ok(index),
    }
}

pub fn whole_number(text: &[u8], name: &str) -> Result<i64> {
    match str::from_utf8(trim(text)).unwrap_or("?").parse::<i64>() {
        Ok(number) => Ok(number),
        Err(error) if matches!(error.kind(), IntErrorKind::PosOverflow | IntErrorKind::NegOverflow) => {
            bail!("{name} is {}, which is out of range", shown(text))
        }
        Err(_) => bail!("{name} must be a whole number, not {}", shown(text)),
    }
}

/// The positions, counted from 0, of the items from `first` to `last`. They may reach past the end.
pub fn range_among(first: i64, last: i64, count: impl FnOnce() -> usize) -> Range<usize> {
    let count = if first < 0 || last < 0 { count() as i64 } else { 0 };
    let position = |index: i64| if index < 0 { count + 1 + index } else { index };
    let clamped = |position: i64| usize::try_from(position.max(0)).unwrap_or(usize::MAX);
    clamped(position(first) - 1)..clamped(position(last))
}

/// The latest words of a list.
#[derive(Default)]
pub struct Tail {
    words: VecDeque<Vec<u8>>,
    spare: Vec<u8>,
}

impl Tail {
    /// Adds a word, and gives back the oldest if there are now more than `most`.
    pub fn push(&mut self, word: &[u8], most: u64) -> Option<&[u8]> {
        let mut slot = std::mem::take(&mut self.spare);
        slot.clear();
        slot.extend_from_slice(word);
        self.words.push_back(slot);
        if self.words.len() as u64 <= most {
            return None;
        }
        self.spare = self.words.pop_front()?;
        Some(&self.spare)
    }

    /// The word `distance` from the end, where the last is 1.
    pub fn back(&self, distance: u64) -> Option<&[u8]> {
        let index = self.words.len().checked_sub(usize::try_from(distance).ok()?)?;
        self.words.get(index).map(Vec::as_slice)
    }
}

/// Writes the words at the indices in `text`, in the order of the indices.
pub fn write_indexed(call: &mut Call, text: &[u8], name: &str) -> Result<()> {
    let settings = call.settings();
    if !settings.has_additions || words(text).nth(1).is_none() {
        return match parse(text, name, false, settings)? {
            index @ 1.. => write_range(call, index, index),
            index => write_all_at(call, &[index]),
        };
    }
    let indices: Result<Vec<i64>> = words(text).map(|index| parse(index, name, false, settings)).collect();
    write_all_at(call, &indices?)
}

fn write_all_at(call: &mut Call, indices: &[i64]) -> Result<()> {
    let reach = indices.iter().filter(|&&index| index < 0).map(|index| index.unsigned_abs()).max();
    let mut wanted: Vec<i64> = indices.iter().copied().filter(|&index| index > 0).collect();
    wanted.sort_unstable();
    wanted.dedup();
    // The words at the first of the wanted positions.
    let mut found: Vec<Vec<u8>> = Vec::new();
    let found_at = |index: i64| wanted.binary_search(&index).ok();
    let mut unwritten = indices;
    let mut tail = Tail::default();
    let mut position = 0;
    call.each_word_while(|word, out| {
        position += 1;
        if let Some(reach) = reach {
            tail.push(&word, reach);
        }
        if wanted.get(found.len()) == Some(&position) {
            found.push(word.to_vec());
            while let Some(ready) = unwritten.first().and_then(|&index| found.get(found_at(index)?)) {
                out.bytes(ready)?;
                unwritten = &unwritten[1..];
            }
        }
        Ok(Flow::stop_if(unwritten.is_empty()))
    })?;
    let word_at = |&index: &i64| match index {
        ..0 => tail.back(index.unsigned_abs()),
        _ => found.get(found_at(index)?).map(Vec::as_slice),
    };
    unwritten.iter().filter_map(word_at).try_for_each(|word| call.out.bytes(word))
}

/// Writes the words from `first` to `last`, both included.
pub fn write_range(call: &mut Call, first: i64, last: i64) -> Result<()> {
    if last == 0 || (first.signum() == last.signum() && first > last) {
        return Ok(());
    }
    let mut position = 0;
    let mut tail = Tail::default();
    if first < 0 {
        let reach = first.unsigned_abs();
        // Once the start has moved past `last`, nothing can be left.
        let is_hopeless = |position: u64| last > 0 && position >= reach.saturating_add(last.unsigned_abs());
        let mut count = 0;
        call.each_word_while(|word, _| {
            count += 1;
            tail.push(&word, reach);
            Ok(Flow::stop_if(is_hopeless(count)))
        })?;
        let nearest =
            if last < 0 { last.unsigned_abs() } else { (count + 1).saturating_sub(last.unsigned_abs()).max(1) };
        let distances = (nearest..=reach.min(count)).rev();
        return distances.filter_map(|distance| tail.back(distance)).try_for_each(|word| call.out.bytes(word));
    }
    if last < 0 {
        return call.each_word(|word, out| {
            position += 1;
            match (position >= first).then(|| tail.push(&word, last.unsigned_abs() - 1)) {
                Some(Some(released)) => out.bytes(released),
                _ => Ok(()),
            }
        });
    }
    if let Some(text) = call.list.as_written() {
        return write_as_written(call, text, first, last);
    }
    call.each_word_while(|word, out| {
        position += 1;
        if position >= first {
            out.word(word)?;
        }
        Ok(Flow::stop_if(position >= last))
    })
}

/// In an expression, make keeps the whitespace between the words. Only the two at the ends are looked at.
fn write_as_written(call: &mut Call, text: &[u8], first: i64, last: i64) -> Result<()> {
    let (mut passed, mut span) = (0, 0..0);
    call.list.each_batch(call.out, call.host, |batch, _, _| {
        let batch = std::mem::take(batch);
        let count = batch.clone().count() as i64;
        let word_at = |position: i64| batch.clone().nth((position - passed - 1) as usize);
        if (passed + 1..=passed + count).contains(&first) {
            span.start = word_at(first).map_or(0, |word| word.span().start);
        }
        let end = if last < passed + count { word_at(last) } else { batch.last() };
        span.end = end.map_or(span.end, |word| word.span().end);
        passed += count;
        Ok(Flow::stop_if(passed >= last))
    })?;
    if passed >= first { call.out.text(&text[span]) } else { Ok(()) }
}
