//! What passes from one step to the next, and what comes back.

use anyhow::Result;

use crate::words::{Batch, Split};

pub enum Part<'a> {
    Words(Batch<'a>),
    /// Words that may have what is sought. The batch has only their ends, and this separates them.
    Sparse(Batch<'a>, Split),
    /// A piece of make's text that ends with a word. Each piece after the first starts with a space.
    Text(&'a [u8]),
    /// The input may make us wait, so all results so far should be written.
    Pause,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Flow {
    More,
    /// The step needs no more input, nor so many words at the end of what it was just given.
    Enough {
        unused: usize,
    },
}

pub type Receiver<'r, C> = dyn FnMut(Part, &mut C) -> Result<Flow> + 'r;

/// Looks at a list's words before its step gets them.
pub trait Tap {
    /// Tells whether it wants to see more.
    fn see(&mut self, words: Batch) -> bool;
}

/// Ends a step early, because the next one has had enough or another one has failed.
#[derive(Debug)]
pub struct Halt;

impl std::fmt::Display for Halt {
    fn fmt(&self, formatter: &mut std::fmt::Formatter) -> std::fmt::Result {
        formatter.write_str("another step has ended the pipe")
    }
}
