//! What a check is.

use nerode_automata::Limit;
use nerode_base::Code;

use super::context::{AutomatonContext, LineContext, Written};
use crate::Analysis;
use crate::batch::Batch;

pub(super) struct Check {
    pub(super) code: Code,
    /// Whether it can report something that `allow` silences.
    pub(super) can_be_allowed: bool,
    /// A file that it reports, which a test checks.
    #[cfg_attr(not(test), expect(dead_code))]
    pub(super) example: &'static str,
    pub(super) run: Run,
}

impl Check {
    pub(super) const fn error(code: Code, example: &'static str, run: Run) -> Check {
        Check { code, can_be_allowed: false, example, run }
    }

    pub(super) const fn warning(code: Code, example: &'static str, run: Run) -> Check {
        Check { code, can_be_allowed: true, example, run }
    }

    pub(super) const fn ambiguous(example: &'static str, run: Run) -> Check {
        Check::warning(Code::AMBIGUOUS, example, run)
    }
}

/// When a check runs, and what it gets to see.
pub(super) enum Run {
    /// Once for the file, before any automaton is built.
    File(fn(&Analysis, &mut Batch)),
    /// For each automaton, of any format. The result is kept for as long as the automaton and what
    /// it names stay the same, so it must depend on nothing else.
    Automaton(fn(&mut AutomatonContext) -> Result<(), Limit>),
    /// For each block, at each change of the file. It must be quick, however large the block is.
    Block(fn(Written, &mut Batch)),
    /// For each line that has an expression, at each change of the file.
    Line(fn(&mut LineContext)),
    /// The evaluation of the file calls it, since the result decides what has a value.
    WhileEvaluating,
}
