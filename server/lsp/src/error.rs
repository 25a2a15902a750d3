//! The errors that requests end in. Their messages are fit to show.

use nerode_base::Lang;
use nerode_ide::{Reason, Refusal};
use serde_json::json;
use tower_lsp_server::jsonrpc::{Error, ErrorCode};

use crate::wording;

const SERVER_CANCELLED: i64 = -32802;
const REQUEST_FAILED: i64 = -32803;

/// `file` is the name to show in a command line.
pub(crate) fn refused(refusal: &Refusal, lang: Lang, file: &str) -> Error {
    let reason = match refusal.reason() {
        Reason::NoTarget => "noTarget",
        Reason::Broken => "broken",
        Reason::TooLarge => "tooLarge",
        Reason::Invalid => "invalid",
        Reason::Cancelled => return Error::request_cancelled(),
    };
    failed(reason, refusal.message(lang, file))
}

pub(crate) fn not_open(lang: Lang) -> Error {
    failed("noTarget", wording::not_open(lang))
}

pub(crate) fn stale(lang: Lang) -> Error {
    failed("stale", wording::stale(lang))
}

pub(crate) fn invalid(message: String) -> Error {
    failed("invalid", message)
}

/// A pull that an edit overtook has a code of its own.
pub(crate) fn pull_again(error: Error) -> Error {
    if error.code != ErrorCode::ContentModified {
        return error;
    }
    let data = Some(json!({ "retriggerRequest": true }));
    Error { code: ErrorCode::ServerError(SERVER_CANCELLED), data, ..error }
}

fn failed(reason: &str, message: String) -> Error {
    let data = Some(json!({ "reason": reason }));
    Error { code: ErrorCode::ServerError(REQUEST_FAILED), message: message.into(), data }
}
