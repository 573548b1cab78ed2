//! Warnings. They never change a result, and `--quiet` turns them off.

use std::sync::OnceLock;
use std::sync::atomic::{AtomicBool, Ordering};

use super::stdio;
use super::terminal::Style;

static COMMAND: OnceLock<&str> = OnceLock::new();
static IS_QUIET: AtomicBool = AtomicBool::new(false);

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
        let [before, after] = Style::Warning.marks(std::io::stderr());
        stdio::report(format!("{place}: {before}warning{after}: {message}").as_bytes());
    }
}
