//! The codes of diagnostics, which scripts and `allow` lines rely on.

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
