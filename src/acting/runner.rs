//! Makes the calls of `run`, `each` and `derive`, one after another or several at once.
//!
//! One thread does it all. It starts calls while there is room, and then sleeps until a child writes or ends, or a
//! signal comes. After a signal it passes that on, waits for the children, writes what they wrote, and ends as the
//! signal would have ended it.

use std::io::{self, PipeReader};
use std::os::fd::{AsFd, OwnedFd};
use std::time::{Duration, Instant};

use anyhow::{Context, Result};
use rustix::event::{PollFd, PollFlags, Timespec, poll};
use rustix::io::Errno;
use rustix::process::{Pid, Resource, WaitStatus, getrlimit};

use super::call::{Call, Subject, command_line, progress_line};
use super::output::{OrderedOutput, Stream};
use super::target::Attempt;
use crate::system::process::children::{self, MOST_CHILDREN};
use crate::system::process::launcher::Launcher;
use crate::system::process::relay::Relay;
use crate::system::signals::{self, Received, Watch};
use crate::system::stdio;

/// The status of a call that ends well and leaves no target.
const NO_TARGET: u8 = 2;
/// How long after a signal the output still keeps its order. A CI that cancels a job may soon kill mkfn outright.
const GRACE: Duration = Duration::from_secs(1);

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
pub fn run_calls(program: &Launcher, calls: &[Call], options: RunOptions) -> Result<u8> {
    if calls.is_empty() {
        return Ok(0);
    }
    program.check()?;
    let watch = Watch::start().context("cannot watch for signals")?;
    let mut runner = Runner {
        program,
        calls,
        options: RunOptions { jobs: options.jobs.min(calls.len()).min(most_jobs()), ..options },
        has_one_stream: stdio::output_and_error_are_one(),
        watch: &watch,
        output: OrderedOutput::new(&watch),
        buffer: vec![0; 64 << 10],
        running: Vec::new(),
        descendants: Vec::new(),
        started: 0,
        first_failure: None,
        error: None,
    };
    runner.run().inspect_err(|_| children::end_all())?;
    runner.error.map_or(runner.output.finish(), Err)?;
    Ok(runner.first_failure.map_or(0, |(_, status)| status))
}

/// A running call holds two descriptors.
fn most_jobs() -> usize {
    let descriptors = getrlimit(Resource::Nofile).current.unwrap_or(u64::MAX);
    (descriptors.saturating_sub(24) / 2).clamp(1, MOST_CHILDREN as u64) as usize
}

struct Runner<'a> {
    program: &'a Launcher,
    calls: &'a [Call<'a>],
    options: RunOptions,
    /// Then a call gets one pipe for both, which keeps the order in which it wrote to them.
    has_one_stream: bool,
    watch: &'a Watch,
    output: OrderedOutput<'a>,
    buffer: Vec<u8>,
    running: Vec<Running<'a>>,
    /// What the shells had running when a signal was passed on.
    descendants: Vec<Pid>,
    started: usize,
    /// The call's index and its status.
    first_failure: Option<(usize, u8)>,
    /// Why a call could not start. No other does then, and those that are running may finish.
    error: Option<anyhow::Error>,
}

/// A call is over when its process has ended and its pipes are closed.
struct Running<'a> {
    index: usize,
    process: Pid,
    status: Option<WaitStatus>,
    /// By `Stream`. With one job there are none.
    pipes: [Option<PipeReader>; 2],
    relay: Option<Relay>,
    attempt: Option<Attempt<'a>>,
}

impl Running<'_> {
    fn is_over(&self) -> bool {
        self.status.is_some() && self.pipes.iter().all(Option::is_none)
    }
}

impl<'a> Runner<'a> {
    fn run(&mut self) -> Result<()> {
        while self.watch.signal().is_none() {
            if self.may_start() {
                self.error = self.start().err();
                continue;
            }
            if self.running.is_empty() {
                return Ok(());
            }
            self.wait(None)?;
            while self.watch.signal().is_none()
                && let Some(position) = self.running.iter().position(Running::is_over)
            {
                let call = self.running.remove(position);
                self.conclude(call);
            }
            self.output.write_in_turn();
        }
        self.stop()
    }

