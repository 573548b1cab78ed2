//! What a function's module is written with.

pub use anyhow::{Context, Result, bail};

pub use super::call::Call;
pub use super::definition::{Example, Function, Needs, Param, Writes};
pub use super::host::Host;
pub use crate::system::warnings::warn;
pub use crate::words::{Affix, Word, as_path, shown, trim};
