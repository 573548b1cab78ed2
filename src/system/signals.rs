//! The signals that ask mkfn to end, and how it puts off ending until its work is in order.

use std::ffi::{c_int, c_void};
use std::io::{self, PipeReader, PipeWriter};
use std::os::fd::AsRawFd;
use std::sync::atomic::{AtomicBool, AtomicI32, Ordering::SeqCst};
use std::time::Duration;

use rustix::event::{PollFd, PollFlags, Timespec, poll};
use rustix::process::{Pid, getpid, getsid};

use super::temporary_files::remove_temporary_files;

const ENDING: [c_int; 4] = [libc::SIGHUP, libc::SIGINT, libc::SIGQUIT, libc::SIGTERM];

/// Ends the process as `signal` would have. It makes only calls that a handler may make.
pub extern "C" fn end_by_signal(signal: c_int) -> ! {
    remove_temporary_files();
    // SAFETY: these calls touch no memory but the set.
    unsafe {
        libc::signal(signal, libc::SIG_DFL);
        libc::pthread_sigmask(libc::SIG_UNBLOCK, &set_of(&[signal]), std::ptr::null_mut());
        libc::raise(signal);
        // Process 1 of a container survives that.
        libc::_exit(128 + signal)
    }
}

/// From now on, these signals remove the temporary files and end the process.
pub fn end_tidily() {
    for signal in ENDING.into_iter().filter(|&signal| !is_ignored(signal)) {
        // SAFETY: the handler makes only calls that a handler may make.
        unsafe { libc::signal(signal, end_by_signal as extern "C" fn(c_int) -> ! as libc::sighandler_t) };
    }
}

/// Process 1 of a container gets only the signals for which it has a handler.
pub fn heed_as_process_one() {
    if getpid().is_init() {
        end_tidily();
    }
}

/// Where SIGCHLD is ignored, a child's status is lost; where it is blocked, a shell may wait for ever. Both are inherited.
pub fn restore_child_signal() {
    // SAFETY: no handler is installed, and the calls touch no memory but the set.
    unsafe {
        libc::signal(libc::SIGCHLD, libc::SIG_DFL);
        libc::pthread_sigmask(libc::SIG_UNBLOCK, &set_of(&[libc::SIGCHLD]), std::ptr::null_mut());
    }
}

pub fn name_of(signal: c_int) -> String {
    let name = match signal {
        libc::SIGHUP => "HUP",
        libc::SIGINT => "INT",
        libc::SIGQUIT => "QUIT",
        libc::SIGILL => "ILL",
        libc::SIGABRT => "ABRT",
        libc::SIGBUS => "BUS",
        libc::SIGFPE => "FPE",
        libc::SIGKILL => "KILL",
        libc::SIGSEGV => "SEGV",
        libc::SIGPIPE => "PIPE",
        libc::SIGTERM => "TERM",
        _ => return format!("signal {signal}"),
    };
    format!("SIG{name}")
}

fn set_of(signals: &[c_int]) -> libc::sigset_t {
    // SAFETY: a signal set is plain data, and the calls write only to it.
    unsafe {
        let mut set = std::mem::zeroed();
        libc::sigemptyset(&mut set);
        signals.iter().for_each(|&signal| _ = libc::sigaddset(&mut set, signal));
        set
    }
}

/// As under `nohup`. Such a signal stays ignored, for the children too.
fn is_ignored(signal: c_int) -> bool {
    // SAFETY: the structure is plain data, and the call only fills it.
    unsafe {
        let mut action: libc::sigaction = std::mem::zeroed();
        libc::sigaction(signal, std::ptr::null(), &mut action);
        action.sa_sigaction == libc::SIG_IGN
    }
}

/// Delays the signals while it lives.
pub struct Blocked(libc::sigset_t);

impl Blocked {
    pub fn new() -> Self {
        let mut before = set_of(&[]);
        // SAFETY: the call touches no memory but the two sets.
        unsafe { libc::pthread_sigmask(libc::SIG_BLOCK, &set_of(&ENDING), &mut before) };
        Blocked(before)
    }
}

impl Drop for Blocked {
    fn drop(&mut self) {
        // SAFETY: the set is the one that `new` got from the system.
        unsafe { libc::pthread_sigmask(libc::SIG_SETMASK, &self.0, std::ptr::null_mut()) };
    }
}

// What the handler of a `Watch` leaves for it.
static FIRST: AtomicI32 = AtomicI32::new(0);
static LATEST: AtomicI32 = AtomicI32::new(0);
static SENDER: AtomicI32 = AtomicI32::new(0);
static CODE: AtomicI32 = AtomicI32::new(0);
static WAKE_UP_PIPE: AtomicI32 = AtomicI32::new(-1);
static IS_AWAKE: AtomicBool = AtomicBool::new(false);

