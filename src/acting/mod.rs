//! The last steps of a pipe that act: `run`, `each`, `derive` and `rename`.
//!
//! Each works in three stages, and only the last touches anything:
//!
//! 1. Its texts are checked before the list is read: `template` for expressions, `script` for `--sh`.
//! 2. The list becomes calls (`command`). For `derive` and `rename`, `plan` first gives each name its target, and
//!    checks the whole job against the file system.
//! 3. `runner` makes the calls, or `mover` the moves.

mod call;
mod command;
mod mover;
mod output;
mod plan;
mod runner;
mod script;
mod target;
mod template;

pub use call::{ProgramCall, Subject, as_operand, command_line};
pub use command::{CommandTemplate, calls_in_batches};
pub use mover::make_moves;
pub use plan::{NamePattern, Plan};
pub use runner::{RunOptions, run_calls};
pub use target::Target;
pub use template::{Scope, Template};
