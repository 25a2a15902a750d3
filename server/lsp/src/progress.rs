//! Shows long work in the editor, and lets the user stop it.

use std::collections::HashMap;
use std::sync::atomic::{AtomicI32, Ordering};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use lsp_types::{self as lsp, ProgressToken};
use nerode_automata::Budget;
use nerode_base::STATE;
use serde_json::{Value, json};
use tokio::time::timeout;
use tokio_util::sync::CancellationToken;
use tower_lsp_server::Client;

use crate::jobs;
use crate::snapshot::Snapshot;
use crate::wording::Task;

/// Shorter work shows nothing. It is also the time between two reports.
const INTERVAL: Duration = Duration::from_millis(300);

#[derive(Clone)]
pub(crate) struct Progress {
    pub(crate) client: Client,
    next_token: Arc<AtomicI32>,
    shown: Arc<Mutex<HashMap<ProgressToken, Budget>>>,
}

impl Progress {
    pub(crate) fn new(client: Client) -> Progress {
        Progress { client, next_token: Arc::default(), shown: Arc::default() }
    }

    /// Runs a job that may be long. `None` when an edit stopped it.
    pub(crate) async fn run<T: Send + 'static>(
        &self,
        task: Task,
        snapshot: &Arc<Snapshot>,
        job: impl FnOnce(&Snapshot, &Budget) -> T + Send + 'static,
    ) -> Option<T> {
        let (budget, done) = (snapshot.settings.budget(), CancellationToken::new());
        let _guard = done.clone().drop_guard();
        if snapshot.client.shows_progress {
            // A task of its own, so that it sends its end even when this future is dropped.
            tokio::spawn(self.clone().show(task, snapshot.settings.lang, budget.clone(), done));
        }
        let own = snapshot.clone();
        let job = jobs::run(budget, move |budget| job(&own, budget));
        snapshot.outdated.run_until_cancelled(job).await
    }

    pub(crate) fn cancel(&self, token: &ProgressToken) {
        self.shown().get(token).inspect(|budget| budget.cancel());
    }

    async fn show(
        self,
        task: Task,
        lang: nerode_base::Lang,
        budget: Budget,
        done: CancellationToken,
    ) {
        let goes_on = || async { timeout(INTERVAL, done.cancelled()).await.is_err() };
        if !goes_on().await {
            return;
        }
        let number = self.next_token.fetch_add(1, Ordering::Relaxed);
        let token = ProgressToken::String(format!("nerode/{number}"));
        let create = lsp::WorkDoneProgressCreateParams { token: token.clone() };
        if self.client.send_request::<lsp::WorkDoneProgressCreateRequest>(create).await.is_err() {
            return;
        }
        let send = |value: Value| {
            let params = lsp::ProgressParams { token: token.clone(), value };
            self.client.send_notification::<lsp::ProgressNotification>(params)
        };
        self.shown().insert(token.clone(), budget.clone());
        send(json!({ "kind": "begin", "title": task.title(lang), "cancellable": true })).await;
        while goes_on().await {
            send(json!({ "kind": "report", "message": lang.count(budget.progress(), STATE) }))
                .await;
        }
        self.shown().remove(&token);
        send(json!({ "kind": "end" })).await;
    }

    fn shown(&self) -> MutexGuard<'_, HashMap<ProgressToken, Budget>> {
        self.shown.lock().unwrap_or_else(PoisonError::into_inner)
    }
}
