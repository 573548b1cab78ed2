//! Has a signal that ends mkfn end its running children too.
//!
//! Ctrl-C reaches them from the terminal. A signal from another process, as when a CI job is cancelled, may be meant for
//! mkfn alone, and is passed on. Either way mkfn waits for them, and then ends as the signal would have ended it.

use std::ffi::{c_int, c_void};
use std::io;
use std::process::Child;
use std::sync::OnceLock;
use std::sync::atomic::{AtomicBool, AtomicI32, AtomicUsize, Ordering::SeqCst};

use crate::system::temporary_files::{SIGNALS, end_by_signal};

/// A slot for each child that can run at once, with its process number or 0.
static SLOTS: OnceLock<Vec<AtomicI32>> = OnceLock::new();
/// How many children are on their way into a slot. The last of them acts on a signal that comes meanwhile.
static STARTING: AtomicUsize = AtomicUsize::new(0);
static CAUGHT: AtomicI32 = AtomicI32::new(0);
static IS_FROM_TERMINAL: AtomicBool = AtomicBool::new(false);
static IS_STOPPING: AtomicBool = AtomicBool::new(false);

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
                action.sa_flags = libc::SA_SIGINFO | libc::SA_NODEFER | libc::SA_RESTART;
                if before.sa_sigaction != libc::SIG_IGN {
                    libc::sigaction(signal, &action, std::ptr::null_mut());
                }
            }
        }
        Children(slots)
    }

    /// Has the child that `spawn` starts in `slot` during `work`. After a signal this never returns.
    pub fn with<T>(
        self,
        slot: usize,
        spawn: impl FnOnce() -> io::Result<Child>,
        work: impl FnOnce(Child) -> T,
    ) -> io::Result<T> {
        STARTING.fetch_add(1, SeqCst);
        let child = if CAUGHT.load(SeqCst) == 0 { spawn() } else { Err(io::ErrorKind::Interrupted.into()) };
        if let Ok(child) = &child {
            self.0[slot].store(child.id() as i32, SeqCst);
            if let (signal @ 1.., true) = (CAUGHT.load(SeqCst), IS_FROM_TERMINAL.load(SeqCst)) {
                // SAFETY: nothing has waited for the child, which may have started too late for the terminal's signal.
                unsafe { libc::kill(child.id() as i32, signal) };
            }
        }
        if STARTING.fetch_sub(1, SeqCst) == 1 && CAUGHT.load(SeqCst) != 0 && !IS_STOPPING.swap(true, SeqCst) {
            stop();
        }
        let result = child.map(work);
        self.0[slot].store(0, SeqCst);
        while CAUGHT.load(SeqCst) != 0 {
            std::thread::park();
        }
        result
    }
}

extern "C" fn on_signal(signal: c_int, info: *mut libc::siginfo_t, _: *mut c_void) {
    // SAFETY: the system passes valid information.
    let sender = unsafe { (*info).si_pid() };
    IS_FROM_TERMINAL.store(sender == 0 && matches!(signal, libc::SIGINT | libc::SIGQUIT), SeqCst);
    let is_repeated = CAUGHT.swap(signal, SeqCst) != 0 && IS_STOPPING.load(SeqCst);
    if is_repeated || (STARTING.load(SeqCst) == 0 && !IS_STOPPING.swap(true, SeqCst)) {
        stop();
    }
}

/// Makes only calls that a handler may make.
fn stop() {
    let signal = CAUGHT.load(SeqCst);
    let running = || SLOTS.get().into_iter().flatten().map(|slot| slot.load(SeqCst)).filter(|&process| process != 0);
    // SAFETY: these calls touch no memory of ours.
    unsafe {
        // Some programs take a second Ctrl-C as the order to skip their clean-up.
        if !IS_FROM_TERMINAL.load(SeqCst) {
            running().for_each(|process| _ = libc::kill(process, signal));
        }
        running().for_each(|process| _ = libc::waitpid(process, std::ptr::null_mut(), 0));
    }
    end_by_signal(signal);
}
