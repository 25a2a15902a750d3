//! What the client can do, and what we offer it.

use lsp_types::{InitializeParams, ServerCapabilities};
use serde_json::{Value, json};

use crate::positions::Encoding;

#[derive(Clone, Debug, Default)]
pub(crate) struct Capabilities {
    pub(crate) encoding: Encoding,
    pub(crate) pulls_diagnostics: bool,
    pub(crate) refreshes_diagnostics: bool,
    pub(crate) refreshes_hints: bool,
    pub(crate) refreshes_lenses: bool,
    pub(crate) has_configuration: bool,
    pub(crate) registers_configuration: bool,
    pub(crate) shows_progress: bool,
}

impl Capabilities {
    pub(crate) fn of(params: &InitializeParams) -> Capabilities {
        let json = json!(params.capabilities);
        let has = |path| json.pointer(path) == Some(&Value::Bool(true));
        let list = |path| json.pointer(path).and_then(Value::as_array).into_iter().flatten();
        let lists = |path, item: &str| list(path).any(|listed| listed == item);

        let refreshes_diagnostics = has("/workspace/diagnostics/refreshSupport");
        // Neovim 0.11 pulls but cannot be told to pull again, so a slow check would hold up the rest.
        let is_neovim = params.client_info.as_ref().is_some_and(|client| client.name == "Neovim");
        Capabilities {
            encoding: match lists("/general/positionEncodings", "utf-8") {
                true => Encoding::Utf8,
                false => Encoding::Utf16,
            },
            pulls_diagnostics: json.pointer("/textDocument/diagnostic").is_some()
                && (refreshes_diagnostics || !is_neovim),
            refreshes_diagnostics,
            refreshes_hints: has("/workspace/inlayHint/refreshSupport"),
            refreshes_lenses: has("/workspace/codeLens/refreshSupport"),
            has_configuration: has("/workspace/configuration"),
            registers_configuration: has("/workspace/didChangeConfiguration/dynamicRegistration"),
            shows_progress: has("/window/workDoneProgress"),
        }
    }

    pub(crate) fn offer(&self) -> ServerCapabilities {
        let diagnostics = json!({ "interFileDependencies": false, "workspaceDiagnostics": false });
        let offer = json!({
            "positionEncoding": if self.encoding == Encoding::Utf8 { "utf-8" } else { "utf-16" },
            "textDocumentSync": {
                "openClose": true,
                "change": lsp_types::TextDocumentSyncKind::Incremental,
            },
            "diagnosticProvider": self.pulls_diagnostics.then_some(diagnostics),
        });
        serde_json::from_value(offer).expect("these are the protocol's own keys")
    }
}
