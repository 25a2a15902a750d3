//! Sharing work between two threads.

use std::sync::{Mutex, PoisonError};
use std::thread;

use nerode_base::STACK_BYTES;

/// The results are in the order of `jobs`. More threads would each take a budget's memory.
pub(crate) fn on_two_cores<J: Send, R: Send>(jobs: Vec<J>, work: impl Fn(J) -> R + Sync) -> Vec<R> {
    let is_shared = jobs.len() > 1;
    let queue = Mutex::new(jobs.into_iter().enumerate());
    let next = || queue.lock().unwrap_or_else(PoisonError::into_inner).next();
    let drain = || Vec::from_iter(std::iter::from_fn(next).map(|(rank, job)| (rank, work(job))));
    let mut results = thread::scope(|scope| {
        let start =
            || thread::Builder::new().stack_size(STACK_BYTES).spawn_scoped(scope, drain).ok();
        let other = is_shared.then(start).flatten();
        let mut results = drain();
        results
            .extend(other.into_iter().flat_map(|other| other.join().expect("jobs catch panics")));
        results
    });
    results.sort_by_key(|(rank, _)| *rank);
    results.into_iter().map(|(_, result)| result).collect()
}