    fn may_start(&self) -> bool {
        let is_failing = |call: &Running| call.status.is_some_and(|status| status.exit_status() != Some(0));
        let is_halted = self.options.halts && (self.first_failure.is_some() || self.running.iter().any(is_failing));
        self.started < self.calls.len()
            && self.running.len() < self.options.jobs
            && self.output.has_room_for(self.started)
            && self.error.is_none()
            && !is_halted
    }

    fn start(&mut self) -> Result<()> {
        let (index, call) = (self.started, &self.calls[self.started]);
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
        let attempt = match &call.subject {
            Subject::Target(target) => Some(target.prepare()?),
            _ => None,
        };
        if self.options.is_verbose {
            let command = command_line(self.program.name(), call.arguments());
            stdio::write_error([&progress_line(index, self.calls.len(), &command)]);
        }
        let [output, error] = inlets.each_ref().map(|inlet| inlet.as_ref().map(AsFd::as_fd));
        let process = self.program.start(call.arguments(), [output, error.or(output)])?;
        children::register(process);
        self.running.push(Running { index, process, status: None, pipes, relay, attempt });
        self.started += 1;
        if let Some(received) = self.watch.take() {
            // This child may have come too late for the terminal's signal.
            if received.is_from_terminal {
                children::send(process, received.signal);
            }
            self.pass_on(received);
        }
        Ok(())
    }

    /// Waits until something happens, and takes note of it. Tells whether any output came.
    fn wait(&mut self, timeout: Option<Duration>) -> Result<bool> {
        let (mut sources, mut polled) = (Vec::new(), vec![PollFd::new(self.watch, PollFlags::IN)]);
        for (position, call) in self.running.iter().enumerate().filter(|(_, call)| self.output.has_room_for(call.index))
        {
            for (stream, pipe) in [Stream::Output, Stream::Error].into_iter().zip(&call.pipes) {
                sources.extend(pipe.as_ref().map(|_| (position, stream)));
                polled.extend(pipe.as_ref().map(|pipe| PollFd::new(pipe, PollFlags::IN)));
            }
        }
        let timeout = timeout.map(Timespec::try_from).transpose()?;
        rustix::io::retry_on_intr(|| poll(&mut polled, timeout.as_ref())).context("cannot wait for the programs")?;
        let mut are_ready = polled.iter().map(|source| !source.revents().is_empty());
        let has_signal = are_ready.next() == Some(true);
        sources.retain(|_| are_ready.next() == Some(true));
        if has_signal {
            self.watch.reset();
            while let Some((process, status)) = children::reap() {
                let is_its = |call: &&mut Running| call.process == process && call.status.is_none();
                self.running.iter_mut().filter(is_its).for_each(|call| call.status = Some(status));
            }
        }
        sources.iter().try_for_each(|&(position, stream)| self.read(position, stream))?;
        Ok(!sources.is_empty())
    }

    fn read(&mut self, position: usize, stream: Stream) -> Result<()> {
        let call = &mut self.running[position];
        let Some(pipe) = &call.pipes[stream as usize] else { return Ok(()) };
        match rustix::io::read(pipe, &mut self.buffer[..]) {
            Ok(0) => call.pipes[stream as usize] = None,
            Ok(count) => self.output.add(call.index, stream, &self.buffer[..count]),
            Err(Errno::INTR) => {}
            Err(error) => return Err(error).context("cannot read a program's output"),
        }
        Ok(())
    }

