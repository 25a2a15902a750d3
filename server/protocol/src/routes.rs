//! Every message that the server takes, and what handles it.

use std::sync::Arc;

use serde::de::DeserializeOwned;
use serde_json::Value;

use crate::call::{self, Call, Started};
use crate::handlers::execute;
use crate::handlers::{
    actions, custom, decorations, diagram, edits, navigation, structure, typing,
};
use crate::progress::{self, COMPUTE, REWRITE};
use crate::{Server, check, session};

type OnRequest = fn(&Arc<Call>) -> Started;
type OnNotification = fn(&Arc<Server>, Value) -> serde_json::Result<()>;

pub(crate) const REQUESTS: &[(&str, OnRequest)] = &[
    ("initialize", session::initialize),
    ("shutdown", session::shutdown),
    ("textDocument/diagnostic", check::pull),
    ("textDocument/hover", |call| call.read(typing::hover)),
    ("textDocument/completion", |call| call.read(typing::completion)),
    ("textDocument/signatureHelp", |call| call.read(typing::signature_help)),
    ("textDocument/definition", |call| call.read(navigation::definition)),
    ("textDocument/references", |call| call.read(navigation::references)),
    ("textDocument/documentHighlight", |call| call.read(navigation::highlights)),
    ("textDocument/foldingRange", |call| call.read(structure::folding_ranges)),
    ("textDocument/selectionRange", |call| call.read(structure::selection_ranges)),
    ("textDocument/formatting", |call| call.read(edits::format)),
    ("textDocument/rangeFormatting", |call| call.read(edits::format)),
    ("textDocument/documentSymbol", |call| call.decorate(structure::document_symbols)),
    ("textDocument/semanticTokens/full", |call| call.decorate(decorations::tokens)),
    ("textDocument/semanticTokens/range", |call| call.decorate(decorations::tokens)),
    ("textDocument/inlayHint", |call| call.decorate(decorations::hints)),
    ("textDocument/codeLens", |call| call.decorate(decorations::lenses)),
    ("textDocument/prepareRename", |call| call.work(REWRITE, edits::prepare_rename)),
    ("textDocument/rename", |call| call.work(REWRITE, edits::rename)),
    ("textDocument/codeAction", actions::offer),
    ("codeAction/resolve", actions::resolve),
    ("workspace/symbol", structure::workspace_symbols),
    ("workspace/executeCommand", execute::execute),
    ("nerode/diagram", |call| call.work(COMPUTE, diagram::diagram)),
    ("nerode/gesture", diagram::gesture),
    ("nerode/run", |call| call.work(COMPUTE, custom::run)),
    ("nerode/export", |call| call.work(COMPUTE, custom::export)),
    ("nerode/import", custom::start_import),
    ("nerode/explainMethods", |call| call.work(COMPUTE, custom::explain_methods)),
    ("nerode/explain", |call| call.work(COMPUTE, custom::explain)),
    ("nerode/exercises", |call| call.work(COMPUTE, custom::exercises)),
];

pub(crate) const NOTIFICATIONS: &[(&str, OnNotification)] = &[
    ("initialized", |server, params| with(server, params, session::initialized)),
    ("textDocument/didOpen", |server, params| with(server, params, session::open)),
    ("textDocument/didChange", |server, params| with(server, params, session::change)),
    ("textDocument/didClose", |server, params| with(server, params, session::close)),
    ("workspace/didChangeConfiguration", |server, params| {
        with(server, params, session::change_configuration)
    }),
    ("workspace/didChangeWorkspaceFolders", |server, params| {
        with(server, params, session::change_folders)
    }),
    ("window/workDoneProgress/cancel", |server, params| with(server, params, progress::cancel)),
    ("$/cancelRequest", |server, params| with(server, params, call::cancel)),
];

fn with<P: DeserializeOwned>(
    server: &Arc<Server>,
    params: Value,
    handler: fn(&Arc<Server>, P),
) -> serde_json::Result<()> {
    serde_json::from_value(params).map(|params| handler(server, params))
}
