//! Why a file could not be read.

use nerode_automata::Limit;

use super::{Locator, Place, Span};
use crate::Format;

#[derive(Clone, Debug, PartialEq)]
pub struct ReadError {
    pub place: Place,
    pub(crate) problem: Problem,
}

impl ReadError {
    /// The budget's limit that was reached, if that is the cause.
    pub fn limit(&self) -> Option<Limit> {
        match self.problem {
            Problem::Limit(limit) => Some(limit),
            _ => None,
        }
    }
}

/// A [`ReadError`] whose line and column are yet to be counted.
#[derive(Debug)]
pub(crate) struct Fault {
    span: Span,
    problem: Box<Problem>,
}

impl Fault {
    pub(super) fn locate(self, text: &str) -> ReadError {
        ReadError { place: Locator::new(text).place(self.span), problem: *self.problem }
    }
}

/// A limit on the whole file has no better place than its start.
impl From<Limit> for Fault {
    fn from(limit: Limit) -> Fault {
        Problem::Limit(limit).at(0..0)
    }
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Problem {
    Limit(Limit),
    Unreadable(Format),
    Empty,
    /// `found` is empty at the end of the file.
    Syntax {
        language: &'static str,
        found: String,
        expected: Vec<Expected>,
    },
    Unclosed(String),
    TooDeep,
    HugeClass(String),
    SeveralAutomata,
    Undirected,
    Jflap(JflapProblem),
    Mata(MataProblem),
    Att(AttProblem),
    Json(JsonProblem),
}

impl From<Limit> for Problem {
    fn from(limit: Limit) -> Problem {
        Problem::Limit(limit)
    }
}

impl Problem {
    /// The text at `span` has no place there.
    pub(crate) fn syntax(language: &'static str, text: &str, span: Span) -> Fault {
        Problem::Syntax { language, found: text[span.clone()].into(), expected: Vec::new() }
            .at(span)
    }

    pub(crate) fn at(self, span: Span) -> Fault {
        Fault { span, problem: Box::new(self) }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Expected {
    Name,
    Text(&'static str),
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum JflapProblem {
    Entities,
    TooManyAttributes(usize),
    NotJflap,
    OtherKind(String),
    Version8,
    Missing(&'static str),
    RepeatedId(String),
    UnknownId(String),
    MissingOperand(char),
    Parentheses,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum MataProblem {
    NoSection,
    OtherSection(String),
    NotATransition,
    Formula,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum AttProblem {
    NotAState(String),
    HugeState(String),
    TooManyColumns,
    NotAWeight(String),
    Weight(String),
    Transducer { input: String, output: String },
    FlagDiacritic(String),
    BadTableLine(String),
    NotInTable(String),
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum JsonProblem {
    Expected { shape: JsonShape, found: String },
    MissingKey(&'static str),
    RepeatedKey(&'static str),
    RepeatedState(String),
    UndeclaredState(String),
    UndeclaredSymbol(String),
    EmptySymbol,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum JsonShape {
    Object,
    List(&'static str),
    Text,
    Transition,
}
