//! Other programs: finding them, starting them and reading their output.

pub mod argument_limit;
pub mod capture;
pub mod children;
pub mod jobserver;
pub mod launcher;
pub mod make;
pub mod perl;
pub mod programs;
pub mod relay;
pub mod shell_words;
mod spawn;

use std::sync::atomic::{AtomicBool, Ordering};

/// A guard for the whole process, which cannot be taken back. No caller can leave it out by passing the wrong argument.
static IS_FORBIDDEN: AtomicBool = AtomicBool::new(false);

/// From now on, a look-up that would ask another program does without it, and no file that could block is opened.
pub fn forbid() {
    IS_FORBIDDEN.store(true, Ordering::Relaxed);
}

pub fn is_forbidden() -> bool {
    IS_FORBIDDEN.load(Ordering::Relaxed)
}
