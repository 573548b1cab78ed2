//! Makes the calls of `run`, `each` and `derive`, one after another or several at once.
//!
//! Each job is a thread that takes the next call, starts it, gathers its output and waits for its end. Starting a program
//! holds a thread up for much of the time that a short call takes, so one thread could not keep the cores busy.
//!
//! The main thread writes the output whose turn has come, and passes signals on. After a signal it waits for the jobs,
//! writes all that they have gathered, and ends as the signal would have ended it.

use std::ffi::c_int;
use std::io::{self, PipeReader};
use std::os::fd::{AsFd, OwnedFd};
use std::sync::{Condvar, Mutex, MutexGuard, PoisonError};
use std::thread;
use std::time::{Duration, Instant};

use anyhow::{Context, Result};
use rustix::event::{PollFd, PollFlags, Timespec, poll};
use rustix::io::retry_on_intr;
use rustix::process::{Pid, Resource, WaitStatus, getrlimit};

use super::call::{ProgramCall, Subject, command_line, progress_line};
use super::output::{OrderedOutput, Stream};
use super::target::Attempt;
use crate::system::process::children::{self, Child, MOST_CHILDREN};
use crate::system::process::launcher::Launcher;
use crate::system::process::relay::Relay;
use crate::system::signals::{self, Received, Watch};
use crate::system::stdio;

/// The status of a call that ends well and leaves no target.
const NO_TARGET: u8 = 2;
/// How long after a signal the output still keeps its order. A CI that cancels a job may soon kill mkfn outright.
const GRACE: Duration = Duration::from_secs(1);
/// How often a thread looks whether the processes that it waits for after a signal have ended.
const TICK: Duration = Duration::from_millis(20);

#[derive(Clone, Copy)]
pub struct RunOptions {
    pub jobs: usize,
    pub halts: bool,
    pub is_verbose: bool,
    pub is_quiet: bool,
    /// The program is the shell of `--sh`, which passes no signal on to what it has started.
    pub is_shell: bool,
}

/// Gives the exit status of the first call in the list's order that failed, or 0.
pub fn run_calls(program: &Launcher, calls: &[ProgramCall], options: RunOptions) -> Result<u8> {
    program.check()?;
    let jobs = options.jobs.min(calls.len()).min(most_jobs());
    let watch = Watch::start().context("cannot watch for signals")?;
    let output = OrderedOutput::new(&watch);
    let state =
        State { output, jobs_left: jobs, started: 0, descendants: Vec::new(), first_failure: None, error: None };
    let runner = Runner {
        program,
        calls,
        options: RunOptions { jobs, ..options },
        has_one_stream: stdio::output_and_error_are_one(),
        watch: &watch,
        state: Mutex::new(state),
        room: Condvar::new(),
    };
    share_one_heap();
    thread::scope(|scope| {
        for job in 0..jobs {
            if let Err(error) = thread::Builder::new().stack_size(512 << 10).spawn_scoped(scope, || runner.work()) {
                let mut state = runner.lock();
                state.jobs_left -= jobs - job;
                state.error = Some(anyhow::Error::from(error).context("cannot start a thread; try fewer --jobs"));
                break;
            }
        }
        runner.supervise();
    });
    let state = runner.state.into_inner().unwrap_or_else(PoisonError::into_inner);
    state.error.map_or(state.output.finish(), Err)?;
    Ok(state.first_failure.map_or(0, |(_, status)| status))
}

/// glibc would reserve 64 MiB of addresses for each thread's own heap, which uses up a `ulimit -v` for nothing.
fn share_one_heap() {
    #[cfg(all(target_os = "linux", target_env = "gnu"))]
    // SAFETY: it only sets an option of the allocator.
    unsafe {
        libc::mallopt(libc::M_ARENA_MAX, 1);
    }
}

/// A call that is starting holds up to five descriptors.
fn most_jobs() -> usize {
    let descriptors = getrlimit(Resource::Nofile).current.unwrap_or(u64::MAX);
    (descriptors.saturating_sub(16) / 5).clamp(1, MOST_CHILDREN as u64) as usize
}

struct Runner<'a> {
    program: &'a Launcher,
    calls: &'a [ProgramCall<'a>],
    options: RunOptions,
    /// Then a call gets one pipe for both, which keeps the order in which it wrote to them.
    has_one_stream: bool,
    watch: &'a Watch,
    state: Mutex<State<'a>>,
    /// Tells the jobs that output was written.
    room: Condvar,
}

struct State<'a> {
    output: OrderedOutput<'a>,
    jobs_left: usize,
    started: usize,
    /// What the shells had running when a signal was passed on.
    descendants: Vec<Pid>,
    /// The call's index and its status.
    first_failure: Option<(usize, u8)>,
    /// Why a call could not be made. No other starts then, and those that are running may finish.
    error: Option<anyhow::Error>,
}

