//! What happens to the spaces in a list's words as they cross the edge of an expression.

use anyhow::{Error, Result};

use crate::formats::signs::{self, Sign};
use crate::words::{Batch, KEPT_SPACE, WordEnds, is_space, keep_spaces};

#[derive(Clone, Copy, PartialEq)]
pub enum Spaces {
    /// On the way in, with `--whole`.
    Kept,
    /// On the way in, without it.
    Splitting,
    /// On the way out.
    Plain,
}

impl Spaces {
    pub fn entering(whole: bool) -> Self {
        if whole { Spaces::Kept } else { Spaces::Splitting }
    }

    pub fn translate(self, word: &mut [u8]) -> Result<()> {
        match self {
            Spaces::Kept => keep_spaces(word)?,
            Spaces::Plain => word.iter_mut().for_each(|byte| *byte = if *byte == KEPT_SPACE { b' ' } else { *byte }),
            Spaces::Splitting if word.iter().any(|&byte| is_space(byte)) => signs::note(Sign::SpacedNameEnters, word),
            Spaces::Splitting => {}
        }
        Ok(())
    }

    /// Whether a word of `batch` may hold a byte that is to be translated. Separators can be such bytes too.
    fn concerns(self, batch: &Batch) -> bool {
        let count = |is_concerned: fn(u8) -> bool| -> usize {
            let in_chunk = |chunk: &[u8]| chunk.iter().fold(0, |count, &byte| count + u8::from(is_concerned(byte)));
            batch.text().chunks(128).map(|chunk| usize::from(in_chunk(chunk))).sum()
        };
        let is_concerned = if self == Spaces::Plain { |byte| byte == KEPT_SPACE } else { is_space as fn(_) -> _ };
        let found = if self == Spaces::Plain { count(|byte| byte == KEPT_SPACE) } else { count(is_space) };
        found > 0 && found > batch.separators().filter(|&byte| is_concerned(byte)).count()
    }
}

pub struct Crossing {
    pub spaces: Spaces,
    text: Vec<u8>,
    ends: WordEnds,
}

impl Crossing {
    pub fn new(spaces: Spaces) -> Self {
        Crossing { spaces, text: Vec::new(), ends: Vec::new() }
    }

    /// `None` if the batch can stay as it is. Else its words, up to one that cannot be translated, and why.
    #[inline(never)]
    pub fn translate(&mut self, batch: Batch) -> Option<(Batch<'_>, Option<Error>)> {
        if !self.spaces.concerns(&batch) {
            return None;
        }
        self.text.clear();
        self.ends.clear();
        let outcome = batch.into_iter().try_for_each(|word| {
            let start = self.text.len();
            word.append_to(&mut self.text);
            self.spaces.translate(&mut self.text[start..])?;
            self.ends.push(self.text.len() as u32);
            self.text.push(b' ');
            Ok(())
        });
        Some((Batch::new(&self.text, &self.ends), outcome.err()))
    }
}
