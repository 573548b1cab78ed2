//! Has a signal that ends mkfn end its running children too.
//!
//! Ctrl-C reaches them from the terminal. A signal from another process, as when a CI job is cancelled, may be meant for
//! mkfn alone, and is passed on. Either way mkfn waits for them, and then ends as the signal would have ended it.

use std::ffi::{c_int, c_void};
use std::sync::OnceLock;
use std::sync::atomic::{AtomicI32, Ordering::SeqCst};

use crate::system::temporary_files::{SIGNALS, end_by_signal};

/// A slot for each child that can run at once, with its process number or 0.
static SLOTS: OnceLock<Vec<AtomicI32>> = OnceLock::new();
static CAUGHT: AtomicI32 = AtomicI32::new(0);

#[derive(Clone, Copy)]
pub struct Children(&'static [AtomicI32]);

impl Children {
    pub fn stopped_with_us(most: usize) -> Self {
        let slots = SLOTS.get_or_init(|| (0..most).map(|_| AtomicI32::new(0)).collect());
        for signal in SIGNALS {
            // SAFETY: the structures are plain data, and the handler makes only calls that a handler may make.
            unsafe {
                let (mut action, mut before): (libc::sigaction, libc::sigaction) = std::mem::zeroed();
                libc::sigaction(signal, std::ptr::null(), &mut before);
                action.sa_sigaction = on_signal as extern "C" fn(_, _, _) as libc::sighandler_t;
                action.sa_flags = libc::SA_SIGINFO | libc::SA_NODEFER;
                if before.sa_sigaction != libc::SIG_IGN {
                    libc::sigaction(signal, &action, std::ptr::null_mut());
                }
            }
        }
        Children(slots)
    }

    /// Has the child `process` in `slot` during `work`. After a signal this never returns, so no further call starts.
    pub fn with<T>(self, slot: usize, process: u32, work: impl FnOnce() -> T) -> T {
        self.0[slot].store(process as i32, SeqCst);
        if let signal @ 1.. = CAUGHT.load(SeqCst) {
            // SAFETY: the child started too late for the handler to see it, and nothing has waited for it.
            unsafe { libc::kill(process as i32, signal) };
        }
        let result = work();
        self.0[slot].store(0, SeqCst);
        while CAUGHT.load(SeqCst) != 0 {
            std::thread::park();
        }
        result
    }
}

extern "C" fn on_signal(signal: c_int, info: *mut libc::siginfo_t, _: *mut c_void) {
    CAUGHT.store(signal, SeqCst);
    let running = || SLOTS.get().into_iter().flatten().map(|slot| slot.load(SeqCst)).filter(|&process| process != 0);
    // SAFETY: the system passes valid information, and a handler may call `kill` and `waitpid`.
    unsafe {
        // Some programs take a second Ctrl-C as the order to skip their clean-up.
        let is_from_terminal = (*info).si_pid() == 0 && matches!(signal, libc::SIGINT | libc::SIGQUIT);
        if !is_from_terminal {
            running().for_each(|process| _ = libc::kill(process, signal));
        }
        running().for_each(|process| _ = libc::waitpid(process, std::ptr::null_mut(), 0));
    }
    end_by_signal(signal);
}
