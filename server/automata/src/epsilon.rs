//! Removal of ε-transitions, by taking the closure before each letter, after it, or both.
//!
//! The states of an ε-cycle have the same closure. So closing before a letter builds one row for
//! each component, from the rows of the components it leads to, and never lists a closure.

use crate::closure::{Marks, targets};
use crate::components::Components;
use crate::rows::Rows;
use crate::{Budget, Edge, Limit, Nfa, closure};

nerode_base::keywords! {
    /// On which side of its letter a new transition absorbs ε-transitions.
    pub enum ClosureSide {
        /// `ε* a`. A state becomes final when its closure holds a final state.
        Before = "before",
        /// `a ε*`. The closure of the initial states becomes initial.
        After = "after",
        /// `ε* a ε*`. Initial and final states are as for `Before`.
        Both = "both",
    }
}

/// The same states and language, with no ε-transition.
pub fn remove_epsilon(nfa: &Nfa, side: ClosureSide, budget: &Budget) -> Result<Nfa, Limit> {
    match side {
        ClosureSide::Before => close_before(nfa, nfa, budget),
        ClosureSide::After => close_after(nfa, budget),
        ClosureSide::Both => close_before(nfa, &close_after(nfa, budget)?, budget),
    }
}

/// Gives each state the letter transitions, taken from `letters`, of its closure in `nfa`.
fn close_before(nfa: &Nfa, letters: &Nfa, budget: &Budget) -> Result<Nfa, Limit> {
    let components = Components::new(nfa, Nfa::epsilon_edges);
    let mut meter = budget.meter();
    let mut rows = Rows::default();
    let mut reaches_final = Vec::new();
    let (mut row, mut below) = (Vec::new(), Vec::new());
    let mut transitions = 0usize;
    for (component, members) in components.members.iter().enumerate() {
        below.clear();
        let next = members.iter().flat_map(|&member| targets(nfa.epsilon_edges(member)));
        below.extend(next.map(|state| components.of(state)).filter(|&next| next != component));
        below.sort_unstable();
        below.dedup();

        row.clear();
        members.iter().for_each(|&member| row.extend_from_slice(letters.letter_edges(member)));
        for &next in &below {
            row.extend_from_slice(rows.row(next));
        }
        meter.spend(1 + row.len())?;
        row.sort();
        row.dedup();
        transitions = transitions.saturating_add(row.len().saturating_mul(members.len()));
        budget.check_transitions(transitions)?;
        rows.push(&row);
        reaches_final.push(nfa.has_final(members) || below.iter().any(|&next| reaches_final[next]));
    }

    let mut result = Nfa::without_states(nfa.symbol_count());
    result.initial = nfa.initial().to_vec();
    for component in nfa.states().map(|state| components.of(state)) {
        result.edges.extend_from_slice(rows.row(component));
        result.end_row(reaches_final[component]);
    }
    Ok(result)
}

fn close_after(nfa: &Nfa, budget: &Budget) -> Result<Nfa, Limit> {
    let mut meter = budget.meter();
    let mut marks = Marks::new(nfa.state_count());
    let mut reached = Vec::new();
    let mut result = Nfa::without_states(nfa.symbol_count());
    result.initial = closure(nfa, nfa.initial());
    for state in nfa.states() {
        for edges in nfa.letter_edges(state).chunk_by(|a, b| a.symbol == b.symbol) {
            reached.clear();
            reached.extend(targets(edges));
            meter.spend(marks.close(nfa, &mut reached))?;
            reached.sort_unstable();
            result.edges.extend(reached.iter().map(|&target| Edge { target, ..edges[0] }));
            budget.check_transitions(result.edges.len())?;
        }
        result.end_row(nfa.is_final(state));
    }
    Ok(result)
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::testing::{self, accepts, build, reached, words_up_to};
    use crate::{State, Symbol, incomplete_states};

    proptest! {
        #[test]
        fn each_side_is_its_definition(nfa in testing::nfa(7, 2)) {
            let closed = |states: &[State]| Vec::from_iter(reached(&nfa, states, &[]));
            for side in [ClosureSide::Before, ClosureSide::After, ClosureSide::Both] {
                let result = remove_epsilon(&nfa, side, &Budget::default()).unwrap();
                prop_assert!(!result.has_epsilon());
                for (state, symbol) in nfa.states().flat_map(|q| [0, 1].map(|s| (q, Symbol(s)))) {
                    let from = if side == ClosureSide::After { vec![state] } else { closed(&[state]) };
                    let mut to: Vec<_> = crate::closure::successors(&nfa, &from, symbol).collect();
                    to.sort();
                    to.dedup();
                    let to = if side == ClosureSide::Before { to } else { closed(&to) };
                    prop_assert_eq!(targets(result.edges_on(state, symbol)).collect::<Vec<_>>(), to);
                    prop_assert_eq!(result.is_final(state), nfa.has_final(&from));
                }
                for word in words_up_to(2, 3) {
                    prop_assert_eq!(accepts(&result, &word), accepts(&nfa, &word));
                }
            }
        }
    }

    #[test]
    fn a_long_chain_costs_no_more_than_its_length() {
        let last = 100_000;
        let chain = (0..last).map(|state| (state, 'ε', state + 1)).chain([(last, 'a', last)]);
        let nfa = build(1, &[0], &[last], &chain.collect::<Vec<_>>());
        // Listing every closure would take fifty times the steps that this budget has.
        let budget = Budget::new(1, 16 << 20);
        for side in [ClosureSide::Before, ClosureSide::Both] {
            let result = remove_epsilon(&nfa, side, &budget).unwrap();
            assert_eq!(result.transition_count(), nfa.state_count());
        }
        assert_eq!(incomplete_states(&nfa, &budget), Ok(Vec::new()));
    }
}
