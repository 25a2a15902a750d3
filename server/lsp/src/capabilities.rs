//! What the client can do, and what we offer it.

use lsp_types::{InitializeParams, ServerCapabilities};
use nerode_base::Lang;
use nerode_formats::Format;
use serde_json::{Value, json};

use crate::handlers::commands;
use crate::handlers::decorations::{TOKEN_MODIFIERS, TOKEN_TYPES};
use crate::positions::Encoding;
use crate::wording;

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
    pub(crate) shows_documents: bool,
    pub(crate) applies_edits: bool,
    pub(crate) has_versioned_edits: bool,
    pub(crate) resolves_edits: bool,
    pub(crate) has_markdown_hover: bool,
    pub(crate) has_snippets: bool,
    pub(crate) has_parameter_offsets: bool,
    pub(crate) has_nested_symbols: bool,
    pub(crate) has_lenses: bool,
    prepares_renames: bool,
    /// Those of our commands that the client runs itself.
    pub(crate) commands: Vec<String>,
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
            shows_documents: has("/window/showDocument/support"),
            applies_edits: has("/workspace/applyEdit"),
            has_versioned_edits: has("/workspace/workspaceEdit/documentChanges"),
            resolves_edits: lists("/textDocument/codeAction/resolveSupport/properties", "edit"),
            has_markdown_hover: lists("/textDocument/hover/contentFormat", "markdown"),
            has_snippets: has("/textDocument/completion/completionItem/snippetSupport"),
            has_parameter_offsets: has(
                "/textDocument/signatureHelp/signatureInformation/parameterInformation/labelOffsetSupport",
            ),
            has_nested_symbols: has(
                "/textDocument/documentSymbol/hierarchicalDocumentSymbolSupport",
            ),
            prepares_renames: has("/textDocument/rename/prepareSupport"),
            has_lenses: json.pointer("/textDocument/codeLens").is_some(),
            commands: (list("/experimental/nerode/commands"))
                .filter_map(|command| command.as_str().map(str::to_owned))
                .collect(),
        }
    }

    pub(crate) fn offer(&self, lang: Lang) -> ServerCapabilities {
        let diagnostics = json!({ "interFileDependencies": false, "workspaceDiagnostics": false });
        let formats = Format::ALL.map(|format| {
            json!({
                "name": format.name(),
                "title": wording::format(format, lang),
                "extension": format.extension(),
                "readable": format.is_readable(),
            })
        });
        let offer = json!({
            "positionEncoding": if self.encoding == Encoding::Utf8 { "utf-8" } else { "utf-16" },
            "textDocumentSync": {
                "openClose": true,
                "change": lsp_types::TextDocumentSyncKind::Incremental,
            },
            "diagnosticProvider": self.pulls_diagnostics.then_some(diagnostics),
            "hoverProvider": true,
            "completionProvider": { "triggerCharacters": ["@", "-"] },
            "signatureHelpProvider": { "triggerCharacters": ["(", ","] },
            "definitionProvider": true,
            "referencesProvider": true,
            "documentHighlightProvider": true,
            "renameProvider": if self.prepares_renames { json!({ "prepareProvider": true }) } else { json!(true) },
            "documentSymbolProvider": true,
            "workspaceSymbolProvider": true,
            "foldingRangeProvider": true,
            "selectionRangeProvider": true,
            "semanticTokensProvider": {
                "legend": { "tokenTypes": TOKEN_TYPES, "tokenModifiers": TOKEN_MODIFIERS },
                "full": true,
                "range": true,
            },
            "inlayHintProvider": true,
            "codeLensProvider": { "resolveProvider": false },
            "documentFormattingProvider": true,
            "documentRangeFormattingProvider": true,
            "workspace": { "workspaceFolders": { "supported": true, "changeNotifications": true } },
            "codeActionProvider": {
                "codeActionKinds": ["quickfix", "refactor.rewrite"],
                "resolveProvider": true,
            },
            "executeCommandProvider": { "commands": commands::ON_SERVER },
            "experimental": { "nerode": { "formats": formats } },
        });
        serde_json::from_value(offer).expect("these are the protocol's own keys")
    }
}
