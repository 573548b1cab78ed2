//! Runs one program many times, one call after another or several at once.

use std::borrow::Cow;
use std::collections::BTreeMap;
use std::io::{self, Read};
use std::os::unix::process::ExitStatusExt;
use std::process::{Command, Stdio};
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::mpsc::channel;
use std::thread;

use anyhow::{Context, Result, anyhow, bail};
use rustix::process::{Resource, getrlimit};

use super::children::Children;
use super::programs::{DEFAULT_PATH, locate, restore_child_signal};
use super::relay::Relay;
use crate::system::stdio;
use crate::words::{as_path, shown};

/// More calls at once would only run out of threads or descriptors. A call that is starting holds up to eight.
fn most_jobs() -> usize {
    let descriptors = getrlimit(Resource::Nofile).current.unwrap_or(u64::MAX);
    (descriptors.saturating_sub(16) / 8).clamp(1, 256) as usize
}

/// Those of one call, without the program's name.
pub type Arguments<'a> = Vec<Cow<'a, [u8]>>;

pub struct Program<'a> {
    name: &'a [u8],
    path: Option<Vec<u8>>,
}

/// A call that has ended, with its standard output and error if they were held back.
struct Ended {
    status: u8,
    output: [Vec<u8>; 2],
}

impl<'a> Program<'a> {
    pub fn named(name: &'a [u8]) -> Self {
        let search_path = std::env::var_os("PATH");
        Program { name, path: locate(name, search_path.as_ref().map_or(DEFAULT_PATH, |path| path.as_encoded_bytes())) }
    }

    /// What counts a call's arguments against the system's limit.
    fn gauge(&self, arguments: &[impl AsRef<[u8]>]) -> Result<argmax::Command> {
        let mut gauge = argmax::Command::new(as_path(self.path.as_deref().unwrap_or(self.name)));
        match arguments.iter().find(|argument| gauge.try_arg(as_path(argument.as_ref())).is_err()) {
            Some(argument) => bail!("with {}, the call is too long for the system", shown(argument.as_ref())),
            None => Ok(gauge),
        }
    }

    pub fn check_size(&self, arguments: &Arguments) -> Result<()> {
        // No system's limit is this low, and asking for it takes longer than a short call does.
        if arguments.iter().map(|argument| argument.len() + 9).sum::<usize>() < 2048 {
            return Ok(());
        }
        self.gauge(arguments).map(drop)
    }

