//! What the client can do, and what we offer it.

use nerode_base::Lang;
use nerode_formats::{Format, Reader};
use serde_json::{Value, json};

use crate::handlers::commands;
use crate::handlers::decorations::{TOKEN_MODIFIERS, TOKEN_TYPES};
use crate::positions::Encoding;
use crate::{ResponseError, types};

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
    pub(crate) has_action_literals: bool,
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
    pub(crate) fn of(params: &Value) -> Result<Capabilities, ResponseError> {
        let json = params.get("capabilities").filter(|json| json.is_object());
        let json = json.ok_or_else(|| ResponseError::invalid_params("expected `capabilities`"))?;
        let is_set = |path| json.pointer(path).is_some_and(Value::is_object);
        let has = |path| json.pointer(path) == Some(&Value::Bool(true));
        let list = |path| json.pointer(path).and_then(Value::as_array).into_iter().flatten();
        let lists = |path, item: &str| list(path).any(|listed| listed == item);

        // Helix spells it in the singular.
        let refreshes_diagnostics = has("/workspace/diagnostics/refreshSupport")
            || has("/workspace/diagnostic/refreshSupport");
        // Neovim 0.11 pulls but cannot be told to pull again, so a slow check would hold up the rest.
        let is_neovim = params["clientInfo"]["name"] == "Neovim";
        let is_utf8 = lists("/general/positionEncodings", "utf-8");
        Ok(Capabilities {
            encoding: if is_utf8 { Encoding::Utf8 } else { Encoding::Utf16 },
            pulls_diagnostics: is_set("/textDocument/diagnostic")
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
            has_action_literals: is_set("/textDocument/codeAction/codeActionLiteralSupport"),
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
            has_lenses: is_set("/textDocument/codeLens"),
            commands: (list("/experimental/nerode/commands"))
                .filter_map(|command| command.as_str().map(str::to_owned))
                .collect(),
        })
    }

    pub(crate) fn offer(&self, lang: Lang) -> Value {
        let diagnostics = json!({ "interFileDependencies": true, "workspaceDiagnostics": false });
        let formats = Vec::from_iter(Format::writable().into_iter().map(|format| types::Format {
            name: format.name,
            title: format.title(lang),
            extension: format.new_file_extension,
            readable: !matches!(format.reader, Reader::None),
        }));
        let imported = Format::ALL.iter().filter(|it| matches!(it.reader, Reader::Foreign(_)));
        let extensions =
            Vec::from_iter(imported.flat_map(|format| format.extensions).chain(&["txt"]));
        let mut offer = json!({
            "positionEncoding": if self.encoding == Encoding::Utf8 { "utf-8" } else { "utf-16" },
            "textDocumentSync": {
                "openClose": true,
                "change": lsp_types::TextDocumentSyncKind::Incremental,
            },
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
                "codeActionKinds": ["quickfix", "refactor.rewrite", "source", "source.fixAll"],
                "resolveProvider": true,
            },
            "executeCommandProvider": { "commands": commands::ON_SERVER },
            "experimental": { "nerode": { "formats": formats, "importExtensions": extensions } },
        });
        if self.pulls_diagnostics {
            offer["diagnosticProvider"] = diagnostics;
        }
        offer
    }
}
