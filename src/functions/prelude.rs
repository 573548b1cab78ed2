//! What a function's module is written with.

pub use anyhow::{Context, Result, bail};

pub use super::call::Call;
pub use super::definition::{DependsOn, Example, Function, Matches, Needs, PatternKind, Release, Role, Shape, Takes};
pub use super::host::{Host, MakeHost};
pub use super::params::{Flag, Param, Valued};
pub use super::reporting::Check;
pub use super::standard_tools::StandardTool;
pub use crate::steps::Flow;
pub use crate::words::{Affix, Word, as_path, shown, trim};
