use nerode_analysis::Undecided;
use nerode_automata::Limit;
use nerode_explain::ExplainError;
use nerode_formats::draw::TooLargeToDraw;
use nerode_formats::{DecodeError, ReadError, WriteError};

use crate::actions::ActionError;
use crate::rename::RenameError;

/// Why a request cannot be done.
#[derive(Debug)]
pub enum Refusal {
    NoItem,
    UnknownItem(String),
    NotInAutomaton,
    /// What is named has an error.
    Broken(String),
    TooLarge(Limit),
    TooLargeToShow {
        name: String,
        states: usize,
        arrows: usize,
    },
    RunTooLong,
    FileTooLarge,
    /// The name of a file that cannot be imported.
    UnknownFormat(String),
    Drawing(TooLargeToDraw),
    Decode(DecodeError),
    Read(ReadError),
    Write(WriteError),
    Explain(ExplainError),
    Action(ActionError),
    Rename(RenameError),
}

/// What a client needs to know to react.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reason {
    NoTarget,
    Broken,
    TooLarge,
    Cancelled,
    Invalid,
}

impl Refusal {
    pub(crate) fn undecided(name: &str, why: Undecided) -> Refusal {
        match why {
            Undecided::Broken => Refusal::Broken(name.to_owned()),
            Undecided::TooLarge(limit) => Refusal::TooLarge(limit),
        }
    }

    pub fn reason(&self) -> Reason {
        use Refusal::*;
        match self {
            NoItem | UnknownItem(_) | NotInAutomaton => Reason::NoTarget,
            Broken(_) | Action(ActionError::Broken) => Reason::Broken,
            TooLarge(limit)
            | Write(WriteError::Limit(limit))
            | Explain(ExplainError::Budget(limit))
            | Action(ActionError::TooLarge(limit)) => {
                if *limit == Limit::Cancelled {
                    Reason::Cancelled
                } else {
                    Reason::TooLarge
                }
            }
            TooLargeToShow { .. }
            | RunTooLong
            | FileTooLarge
            | Drawing(_)
            | Write(WriteError::Drawing(_))
            | Explain(ExplainError::TooLarge(_))
            | Action(ActionError::TooLargeForEditor(_)) => Reason::TooLarge,
            Read(error) if error.limit().is_some() => Reason::TooLarge,
            _ => Reason::Invalid,
        }
    }
}

impl From<Limit> for Refusal {
    fn from(limit: Limit) -> Refusal {
        Refusal::TooLarge(limit)
    }
}
