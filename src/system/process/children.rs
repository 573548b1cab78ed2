//! The programs that a last step has running.
//!
//! They stay in mkfn's process group, so that they can use the terminal and a CI's kill of the group reaches them.

use std::ffi::c_int;
use std::io;
use std::process::{Command, Stdio};
use std::sync::atomic::{AtomicBool, AtomicI32, Ordering::SeqCst};
use std::time::{Duration, Instant};

use rustix::io::{Errno, retry_on_intr};
use rustix::process::{Pid, WaitOptions, WaitStatus, test_kill_process, waitpid};

pub const MOST_CHILDREN: usize = 256;

/// Each is a process number or 0. The allocator and the panic hook must reach them, and take no argument.
static RUNNING: [AtomicI32; MOST_CHILDREN] = [const { AtomicI32::new(0) }; MOST_CHILDREN];
static IS_ENDING: AtomicBool = AtomicBool::new(false);

fn replace(old: i32, new: i32) {
    _ = RUNNING.iter().any(|slot| slot.compare_exchange(old, new, SeqCst, SeqCst).is_ok());
}

/// Whether another thread is giving up, so that no child may start.
pub fn is_ending() -> bool {
    IS_ENDING.load(SeqCst)
}

pub fn running() -> impl Iterator<Item = Pid> {
    RUNNING.iter().filter_map(|slot| Pid::from_raw(slot.load(SeqCst)))
}

/// It counts as running until it has been waited for.
pub struct Child {
    process: Pid,
    status: Option<WaitStatus>,
}

impl Child {
    pub fn register(process: Pid) -> Self {
        replace(0, process.as_raw_pid());
        if is_ending() {
            send(process, libc::SIGKILL);
        }
        Child { process, status: None }
    }

    pub fn has_ended(&mut self) -> bool {
        self.reap(WaitOptions::NOHANG) != Ok(false)
    }

    pub fn wait(mut self) -> io::Result<WaitStatus> {
        self.reap(WaitOptions::empty())?;
        self.status.ok_or_else(|| Errno::CHILD.into())
    }

    fn reap(&mut self, options: WaitOptions) -> Result<bool, Errno> {
        if self.status.is_none()
            && let Some((_, status)) = retry_on_intr(|| waitpid(Some(self.process), options))?
        {
            replace(self.process.as_raw_pid(), 0);
            self.status = Some(status);
        }
        Ok(self.status.is_some())
    }
}

/// Ends the registered children, by force if they take long. It allocates nothing, so it works when memory has run out.
pub fn end_all() {
    const PATIENCE: Duration = Duration::from_secs(2);
    IS_ENDING.store(true, SeqCst);
    running().for_each(|child| send(child, libc::SIGTERM));
    let start = Instant::now();
    for child in running() {
        while let Ok(None) = waitpid(Some(child), WaitOptions::NOHANG) {
            if start.elapsed() > PATIENCE {
                send(child, libc::SIGKILL);
                break;
            }
            std::thread::sleep(Duration::from_millis(5));
        }
        replace(child.as_raw_pid(), 0);
    }
}

pub fn send(process: Pid, signal: c_int) {
    // SAFETY: the call takes only numbers.
    unsafe { libc::kill(process.as_raw_pid(), signal) };
}

pub fn exists(process: Pid) -> bool {
    test_kill_process(process).is_ok()
}

/// Sends `signal` to the `roots` and to all that they have started, as a terminal would. Gives those processes.
pub fn send_to_trees(roots: Vec<Pid>, signal: c_int) -> Vec<Pid> {
    const MOST_LOOKS: usize = 200;
    // A stopped process starts no other while we look. One that is still running may be in the middle of a fork.
    let mut tree = roots;
    tree.iter().for_each(|&root| send(root, libc::SIGSTOP));
    let mut were_stopped = tree.is_empty();
    for _ in 0..MOST_LOOKS {
        let (processes, known) = (processes(), tree.len());
        for process in &processes {
            if tree.contains(&process.parent) && !tree.contains(&process.id) {
                send(process.id, libc::SIGSTOP);
                tree.push(process.id);
            }
        }
        if were_stopped && tree.len() == known {
            break;
        }
        were_stopped =
            tree.len() == known && !processes.iter().any(|process| process.is_running && tree.contains(&process.id));
        std::thread::sleep(Duration::from_millis(1));
    }
    for signal in [signal, libc::SIGCONT] {
        tree.iter().for_each(|&process| send(process, signal));
    }
    tree
}

struct Process {
    id: Pid,
    is_running: bool,
    parent: Pid,
}

impl Process {
    /// `fields` are its number, the letter of its state, and its parent's number.
    fn parse<'a>(mut fields: impl Iterator<Item = &'a str>) -> Option<Self> {
        let pid = |text: &str| Pid::from_raw(text.parse().ok().filter(|&number| number > 0)?);
        Some(Process {
            id: pid(fields.next()?)?,
            is_running: fields.next()?.starts_with('R'),
            parent: pid(fields.next()?)?,
        })
    }
}

/// All of the system's, as far as it tells.
fn processes() -> Vec<Process> {
    if !cfg!(target_os = "linux") {
        let ps = Command::new("/bin/ps")
            .args(["-A", "-o", "pid=", "-o", "state=", "-o", "ppid="])
            .stdin(Stdio::null())
            .output();
        let table = ps.ok().and_then(|ps| String::from_utf8(ps.stdout).ok()).unwrap_or_default();
        return table.lines().filter_map(|line| Process::parse(line.split_whitespace())).collect();
    }
    // In a container without a /proc of its own, the numbers there are those of other processes.
    if !std::fs::read_link("/proc/self").is_ok_and(|own| *own.as_os_str() == *std::process::id().to_string()) {
        return Vec::new();
    }
    let read = |entry: std::fs::DirEntry| {
        let status = String::from_utf8_lossy(&std::fs::read(entry.path().join("stat")).ok()?).into_owned();
        // The name between the brackets may hold anything.
        Process::parse([status.split_once(' ')?.0].into_iter().chain(status.rsplit_once(')')?.1.split_whitespace()))
    };
    std::fs::read_dir("/proc").into_iter().flatten().flatten().filter_map(read).collect()
}
