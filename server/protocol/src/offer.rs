//! What the server tells a client that it can do.

use crate::capabilities::Capabilities;
use crate::handlers::commands;
use crate::handlers::decorations::{TOKEN_MODIFIERS, TOKEN_TYPES};
use crate::positions::Encoding;
use crate::types;
use nerode_base::Lang;
use nerode_formats::{Format, Reader};
use serde_json::{Value, json};

pub(crate) fn offer(client: &Capabilities, lang: Lang) -> Value {
    let diagnostics = json!({ "interFileDependencies": true, "workspaceDiagnostics": false });
    let formats = Vec::from_iter(Format::writable().into_iter().map(|format| types::Format {
        name: format.name,
        title: format.title(lang),
        extension: format.new_file_extension,
        readable: !matches!(format.reader, Reader::None),
    }));
    let imported = Format::ALL.iter().filter(|it| matches!(it.reader, Reader::Foreign(_)));
    let extensions = Vec::from_iter(imported.flat_map(|format| format.extensions).chain(&["txt"]));
    let mut offer = json!({
        "positionEncoding": if client.encoding == Encoding::Utf8 { "utf-8" } else { "utf-16" },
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
        "renameProvider": if client.prepares_renames { json!({ "prepareProvider": true }) } else { json!(true) },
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
    if client.pulls_diagnostics {
        offer["diagnosticProvider"] = diagnostics;
    }
    offer
}
