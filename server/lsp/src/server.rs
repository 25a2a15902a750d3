//! Routes each message. Every handler changes or reads the session before its first `.await`:
//! that is what keeps edits in order.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use lsp_types::*;
use nerode_automata::Budget;
use nerode_ide::Refusal;
use nerode_locale::Lang;
use serde_json::{Value, json};
use tower_lsp_server::jsonrpc::{Error, Result};
use tower_lsp_server::{Client, ClientSocket, LanguageServer, LspService};

use crate::capabilities::Capabilities;
use crate::files::{self, Scratch};
use crate::handlers::typing;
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
    lang: Option<Lang>,
}

impl Server {
    pub(crate) fn service(
        settings: Settings,
        lang: Option<Lang>,
    ) -> (LspService<Server>, ClientSocket) {
        let session = Mutex::new(Session::new(settings));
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
        Ok(jobs::run(snapshot.settings.budget(), move |budget| answer(&snapshot, budget)).await)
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

    fn check(&self, snapshot: Arc<Snapshot>) {
        tokio::spawn(check::check(self.progress.clone(), snapshot));
    }

    async fn cancel_progress(&self, params: WorkDoneProgressCancelParams) {
        self.progress.cancel(&params.token);
    }

    async fn configure(&self, json: &Value) {
        let (renewed, refused) = self.session().configure(json);
        if let Some(snapshot) = renewed.first() {
            check::refresh(&self.client, &snapshot.client);
        }
        renewed.into_iter().for_each(|snapshot| self.check(snapshot));
        self.warn_of(&refused).await;
    }

    async fn pull_configuration(&self) {
        let item = ConfigurationItem { scope_uri: None, section: Some(SECTION.to_owned()) };
        if self.session().client.has_configuration
            && let Ok([section]) = self.client.configuration(vec![item]).await.as_deref()
        {
            self.configure(section).await;
        }
    }

    async fn warn_of(&self, refused: &[&str]) {
        if !refused.is_empty() {
            let message = wording::refused_settings(refused, self.session().settings.lang);
            self.client.show_message(MessageType::Warning, message).await;
        }
    }
}

impl LanguageServer for Server {
    async fn initialize(&self, params: InitializeParams) -> Result<InitializeResult> {
        let client = Arc::new(Capabilities::of(&params));
        let mut settings = self.session().defaults;
        let lang = self.lang.or(params.locale.as_deref().map(Lang::from_locale));
        settings.lang = lang.unwrap_or(settings.lang);
        let (settings, refused) = settings.with(&params.initialization_options.unwrap_or_default());
        *self.session() = Session::new(settings);
        self.session().client = client.clone();
        self.warn_of(&refused).await;
        let version = Some(env!("CARGO_PKG_VERSION").to_owned());
        let server_info = Some(ServerInfo { name: "nerode".to_owned(), version });
        Ok(InitializeResult { capabilities: client.offer(settings.lang), server_info })
    }

    async fn initialized(&self, _: InitializedParams) {
        self.pull_configuration().await;
        if self.session().client.registers_configuration {
            let method = "workspace/didChangeConfiguration".to_owned();
            let register_options = Some(json!({ "section": SECTION }));
            let registration = Registration { id: method.clone(), method, register_options };
            _ = self.client.register_capability(vec![registration]).await;
        }
    }

    async fn shutdown(&self) -> Result<()> {
        self.scratch.clear();
        Ok(())
    }

    async fn did_change_configuration(&self, params: DidChangeConfigurationParams) {
        match params.settings.get(SECTION) {
            Some(section) => self.configure(section).await,
            None => self.pull_configuration().await,
        }
    }

    async fn did_open(&self, params: DidOpenTextDocumentParams) {
        self.check(self.session().open(params.text_document));
    }

    async fn did_change(&self, params: DidChangeTextDocumentParams) {
        let VersionedTextDocumentIdentifier { version, text_document_identifier: document } =
            params.text_document;
        let changed = self.session().change(document.uri, version, &params.content_changes);
        changed.into_iter().for_each(|snapshot| self.check(snapshot));
    }

    async fn did_close(&self, params: DidCloseTextDocumentParams) {
        let uri = params.text_document.uri;
        let was_open = self.session().close(&uri);
        if was_open && !self.session().client.pulls_diagnostics {
            self.client.publish_diagnostics(uri, Vec::new(), None).await;
        }
    }

    async fn diagnostic(
        &self,
        params: DocumentDiagnosticParams,
    ) -> Result<DocumentDiagnosticReport> {
        let snapshot = self.session().snapshot(&params.text_document.uri);
        let mut report = RelatedFullDocumentDiagnosticReport::default();
        if let Some(snapshot) = snapshot {
            let can_ask_again = snapshot.client.refreshes_diagnostics;
            let checked =
                check::wait(&snapshot, !can_ask_again).await.ok_or_else(error::pull_again)?;
            report.full_document_diagnostic_report.items = checked.items.clone();
        }
        Ok(report.into())
    }

    async fn hover(&self, params: HoverParams) -> Result<Option<Hover>> {
        let TextDocumentPositionParams { text_document, position } =
            params.text_document_position_params;
        self.read(text_document, move |snapshot, budget| typing::hover(snapshot, position, budget))
            .await
    }

    async fn code_action(
        &self,
        params: CodeActionParams,
    ) -> Result<Option<Vec<CodeActionResponse>>> {
        self.offer_actions(params).await
    }

    async fn code_action_resolve(&self, action: CodeAction) -> Result<CodeAction> {
        self.resolve_action(action).await
    }

    async fn execute_command(&self, params: ExecuteCommandParams) -> Result<Option<Value>> {
        self.execute(params).await.map(|()| None)
    }
}
