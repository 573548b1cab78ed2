//! Expands text, and carries out assignments.

mod assign;
mod calls;
mod context;
mod depth;
mod environment;
mod errors;
mod makepp;
mod nodes;
mod references;
mod scopes;
mod stream;
mod unknown;
mod whole;

pub use context::Expander;
pub use depth::Nesting;
pub use scopes::Scopes;
pub use unknown::notes::Answers;
