//! Prefixes, suffixes, factors, subwords, quotients and the normalized automaton.
//!
//! Each keeps the transitions, and only changes the initial and final states or adds ε-transitions.

use super::product;
use crate::{Budget, Limit, Nfa, NfaBuilder, State, Symbol, accessible, productive, reverse};

/// The same states, then a new initial state that nothing enters, then a new final state that
/// nothing leaves, linked to the old ones by ε-transitions.
pub fn normalize(nfa: &Nfa, budget: &Budget) -> Result<Nfa, Limit> {
    budget.check_transitions(nfa.transition_count())?;
    let mut normal = NfaBuilder::with_transitions_of(nfa);
    let (start, end) = (normal.add_state(), normal.add_state());
    normal.set_initial(start);
    normal.set_final(end);
    nfa.initial().iter().for_each(|&state| normal.add_transition(start, Symbol::EPSILON, state));
    nfa.finals().for_each(|state| normal.add_transition(state, Symbol::EPSILON, end));
    Ok(normal.build(nfa.symbol_count()))
}

pub fn prefixes(nfa: &Nfa, budget: &Budget) -> Result<Nfa, Limit> {
    budget.check_cancelled()?;
    Ok(Nfa { is_final: productive(nfa), ..nfa.clone() })
}

pub fn suffixes(nfa: &Nfa, budget: &Budget) -> Result<Nfa, Limit> {
    budget.check_cancelled()?;
    let is_accessible = accessible(nfa);
    Ok(started_at(nfa, nfa.states().filter(|state| is_accessible[state.index()])))
}

pub fn factors(nfa: &Nfa, budget: &Budget) -> Result<Nfa, Limit> {
    suffixes(&prefixes(nfa, budget)?, budget)
}

/// The words that are left when any letters are struck out.
pub fn subwords(nfa: &Nfa, budget: &Budget) -> Result<Nfa, Limit> {
    budget.check_transitions(nfa.transition_count())?;
    let mut skipping = NfaBuilder::with_transitions_of(nfa);
    for state in nfa.states() {
        let mut targets: Vec<State> = nfa.edges(state).iter().map(|edge| edge.target).collect();
        targets.sort_unstable();
        targets.dedup();
        for target in targets.into_iter().filter(|&target| target != state) {
            skipping.add_transition(state, Symbol::EPSILON, target);
        }
    }
    budget.check_transitions(skipping.transition_count())?;
    Ok(skipping.build_like(nfa))
}

/// `M⁻¹L`: the words `v` such that `uv` is in `L` for some `u` of `M`.
pub fn left_quotient(m: &Nfa, l: &Nfa, budget: &Budget) -> Result<Nfa, Limit> {
    let (_, pairs) = product(m, l, budget)?;
    Ok(started_at(l, pairs.into_iter().filter(|&(p, _)| m.is_final(p)).map(|(_, q)| q)))
}

/// `LM⁻¹`: the words `u` such that `uv` is in `L` for some `v` of `M`.
pub fn right_quotient(l: &Nfa, m: &Nfa, budget: &Budget) -> Result<Nfa, Limit> {
    Ok(reverse(&left_quotient(&reverse(m), &reverse(l), budget)?))
}

fn started_at(nfa: &Nfa, initial: impl Iterator<Item = State>) -> Nfa {
    let mut initial: Vec<State> = initial.collect();
    initial.sort_unstable();
    initial.dedup();
    Nfa { initial, ..nfa.clone() }
}
