//! What the command line adds to errors.

use std::panic::{self, AssertUnwindSafe};

use nerode_base::{Error, Lang, Limit, Reason, Result, code, message, say};
use nerode_workspace::quoted_path;

/// One line, with the option that raises a limit. It also serves as a cell of `equiv`'s table.
pub(crate) fn text(error: &Error, lang: Lang) -> String {
    let text = error.message.text(lang);
    let option = match error.reason {
        Reason::Limit(Limit::States(_) | Limit::Steps(_) | Limit::Length(_)) => "--max-states",
        Reason::Limit(Limit::Bytes(_)) => "--max-memory",
        _ => return text.to_owned(),
    };
    say!(lang, "{text}; raise it with `{option}`", "{text} ; augmentez-la avec `{option}`")
}

pub(crate) fn cannot_write(file: &str, cause: Error) -> Error {
    let message = message!(
        |lang| "cannot write {file}: {why}",
        "impossible d'écrire {file} : {why}",
        file = quoted_path(file),
        why = cause.message.text(lang)
    );
    Error { message, ..cause }
}

/// [`catch_panic`] reports them. `NERODE_DEBUG` asks for Rust's own report as well.
pub(crate) fn keep_panics_quiet() {
    if std::env::var_os("NERODE_DEBUG").is_none() {
        panic::set_hook(Box::new(|_| {}));
    }
}

pub(crate) fn catch_panic<T>(work: impl FnOnce() -> Result<T>) -> Result<T> {
    panic::catch_unwind(AssertUnwindSafe(work)).unwrap_or_else(|payload| {
        let text = payload.downcast_ref::<&str>().copied();
        Err(Error::invalid(message!(
            "Nerode met a fault of its own, which is not your file's: {text}",
            "Nerode a rencontré une erreur interne, qui ne vient pas de votre fichier : {text}",
            text = code(text.or(payload.downcast_ref().map(String::as_str)).unwrap_or_default())
        )))
    })
}

#[test]
fn a_panic_becomes_an_error() {
    let caught = catch_panic::<()>(|| panic!("state {} is missing", 1 + 2));
    assert!(text(&caught.unwrap_err(), Lang::En).ends_with("file's: `state 3 is missing`"));
}
