//! A state that is not in the `states` line, or not in the automaton that a function is given.

use nerode_automata::StateNames;
use nerode_base::{Code, Diagnostic, Place, code, message};
use nerode_grammar::spelling;

use super::check::{Check, Run};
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

pub(crate) fn not_in(place: Place, name: &str, automaton: &str, states: &StateNames) -> Diagnostic {
    let names = Vec::from_iter(states.iter());
    let near = near_miss(name, names.iter().map(|it| it.as_str())).map(spelling::state);
    let message = message!(
        |lang| "{automaton} has no state {state}; it has {known}",
        "{automaton} n'a pas d'état {state} ; il a {known}",
        automaton = code(automaton),
        state = code(spelling::state(name)),
        known = if names.is_empty() {
            "∅".to_owned()
        } else {
            lang.and_list(names.iter().map(|it| code(spelling::state(it))))
        }
    );
    Diagnostic::error(CODE, place, message).suggest(near)
}
