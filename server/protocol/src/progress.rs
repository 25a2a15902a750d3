//! Shows long work in the editor, and lets the user stop it.

use std::sync::{Arc, Mutex};
use std::time::Duration;

use nerode_base::{Budget, Lang, STATE};
use serde_json::{Value, json};

use crate::{Server, lock};

/// Shorter work shows nothing. It is also the time between two reports.
const INTERVAL: Duration = Duration::from_millis(300);

/// A title in English, then in French.
pub(crate) type Task = [&'static str; 2];
pub(crate) const CHECK: Task = ["Checking", "Vérification"];
pub(crate) const REWRITE: Task = ["Rewriting", "Réécriture"];
pub(crate) const COMPUTE: Task = ["Computing", "Calcul"];

/// The work goes on until this is dropped.
pub(crate) struct Progress(Arc<Bar>);

struct Bar {
    server: Arc<Server>,
    token: String,
    task: Task,
    lang: Lang,
    budget: Budget,
    /// Held while a message is sent, so that none follows the last.
    is_done: Mutex<bool>,
}

pub(crate) fn cancel(server: &Arc<Server>, params: Value) {
    lock(&server.progress)
        .get(params["token"].as_str().unwrap_or(""))
        .inspect(|budget| budget.cancel());
}

impl Progress {
    pub(crate) fn start(server: &Arc<Server>, task: Task, lang: Lang, budget: &Budget) -> Progress {
        let (token, budget) = (format!("nerode/{}", server.fresh_id()), budget.clone());
        let bar = Arc::new(Bar {
            server: server.clone(),
            token,
            task,
            lang,
            budget,
            is_done: false.into(),
        });
        if server.session().client.shows_progress {
            bar.clone().later(Bar::create);
        }
        Progress(bar)
    }
}

impl Drop for Progress {
    fn drop(&mut self) {
        *lock(&self.0.is_done) = true;
        self.0.end();
    }
}

impl Bar {
    fn later(self: Arc<Bar>, step: fn(Arc<Bar>)) {
        self.server.clone().host.after(INTERVAL, Box::new(move || step(self)));
    }

    fn create(self: Arc<Bar>) {
        if !*lock(&self.is_done) {
            let (server, params) = (self.server.clone(), json!({ "token": self.token }));
            server.ask("window/workDoneProgress/create", params, |answer| {
                _ = answer.map(|_| self.begin())
            });
        }
    }

    fn begin(self: Arc<Bar>) {
        let title = self.lang.pick(self.task[0], self.task[1]);
        let is_done = lock(&self.is_done);
        lock(&self.server.progress).insert(self.token.clone(), self.budget.clone());
        self.send(json!({ "kind": "begin", "title": title, "cancellable": true }));
        if *is_done { self.end() } else { self.clone().later(Bar::report) }
    }

    fn report(self: Arc<Bar>) {
        let is_done = lock(&self.is_done);
        if !*is_done {
            self.send(json!({ "kind": "report", "message": self.lang.count(self.budget.progress(), STATE) }));
            self.clone().later(Bar::report);
        }
    }

    fn end(&self) {
        if lock(&self.server.progress).remove(&self.token).is_some() {
            self.send(json!({ "kind": "end" }));
        }
    }

    fn send(&self, value: Value) {
        self.server.notify("$/progress", json!({ "token": self.token, "value": value }));
    }
}
