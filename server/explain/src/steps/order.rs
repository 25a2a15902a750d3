//! The order in which states are eliminated, or their equations solved.

use nerode_automata::expression::Generalized;
use nerode_automata::{Budget, State};
use nerode_grammar::spelling;

use crate::data::Machine;
use crate::{ExplainError, Measure};

/// The states that `wished` names, then the cheapest one each time, keeping `late` for the end.
pub(super) fn order(
    automaton: &Machine,
    wished: &[String],
    late: &[State],
    budget: &Budget,
) -> Result<Vec<State>, ExplainError> {
    let mut order = resolve(automaton, wished)?;
    let mut rehearsal = generalized(automaton, budget)?;
    for &state in &order {
        rehearsal.eliminate(state, budget)?;
    }
    let rest = automaton.nfa.states().filter(|state| !order.contains(state));
    let (late, early): (Vec<State>, Vec<State>) = rest.partition(|state| late.contains(state));
    for mut waiting in [early, late] {
        while let Some(state) = rehearsal.cheapest(&waiting) {
            rehearsal.eliminate(state, budget)?;
            waiting.retain(|&other| other != state);
            order.push(state);
        }
    }
    Ok(order)
}

pub(super) fn generalized(
    automaton: &Machine,
    budget: &Budget,
) -> Result<Generalized, ExplainError> {
    Ok(Generalized::new(&automaton.nfa, Measure::BuiltLetters.limit(), budget)?)
}

fn resolve(automaton: &Machine, wished: &[String]) -> Result<Vec<State>, ExplainError> {
    let mut order = Vec::new();
    for name in wished {
        let name = spelling::nfc(name).into_owned();
        let Some(state) = automaton.nfa.states().find(|&state| automaton.state(state) == name)
        else {
            let states = automaton.set(automaton.nfa.states());
            return Err(ExplainError::UnknownState { name, states });
        };
        if order.contains(&state) {
            return Err(ExplainError::RepeatedState(name));
        }
        order.push(state);
    }
    Ok(order)
}
