//! Which statement a line is.

/// A line with an error has the kind that it was meant to be, so that
/// its one error causes no others.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum LineKind {
    Blank,
    Header,
    Close,
    Alphabet,
    States,
    Initial,
    Final,
    Place,
    Transition,
    TableHeader,
    /// A state's row, or a Markdown rule.
    TableRow,
    Definition,
    Assertion,
    Allow,
    Import,
    /// The header of an exercise.
    Exercise,
    Answer,
    /// Any other line that only an exercise has.
    Clause,
    Expression,
    Unknown,
}

impl LineKind {
    /// Whether such a line is made of expressions.
    pub(crate) fn has_expression(self) -> bool {
        matches!(
            self,
            LineKind::Definition | LineKind::Assertion | LineKind::Answer | LineKind::Expression
        )
    }
}
