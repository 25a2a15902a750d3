//! The minimal DFA, as the quotient of a DFA by the Nerode equivalence.
//!
//! [`classes()`] finds the equivalent states. This module keeps one accessible state of each class,
//! and adds or removes the sink as the caller asks.

use crate::alike::merge_symbols;
use crate::brzozowski::some_dfa;
use crate::{Budget, Dfa, Edge, Limit, Nfa, Sink, State};
use crate::{accessible, classes, determinize, trim};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Minimized {
    pub dfa: Dfa,
    /// For each state, the lowest accessible state of its class. An added sink has none.
    pub first: Vec<Option<State>>,
}

/// Merges equivalent states and drops inaccessible ones, keeping their order.
///
/// An added sink comes last. The empty language keeps one state, even without a sink.
pub fn minimize(dfa: &Dfa, sink: Sink, budget: &Budget) -> Result<Minimized, Limit> {
    quotient(dfa, &accessible(dfa), sink, budget)
}

/// The minimal automaton of any automaton's language, numbered breadth first in symbol order.
pub fn minimal_dfa(nfa: &Nfa, sink: Sink, budget: &Budget) -> Result<Dfa, Limit> {
    let subsets = if nfa.is_deterministic() {
        determinize(nfa, sink, budget)?
    } else if let Some((merged, kinds)) = merge_symbols(nfa) {
        return kinds.expand(&*minimal_dfa(&merged, sink, budget)?, budget).map(Dfa);
    } else {
        some_dfa(&trim(nfa), sink, budget)?
    };
    // Subsets are numbered breadth first, and the quotient keeps that order.
    Ok(quotient(&subsets, &vec![true; subsets.state_count()], sink, budget)?.dfa)
}

fn quotient(
    dfa: &Dfa,
    accessible: &[bool],
    sink: Sink,
    budget: &Budget,
) -> Result<Minimized, Limit> {
    let classes = classes(dfa, budget)?;
    let is_dead = |state| Some(classes.of(state)) == classes.dead;
    let keeps_dead = sink == Sink::With || dfa.start().is_none_or(is_dead);
    let mut of_class = vec![State::NONE; classes.count()];
    let mut first = Vec::with_capacity(classes.count() + 1);
    for state in dfa.states() {
        let number = &mut of_class[classes.of(state) as usize];
        if *number == State::NONE && accessible[state.index()] && (keeps_dead || !is_dead(state)) {
            *number = State(first.len() as u32);
            first.push(Some(state));
        }
    }
    let is_partial = |&state: &State| dfa.edges(state).len() < dfa.symbol_count();
    let needs_sink = sink == Sink::With && first.iter().flatten().any(is_partial);
    let keeps_every_state = first.len() == dfa.state_count() && !first.is_empty();
    if keeps_every_state && classes.dead.is_none() && !needs_sink {
        drop((classes, of_class));
        return Ok(Minimized { dfa: dfa.clone(), first });
    }

    let mut dead = classes.dead.map_or(State::NONE, |class| of_class[class as usize]);
    let renamed: Vec<State> =
        classes.of.into_iter().map(|class| of_class[class as usize]).collect();
    drop(of_class);
    if first.is_empty() || (needs_sink && dead == State::NONE) {
        dead = State(first.len() as u32);
        first.push(None);
    }
    if needs_sink {
        budget.check_bytes(first.len().saturating_mul(dfa.symbol_count() * size_of::<Edge>()))?;
    }

    let mut result = Nfa::without_states(dfa.symbol_count());
    result.initial.push(dfa.start().map_or(dead, |start| renamed[start.index()]));
    for &state in &first {
        let row = state.map_or(&[][..], |state| dfa.edges(state));
        let row = row.iter().map(|edge| Edge { target: renamed[edge.target.index()], ..*edge });
        if sink == Sink::With {
            let start = result.edges.len();
            result.edges.extend(dfa.symbols().map(|symbol| Edge { symbol, target: dead }));
            row.for_each(|edge| result.edges[start + edge.symbol.index()] = edge);
        } else {
            result.edges.extend(row.filter(|edge| edge.target != dead));
        }
        result.end_row(state.is_some_and(|state| dfa.is_final(state)));
    }
    Ok(Minimized { dfa: Dfa(result), first })
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::testing::{self, build};
    use crate::{compare, productive, reverse, shortest_word_to};

    /// Brzozowski's construction, which numbers states breadth first too.
    fn naive(nfa: &Nfa, sink: Sink) -> Dfa {
        let mirror = determinize(&reverse(nfa), Sink::Without, &Budget::default()).unwrap();
        determinize(&reverse(&mirror), sink, &Budget::default()).unwrap()
    }

    fn size(nfa: Nfa, sink: Sink) -> usize {
        minimize(&Dfa(nfa), sink, &Budget::default()).unwrap().dfa.state_count()
    }

    proptest! {
        #[test]
        fn the_minimal_automaton_is_canonical(nfa in testing::any_nfa(7)) {
            for sink in [Sink::With, Sink::Without] {
                prop_assert_eq!(minimal_dfa(&nfa, sink, &Budget::default()), Ok(naive(&nfa, sink)));
            }
        }

        #[test]
        fn each_state_is_the_first_of_its_class(dfa in testing::any_dfa(8)) {
            let budget = Budget::default();
            for sink in [Sink::With, Sink::Without] {
                let Minimized { dfa: minimal, first } = minimize(&dfa, sink, &budget).unwrap();
                prop_assert_eq!(determinize(&minimal, sink, &budget), Ok(naive(&dfa, sink)));
                prop_assert_eq!(minimal.state_count(), naive(&dfa, sink).state_count());
                prop_assert_eq!(compare(&minimal, &dfa, &budget), Ok(None));
                prop_assert_eq!(&minimize(&minimal, sink, &budget).unwrap().dfa, &minimal);

                let mut lowest = vec![None; minimal.state_count()];
                for state in dfa.states() {
                    let Some(word) = shortest_word_to(&dfa, state) else { continue };
                    // The empty language is one state, even with no transition to lead there.
                    let word = if minimal.finals().count() == 0 { Vec::new() } else { word };
                    for merged in testing::reached(&minimal, minimal.initial(), &word) {
                        lowest[merged.index()].get_or_insert(state);
                    }
                }
                prop_assert!(first.is_sorted_by_key(|state| state.unwrap_or(State::NONE)));
                prop_assert_eq!(first, lowest);
            }
        }
    }

    #[test]
    fn final_states_with_different_futures_stay_apart() {
        let two_words = || build(1, &[0], &[1, 2], &[(0, 'a', 1), (1, 'a', 2)]);
        assert_eq!(size(two_words(), Sink::Without), 3);
        assert_eq!(size(two_words(), Sink::With), 4);
    }

    #[test]
    fn the_empty_language_is_one_state_that_is_not_final() {
        let nfa = build(1, &[0], &[], &[(0, 'a', 1), (1, 'a', 0)]);
        let minimal = minimal_dfa(&nfa, Sink::Without, &Budget::default()).unwrap();
        assert_eq!(productive(&minimal), [false]);
        assert_eq!(minimal.into_nfa(), build(1, &[0], &[], &[]));
    }
}