/// By `Stream`. With one job there are none.
type Pipes = [Option<PipeReader>; 2];

impl<'a> Runner<'a> {
    fn lock(&self) -> MutexGuard<'_, State<'a>> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// The main thread's part.
    fn supervise(&self) {
        let mut signalled_at = None;
        let mut state = loop {
            let mut state = self.lock();
            signalled_at = signalled_at.or_else(|| self.watch.signal().map(|_| Instant::now()));
            self.pass_on_signal(&mut state);
            match signalled_at {
                None => state.output.write_in_turn(),
                Some(time) if time.elapsed() > GRACE => state.output.write_everything(),
                Some(_) => {}
            }
            self.room.notify_all();
            if state.jobs_left == 0 {
                break state;
            }
            drop(state);
            self.watch.sleep(signalled_at.map(|_| TICK));
        };
        if self.watch.signal().is_some() {
            let (next, left) = (state.started, self.calls.len() - state.started);
            if left > 0 {
                let others = if left > 1 { format!("and the {} after it were", left - 1) } else { "was".to_owned() };
                state.output.add(next, Stream::Error, &self.message(next, &format!("{others} not started")));
            }
            state.output.write_everything();
        }
    }

    fn pass_on_signal(&self, state: &mut State) {
        // Some programs take a second Ctrl-C as the order to skip their clean-up.
        if let Some(Received { signal, is_from_terminal: false }) = self.watch.take() {
            self.send(children::running().collect(), signal, state);
        }
    }

    fn send(&self, processes: Vec<Pid>, signal: c_int, state: &mut State) {
        match self.options.is_shell {
            true => state.descendants.extend(children::send_to_trees(processes, signal)),
            false => processes.into_iter().for_each(|process| children::send(process, signal)),
        }
    }

    /// A job's part.
    fn work(&self) {
        let mut buffer = vec![0; 64 << 10];
        while let Some(index) = self.take_call() {
            let outcome = self.make_call(index, &mut buffer);
            let mut state = self.lock();
            state.error = state.error.take().or(outcome.err());
            state.output.end(index);
            self.hand_over(state);
        }
        self.lock().jobs_left -= 1;
        self.watch.wake();
    }

    fn take_call(&self) -> Option<usize> {
        let is_over = |state: &State| {
            state.started == self.calls.len()
                || state.error.is_some()
                || (self.options.halts && state.first_failure.is_some())
                || self.watch.signal().is_some()
                || children::is_ending()
        };
        let must_wait = |state: &mut State| !is_over(state) && !state.output.has_room_for(state.started);
        let mut state = self.room.wait_while(self.lock(), must_wait).unwrap_or_else(PoisonError::into_inner);
        let index = (!is_over(&state)).then_some(state.started)?;
        state.started += 1;
        if self.options.is_verbose {
            let command = command_line(self.program.name(), self.calls[index].arguments());
            stdio::write_error([&progress_line(index, self.calls.len(), &command)]);
        }
        Some(index)
    }

    /// Has the main thread look at the output, if there is any use in that.
    fn hand_over(&self, state: MutexGuard<State>) {
        if state.output.needs_writing() {
            drop(state);
            self.watch.wake();
        }
    }

    fn make_call(&self, index: usize, buffer: &mut [u8]) -> Result<()> {
        let attempt = match &self.calls[index].subject {
            Subject::Target(target) => Some(target.prepare()?),
            _ => None,
        };
        let (mut child, pipes, relay) = self.start(index)?;
        let gathered = self.gather(index, &mut child, pipes, buffer);
        let status = child.wait().context("cannot wait for a program")?;
        drop(relay);
        if let Some(what) = self.judge(index, status, attempt) {
            let message = self.message(index, &what);
            match self.options.jobs {
                1 => stdio::write_error([&message]),
                _ => self.lock().output.add(index, Stream::Error, &message),
            }
        }
        gathered.context("cannot read a program's output")
    }

    fn start(&self, index: usize) -> Result<(Child, Pipes, Option<Relay>)> {
        let (mut pipes, mut relay) = ([None, None], None);
        let mut inlets: [Option<OwnedFd>; 2] = [None, None];
        if self.options.jobs == 1 {
            (relay, inlets[Stream::Error as usize]) = Relay::new().ok().unzip();
        } else {
            for stream in 0..if self.has_one_stream { 1 } else { 2 } {
                let (pipe, inlet) = io::pipe().context("cannot create a pipe; try fewer --jobs")?;
                (pipes[stream], inlets[stream]) = (Some(pipe), Some(inlet.into()));
            }
        }
        let [output, error] = inlets.each_ref().map(|inlet| inlet.as_ref().map(AsFd::as_fd));
        let process = self.program.start(self.calls[index].arguments(), [output, error.or(output)])?;
        // A signal is passed on under the lock. So one that has come by now has missed this child, and a later one cannot.
        let mut state = self.lock();
        if let Some(signal) = self.watch.signal() {
            self.pass_on_signal(&mut state);
            self.send(vec![process], signal, &mut state);
        }
        Ok((Child::register(process), pipes, relay))
    }

