//! Work that is done away from the thread that reads messages.

use std::panic;

use nerode_automata::Budget;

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

struct CancelOnDrop(Budget);

impl Drop for CancelOnDrop {
    fn drop(&mut self) {
        self.0.cancel();
    }
}
