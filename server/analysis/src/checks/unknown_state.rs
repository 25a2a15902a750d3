//! A state that is not in the `states` line.

use nerode_base::{Code, Diagnostic, Place, code, message};
use nerode_grammar::spelling;

use super::{Check, Run};
use crate::suggest::{did_you_mean, near_miss};

pub const CODE: Code = Code("unknown-state");

pub(super) const CHECK: Check = Check::error(CODE, "states p\ninitial q", Run::WhileEvaluating);

pub(crate) fn error<'a>(
    place: Place,
    name: &str,
    declared: impl ExactSizeIterator<Item = &'a str>,
) -> Diagnostic {
    let near = near_miss(name, declared).map(spelling::state);
    let message = message!(
        "state {state} is not in the `states` line",
        "l'état {state} n'est pas dans la ligne `states`",
        state = code(spelling::state(name))
    );
    Diagnostic::error(CODE, place, did_you_mean(message, near.as_deref())).suggest(near)
}
