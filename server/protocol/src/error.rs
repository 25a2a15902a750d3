//! The errors that requests end in. Their messages are fit to show.

use nerode_base::{Error, Lang, Limit, Reason, Result, code, message};
use serde_json::{Value, json};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ResponseError {
    pub code: i64,
    pub message: String,
    pub data: Option<Value>,
}

/// The codes of JSON-RPC and LSP, each with its usual message.
pub(crate) type Standard = (i64, &'static str);
pub(crate) const INVALID_REQUEST: Standard = (-32600, "Invalid request");
pub(crate) const METHOD_NOT_FOUND: Standard = (-32601, "Method not found");
pub(crate) const INTERNAL: Standard = (-32603, "Internal error");
pub(crate) const NOT_INITIALIZED: Standard = (-32002, "Server not initialized");
pub(crate) const CANCELLED: Standard = (-32800, "Canceled");
pub(crate) const CONTENT_MODIFIED: Standard = (-32801, "Content modified");
const INVALID_PARAMS: i64 = -32602;
const SERVER_CANCELLED: i64 = -32802;
const REQUEST_FAILED: i64 = -32803;

impl From<Standard> for ResponseError {
    fn from((code, message): Standard) -> ResponseError {
        ResponseError { code, message: message.to_owned(), data: None }
    }
}

impl ResponseError {
    pub(crate) fn invalid_params(message: impl ToString) -> ResponseError {
        ResponseError { code: INVALID_PARAMS, message: message.to_string(), data: None }
    }

    /// A pull of diagnostics that an edit overtook has a code of its own.
    pub(crate) fn pull_again() -> ResponseError {
        let data = Some(json!({ "retriggerRequest": true }));
        ResponseError { code: SERVER_CANCELLED, data, ..CONTENT_MODIFIED.into() }
    }

    pub(crate) fn failed(error: &Error, lang: Lang) -> ResponseError {
        let reason = match error.reason {
            Reason::Limit(Limit::Cancelled) => return CANCELLED.into(),
            Reason::Limit(_) | Reason::TooLarge => "tooLarge",
            Reason::NoTarget => "noTarget",
            Reason::Several => "several",
            Reason::Broken => "broken",
            Reason::Stale => "stale",
            Reason::Invalid | Reason::Io(_) => "invalid",
        };
        let message = error.message.text(lang).to_owned();
        let mut data = json!({ "reason": reason });
        if error.reason == Reason::Several {
            data["lines"] = json!(error.choices);
        }
        ResponseError { code: REQUEST_FAILED, message, data: Some(data) }
    }
}

pub(crate) fn stale() -> Error {
    let message = message!(
        "the file has changed since this action was offered; ask for it again",
        "le fichier a changé depuis que cette action a été proposée ; redemandez-la"
    );
    Error::new(Reason::Stale, message)
}

/// The choice whose name is `given`, in any case.
pub(crate) fn choose<T: Copy>(
    given: &str,
    choices: &[T],
    name: fn(T) -> &'static str,
) -> Result<T> {
    let found = choices.iter().find(|&&choice| name(choice).eq_ignore_ascii_case(given));
    found.copied().ok_or_else(|| {
        Error::invalid(message!(
            "{given} is not one of {names}",
            "{given} n'est pas parmi {names}",
            given = code(given),
            names = Vec::from_iter(choices.iter().map(|&choice| name(choice))).join(", ")
        ))
    })
}
