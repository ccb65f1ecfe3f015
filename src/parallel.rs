//! The checker's only use of threads. Trusted.

use std::{panic, sync::Mutex, thread};

/// Below this many items a thread costs more than it saves.
const WORTH_A_THREAD: usize = 20_000;

/// Does two independent jobs on about `items` items, at once where that pays and is possible.
pub(crate) fn both<A, B: Send>(
    items: usize,
    first: impl FnOnce() -> A,
    second: impl FnOnce() -> B + Send,
) -> (A, B) {
    if items < WORTH_A_THREAD {
        return (first(), second());
    }
    // The job stays here in case the system refuses a thread.
    let second = Mutex::new(Some(second));
    let run_second = || second.lock().ok().and_then(|mut job| job.take()).expect("it runs once")();
    thread::scope(|scope| match thread::Builder::new().spawn_scoped(scope, run_second) {
        Ok(helper) => (first(), helper.join().unwrap_or_else(|cause| panic::resume_unwind(cause))),
        Err(_) => (first(), run_second()),
    })
}