    fn conclude(&mut self, Running { index, status, relay, attempt, .. }: Running) {
        drop(relay);
        let signal = status.and_then(WaitStatus::terminating_signal);
        let code = status.and_then(WaitStatus::exit_status).unwrap_or_else(|| 128 + signal.unwrap_or(0)) as u8;
        let failure = match (code, attempt) {
            (0, attempt) => attempt.and_then(Attempt::missing_target).map(|remark| (NO_TARGET, remark)),
            (_, Some(attempt)) => Some((code, attempt.undo())),
            (_, None) => Some((code, advice_on_length(&self.calls[index]))),
        };
        if let Some((status, remark)) = failure {
            self.first_failure = self.first_failure.into_iter().chain([(index, status)]).min();
            if !self.options.is_quiet {
                let cause = signal.map(|signal| format!(" ({})", signals::name_of(signal))).unwrap_or_default();
                self.report(index, &format!("failed with status {status}{cause}{remark}"));
            }
        }
        self.output.end(index);
    }

    /// The line follows the call's own output.
    fn report(&mut self, index: usize, what: &str) {
        let line = format!("mkfn pipe: {} {what}\n", self.calls[index].described());
        self.output.add(index, Stream::Error, line.as_bytes());
    }

    fn pass_on(&mut self, Received { signal, is_from_terminal }: Received) {
        let alive = self.running.iter().filter(|call| call.status.is_none()).map(|call| call.process);
        match (is_from_terminal, self.options.is_shell) {
            // Some programs take a second Ctrl-C as the order to skip their clean-up.
            (true, _) => {}
            (false, true) => self.descendants.extend(children::send_to_trees(alive.collect(), signal)),
            (false, false) => alive.for_each(|process| children::send(process, signal)),
        }
    }

    /// Puts things in order after a signal.
    fn stop(&mut self) -> Result<()> {
        let start = Instant::now();
        loop {
            if let Some(received) = self.watch.take() {
                self.pass_on(received);
            }
            let is_late = start.elapsed() > GRACE;
            let have_ended = self.running.iter().all(|call| call.status.is_some());
            if have_ended && (is_late || !self.descendants.iter().any(|&process| children::exists(process))) {
                break;
            }
            if is_late {
                self.output.write_everything();
            }
            self.wait(Some(Duration::from_millis(10)))?;
        }
        // The files come before the output, for which the reader may keep us waiting.
        let undo = |call: &mut Running| (call.index, call.attempt.take().map(Attempt::undo).unwrap_or_default());
        let interrupted: Vec<_> = self.running.iter_mut().map(undo).collect();
        self.drain_pipes()?;
        interrupted.iter().for_each(|(index, remark)| self.report(*index, &format!("was interrupted{remark}")));
        match self.calls.len() - self.started {
            0 => {}
            1 => self.report(self.started, "was not started"),
            count => self.report(self.started, &format!("and the {} after it were not started", count - 1)),
        }
        self.output.write_everything();
        Ok(())
    }

    /// Reads what the ended children left in their pipes, but does not wait for one that went into the background.
    fn drain_pipes(&mut self) -> Result<()> {
        const LARGEST_PIPE: usize = 1 << 20;
        for _ in 0..=LARGEST_PIPE / self.buffer.len() {
            if !self.output.has_room_for(self.started) {
                self.output.write_everything();
            }
            if !self.wait(Some(Duration::ZERO))? {
                break;
            }
        }
        self.running.clear();
        Ok(())
    }
}

/// Linux allows one argument 128 KiB, and a program such as npm hands all of its own to a shell as one.
fn advice_on_length(call: &Call) -> String {
    const MOST: usize = 128 << 10;
    let Subject::Names(names @ [_, _, ..]) = call.subject else { return String::new() };
    if call.arguments().map(|argument| argument.len() + 1).sum::<usize>() <= MOST {
        return String::new();
    }
    // Half of the limit is left for quotes and the other arguments.
    let count = (MOST / 2 / names.iter().map(|name| name.len() + 1).max().unwrap_or(1)).max(1);
    let round = 10_usize.pow(count.ilog10());
    format!(
        "; its arguments are over 128 KiB, which is too much for some programs: try run -n {}",
        count / round * round
    )
}
