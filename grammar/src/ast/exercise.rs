//! The lines of an exercise.

use nerode_base::keywords;

use super::{Bound, Expr, Name, PropertyClaim};

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Clause {
    Ask(Name),
    /// Each is a name.
    Given(Vec<Expr>),
    Answer(Expr),
    Require(Vec<Requirement>),
    Points(Points),
    Feedback(Feedback),
    Sealed(Name),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Requirement {
    Property(PropertyClaim),
    States(Bound, u64),
    Form(WorkForm),
}

keywords! {
    pub enum WorkForm {
        Automaton = "automaton",
        Expression = "expression",
        Identical = "identical",
        Anything = "anything",
    }
}

keywords! {
    /// What a handout tells a student. Each says more than the one before.
    pub enum Feedback {
        None = "none",
        Verdict = "verdict",
        Words = "words",
        Hints = "hints",
    }
}

/// In hundredths, so that sums are exact.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Points(pub u64);

impl Points {
    pub fn value(self) -> f64 {
        self.0 as f64 / 100.0
    }

    pub fn text(self, lang: nerode_base::Lang) -> String {
        self.value().to_string().replace('.', lang.pick(".", ","))
    }
}
