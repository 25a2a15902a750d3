//! The errors that requests end in. Their messages are fit to show.

use serde_json::json;
use tower_lsp_server::jsonrpc::{Error, ErrorCode};

const SERVER_CANCELLED: i64 = -32802;

/// An edit came before the diagnostics that were pulled.
pub(crate) fn pull_again() -> Error {
    let data = Some(json!({ "retriggerRequest": true }));
    Error { code: ErrorCode::ServerError(SERVER_CANCELLED), data, ..Error::content_modified() }
}
