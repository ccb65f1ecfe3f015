//! The checker's only use of threads. Trusted.

use crate::{Error, Result};
use std::{cell::Cell, panic, sync::Mutex, thread};

/// Below this many items a thread costs more than it saves.
const WORTH_A_THREAD: usize = 20_000;
const MOST_THREADS: usize = 1024;

thread_local! {
    /// How many threads this thread's job may keep busy, itself included.
    static LIMIT: Cell<Option<usize>> = const { Cell::new(None) };
}

/// The limit that the calling job runs under, if any.
pub(crate) fn limit() -> Option<usize> {
    LIMIT.get()
}

/// Does a job on at most so many threads; with none given, under the caller's own limit.
pub(crate) fn limited<T>(threads: Option<usize>, job: impl FnOnce() -> Result<T>) -> Result<T> {
    if threads.is_some_and(|threads| !(1..=MOST_THREADS).contains(&threads)) {
        return Err(Error::input(format!("--threads must be from 1 to {MOST_THREADS}")));
    }
    under(threads.or(limit()), job)
}

fn under<T>(limit: Option<usize>, job: impl FnOnce() -> T) -> T {
    let outer = LIMIT.replace(limit);
    let result = job();
    LIMIT.set(outer);
    result
}

/// Does two independent jobs on about `items` items, at once where that pays and is possible.
pub(crate) fn both<A, B: Send>(
    items: usize,
    first: impl FnOnce() -> A,
    second: impl FnOnce() -> B + Send,
) -> (A, B) {
    let limit = limit();
    if items < WORTH_A_THREAD || limit == Some(1) {
        return (first(), second());
    }
    let first = || under(limit.map(|threads| threads.div_ceil(2)), first);
    let second = || under(limit.map(|threads| threads / 2), second);
    // The job stays here in case the system refuses a thread.
    let second = Mutex::new(Some(second));
    let run_second = || second.lock().ok().and_then(|mut job| job.take()).expect("it runs once")();
    thread::scope(|scope| match thread::Builder::new().spawn_scoped(scope, run_second) {
        Ok(helper) => (first(), helper.join().unwrap_or_else(|cause| panic::resume_unwind(cause))),
        Err(_) => (first(), run_second()),
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use std::collections::HashSet;

    #[test]
    fn nested_jobs_keep_to_the_limit() {
        let pair = || <[_; 2]>::from(both(WORTH_A_THREAD, id, id));
        let nested = || Ok(<[_; 2]>::from(both(WORTH_A_THREAD, pair, pair)).concat());
        let used = |threads| HashSet::<_>::from_iter(limited(threads, nested).unwrap()).len();
        assert_eq!([Some(1), Some(2), Some(3), None].map(used), [1, 2, 3, 4]);
    }

    fn id() -> thread::ThreadId {
        thread::current().id()
    }
}
