//! What the checks find, as data. `wording` puts it in words.

use compact_str::CompactString as Text;
use nerode_automata::Limit;
use nerode_grammar::ast::Property;
use nerode_grammar::{Function, Habit, SyntaxError};

use crate::Code;

/// States, symbols and words in a problem are spelled as they would be written in a file.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Problem {
    Syntax(SyntaxError),
    Misplaced(Misplaced),
    WrongArguments(Function),
    RepeatedBinding(Text),
    /// An assertion about the states of something that is only a language.
    NoStructure(Text),

    UnknownSymbol {
        symbol: Text,
        alphabet: Few,
        near: Option<Text>,
    },
    UnknownState {
        state: Text,
        near: Option<Text>,
    },
    UnknownName {
        name: Text,
        near: Option<Text>,
    },
    /// `X1b` for `X1 b`.
    GluedName {
        name: Text,
        meant: Text,
    },
    /// `ACGT` for four symbols.
    CapitalSymbols {
        name: Text,
        meant: Text,
    },
    UnknownFunction {
        name: Text,
        near: Option<Text>,
    },
    UnknownCode {
        code: Text,
        near: Option<Text>,
    },
    DuplicateName(Text),
    NonlinearRecursion {
        cycle: Few,
        through_block: bool,
    },

    AssertionFailed(Failure),
    TooLarge(Limit),

    Habit(Habit),
    LowerCaseName(Text),
    /// `Σ`, `~` or `[^…]` with no declared alphabet.
    GuessedAlphabet(Few),
    /// `open` in an expression, when `"open"` is a symbol.
    SpelledSymbol(Text),
    /// `0* #1*` when `#` is a symbol.
    HashComment,
    /// `-ab->` when `a` and `b` are symbols.
    GluedSymbols(Text),
    /// `0^21` for `0^2 1`.
    LongExponent {
        exponent: Text,
        meant: Text,
    },
    /// `Alphabet = {a,b}`, `Q = {…}` or `F = {…}`.
    SetNotation {
        name: Text,
        keyword: &'static str,
    },
    SpaceInWord {
        joined: Text,
    },

    DuplicateTransition {
        source: Text,
        symbol: Text,
        target: Text,
    },
    NoInitial,
    NoFinal,
    Nondeterministic(Conflict),
    Inaccessible(Text),
    Unproductive {
        state: Text,
        is_sink: bool,
    },
    Incomplete {
        state: Text,
        missing: Few,
    },
    EquivalentStates(Few),
}

/// The start of a list that may be too long for a message.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Few {
    pub first: Vec<Text>,
    pub count: usize,
}

impl Few {
    pub(crate) fn of(items: impl ExactSizeIterator<Item: Into<Text>>) -> Few {
        let count = items.len();
        Few { first: items.take(nerode_base::LONGEST_LIST).map(Into::into).collect(), count }
    }
}

/// A readable line that cannot stand where it is.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Misplaced {
    Close,
    Unclosed(Text),
    InBlock,
    RowWithoutHeader,
    RowLength { cells: usize, columns: usize },
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Conflict {
    TwoInitial(Text, Text),
    Epsilon { source: Text, target: Text },
    ExpressionLabel,
    TwoTargets { source: Text, symbol: Text, first: Text, second: Text },
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Failure {
    Differ {
        word: String,
        accepted_by: Text,
        rejected_by: Text,
    },
    Same(Text, Text),
    /// `path` is empty when the subject has no states to show.
    Accepted {
        subject: Text,
        word: String,
        path: String,
    },
    /// After `read`, no run can go on with `symbol`. `active` as `path` above.
    Stuck {
        subject: Text,
        word: String,
        read: String,
        symbol: Text,
        active: Few,
    },
    EndsOutside {
        subject: Text,
        word: String,
        active: Few,
    },
    Lacks {
        subject: Text,
        property: Property,
        witness: Witness,
    },
    Has {
        subject: Text,
        property: Property,
    },
    StateCount {
        subject: Text,
        claimed: u64,
        actual: usize,
    },
}

/// Why a property does not hold.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Witness {
    Flaw(Box<Problem>),
    Accepts(String),
    Rejects(String),
    Pumps { prefix: String, cycle: String, suffix: String },
    LooksLocal(String),
}

impl Problem {
    pub fn code(&self) -> Code {
        use Problem::*;
        match self {
            Syntax(_) | Misplaced(_) | WrongArguments(_) | RepeatedBinding(_) | NoStructure(_) => {
                Code::Syntax
            }
            UnknownSymbol { .. } => Code::UnknownSymbol,
            UnknownState { .. } => Code::UnknownState,
            UnknownName { .. }
            | GluedName { .. }
            | CapitalSymbols { .. }
            | UnknownFunction { .. }
            | UnknownCode { .. } => Code::UnknownName,
            DuplicateName(_) => Code::DuplicateName,
            NonlinearRecursion { .. } => Code::NonlinearRecursion,
            AssertionFailed(_) => Code::AssertionFailed,
            TooLarge(_) => Code::TooLarge,
            Habit(_)
            | LowerCaseName(_)
            | GuessedAlphabet(_)
            | SpelledSymbol(_)
            | HashComment
            | GluedSymbols(_)
            | LongExponent { .. }
            | SetNotation { .. }
            | SpaceInWord { .. } => Code::Ambiguous,
            DuplicateTransition { .. } => Code::DuplicateTransition,
            NoInitial => Code::NoInitial,
            NoFinal => Code::NoFinal,
            Nondeterministic(_) => Code::Nondeterministic,
            Inaccessible(_) => Code::Inaccessible,
            Unproductive { .. } => Code::Unproductive,
            Incomplete { .. } => Code::Incomplete,
            EquivalentStates(_) => Code::EquivalentStates,
        }
    }
}

impl Failure {
    /// The word to run in order to see the failure, and what to run it on.
    pub fn counterexample(&self) -> Option<(&str, &str)> {
        match self {
            Failure::Differ { word, accepted_by: subject, .. }
            | Failure::Accepted { word, subject, .. }
            | Failure::Stuck { word, subject, .. }
            | Failure::EndsOutside { word, subject, .. }
            | Failure::Lacks {
                subject,
                witness: Witness::Accepts(word) | Witness::Rejects(word) | Witness::LooksLocal(word),
                ..
            } => Some((word, subject)),
            _ => None,
        }
    }
}
