//! The engine: batches of words through one step or several.
//!
//! A step is plain code that takes words from its [`List`] and writes to its [`Outlet`].
//!
//! **Who pulls.** A step asks its list for words, once, and hands it a closure. The list starts its source: a text
//! in memory, standard input, or the step before. So in a chain the last step runs first, and starts all the others.
//!
//! **Who pushes.** From then on the source is in control, and calls the closure with one batch after another. After
//! each batch the step's outlet pushes the results on, to the next step's closure or to the output. Each step thus
//! keeps its state in local variables, and none needs a thread. A context `C` travels with the words, as all steps
//! need it mutably.
//!
//! **What ends a chain.** Either the first source runs out, or a closure answers [`Flow::Stop`]. That travels against
//! the words: it closes the outlet of the step before, which drops whatever is still written to it, and that step's
//! list answers `Stop` in turn. Each step then returns as it would at the end of its list.
//!
//! An error travels with the words, as the result of each later step's request. To the steps before, it is a `Stop`.

mod chain;
mod list;
mod outlet;
mod source;
mod spaces;
mod standard_input;
#[cfg(test)]
mod tests;

pub use chain::{Failure, RunStep, run_chain};
pub use list::{Content, List, Tap};
pub use outlet::Outlet;
pub use spaces::{Spaces, has_spaced_word};

pub use crate::words::Flow;
