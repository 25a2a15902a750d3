//! The server's state, and the ways in which a request is answered.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use lsp_types::*;
use nerode_automata::Budget;
use nerode_base::Lang;
use nerode_ide::Refusal;
use serde_json::Value;
use tower_lsp_server::jsonrpc::{Error, Result};
use tower_lsp_server::{Client, ClientSocket, LspService};

use crate::files::{self, Scratch};
use crate::progress::Progress;
use crate::session::Session;
use crate::settings::{SECTION, Settings};
use crate::snapshot::Snapshot;
use crate::wording::{self, Task};
use crate::{check, error, jobs};

pub(crate) struct Server {
    pub(crate) client: Client,
    pub(crate) scratch: Scratch,
    progress: Progress,
    session: Mutex<Session>,
    /// From the command line.
    pub(crate) lang: Option<Lang>,
}

impl Server {
    pub(crate) fn service(
        settings: Settings,
        lang: Option<Lang>,
    ) -> (LspService<Server>, ClientSocket) {
        let session = Mutex::new(Session::new(settings, Arc::default(), Vec::new()));
        let new = |client: Client| Server {
            progress: Progress::new(client.clone()),
            client,
            scratch: Scratch::default(),
            session,
            lang,
        };
        LspService::build(new)
            .custom_method("window/workDoneProgress/cancel", Server::cancel_progress)
            .custom_method("nerode/diagram", Server::diagram)
            .custom_method("nerode/run", Server::run)
            .custom_method("nerode/export", Server::export)
            .custom_method("nerode/import", Server::import)
            .custom_method("nerode/explainMethods", Server::explain_methods)
            .custom_method("nerode/explain", Server::explain)
            .finish()
    }

    pub(crate) fn session(&self) -> MutexGuard<'_, Session> {
        self.session.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Answers a request whose work is bounded, for the version that it was asked about.
    pub(crate) async fn read<T: Send + 'static>(
        &self,
        document: TextDocumentIdentifier,
        answer: impl FnOnce(&Snapshot, &Budget) -> Option<T> + Send + 'static,
    ) -> Result<Option<T>> {
        let Ok(snapshot) = self.snapshot(&document.uri) else { return Ok(None) };
        Ok(jobs::read(snapshot, answer).await)
    }

    /// For what an editor asks after every edit, unprompted. It goes after the quick check, so
    /// that it takes that check's results and does not compete with it.
    pub(crate) async fn decorate<T: Send + 'static>(
        &self,
        document: TextDocumentIdentifier,
        answer: impl FnOnce(&Snapshot, &Budget) -> Option<T> + Send + 'static,
    ) -> Result<Option<T>> {
        let Ok(snapshot) = self.snapshot(&document.uri) else { return Ok(None) };
        _ = check::wait(&snapshot, false).await;
        Ok(jobs::read(snapshot, answer).await)
    }

    pub(crate) async fn read_at<T: Send + 'static>(
        &self,
        at: TextDocumentPositionParams,
        answer: impl FnOnce(&Snapshot, Position, &Budget) -> Option<T> + Send + 'static,
    ) -> Result<Option<T>> {
        self.read(at.text_document, move |snapshot, budget| answer(snapshot, at.position, budget))
            .await
    }

    /// Answers a request that may take long: it shows its progress, and an edit stops it.
    pub(crate) async fn work<T: Send + 'static>(
        &self,
        task: Task,
        snapshot: &Arc<Snapshot>,
        answer: impl FnOnce(&Snapshot, &Budget) -> std::result::Result<T, Refusal> + Send + 'static,
    ) -> Result<T> {
        let answer = self.progress.run(task, snapshot, answer).await;
        answer.ok_or(Error::content_modified())?.map_err(|refusal| {
            error::refused(&refusal, snapshot.settings.lang, &files::display(&snapshot.uri))
        })
    }

    pub(crate) fn snapshot(&self, uri: &Uri) -> Result<Arc<Snapshot>> {
        let session = self.session();
        session.snapshot(uri).ok_or_else(|| error::not_open(session.settings.lang))
    }

    pub(crate) fn check(&self, snapshot: Arc<Snapshot>) {
        tokio::spawn(check::check(self.progress.clone(), snapshot));
    }

    async fn cancel_progress(&self, params: WorkDoneProgressCancelParams) {
        self.progress.cancel(&params.token);
    }

    pub(crate) async fn configure(&self, json: &Value) {
        let (renewed, refused) = self.session().configure(json);
        if let Some(snapshot) = renewed.first() {
            check::refresh(&self.client, &snapshot.client);
        }
        renewed.into_iter().for_each(|snapshot| self.check(snapshot));
        self.warn_of(&refused).await;
    }

    pub(crate) async fn pull_configuration(&self) {
        let item = ConfigurationItem { scope_uri: None, section: Some(SECTION.to_owned()) };
        if self.session().client.has_configuration
            && let Ok([section]) = self.client.configuration(vec![item]).await.as_deref()
        {
            self.configure(section).await;
        }
    }

    pub(crate) async fn warn_of(&self, refused: &[&str]) {
        if !refused.is_empty() {
            let message = wording::refused_settings(refused, self.session().settings.lang);
            self.client.show_message(MessageType::Warning, message).await;
        }
    }
}
