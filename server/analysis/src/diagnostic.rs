//! What the checks find, as data. `wording` puts it in words.

use compact_str::CompactString as Text;
use nerode_automata::Limit;
use nerode_grammar::ast::Property;
use nerode_grammar::{Function, Habit, SyntaxError};

use crate::Place;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Diagnostic {
    pub place: Place,
    pub severity: Severity,
    pub problem: Problem,
    /// The states that it is about.
    pub states: Vec<Text>,
    /// How many more of its kind it stands for. Their states are in `states` too.
    pub more: usize,
    pub related: Vec<Related>,
    /// Alternatives, the likeliest first.
    pub fixes: Vec<Edit>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Edit {
    pub place: Place,
    pub replacement: String,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Related {
    pub place: Place,
    pub role: Role,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    OtherInitial,
    OtherTransition,
    EquivalentState,
    FirstWritten,
    InCycle,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Severity {
    Error,
    Warning,
    Info,
    Hint,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Code {
    Syntax,
    UnknownSymbol,
    UnknownState,
    UnknownName,
    DuplicateName,
    NonlinearRecursion,
    AssertionFailed,
    TooLarge,
    Ambiguous,
    DuplicateTransition,
    NoInitial,
    NoFinal,
    Nondeterministic,
    Inaccessible,
    Unproductive,
    Incomplete,
    EquivalentStates,
}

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
        Few { first: items.take(nerode_locale::LONGEST_LIST).map(Into::into).collect(), count }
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

impl Diagnostic {
    pub(crate) fn new(place: Place, severity: Severity, problem: Problem) -> Diagnostic {
        let (states, related, fixes) = Default::default();
        Diagnostic { place, severity, problem, states, more: 0, related, fixes }
    }

    pub(crate) fn error(place: Place, problem: Problem) -> Diagnostic {
        Diagnostic::new(place, Severity::Error, problem)
    }

    pub(crate) fn warning(place: Place, problem: Problem) -> Diagnostic {
        Diagnostic::new(place, Severity::Warning, problem)
    }

    /// Adds a fix that replaces the diagnostic's own place.
    pub(crate) fn fix(mut self, replacement: Option<impl Into<String>>) -> Diagnostic {
        let place = self.place;
        self.fixes.extend(replacement.map(|text| Edit { place, replacement: text.into() }));
        self
    }

    pub(crate) fn without_fixes(self) -> Diagnostic {
        Diagnostic { fixes: Vec::new(), ..self }
    }

    pub(crate) fn relate(mut self, place: Place, role: Role) -> Diagnostic {
        self.related.push(Related { place, role });
        self
    }

    pub(crate) fn moved(mut self, move_place: impl Fn(Place) -> Place) -> Diagnostic {
        let related = self.related.iter_mut().map(|related| &mut related.place);
        let fixed = self.fixes.iter_mut().map(|fix| &mut fix.place);
        related.chain(fixed).chain([&mut self.place]).for_each(|place| *place = move_place(*place));
        self
    }

    pub fn code(&self) -> Code {
        self.problem.code()
    }

    pub fn is_error(&self) -> bool {
        self.severity == Severity::Error
    }

    /// Whether editors should fade its place.
    pub fn is_faded(&self) -> bool {
        matches!(self.code(), Code::Inaccessible | Code::Unproductive)
    }

    /// Whether `allow` can silence it.
    pub fn can_be_allowed(&self) -> bool {
        !self.is_error() && self.code() != Code::TooLarge
    }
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

impl Severity {
    pub fn name(self) -> &'static str {
        match self {
            Severity::Error => "error",
            Severity::Warning => "warning",
            Severity::Info => "info",
            Severity::Hint => "hint",
        }
    }
}

/// In the order of the variants.
const CODES: [(Code, &str); 17] = [
    (Code::Syntax, "syntax"),
    (Code::UnknownSymbol, "unknown-symbol"),
    (Code::UnknownState, "unknown-state"),
    (Code::UnknownName, "unknown-name"),
    (Code::DuplicateName, "duplicate-name"),
    (Code::NonlinearRecursion, "nonlinear-recursion"),
    (Code::AssertionFailed, "assertion-failed"),
    (Code::TooLarge, "too-large"),
    (Code::Ambiguous, "ambiguous"),
    (Code::DuplicateTransition, "duplicate-transition"),
    (Code::NoInitial, "no-initial"),
    (Code::NoFinal, "no-final"),
    (Code::Nondeterministic, "nondeterministic"),
    (Code::Inaccessible, "inaccessible"),
    (Code::Unproductive, "unproductive"),
    (Code::Incomplete, "incomplete"),
    (Code::EquivalentStates, "equivalent-states"),
];

impl Code {
    pub fn all() -> impl ExactSizeIterator<Item = Code> {
        CODES.iter().map(|(code, _)| *code)
    }

    pub fn named(name: &str) -> Option<Code> {
        Code::all().find(|code| code.name() == name)
    }

    pub fn name(self) -> &'static str {
        CODES[self as usize].1
    }
}

#[test]
fn the_table_follows_the_variants() {
    assert!(Code::all().enumerate().all(|(index, code)| code as usize == index));
}
