//! A request that awaits its answer, and the ways to compute one.

use std::collections::HashMap;
use std::sync::{Arc, Mutex, Weak};

use lsp_types::{MessageType, Uri};
use nerode_base::{self as base, Budget, Error, Lang, Reason, message};
use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_json::{Value, json};

use crate::error::{CANCELLED, CONTENT_MODIFIED, INTERNAL};
use crate::progress::{Progress, Task};
use crate::snapshot::{Snapshot, Stage};
use crate::types::Document;
use crate::{Answer, Reply, ResponseError, Server, lock};

/// It is answered once. If its last holder drops it unanswered, as a panic does, that is an error.
pub(crate) struct Call {
    pub(crate) server: Arc<Server>,
    pub(crate) params: Value,
    pub(crate) budget: Budget,
    pub(crate) lang: Lang,
    id: String,
    reply: Mutex<Option<Reply>>,
}

/// The calls in progress, by their id.
pub(crate) type Calls = Mutex<HashMap<String, Weak<Call>>>;

/// An error that is known at once. Otherwise the call is answered later.
pub(crate) type Started = Result<(), ResponseError>;

/// `P` is what it needs of the parameters besides the document.
pub(crate) type Handler<P, R> = fn(&Snapshot, P, &Budget) -> R;

pub(crate) fn parse<P: DeserializeOwned>(json: &Value) -> Result<P, ResponseError> {
    P::deserialize(json).map_err(ResponseError::invalid_params)
}

pub(crate) fn cancel(server: &Arc<Server>, params: Value) {
    let call = lock(&server.calls).get(&params["id"].to_string()).and_then(Weak::upgrade);
    call.inspect(|call| call.answer(Err(CANCELLED.into())));
}

impl Call {
    pub(crate) fn new(
        server: &Arc<Server>,
        id: &Value,
        method: &str,
        params: Value,
        reply: Reply,
    ) -> Arc<Call> {
        log::debug!("request {id}: {method}");
        let (settings, reply) = (server.session().settings, Mutex::new(Some(reply)));
        let (id, budget, lang) = (id.to_string(), settings.budget(), settings.lang);
        let call = Arc::new(Call { server: server.clone(), params, budget, lang, id, reply });
        lock(&server.calls).insert(call.id.clone(), Arc::downgrade(&call));
        call
    }

    /// Also stops the work that is still being done for it.
    pub(crate) fn answer(&self, answer: Answer) {
        let Some(reply) = lock(&self.reply).take() else { return };
        self.budget.cancel();
        lock(&self.server.calls).remove(&self.id);
        let outcome = answer.as_ref().map_or_else(|error| &*error.message, |_| "done");
        log::debug!("request {}: {outcome}", self.id);
        reply(answer);
    }

    /// From now on, the reason why it cannot be done is also shown as a message.
    pub(crate) fn show_failure(&self) {
        let (server, mut reply) = (self.server.clone(), lock(&self.reply));
        *reply = reply.take().map(|reply| -> Reply {
            Box::new(move |answer| {
                if let Err(ResponseError { message, data: Some(_), .. }) = &answer {
                    server.show_message(MessageType::Error, message);
                }
                reply(answer);
            })
        });
    }

    pub(crate) fn succeed(&self, result: impl Serialize) {
        self.answer(Ok(json!(result)));
    }

    pub(crate) fn fail(&self, error: &Error) {
        self.answer(Err(ResponseError::failed(error, self.lang)));
    }

    pub(crate) fn spawn(self: &Arc<Self>, job: impl FnOnce(&Arc<Call>) + Send + 'static) {
        let call = self.clone();
        self.server.host.spawn(Box::new(move || job(&call)));
    }

    /// The latest version of a document that is open, and was not too large to parse.
    pub(crate) fn snapshot(&self, uri: &Uri) -> base::Result<Arc<Snapshot>> {
        let snapshot = self.server.session().snapshot(uri).ok_or_else(|| {
            Error::new(
                Reason::NoTarget,
                message!("this document is not open", "ce document n'est pas ouvert"),
            )
        })?;
        snapshot.too_large.map_or(Ok(snapshot.clone()), |limit| Err(limit.into()))
    }

