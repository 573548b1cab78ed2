//! Spreads the directories of a walk over threads.

use std::sync::{Condvar, Mutex, PoisonError};
use std::thread;

/// Threads pay only once a walk has shown itself to be this long.
const DIRECTORIES_BEFORE_THREADS: usize = 64;
const MAX_THREADS: usize = 8;

/// Visits `first`, and all that a visit adds to its last argument. Each thread has a worker, and they are the result.
pub fn visit_all<Visit: Send, Worker: Send>(
    first: Visit,
    new_worker: impl Fn() -> Worker + Sync,
    visit: impl Fn(&mut Worker, Visit, &mut Vec<Visit>) + Sync,
) -> Vec<Worker> {
    let mut worker = new_worker();
    let mut pending = vec![first];
    for _ in 0..DIRECTORIES_BEFORE_THREADS {
        let Some(next) = pending.pop() else { break };
        visit(&mut worker, next, &mut pending);
    }
    if pending.is_empty() {
        return vec![worker];
    }
    let queue = Queue { state: Mutex::new(QueueState { pending, busy: 0, idle: 0 }), changed: Condvar::new() };
    let work = |mut worker| {
        let mut discovered = Vec::new();
        let mut waiting = queue.exchange(None);
        while let Some(next) = waiting {
            visit(&mut worker, next, &mut discovered);
            waiting = queue.exchange(Some(&mut discovered));
        }
        worker
    };
    thread::scope(|scope| {
        let threads = thread::available_parallelism().map_or(1, |cores| cores.get().min(MAX_THREADS));
        let others: Vec<_> = (1..threads)
            .map_while(|_| thread::Builder::new().spawn_scoped(scope, || work(new_worker())).ok())
            .collect();
        let mut workers = vec![work(worker)];
        for other in others {
            workers.push(other.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)));
        }
        workers
    })
}

/// The directories that wait for a thread.
struct Queue<Visit> {
    state: Mutex<QueueState<Visit>>,
    changed: Condvar,
}

struct QueueState<Visit> {
    pending: Vec<Visit>,
    busy: usize,
    idle: usize,
}

impl<Visit> Queue<Visit> {
    /// Hands in what the last visit found, if there was one, and takes the next. `None` when all is done.
    fn exchange(&self, discovered: Option<&mut Vec<Visit>>) -> Option<Visit> {
        let mut state = self.state.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(discovered) = discovered {
            state.pending.append(discovered);
            state.busy -= 1;
            if state.idle > 0 && (state.pending.len() > 1 || state.busy == 0) {
                self.changed.notify_all();
            }
        }
        while state.pending.is_empty() && state.busy > 0 {
            state.idle += 1;
            state = self.changed.wait(state).unwrap_or_else(PoisonError::into_inner);
            state.idle -= 1;
        }
        let visit = state.pending.pop()?;
        state.busy += 1;
        Some(visit)
    }
}
