//! The growing sets of accessible or productive states.

use nerode_automata::{Edge, Nfa};
use serde::Serialize;

use crate::data::{Machine, Set, Transition};

#[derive(Debug, Serialize)]
pub(crate) struct Reach {
    /// From `U₀` to the first set that adds nothing.
    pub steps: Vec<Step>,
    pub result: Outcome,
}

#[derive(Debug, Serialize)]
pub(crate) struct Step {
    pub states: Set,
    /// One transition for each state that is new in this set.
    pub through: Vec<Transition>,
}

#[derive(Debug, Serialize)]
pub(crate) struct Outcome {
    pub states: Set,
    pub removed: Set,
    pub automaton: Machine,
}

/// Goes forward from the initial states or, given the `mirror`, backward from the final ones.
pub(super) fn record(automaton: &Machine, mirror: Option<&Nfa>) -> Reach {
    let nfa = mirror.unwrap_or(&automaton.nfa);
    let mut is_reached: Vec<bool> = nfa.states().map(|state| nfa.is_initial(state)).collect();
    let mut reached = nfa.initial().to_vec();
    let mut steps = vec![Step { states: automaton.set(reached.clone()), through: Vec::new() }];
    while steps.len() == 1 || steps.last().is_some_and(|step| !step.through.is_empty()) {
        let mut through = Vec::new();
        for state in reached.clone() {
            for &edge in nfa.edges(state) {
                if !std::mem::replace(&mut is_reached[edge.target.index()], true) {
                    reached.push(edge.target);
                    through.push(match mirror {
                        None => automaton.transition(state, edge),
                        Some(_) => {
                            automaton.transition(edge.target, Edge { target: state, ..edge })
                        }
                    });
                }
            }
        }
        steps.push(Step { states: automaton.set(reached.clone()), through });
    }
    let result = Outcome {
        states: automaton.set(reached),
        removed: automaton.set(nfa.states().filter(|state| !is_reached[state.index()])),
        automaton: automaton.restricted(&is_reached),
    };
    Reach { steps, result }
}
