//! Routes each standard message. A handler changes or reads the session before its first `.await`:
//! that is what keeps edits in order.

use std::sync::Arc;

use lsp_types::*;
use nerode_base::Lang;
use serde_json::{Value, json};
use tower_lsp_server::LanguageServer;
use tower_lsp_server::jsonrpc::Result;

use crate::capabilities::Capabilities;
use crate::handlers::{decorations, edits, navigation, structure, typing};
use crate::server::Server;
use crate::session::Session;
use crate::settings::SECTION;
use crate::wording::Task;
use crate::{check, error, jobs};

impl LanguageServer for Server {
    async fn initialize(&self, params: InitializeParams) -> Result<InitializeResult> {
        let client = Arc::new(Capabilities::of(&params));
        let folders = crate::session::folders(&params);
        let settings = self.session().defaults;
        let lang = self.lang.or(params.locale.as_deref().map(Lang::from_locale));
        let settings = settings.speaking(lang.unwrap_or(settings.lang));
        let (settings, refused) = settings.with(&params.initialization_options.unwrap_or_default());
        *self.session() = Session::new(settings, client.clone(), folders);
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

    async fn did_change_workspace_folders(&self, params: DidChangeWorkspaceFoldersParams) {
        let folders = &mut self.session().folders;
        folders.retain(|uri| params.event.removed.iter().all(|removed| removed.uri != *uri));
        folders.extend(params.event.added.into_iter().map(|added| added.uri));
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
                check::wait(&snapshot, !can_ask_again).await.map_err(error::pull_again)?;
            report.full_document_diagnostic_report.items = checked.items.clone();
        }
        Ok(report.into())
    }

    async fn hover(&self, params: HoverParams) -> Result<Option<Hover>> {
        self.read_at(params.text_document_position_params, typing::hover).await
    }

    async fn completion(&self, params: CompletionParams) -> Result<Option<CompletionResponse>> {
        self.read_at(params.text_document_position_params, typing::completion).await
    }

    async fn signature_help(&self, params: SignatureHelpParams) -> Result<Option<SignatureHelp>> {
        self.read_at(params.text_document_position_params, typing::signature_help).await
    }

    async fn goto_definition(
        &self,
        params: DefinitionParams,
    ) -> Result<Option<DefinitionResponse>> {
        self.read_at(params.text_document_position_params, navigation::definition).await
    }

    async fn references(&self, params: ReferenceParams) -> Result<Option<Vec<Location>>> {
        self.read_at(params.text_document_position_params, move |snapshot, position, budget| {
            Some(navigation::references(
                snapshot,
                position,
                params.context.include_declaration,
                budget,
            ))
        })
        .await
    }

    async fn document_highlight(
        &self,
        params: DocumentHighlightParams,
    ) -> Result<Option<Vec<DocumentHighlight>>> {
        self.read_at(params.text_document_position_params, navigation::highlights).await
    }

    async fn document_symbol(
        &self,
        params: DocumentSymbolParams,
    ) -> Result<Option<DocumentSymbolResponse>> {
        self.decorate(params.text_document, structure::document_symbols).await
    }

    async fn folding_range(&self, params: FoldingRangeParams) -> Result<Option<Vec<FoldingRange>>> {
        self.read(params.text_document, structure::folding_ranges).await
    }

    async fn selection_range(
        &self,
        params: SelectionRangeParams,
    ) -> Result<Option<Vec<SelectionRange>>> {
        self.read(params.text_document, move |snapshot, _| {
            Some(structure::selection_ranges(snapshot, &params.positions))
        })
        .await
    }

    async fn semantic_tokens_full(
        &self,
        params: SemanticTokensParams,
    ) -> Result<Option<SemanticTokens>> {
        self.decorate(params.text_document, |snapshot, budget| {
            Some(decorations::tokens(snapshot, None, budget))
        })
        .await
    }

    async fn semantic_tokens_range(
        &self,
        params: SemanticTokensRangeParams,
    ) -> Result<Option<SemanticTokens>> {
        self.decorate(params.text_document, move |snapshot, budget| {
            Some(decorations::tokens(snapshot, Some(params.range), budget))
        })
        .await
    }

    async fn inlay_hint(&self, params: InlayHintParams) -> Result<Option<Vec<InlayHint>>> {
        self.decorate(params.text_document, move |snapshot, budget| {
            Some(decorations::hints(snapshot, params.range, budget))
        })
        .await
    }

    async fn code_lens(&self, params: CodeLensParams) -> Result<Option<Vec<CodeLens>>> {
        self.decorate(params.text_document, decorations::lenses).await
    }

    async fn formatting(&self, params: DocumentFormattingParams) -> Result<Option<Vec<TextEdit>>> {
        self.read(params.text_document, |snapshot, _| Some(edits::format(snapshot, None))).await
    }

    async fn range_formatting(
        &self,
        params: DocumentRangeFormattingParams,
    ) -> Result<Option<Vec<TextEdit>>> {
        self.read(params.text_document, move |snapshot, _| {
            Some(edits::format(snapshot, Some(params.range)))
        })
        .await
    }

    async fn symbol(
        &self,
        params: WorkspaceSymbolParams,
    ) -> Result<Option<WorkspaceSymbolResponse>> {
        let (open, folders, settings, encoding) = {
            let session = self.session();
            (
                session.snapshots(),
                session.folders.clone(),
                session.settings,
                session.client.encoding,
            )
        };
        let job = jobs::run(settings.budget(), move |budget| {
            structure::workspace_symbols(&open, &folders, encoding, &params.query, budget)
        });
        Ok(Some(job.await.into()))
    }

    async fn prepare_rename(
        &self,
        at: TextDocumentPositionParams,
    ) -> Result<Option<PrepareRenameResult>> {
        let snapshot = self.snapshot(&at.text_document.uri)?;
        self.work(Task::Rewrite, &snapshot, move |snapshot, budget| {
            edits::prepare_rename(snapshot, at.position, budget).map(Some)
        })
        .await
    }

    async fn rename(&self, params: RenameParams) -> Result<Option<WorkspaceEdit>> {
        let at = params.text_document_position_params;
        let snapshot = self.snapshot(&at.text_document.uri)?;
        self.work(Task::Rewrite, &snapshot, move |snapshot, budget| {
            edits::rename(snapshot, at.position, &params.new_name, budget).map(Some)
        })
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
