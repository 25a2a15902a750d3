//! Why a command or a request could not be done.

use std::io::{self, ErrorKind};

use crate::{Detail, Limit, Message, Report, message};

pub type Result<T, E = Error> = std::result::Result<T, E>;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error {
    pub reason: Reason,
    /// One line, fit to show as it is.
    pub message: Message,
    /// The errors in the input that caused it, if any.
    pub report: Report,
    /// With [`Reason::Several`], the line where each automaton starts.
    pub choices: Vec<u32>,
}

/// What a caller needs to know in order to react.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reason {
    /// The budget ran out, or the work was cancelled. The caller knows how to raise the limit.
    Limit(Limit),
    /// A limit other than the budget's was reached.
    TooLarge,
    /// There is no such document, automaton or definition.
    NoTarget,
    /// A file has several automata, and none was chosen.
    Several,
    /// The subject has an error, or names something that has one.
    Broken,
    /// The request was made for an older version of the document.
    Stale,
    Io(ErrorKind),
    Invalid,
}

impl Error {
    pub fn new(reason: Reason, message: Message) -> Error {
        Error { reason, message, report: Report::default(), choices: Vec::new() }
    }

    pub fn with_choices(self, choices: Vec<u32>) -> Error {
        Error { choices, ..self }
    }

    pub fn invalid(message: Message) -> Error {
        Error::new(Reason::Invalid, message)
    }

    pub fn too_large(message: Message) -> Error {
        Error::new(Reason::TooLarge, message)
    }

    /// Puts `label`, such as a file's name, before the message.
    pub fn labelled(self, label: &str) -> Error {
        Error { message: self.message.labelled(label), ..self }
    }

    /// Whether the input may be right, and only too large.
    pub fn is_limit(&self) -> bool {
        matches!(self.reason, Reason::Limit(_) | Reason::TooLarge)
    }
}

/// The report must have a diagnostic. The first one gives the message.
impl From<Report> for Error {
    fn from(report: Report) -> Error {
        let first = &report.diagnostics[0];
        let (line, [column, _]) = (first.place.line + 1, report.columns(first.place));
        let message = message!(
            |lang| "line {line}, column {column}: {text}",
            "ligne {line}, colonne {column} : {text}",
            text = first.message.text(lang)
        );
        let is_limit = report.diagnostics.iter().all(|found| found.detail == Detail::PastLimit);
        let reason = if is_limit { Reason::TooLarge } else { Reason::Invalid };
        Error { report, ..Error::new(reason, message) }
    }
}

impl From<Limit> for Error {
    fn from(limit: Limit) -> Error {
        let message =
            message!(|lang| "too large: {why}", "trop grand : {why}", why = limit.message(lang));
        Error::new(Reason::Limit(limit), message)
    }
}

/// The message is only the cause. The caller says what was being read or written.
impl From<io::Error> for Error {
    fn from(error: io::Error) -> Error {
        let message = match error.kind() {
            ErrorKind::NotFound => {
                message!("no such file or folder", "fichier ou dossier introuvable")
            }
            ErrorKind::PermissionDenied => message!("permission denied", "permission refusée"),
            ErrorKind::IsADirectory => message!("it is a folder", "c'est un dossier"),
            ErrorKind::NotSeekable => {
                message!("it is not a regular file", "ce n'est pas un fichier ordinaire")
            }
            ErrorKind::NotADirectory => {
                message!("its folder is a file", "son dossier est un fichier")
            }
            ErrorKind::StorageFull => message!("no space left on the disk", "le disque est plein"),
            ErrorKind::QuotaExceeded => {
                message!("the disk quota is used up", "le quota de disque est épuisé")
            }
            ErrorKind::ReadOnlyFilesystem => {
                message!("the disk is read-only", "le disque est en lecture seule")
            }
            ErrorKind::FileTooLarge => {
                message!("the file is too large", "le fichier est trop grand")
            }
            _ => Message::new(|_| error.to_string()),
        };
        Error::new(Reason::Io(error.kind()), message)
    }
}
