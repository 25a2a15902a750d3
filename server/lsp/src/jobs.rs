//! Work that is done away from the thread that reads messages.

use std::panic;
use std::sync::Arc;

use nerode_automata::Budget;

use crate::snapshot::Snapshot;

/// Runs `job` on a worker. Dropping the future cancels the budget, and so stops the job.
pub(crate) async fn run<T: Send + 'static>(
    budget: Budget,
    job: impl FnOnce(&Budget) -> T + Send + 'static,
) -> T {
    let _guard = CancelOnDrop(budget.clone());
    match tokio::task::spawn_blocking(move || job(&budget)).await.map_err(|e| e.try_into_panic()) {
        Ok(result) => result,
        // It goes on to the one place that answers for panics.
        Err(Ok(payload)) => panic::resume_unwind(payload),
        Err(Err(_shutting_down)) => std::future::pending().await,
    }
}

/// The same for a job about one snapshot, under its limits.
pub(crate) async fn read<T: Send + 'static>(
    snapshot: Arc<Snapshot>,
    job: impl FnOnce(&Snapshot, &Budget) -> T + Send + 'static,
) -> T {
    run(snapshot.settings.budget(), move |budget| job(&snapshot, budget)).await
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
    let runtime = tokio::runtime::Builder::new_current_thread().build().unwrap();
    let (budget, _context) = (Budget::default(), runtime.enter());
    let endless = |budget: &Budget| {
        while budget.check_cancelled().is_ok() {
            std::thread::yield_now();
        }
    };
    assert_eq!(run(budget.clone(), endless).now_or_never(), None);
    assert!(budget.check_cancelled().is_err());
}
