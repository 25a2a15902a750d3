//! Why a command could not do its work, as data. `wording` puts it in words.

use std::io;
use std::panic::{self, AssertUnwindSafe};

use nerode_automata::{Alphabet, Limit};
use nerode_explain::ExplainError;
use nerode_formats::{DecodeError, EncodeError, Format, WriteError};
use nerode_ide::actions::ActionError;

use crate::args::Misuse;
use crate::findings::Findings;

pub(crate) type Result<T> = std::result::Result<T, Error>;

#[derive(Debug)]
pub(crate) enum Error {
    Usage(Misuse),
    Read {
        file: String,
        cause: io::Error,
    },
    Write {
        file: String,
        cause: io::Error,
    },
    FileTooLarge {
        file: String,
        max_bytes: usize,
    },
    Decode {
        file: String,
        cause: DecodeError,
    },
    Encode {
        file: String,
        cause: EncodeError,
    },
    /// Its extension is that of a drawing.
    WriteOnly {
        file: String,
        format: Format,
    },
    /// `fmt` and `--in-place` only rewrite `.auto` text.
    NotAuto {
        file: String,
    },
    EmptyFolder {
        folder: String,
    },
    /// The text has errors.
    Invalid(Box<Findings>),
    NoAutomaton {
        file: String,
    },
    SeveralAutomata {
        file: String,
        names: Vec<String>,
    },
    NoSuchName {
        file: String,
        name: String,
        names: Vec<String>,
    },
    /// `--in-place` on a definition.
    NotABlock {
        name: String,
    },
    NotRewritten {
        file: String,
        refusal: ActionError,
    },
    Unexplained(ExplainError),
    /// A symbol of `--word`.
    Outsider {
        symbol: String,
        alphabet: Alphabet,
    },
    Limit(Limit),
    /// The output format cannot hold the automaton.
    Unwritable(WriteError),
    /// A fault of ours.
    Panic(String),
}

impl From<Misuse> for Error {
    fn from(misuse: Misuse) -> Error {
        Error::Usage(misuse)
    }
}

impl From<Limit> for Error {
    fn from(limit: Limit) -> Error {
        Error::Limit(limit)
    }
}

impl Error {
    /// Whether a higher limit might give an answer.
    pub(crate) fn is_limit(&self) -> bool {
        match self {
            Error::Limit(_) | Error::FileTooLarge { .. } => true,
            Error::Invalid(findings) => findings.list.iter().all(|finding| finding.is_limit),
            _ => false,
        }
    }
}

/// [`catch_panic`] reports them. `NERODE_DEBUG` asks for Rust's own report as well.
pub(crate) fn keep_panics_quiet() {
    if std::env::var_os("NERODE_DEBUG").is_none() {
        panic::set_hook(Box::new(|_| {}));
    }
}

pub(crate) fn catch_panic<T>(work: impl FnOnce() -> Result<T>) -> Result<T> {
    panic::catch_unwind(AssertUnwindSafe(work)).unwrap_or_else(|payload| {
        let literal = payload.downcast_ref::<&str>().map(|text| text.to_string());
        Err(Error::Panic(literal.or_else(|| payload.downcast_ref().cloned()).unwrap_or_default()))
    })
}

#[test]
fn a_panic_becomes_an_error() {
    let caught = catch_panic::<()>(|| panic!("state {} is missing", 1 + 2));
    assert!(matches!(caught, Err(Error::Panic(text)) if text == "state 3 is missing"));
}
