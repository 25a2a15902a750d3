use nerode_automata::Limit;

use crate::Method;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum ExplainError {
    InputCount {
        method: Method,
        given: usize,
    },
    MissingWord(Method),
    /// The word has a symbol that is not in the subject's alphabet.
    ForeignSymbol,
    /// Only an accepted word can be pumped.
    RejectedWord,
    /// The order has a name that is not among the states.
    UnknownState {
        name: String,
        states: Vec<String>,
    },
    RepeatedState(String),
    /// No one could read the explanation.
    TooLarge(Measure),
    Budget(Limit),
}

/// What makes an explanation long.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Measure {
    States,
    Symbols,
    NameLength,
    Letters,
    /// Letters, ε, ∅ and operators.
    ExpressionSize,
    WordLength,
    DeterminizedStates,
    BuiltStates,
    BuiltLetters,
    Steps,
}

impl Measure {
    pub fn limit(self) -> usize {
        match self {
            Measure::States | Measure::DeterminizedStates | Measure::Symbols => 64,
            Measure::Letters => 60,
            Measure::NameLength | Measure::WordLength | Measure::BuiltStates => 200,
            Measure::ExpressionSize => 300,
            Measure::BuiltLetters | Measure::Steps => 1000,
        }
    }

    pub(crate) fn check(self, found: usize) -> Result<(), ExplainError> {
        if found > self.limit() { Err(ExplainError::TooLarge(self)) } else { Ok(()) }
    }

    /// Blames this measure for a limit that the engine met under a budget made small on purpose.
    pub(crate) fn blame(self, limit: Limit) -> ExplainError {
        match limit {
            Limit::States(most) if most < self.limit() => ExplainError::Budget(limit),
            Limit::States(_) | Limit::Letters(_) => ExplainError::TooLarge(self),
            _ => ExplainError::Budget(limit),
        }
    }
}

impl From<Limit> for ExplainError {
    fn from(limit: Limit) -> ExplainError {
        match limit {
            Limit::Letters(_) => ExplainError::TooLarge(Measure::BuiltLetters),
            _ => ExplainError::Budget(limit),
        }
    }
}
