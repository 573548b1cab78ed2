//! Lets a watcher stand around the calls that the user typed.

use std::sync::OnceLock;

use anyhow::Result;

use super::call::Call;
use super::definition::Function;

/// It runs the function itself.
type Watcher = fn(&Function, &mut Call) -> Result<()>;

static WATCHER: OnceLock<Watcher> = OnceLock::new();

pub fn watch_typed_calls(watcher: Watcher) {
    _ = WATCHER.set(watcher);
}

impl Function {
    #[inline]
    pub fn run_watched(&self, call: &mut Call) -> Result<()> {
        match WATCHER.get().filter(|_| call.is_first_typed) {
            Some(watcher) => watcher(self, call),
            None => (self.run)(call),
        }
    }
}
