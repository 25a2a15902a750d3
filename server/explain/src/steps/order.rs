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
    let find = |name: &str| {
        let name = spelling::nfc(name);
        let is_named = |state: &State| {
            let known = automaton.state(*state);
            [&name, name.trim()].iter().any(|&n| n == known || n == spelling::state(&known))
        };
        automaton.nfa.states().find(is_named)
    };
    let mut order = Vec::new();
    let mut rest = wished;
    while let Some(name) = rest.first() {
        // A list that was cut at every comma has cut names like `[0,1]` too.
        let mut counts = 1..=rest.len().min(Measure::NameLength.limit());
        let found = counts.find_map(|count| Some((find(&rest[..count].join(","))?, count)));
        let Some((state, count)) = found else {
            let states = automaton.set(automaton.nfa.states());
            return Err(ExplainError::UnknownState { name: name.clone(), states });
        };
        if order.contains(&state) {
            return Err(ExplainError::RepeatedState(automaton.state(state)));
        }
        order.push(state);
        rest = &rest[count..];
    }
    Ok(order)
}