    /// Reads until the pipes are closed. After a signal it does not wait for a process in the background that holds one.
    fn gather(&self, index: usize, child: &mut Child, mut pipes: Pipes, buffer: &mut [u8]) -> io::Result<()> {
        const LARGEST_PIPE: usize = 1 << 20;
        let mut read_since_end = 0;
        while pipes.iter().any(Option::is_some) && read_since_end <= LARGEST_PIPE {
            let has_ended = self.watch.signal().is_some() && child.has_ended();
            let are_ready = readable(&pipes, if has_ended { Duration::ZERO } else { 5 * TICK })?;
            if has_ended && are_ready == [false; 2] {
                break;
            }
            for stream in [Stream::Output, Stream::Error].into_iter().filter(|&stream| are_ready[stream as usize]) {
                let pipe = &mut pipes[stream as usize];
                let count =
                    pipe.as_ref().map_or(Ok(0), |pipe| retry_on_intr(|| rustix::io::read(pipe, &mut *buffer)))?;
                if count == 0 {
                    *pipe = None;
                    continue;
                }
                read_since_end += if has_ended { count } else { 0 };
                let is_full = |state: &mut State| !state.output.has_room_for(index);
                let mut state = self.room.wait_while(self.lock(), is_full).unwrap_or_else(PoisonError::into_inner);
                state.output.add(index, stream, &buffer[..count]);
                self.hand_over(state);
            }
        }
        Ok(())
    }

    /// Takes note of a failure, and clears up after it. Gives what is to be said of the call.
    fn judge(&self, index: usize, status: WaitStatus, attempt: Option<Attempt>) -> Option<String> {
        if self.watch.signal().is_some() {
            let (start, descendants) = (Instant::now(), self.lock().descendants.clone());
            while start.elapsed() < GRACE && descendants.iter().any(|&process| children::exists(process)) {
                thread::sleep(TICK);
            }
            return Some(format!("was interrupted{}", attempt.map(Attempt::undo).unwrap_or_default()));
        }
        let signal = status.terminating_signal();
        let code = status.exit_status().unwrap_or_else(|| 128 + signal.unwrap_or(0)) as u8;
        let missing = if code == 0 { Some(attempt.as_ref()?.missing_target()?) } else { None };
        let code = if missing.is_some() { NO_TARGET } else { code };
        {
            let mut state = self.lock();
            state.first_failure = state.first_failure.into_iter().chain([(index, code)]).min();
        }
        let remark =
            missing.or_else(|| attempt.map(Attempt::undo)).unwrap_or_else(|| self.calls[index].advice_on_length());
        let cause = signal.map(|signal| format!(" ({})", signals::name_of(signal))).unwrap_or_default();
        // As after `| head`, which has all that it wants.
        let is_cut_off = c_int::from(code) == 128 + libc::SIGPIPE && has_lost_reader();
        (!self.options.is_quiet && !is_cut_off).then(|| format!("failed with status {code}{cause}{remark}"))
    }

    fn message(&self, index: usize, what: &str) -> Vec<u8> {
        format!("mkfn pipe: {} {what}\n", self.calls[index].described()).into()
    }
}

/// Whether standard output is a pipe that nobody reads any more.
fn has_lost_reader() -> bool {
    let mut output = [PollFd::from_borrowed_fd(rustix::stdio::stdout(), PollFlags::OUT)];
    poll(&mut output, Some(&Timespec::default())).is_ok()
        && output[0].revents().intersects(PollFlags::ERR | PollFlags::HUP)
}

/// Which of the pipes have text or are closed, after waiting up to `timeout` for one.
fn readable(pipes: &Pipes, timeout: Duration) -> io::Result<[bool; 2]> {
    let mut polled: Vec<PollFd> = pipes.iter().flatten().map(|pipe| PollFd::new(pipe, PollFlags::IN)).collect();
    retry_on_intr(|| poll(&mut polled, Timespec::try_from(timeout).ok().as_ref()))?;
    let mut answers = polled.iter().map(|pipe| !pipe.revents().is_empty());
    Ok(pipes.each_ref().map(|pipe| pipe.is_some() && answers.next() == Some(true)))
}
