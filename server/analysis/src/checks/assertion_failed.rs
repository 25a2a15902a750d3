//! An assertion that does not hold. `crate::assertion` decides it, and words the reason.

use nerode_automata::Limit;
use nerode_base::Diagnostic;

use super::check::{Check, Run};
use crate::assertion::CODE;
use crate::eval::{Evaluator, Scope};
use crate::{Undecided, Verdict};

pub(super) const CHECK: Check = Check::error(CODE, "assert a == b", Run::WhileEvaluating);

pub(super) fn check(
    evaluator: Evaluator,
    line: u32,
    scope: &Scope,
    found: &mut Vec<Diagnostic>,
) -> Result<(), Limit> {
    match evaluator.verdict(line, scope).as_deref() {
        Ok(Verdict::Fails(failures)) => {
            found.extend(failures.iter().map(|it| evaluator.analysis.source_line(line).adopt(it)));
        }
        // When it is broken, what it names has an error of its own.
        Ok(Verdict::Holds) | Err(Undecided::Broken) => {}
        Err(Undecided::TooLarge(limit)) => return Err(*limit),
    }
    Ok(())
}
