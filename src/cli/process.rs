//! Makes every way in which the process can fail end in a message and status 2.

use std::alloc::{GlobalAlloc, Layout, System};
use std::ffi::c_int;
use std::io::IsTerminal;
use std::os::fd::{AsRawFd, IntoRawFd};
use std::sync::OnceLock;

use crate::system::stdio;
use crate::system::temporary_files::remove_temporary_files;
use crate::system::terminal::Style;
use crate::words::with_plain_spaces;

/// A static, since the allocator and the panic hook report errors too, and they take no arguments of ours.
static COMMAND: OnceLock<&str> = OnceLock::new();

/// From now on, errors name this command.
pub fn name_command(name: &'static str) {
    COMMAND.get_or_init(|| name);
}

/// Only a person gets the word `error`: scripts know the message without it.
pub fn report_error(message: &str) {
    let [before, after] = Style::Error.marks(std::io::stderr());
    let label = if std::io::stderr().is_terminal() { format!("{before}error{after}: ") } else { String::new() };
    report((label + message).as_bytes());
}

/// Allocates nothing for a plain message, so it works when memory has run out.
fn report(message: &[u8]) {
    let (space, name) = COMMAND.get().map_or(("", ""), |&name| (" ", name));
    stdio::write_error([b"mkfn", space.as_bytes(), name.as_bytes(), b": ", &with_plain_spaces(message), b"\n"]);
}

fn give_up(message: &[u8]) -> ! {
    report(message);
    crate::system::process::children::end_all();
    remove_temporary_files();
    // SAFETY: ending the process is always sound.
    unsafe { libc::_exit(2) }
}

pub fn prepare() {
    extern "C" fn ignore(_: c_int) {}
    // These signals would kill the process where a write should fail. Unlike SIG_IGN, a handler is not inherited.
    for signal in [libc::SIGPIPE, libc::SIGXFSZ] {
        // SAFETY: the handler does nothing.
        unsafe { libc::signal(signal, ignore as extern "C" fn(c_int) as libc::sighandler_t) };
    }
    crate::system::signals::heed_as_process_one();
    std::panic::set_hook(Box::new(|panic| match std::io::Error::last_os_error().kind() {
        // That is how a stack that cannot grow is reported.
        std::io::ErrorKind::OutOfMemory => give_up(b"out of memory"),
        _ => give_up(format!("cannot go on: {panic}").as_bytes()),
    }));
}

/// With `RUST_BACKTRACE` set, every error would record the stack. None is shown, and a deep one takes many seconds.
pub fn forgo_backtraces() {
    const NAME: &str = "RUST_LIB_BACKTRACE";
    let given = std::env::var_os(NAME);
    if given.is_some() || std::env::var_os("RUST_BACKTRACE").is_some() {
        // SAFETY: no other thread has started.
        unsafe { std::env::set_var(NAME, "0") };
        // The first capture settles it, so makefiles and children get the environment as it was.
        drop(std::backtrace::Backtrace::capture());
        // SAFETY: as above.
        unsafe { given.map_or_else(|| std::env::remove_var(NAME), |value| std::env::set_var(NAME, value)) };
    }
}

/// Keeps a pipe or file from being given the number of a closed standard stream. The stream still fails when used.
pub fn reserve_closed_streams() {
    use rustix::fs::{Mode, OFlags, open};
    let streams = [rustix::stdio::stdin(), rustix::stdio::stdout(), rustix::stdio::stderr()];
    for stream in streams.into_iter().filter(|stream| rustix::io::fcntl_getfd(stream).is_err()) {
        let wrong_way = if stream.as_raw_fd() == 0 { OFlags::WRONLY } else { OFlags::RDONLY };
        _ = open("/dev/null", wrong_way, Mode::empty()).map(IntoRawFd::into_raw_fd);
    }
}

struct ReportingAllocator;

#[global_allocator]
static ALLOCATOR: ReportingAllocator = ReportingAllocator;

#[inline]
fn checked(memory: *mut u8, size: usize) -> *mut u8 {
    if memory.is_null() {
        give_up(b"out of memory");
    }
    if size >= 32 << 20 {
        ask_for_huge_pages(memory, size);
    }
    memory
}

/// Page faults are most of the time that a huge value takes.
#[cold]
#[cfg_attr(not(target_os = "linux"), expect(unused_variables))]
fn ask_for_huge_pages(memory: *mut u8, size: usize) {
    // SAFETY: the advice changes no content, and covers only pages that the allocation lies in.
    #[cfg(target_os = "linux")]
    unsafe {
        let offset = memory.addr() % libc::sysconf(libc::_SC_PAGESIZE) as usize;
        libc::madvise(memory.wrapping_sub(offset).cast(), size + offset, libc::MADV_HUGEPAGE);
    }
}

// SAFETY: each method passes its arguments on to the system's allocator, and none unwinds.
unsafe impl GlobalAlloc for ReportingAllocator {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        // SAFETY: as the caller guarantees.
        checked(unsafe { System.alloc(layout) }, layout.size())
    }

    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        // SAFETY: as the caller guarantees.
        checked(unsafe { System.alloc_zeroed(layout) }, layout.size())
    }

    unsafe fn realloc(&self, memory: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        // SAFETY: as the caller guarantees.
        checked(unsafe { System.realloc(memory, layout, size) }, size)
    }

    unsafe fn dealloc(&self, memory: *mut u8, layout: Layout) {
        // SAFETY: as the caller guarantees.
        unsafe { System.dealloc(memory, layout) }
    }
}