/// While it lives, a signal is only noted, and interrupts a system call that waits. Dropping it after one ends the
/// process. There is one at a time.
pub struct Watch {
    pipe: (PipeReader, PipeWriter),
    replaced: Vec<(c_int, libc::sigaction)>,
}

#[derive(Clone, Copy)]
pub struct Received {
    pub signal: c_int,
    /// Then the children have it too.
    pub is_from_terminal: bool,
}

impl Watch {
    pub fn start() -> io::Result<Self> {
        let pipe = io::pipe()?;
        WAKE_UP_PIPE.store(pipe.1.as_raw_fd(), SeqCst);
        IS_AWAKE.store(false, SeqCst);
        restore_child_signal();
        // SAFETY: the structures are plain data, and the handler makes only calls that a handler may make.
        let replace = |signal| unsafe {
            let (mut action, mut before): (libc::sigaction, libc::sigaction) = std::mem::zeroed();
            action.sa_sigaction = note as extern "C" fn(_, _, _) as libc::sighandler_t;
            action.sa_mask = set_of(&ENDING);
            action.sa_flags = libc::SA_SIGINFO;
            libc::sigaction(signal, &action, &mut before);
            (signal, before)
        };
        let signals = ENDING.into_iter().filter(|&signal| !is_ignored(signal));
        Ok(Watch { pipe, replaced: signals.map(replace).collect() })
    }

    /// The first signal that has asked mkfn to end.
    pub fn signal(&self) -> Option<c_int> {
        Some(FIRST.load(SeqCst)).filter(|&signal| signal != 0)
    }

    /// The signal that has come since this was last asked.
    pub fn take(&self) -> Option<Received> {
        let signal = Some(LATEST.swap(0, SeqCst)).filter(|&signal| signal != 0)?;
        let is_key = matches!(signal, libc::SIGINT | libc::SIGQUIT);
        Some(Received { signal, is_from_terminal: is_key && is_terminal(CODE.load(SeqCst), SENDER.load(SeqCst)) })
    }

    /// Returns at a signal or a call of `wake`, also one since it last returned, or after `timeout`.
    pub fn sleep(&self, timeout: Option<Duration>) {
        let timeout = timeout.and_then(|timeout| Timespec::try_from(timeout).ok());
        if poll(&mut [PollFd::new(&self.pipe.0, PollFlags::IN)], timeout.as_ref()) == Ok(1) {
            _ = rustix::io::read(&self.pipe.0, &mut [0]);
            IS_AWAKE.store(false, SeqCst);
        }
    }

    pub fn wake(&self) {
        wake();
    }
}

impl Drop for Watch {
    fn drop(&mut self) {
        let _blocked = Blocked::new();
        if let Some(signal) = self.signal() {
            end_by_signal(signal);
        }
        for (signal, before) in &self.replaced {
            // SAFETY: the action is the one that was there before.
            unsafe { libc::sigaction(*signal, before, std::ptr::null_mut()) };
        }
    }
}

extern "C" fn note(signal: c_int, info: *mut libc::siginfo_t, _: *mut c_void) {
    // SAFETY: the system passes valid information.
    let (code, sender) = unsafe { ((*info).si_code, (*info).si_pid()) };
    CODE.store(code, SeqCst);
    SENDER.store(sender, SeqCst);
    LATEST.store(signal, SeqCst);
    _ = FIRST.compare_exchange(0, signal, SeqCst, SeqCst);
    wake();
}

fn wake() {
    // The pipe holds one byte at most, so the write neither waits nor sets errno.
    if !IS_AWAKE.swap(true, SeqCst) {
        // SAFETY: the pipe is open for as long as the watch lives, and only it and its handler get here.
        unsafe { libc::write(WAKE_UP_PIPE.load(SeqCst), b"!".as_ptr().cast(), 1) };
    }
}

/// Whether a signal with this `si_code` and `si_pid` came from a key such as Ctrl-C.
fn is_terminal(code: c_int, sender: c_int) -> bool {
    // A signal from outside a container has no sender either, so only the code tells.
    const LINUX_SI_KERNEL: c_int = 0x80;
    if cfg!(target_os = "linux") {
        return code == LINUX_SI_KERNEL;
    }
    // macOS has one code for keys and for kill. For a key it may name the terminal's emulator, which is in another session.
    let is_in_our_session = sender > 0 && getsid(Pid::from_raw(sender)) == getsid(None);
    // SAFETY: the calls only ask about an open descriptor and about this process.
    let is_in_foreground =
        |terminal: std::fs::File| unsafe { libc::tcgetpgrp(terminal.as_raw_fd()) == libc::getpgrp() };
    !is_in_our_session && std::fs::File::open("/dev/tty").is_ok_and(is_in_foreground)
}