    /// For work that is bounded. It answers for the version that it was asked about.
    pub(crate) fn read<P, R>(self: &Arc<Self>, handler: Handler<P, R>) -> Started
    where
        P: DeserializeOwned + Send + 'static,
        R: Serialize + Send + 'static,
    {
        self.read_after(Stage::Parsed, handler)
    }

    /// For what an editor asks after every edit, unprompted. It goes after the quick check, so
    /// that it takes that check's results and does not compete with it.
    pub(crate) fn decorate<P, R>(self: &Arc<Self>, handler: Handler<P, R>) -> Started
    where
        P: DeserializeOwned + Send + 'static,
        R: Serialize + Send + 'static,
    {
        self.read_after(Stage::QuicklyChecked, handler)
    }

    fn read_after<P, R>(self: &Arc<Self>, stage: Stage, handler: Handler<P, R>) -> Started
    where
        P: DeserializeOwned + Send + 'static,
        R: Serialize + Send + 'static,
    {
        let params = parse(&self.params)?;
        self.when(
            stage,
            Box::new(move |call, snapshot| call.succeed(handler(snapshot, params, &call.budget))),
        )
    }

    /// Spawns `job` once the document has reached `stage`. Without a document, the answer is `null`.
    pub(crate) fn when(self: &Arc<Self>, stage: Stage, job: Step) -> Started {
        let Document { text_document } = parse(&self.params)?;
        match self.snapshot(&text_document.uri) {
            Ok(snapshot) => {
                let (call, own) = (self.clone(), snapshot.clone());
                snapshot.when(stage, move || call.spawn(move |call| job(call, &own)));
            }
            Err(_) => self.succeed(()),
        }
        Ok(())
    }

    /// For work that may be long: it shows its progress, and an edit stops it.
    pub(crate) fn work<P, R>(
        self: &Arc<Self>,
        task: Task,
        handler: Handler<P, base::Result<R>>,
    ) -> Started
    where
        P: DeserializeOwned + Send + 'static,
        R: Serialize + Send + 'static,
    {
        let (Document { text_document }, params) = (parse(&self.params)?, parse(&self.params)?);
        let job = move |snapshot: &Snapshot, budget: &Budget| handler(snapshot, params, budget);
        self.work_then(task, &text_document.uri, job, |call, _, result| call.succeed(result));
        Ok(())
    }

    /// The same, with what to do next. An edit no longer stops that: it may be the one asked for.
    pub(crate) fn work_then<T: Send + 'static>(
        self: &Arc<Self>,
        task: Task,
        uri: &Uri,
        job: impl FnOnce(&Snapshot, &Budget) -> base::Result<T> + Send + 'static,
        then: impl FnOnce(&Arc<Call>, &Arc<Snapshot>, T) + Send + 'static,
    ) {
        let next = |result| -> Step { Box::new(|call, snapshot| then(call, snapshot, result)) };
        self.start(task, uri, Box::new(|snapshot, budget| job(snapshot, budget).map(next)));
    }

    fn start(self: &Arc<Self>, task: Task, uri: &Uri, job: Work) {
        let snapshot = match self.snapshot(uri) {
            Ok(snapshot) => snapshot,
            Err(error) => return self.fail(&error),
        };
        let progress = Progress::start(&self.server, task, self.lang, &self.budget);
        let running = Arc::new(self.clone());
        let if_running = Arc::downgrade(&running);
        snapshot.when(Stage::Outdated, move || {
            if_running.upgrade().inspect(|call| call.answer(Err(CONTENT_MODIFIED.into())));
        });
        self.spawn(move |call| {
            let outcome = job(&snapshot, &call.budget);
            drop((progress, running));
            outcome.map_or_else(|error| call.fail(&error), |next| next(call, &snapshot));
        });
    }
}

// These are boxed so that the code around them is compiled once, and not once for each route.
type Step = Box<dyn FnOnce(&Arc<Call>, &Arc<Snapshot>) + Send>;
type Work = Box<dyn FnOnce(&Snapshot, &Budget) -> base::Result<Step> + Send>;

impl Drop for Call {
    fn drop(&mut self) {
        self.answer(Err(INTERNAL.into()));
    }
}
