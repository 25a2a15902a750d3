//! Work that is done away from the thread that reads messages.

use std::sync::{Arc, LazyLock};
use std::time::Duration;
use std::{io, panic};

use nerode_automata::Budget;
use tokio::runtime::{Builder, Handle, Runtime};
use tokio::sync::Semaphore;

use crate::snapshot::Snapshot;

/// What a main thread has, and so what the limit on nesting was set for.
pub(crate) const STACK_BYTES: usize = 8 << 20;

/// Runs `job` on a worker. Dropping the future cancels the budget, and so stops the job.
pub(crate) async fn run<T: Send + 'static>(
    budget: Budget,
    job: impl FnOnce(&Budget) -> T + Send + 'static,
) -> T {
    run_on(&Handle::current(), budget, job).await
}

/// The same for a job about one snapshot, under its limits.
pub(crate) async fn read<T: Send + 'static>(
    snapshot: Arc<Snapshot>,
    job: impl FnOnce(&Snapshot, &Budget) -> T + Send + 'static,
) -> T {
    run(snapshot.settings.budget(), move |budget| job(&snapshot, budget)).await
}

/// The same as [`run`], on one and the same thread whenever that is free. Allocators keep what a
/// thread has freed for that thread, so work that moved about would hold its memory several times.
pub(crate) async fn run_often<T: Send + 'static>(
    budget: Budget,
    job: impl FnOnce(&Budget) -> T + Send + 'static,
) -> T {
    static HOME: LazyLock<io::Result<Runtime>> =
        LazyLock::new(|| workers(1).thread_keep_alive(Duration::from_secs(3600)).build());
    static IS_FREE: Semaphore = Semaphore::const_new(1);
    let (Ok(home), Ok(permit)) = (&*HOME, IS_FREE.try_acquire()) else {
        return run(budget, job).await;
    };
    let job = run_on(home.handle(), budget, move |budget| {
        let _permit = permit;
        job(budget)
    });
    job.await
}

/// A runtime that runs at most `most` jobs at once.
pub(crate) fn workers(most: usize) -> Builder {
    let mut builder = Builder::new_current_thread();
    builder.max_blocking_threads(most).thread_stack_size(STACK_BYTES);
    builder
}

async fn run_on<T: Send + 'static>(
    workers: &Handle,
    budget: Budget,
    job: impl FnOnce(&Budget) -> T + Send + 'static,
) -> T {
    let _guard = CancelOnDrop(budget.clone());
    match workers.spawn_blocking(move || job(&budget)).await.map_err(|e| e.try_into_panic()) {
        Ok(result) => result,
        // It goes on to the one place that answers for panics.
        Err(Ok(payload)) => panic::resume_unwind(payload),
        Err(Err(_shutting_down)) => std::future::pending().await,
    }
}

struct CancelOnDrop(Budget);

impl Drop for CancelOnDrop {
    fn drop(&mut self) {
        self.0.cancel();
    }
}

#[test]
fn a_job_that_nobody_waits_for_is_cancelled() {
    use futures_util::FutureExt;
    let runtime = workers(1).build().unwrap();
    let (budget, _context) = (Budget::default(), runtime.enter());
    let endless = |budget: &Budget| {
        while budget.check_cancelled().is_ok() {
            std::thread::yield_now();
        }
    };
    assert_eq!(run(budget.clone(), endless).now_or_never(), None);
    assert!(budget.check_cancelled().is_err());
}