    /// As few calls with `fixed` and some of `words` as the system allows, but at least `shares` if there are so many
    /// words.
    pub fn calls_for<'w>(&self, fixed: &[&'w [u8]], words: &[&'w [u8]], shares: usize) -> Result<Vec<Arguments<'w>>> {
        let (mut calls, shares) = (Vec::new(), shares.min(words.len()));
        for share in 0..shares {
            let mut rest = &words[share * words.len() / shares..(share + 1) * words.len() / shares];
            while let [first, others @ ..] = rest {
                let mut gauge = self.gauge(&[fixed, &[first]].concat())?;
                let count = 1 + others.iter().take_while(|word| gauge.try_arg(as_path(word)).is_ok()).count();
                calls.push(fixed.iter().chain(&rest[..count]).map(|&argument| Cow::from(argument)).collect());
                rest = &rest[count..];
            }
        }
        Ok(calls)
    }

    /// Makes every call, and gives the exit status of the first that failed, or 0.
    pub fn run(&self, calls: &[Arguments], jobs: usize) -> Result<u8> {
        let jobs = if jobs > 1 { jobs.min(calls.len()).min(most_jobs()) } else { 1 };
        let children = Children::stopped_with_us(jobs);
        if jobs > 1 {
            return self.run_side_by_side(calls, jobs, children);
        }
        let mut first_failure = 0;
        for arguments in calls {
            let (_relay, stderr) =
                Relay::new().map_or((None, Stdio::inherit()), |(relay, fd)| (Some(relay), fd.into()));
            let mut command = self.command(arguments)?;
            command.stderr(stderr);
            let status = self.call(command, children, 0, || ())?.0;
            first_failure = if first_failure == 0 { status } else { first_failure };
        }
        Ok(first_failure)
    }

    /// Each call's output is written when it and all calls before it have ended.
    fn run_side_by_side(&self, calls: &[Arguments], jobs: usize, children: Children) -> Result<u8> {
        let (next, (sender, results)) = (&AtomicUsize::new(0), channel());
        let shares_pipe = stdio::output_and_error_are_one();
        thread::scope(|scope| {
            for slot in 0..jobs {
                let sender = sender.clone();
                let work = move || {
                    while let index = next.fetch_add(1, Ordering::Relaxed)
                        && let Some(arguments) = calls.get(index)
                        && sender.send((index, self.capture(arguments, shares_pipe, children, slot))).is_ok()
                    {
                    }
                };
                thread::Builder::new().spawn_scoped(scope, work).context("cannot start a thread; try fewer --jobs")?;
            }
            drop(sender);
            let (mut waiting, mut written, mut first_failure) = (BTreeMap::new(), 0, 0);
            // Every call is made, also when nobody takes the output any more.
            let mut printed = Ok(());
            for (index, ended) in results {
                waiting.insert(index, ended);
                while let Some(ended) = waiting.remove(&written) {
                    let Ended { status, output: [stdout, stderr] } = ended?;
                    stdio::write_error([&stderr]);
                    if !stdout.is_empty() {
                        printed = printed.and_then(|()| stdio::print(&stdout));
                    }
                    (written, first_failure) = (written + 1, if first_failure == 0 { status } else { first_failure });
                }
            }
            printed.or_else(|error| if stdio::is_closed_pipe(&error) { Ok(()) } else { Err(error) })?;
            Ok(first_failure)
        })
    }

    /// With `shares_pipe`, the two streams stay in the order in which the program wrote to them.
    fn capture(&self, arguments: &Arguments, shares_pipe: bool, children: Children, slot: usize) -> Result<Ended> {
        let no_pipe = || "cannot create a pipe; try fewer --jobs";
        let ((stdout, to_stdout), (stderr, to_stderr)) =
            (io::pipe().with_context(no_pipe)?, io::pipe().with_context(no_pipe)?);
        let to_stderr = if shares_pipe {
            drop(to_stderr);
            to_stdout.try_clone().with_context(no_pipe)?
        } else {
            to_stderr
        };
        let mut command = self.command(arguments)?;
        command.stdout(to_stdout).stderr(to_stderr);
        let read_all = |mut pipe: io::PipeReader| {
            let mut text = Vec::new();
            pipe.read_to_end(&mut text).map(|_| text)
        };
        let (status, output) = self.call(command, children, slot, || {
            thread::scope(|scope| {
                let errors = thread::Builder::new().spawn_scoped(scope, || read_all(stderr))?;
                io::Result::Ok([read_all(stdout)?, errors.join().map_err(|_| io::ErrorKind::Other)??])
            })
        })?;
        Ok(Ended { status, output: output.context("cannot read a program's output")? })
    }

    fn command(&self, arguments: &Arguments) -> Result<Command> {
        use std::os::unix::process::CommandExt;

        let Some(path) = self.path.as_deref().or(self.name.contains(&b'/').then_some(self.name)) else {
            let hint = if self.name.contains(&b' ') {
                "; no shell is involved, so give its arguments as operands"
            } else {
                ""
            };
            bail!("cannot run {}: it is not on PATH{hint}", shown(self.name));
        };
        let mut command = Command::new(as_path(path));
        command.arg0(as_path(self.name)).args(arguments.iter().map(|argument| as_path(argument))).stdin(Stdio::null());
        Ok(command)
    }

    /// Starts the program, does `meanwhile`, and waits. Gives the exit status as a shell would.
    fn call<T>(
        &self,
        mut command: Command,
        children: Children,
        slot: usize,
        meanwhile: impl FnOnce() -> T,
    ) -> Result<(u8, T)> {
        restore_child_signal();
        // The command holds the child's ends of its pipes, and goes with the closure.
        let ended = children.with(slot, move || command.spawn(), |mut child| (meanwhile(), child.wait()));
        let explain = |error: io::Error| match error.raw_os_error() {
            Some(libc::ENOEXEC) => anyhow!("it is no program for this system; a script must start with a #! line"),
            _ => error.into(),
        };
        let (result, status) = ended.map_err(explain).with_context(|| format!("cannot run {}", shown(self.name)))?;
        let status = status.context("cannot wait for a program")?;
        Ok((status.code().unwrap_or_else(|| 128 + status.signal().unwrap_or(0)) as u8, result))
    }
}
