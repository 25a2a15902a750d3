//! What the client can do.

use serde_json::Value;

use crate::ResponseError;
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
    pub(crate) prepares_renames: bool,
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
}
