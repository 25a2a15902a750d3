//! The server's state, and the messages that go in and out of it.

use std::collections::HashMap;
use std::sync::atomic::{AtomicI64, Ordering};
use std::sync::{Arc, Mutex, MutexGuard};

use lsp_types::MessageType;
use nerode_base::{Budget, Lang};
use nerode_workspace::Workspace;
use serde_json::{Value, json};

use crate::call::{Call, Calls};
use crate::error::{INVALID_REQUEST, METHOD_NOT_FOUND, NOT_INITIALIZED};
use crate::routes::{NOTIFICATIONS, REQUESTS};
use crate::session::{Phase, Session};
use crate::settings::Settings;
use crate::{Answer, Host, Reply, lock};

/// Messages must be given in the order in which they came. No method waits for a job.
pub struct Server {
    pub(crate) host: Box<dyn Host>,
    pub(crate) workspace: Arc<Workspace>,
    /// From the command line.
    pub(crate) lang: Option<Lang>,
    session: Mutex<Session>,
    pub(crate) calls: Calls,
    /// What cancels each piece of work whose progress is shown, by its token.
    pub(crate) progress: Mutex<HashMap<String, Budget>>,
    /// Our own requests that await their answer, by their id.
    asked: Mutex<HashMap<i64, Reply>>,
    last_id: AtomicI64,
}

impl Server {
    /// `lang` wins over the client's locale. The limits of `budget` hold until settings change them.
    pub fn new(
        host: Box<dyn Host>,
        workspace: Workspace,
        lang: Option<Lang>,
        budget: &Budget,
    ) -> Arc<Server> {
        let session = Mutex::new(Session::new(Settings::new(budget)));
        let (calls, progress, asked, last_id) = Default::default();
        Arc::new(Server {
            host,
            workspace: Arc::new(workspace),
            lang,
            session,
            calls,
            progress,
            asked,
            last_id,
        })
    }

    pub fn on_request(self: &Arc<Self>, id: &Value, method: &str, params: Value, reply: Reply) {
        let call = Call::new(self, id, method, params, reply);
        let phase = self.session().phase;
        let outcome = match (phase, REQUESTS.iter().find(|(name, _)| *name == method)) {
            (_, None) => Err(METHOD_NOT_FOUND.into()),
            (Phase::Starting, _) if method != "initialize" => Err(NOT_INITIALIZED.into()),
            (Phase::Running, _) if method == "initialize" => Err(INVALID_REQUEST.into()),
            (Phase::ShutDown, _) => Err(INVALID_REQUEST.into()),
            (_, Some((_, route))) => route(&call),
        };
        outcome.unwrap_or_else(|error| call.answer(Err(error)));
    }

    pub fn on_notification(self: &Arc<Self>, method: &str, params: Value) {
        log::debug!("{method}");
        let is_running = self.session().phase == Phase::Running;
        match NOTIFICATIONS.iter().find(|(name, _)| is_running && *name == method) {
            Some((_, route)) => {
                route(self, params).unwrap_or_else(|why| log::warn!("{method}: {why}"))
            }
            None => log::debug!("{method} is ignored"),
        }
    }

    pub fn on_response(&self, id: i64, answer: Answer) {
        let reply = lock(&self.asked).remove(&id);
        reply.map_or_else(|| log::warn!("no request has the id {id}"), |reply| reply(answer));
    }

    pub(crate) fn session(&self) -> MutexGuard<'_, Session> {
        lock(&self.session)
    }

    /// A number that this server has not given before.
    pub(crate) fn fresh_id(&self) -> i64 {
        self.last_id.fetch_add(1, Ordering::Relaxed)
    }

    pub(crate) fn notify(&self, method: &'static str, params: Value) {
        self.host.send(method, params, None);
    }

    pub(crate) fn ask(
        &self,
        method: &'static str,
        params: Value,
        reply: impl FnOnce(Answer) + Send + 'static,
    ) {
        let id = self.fresh_id();
        log::debug!("asking for {method}");
        lock(&self.asked).insert(id, Box::new(reply));
        self.host.send(method, params, Some(id));
    }

    pub(crate) fn show_message(&self, kind: MessageType, message: &str) {
        self.notify("window/showMessage", json!({ "type": kind, "message": message }));
    }
}
