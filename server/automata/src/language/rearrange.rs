//! Conjugates, first halves and shuffles: constructions whose states track two states at once.

use super::explore;
use super::product::pairs;
use crate::{Budget, Limit, Nfa, State, Symbol, reverse, trim};

/// The words `vu` such that `uv` is in the language.
pub fn conjugates(nfa: &Nfa, budget: &Budget) -> Result<Nfa, Limit> {
    let nfa = trim(nfa);
    // Guess the state between u and v, read v from it, start again, and read u back to it.
    let initial = nfa.states().map(|cut| (cut, cut, false));
    let explored = explore(initial, nfa.symbol_count(), budget, |(cut, state, in_u), explorer| {
        for edge in nfa.edges(state) {
            explorer.add(edge.symbol, (cut, edge.target, in_u))?;
        }
        if !in_u && nfa.is_final(state) {
            for &start in nfa.initial() {
                explorer.add(Symbol::EPSILON, (cut, start, true))?;
            }
        }
        Ok(in_u && state == cut)
    });
    Ok(explored?.0)
}

/// The words `u` such that `uv` is in the language for some `v` of the same length.
pub fn half(nfa: &Nfa, budget: &Budget) -> Result<Nfa, Limit> {
    let nfa = trim(nfa);
    let mirror = reverse(&nfa);
    // The letters of v do not matter, so parallel transitions count as one step back.
    let steps_back: Vec<Vec<(bool, State)>> = (mirror.states())
        .map(|state| {
            let steps = mirror.edges(state).iter().map(|e| (e.symbol.is_epsilon(), e.target));
            let mut steps: Vec<_> = steps.collect();
            steps.sort_unstable();
            steps.dedup();
            steps
        })
        .collect();
    // `front` reads u from the start, and `back` walks v from the end, until they meet. `owes` says
    // that `front` has read a letter that `back` has yet to match with a step.
    let initial = pairs(nfa.initial().iter().copied(), mirror.initial().iter().copied());
    let initial = initial.map(|(front, back)| (front, back, false));
    let explored = explore(initial, nfa.symbol_count(), budget, |(front, back, owes), explorer| {
        if owes {
            for &(is_epsilon, previous) in &steps_back[back.index()] {
                explorer.add(Symbol::EPSILON, (front, previous, is_epsilon))?;
            }
        } else {
            for edge in nfa.edges(front) {
                explorer.add(edge.symbol, (edge.target, back, !edge.symbol.is_epsilon()))?;
            }
        }
        Ok(!owes && front == back)
    });
    Ok(explored?.0)
}

/// Every way to interleave a word of `left` with a word of `right`.
pub fn shuffle(left: &Nfa, right: &Nfa, budget: &Budget) -> Result<Nfa, Limit> {
    let initial = pairs(left.initial().iter().copied(), right.initial().iter().copied());
    let explored = explore(initial, left.symbol_count(), budget, |(p, q), explorer| {
        left.edges(p).iter().try_for_each(|edge| explorer.add(edge.symbol, (edge.target, q)))?;
        right.edges(q).iter().try_for_each(|edge| explorer.add(edge.symbol, (p, edge.target)))?;
        Ok(left.is_final(p) && right.is_final(q))
    });
    Ok(explored?.0)
}
