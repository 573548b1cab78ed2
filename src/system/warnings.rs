//! Warnings. They never change a result, and `--quiet` turns them off.

use std::sync::OnceLock;
use std::sync::atomic::{AtomicBool, AtomicU32, Ordering};

use super::stdio;

static COMMAND: OnceLock<&str> = OnceLock::new();
static IS_QUIET: AtomicBool = AtomicBool::new(false);
static REPORTED: AtomicU32 = AtomicU32::new(0);

/// A mistake that may come up for every word, and is reported for the first.
#[derive(Clone, Copy)]
pub enum Slip {
    SplitInExpression,
    SplitInOutput,
    JsonList,
    Quotes,
    BlankAtLineEnd,
}

/// From now on, messages name this command.
pub fn name_command(name: &'static str) {
    COMMAND.get_or_init(|| name);
}

pub fn command() -> Option<&'static str> {
    COMMAND.get().copied()
}

pub fn silence() {
    IS_QUIET.store(true, Ordering::Relaxed);
}

pub fn are_wanted() -> bool {
    !IS_QUIET.load(Ordering::Relaxed)
}

pub fn warn(message: &str) {
    warn_at(&format!("mkfn {}", command().unwrap_or_default()), message);
}

pub fn warn_at(place: &str, message: &str) {
    if are_wanted() {
        stdio::report(format!("{place}: warning: {message}").as_bytes());
    }
}

impl Slip {
    /// Whether looking for it can still lead to a warning.
    pub fn is_watched(self) -> bool {
        are_wanted() && REPORTED.load(Ordering::Relaxed) & 1 << self as u32 == 0
    }

    #[cold]
    pub fn report(self, message: impl FnOnce() -> String) {
        if self.is_watched() {
            REPORTED.fetch_or(1 << self as u32, Ordering::Relaxed);
            warn(&message());
        }
    }
}
