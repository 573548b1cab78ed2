//! Turns the spaces in a list's words into kept ones as they enter an expression, and back as they leave it.

use anyhow::{Error, Result};

use crate::words::{Batch, KEPT_SPACE, WordEnds, is_space, keep_spaces};

/// What the spaces become.
#[derive(Clone, Copy, PartialEq)]
pub enum Spaces {
    Kept,
    Plain,
}

pub fn has_spaced_word(batch: &Batch) -> bool {
    has_in_a_word(batch, is_space)
}

/// Counts over the whole text, which the compiler vectorises, and takes off the separators.
#[inline(always)]
fn has_in_a_word(batch: &Batch, is_sought: impl Fn(u8) -> bool) -> bool {
    let in_chunk = |chunk: &[u8]| chunk.iter().fold(0, |count, &byte| count + u8::from(is_sought(byte)));
    let found: usize = batch.text().chunks(128).map(|chunk| usize::from(in_chunk(chunk))).sum();
    found > 0 && found > batch.separators().filter(|&byte| is_sought(byte)).count()
}

pub struct Translator {
    pub spaces: Spaces,
    text: Vec<u8>,
    ends: WordEnds,
}

impl Translator {
    pub fn new(spaces: Spaces) -> Self {
        Translator { spaces, text: Vec::new(), ends: Vec::new() }
    }

    /// `None` if the batch can stay as it is. Else its words, up to one that cannot be translated, and why.
    #[inline(never)]
    pub fn translate(&mut self, batch: Batch) -> Option<(Batch<'_>, Option<Error>)> {
        let is_needed = match self.spaces {
            Spaces::Kept => has_spaced_word(&batch),
            Spaces::Plain => has_in_a_word(&batch, |byte| byte == KEPT_SPACE),
        };
        if !is_needed {
            return None;
        }
        self.text.clear();
        self.ends.clear();
        let outcome = batch.into_iter().try_for_each(|word| -> Result<()> {
            let start = self.text.len();
            word.append_to(&mut self.text);
            let word = &mut self.text[start..];
            match self.spaces {
                Spaces::Kept => keep_spaces(word)?,
                Spaces::Plain => {
                    word.iter_mut().for_each(|byte| *byte = if *byte == KEPT_SPACE { b' ' } else { *byte })
                }
            }
            self.ends.push(self.text.len() as u32);
            self.text.push(b' ');
            Ok(())
        });
        Some((Batch::new(&self.text, &self.ends), outcome.err()))
    }
}
