//! Every function. A new one is a [`Function`], in a file of its own or beside its kin, and a line
//! in the list. `docs/functions.md` is tested against that list.

mod constructions;
mod forms;
mod languages;

use nerode_automata::{Automaton, Limit, Sink};

use crate::{Arguments, Function};

pub(crate) const ALL: &[&Function] = &[
    &forms::DETERMINIZE,
    &forms::MINIMIZE,
    &forms::COMPLETE,
    &forms::TRIM,
    &forms::ACCESSIBLE,
    &forms::PRODUCTIVE,
    &forms::REMOVE_EPSILON,
    &forms::REMOVE_EPSILON_FORWARD,
    &forms::NORMALIZE,
    &constructions::THOMPSON,
    &constructions::GLUSHKOV,
    &constructions::ANTIMIROV,
    &constructions::RESIDUALS,
    &constructions::SPECIAL,
    &constructions::PRODUCT,
    &languages::REVERSE,
    &languages::PREFIXES,
    &languages::SUFFIXES,
    &languages::FACTORS,
    &languages::SUBWORDS,
    &languages::CONJUGATES,
    &languages::HALF,
    &languages::SHUFFLE,
    &languages::LEFT_QUOTIENT,
    &languages::RIGHT_QUOTIENT,
    &languages::SUBSTITUTE,
    &languages::PREIMAGE,
];

/// The minimal complete DFA of the first argument, with numbered states.
fn minimal_dfa(args: &dyn Arguments) -> Result<Automaton, Limit> {
    let dfa = nerode_automata::minimal_dfa(&args.language(0)?.nfa, Sink::With, args.budget())?;
    Ok(args.numbered(dfa.into_nfa()))
}
