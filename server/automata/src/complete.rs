//! Completion: finding the missing transitions, and adding a sink to take them.
//!
//! A state lacks a symbol when its whole ε-closure does. Closures are never listed, since those of
//! a chain have quadratic total size. Instead, masks of 64 missing symbols at a time are propagated
//! backwards through the strongly connected components of the ε-transitions.

use crate::closure::targets;
use crate::components::Components;
use crate::{Budget, Limit, Nfa, NfaBuilder, State, Symbol, bits, closure};

/// Adds a sink as a new last state, if some state is incomplete.
///
/// A state gets a transition to it on each symbol that its ε-closure lacks.
pub fn complete(nfa: &Nfa, budget: &Budget) -> Result<Nfa, Limit> {
    let sink = State(nfa.state_count() as u32);
    let mut added = Vec::new();
    find_missing(nfa, budget, |state, first, missing| {
        added.extend(bits::ones(missing).map(|bit| (state, Symbol(first + bit))));
        budget.check_transitions(added.len())
    })?;
    if added.is_empty() {
        return Ok(nfa.clone());
    }
    added.extend(nfa.symbols().map(|symbol| (sink, symbol)));
    let mut builder = NfaBuilder::with_transitions_of(nfa);
    builder.add_state();
    added.into_iter().for_each(|(source, symbol)| builder.add_transition(source, symbol, sink));
    Ok(builder.build_like(nfa))
}

/// The states whose ε-closure has no transition on some symbol, in order.
pub fn incomplete_states(nfa: &Nfa, budget: &Budget) -> Result<Vec<State>, Limit> {
    if !nfa.has_epsilon() {
        let symbols = |state| nfa.edges(state).chunk_by(|a, b| a.symbol == b.symbol).count();
        return Ok(nfa.states().filter(|&state| symbols(state) < nfa.symbol_count()).collect());
    }
    let mut is_incomplete = vec![false; nfa.state_count()];
    find_missing(nfa, budget, |state, _, _| {
        is_incomplete[state.index()] = true;
        Ok(())
    })?;
    Ok(nfa.states().filter(|state| is_incomplete[state.index()]).collect())
}

/// The symbols on which the ε-closure of `state` has no transition, in order.
pub fn missing_symbols(nfa: &Nfa, state: State) -> Vec<Symbol> {
    let mut is_read = vec![false; nfa.symbol_count()];
    for member in closure(nfa, &[state]) {
        nfa.letter_edges(member).iter().for_each(|edge| is_read[edge.symbol.index()] = true);
    }
    nfa.symbols().filter(|symbol| !is_read[symbol.index()]).collect()
}

/// Calls `report(state, first, mask)`, where bit `i` is set if the state lacks symbol `first + i`.
fn find_missing(
    nfa: &Nfa,
    budget: &Budget,
    mut report: impl FnMut(State, u32, u64) -> Result<(), Limit>,
) -> Result<(), Limit> {
    let components = Components::new(nfa, Nfa::epsilon_edges);
    let mut meter = budget.meter();
    let mut missing = vec![u64::MAX; components.members.len()];
    for first in (0..nfa.symbol_count() as u32).step_by(64) {
        let end = (first + 64).min(nfa.symbol_count() as u32);
        for (component, members) in components.members.iter().enumerate() {
            missing[component] = u64::MAX >> (first + 64 - end);
            for &member in members {
                let row = nfa.edges(member);
                let row = &row[row.partition_point(|edge| edge.symbol.0 < first)..];
                for edge in row.iter().take_while(|edge| edge.symbol.0 < end) {
                    missing[component] &= !(1 << (edge.symbol.0 - first));
                }
                for target in targets(nfa.epsilon_edges(member)) {
                    missing[component] &= missing[components.of(target)];
                }
                meter.spend(1 + nfa.epsilon_edges(member).len())?;
            }
            if missing[component] != 0 {
                members.iter().try_for_each(|&member| report(member, first, missing[component]))?;
            }
        }
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::Edge;
    use crate::testing::{self, reached};

    proptest! {
        #[test]
        fn the_sink_takes_what_closures_lack(nfa in testing::any_nfa(6), stride in 1..50u32) {
            // With a stride, the symbols fall in several words of 64.
            let mut spread = NfaBuilder::with_states(nfa.state_count());
            for (source, Edge { symbol, target }) in nfa.transitions() {
                for offset in 0..stride {
                    let copy = symbol.0.saturating_mul(stride).saturating_add(offset);
                    spread.add_transition(source, Symbol(copy), target);
                }
            }
            let nfa = spread.build(nfa.symbol_count() * stride as usize);
            let completed = complete(&nfa, &Budget::default()).unwrap();
            let sink = State(nfa.state_count() as u32);
            let mut incomplete = Vec::new();
            for state in nfa.states() {
                let is_missing = |&symbol: &Symbol| reached(&nfa, &[state], &[symbol]).is_empty();
                let missing: Vec<_> = nfa.symbols().filter(is_missing).collect();
                prop_assert_eq!(&missing_symbols(&nfa, state), &missing);
                let mut row = nfa.edges(state).to_vec();
                row.extend(missing.iter().map(|&symbol| Edge { symbol, target: sink }));
                row.sort();
                prop_assert_eq!(completed.edges(state), row);
                if !missing.is_empty() {
                    incomplete.push(state);
                }
            }
            prop_assert_eq!(completed.state_count() > nfa.state_count(), !incomplete.is_empty());
            prop_assert_eq!(incomplete_states(&nfa, &Budget::default()), Ok(incomplete));
            prop_assert_eq!(incomplete_states(&completed, &Budget::default()), Ok(Vec::new()));
        }
    }
}
