//! The engine: batches of words through one step or several.
//!
//! A step is plain code that asks its `List` for words and writes to its `Outlet`. In a chain, asking the list runs
//! the step before, whose outlet hands each batch straight back. So each step keeps its state in local variables, and
//! none needs a thread. All steps share a context `C`, which passes along with the words.

mod chain;
mod crossing;
mod list;
mod outlet;
mod part;
mod standard_input;

pub use chain::{Failure, Joint, Step, run_chain};
pub use crossing::Spaces;
pub use list::List;
pub use outlet::Outlet;
pub use part::{Flow, Tap};
