//! Under `--static`, the unknown pieces of a text.
//!
//! A hole is written into the text as a reference to a variable that no makefile has. So it travels with the text
//! through variables, arguments and `eval`, and wherever the text is taken for code, the hole is expanded too.

mod making;
mod table;
mod traits;
mod words;

pub use table::{Cause, Content, Holes, MARK, references};
pub use traits::Traits;
pub use words::Side;
