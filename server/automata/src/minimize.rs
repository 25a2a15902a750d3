//! The minimal deterministic automaton.

use crate::{Budget, Dfa, Edge, Limit, Nfa, Sink, State, Symbol};
use crate::{accessible, classes, determinize};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Minimized {
    pub dfa: Dfa,
    /// For each state, the lowest accessible state of its class. An added sink has none.
    pub first: Vec<Option<State>>,
}

/// The minimal automaton of any automaton's language, numbered breadth first in symbol order.
pub fn minimal_dfa(nfa: &Nfa, sink: Sink, budget: &Budget) -> Result<Dfa, Limit> {
    let dfa = match Dfa::try_from(nfa.clone()) {
        Ok(dfa) => dfa,
        Err(nfa) => determinize(&nfa, Sink::Without, budget)?,
    };
    let minimal = minimize(&dfa, sink, budget)?.dfa;
    determinize(&minimal, sink, &Budget::new(usize::MAX, usize::MAX))
}

/// Merges equivalent states and drops inaccessible ones, keeping their order.
///
/// An added sink comes last. The empty language keeps one state, even without a sink.
pub fn minimize(dfa: &Dfa, sink: Sink, budget: &Budget) -> Result<Minimized, Limit> {
    let classes = classes(dfa, budget)?;
    let accessible = accessible(dfa);
    let is_dead = |state| Some(classes.of(state)) == classes.dead;
    let keeps_dead = sink == Sink::With || dfa.start().is_none_or(is_dead);
    let mut renamed = vec![None; classes.count()];
    let mut first = Vec::new();
    for state in dfa.states().filter(|state| accessible[state.index()]) {
        if keeps_dead || !is_dead(state) {
            renamed[classes.of(state) as usize].get_or_insert_with(|| {
                first.push(Some(state));
                State(first.len() as u32 - 1)
            });
        }
    }
    let rename = |state| renamed[classes.of(state) as usize];
    let added = State(first.len() as u32);
    let dead = classes.dead.and_then(|class| renamed[class as usize]).unwrap_or(added);
    let is_partial = |&state: &State| dfa.edges(state).len() < dfa.symbol_count();
    let needs_sink = sink == Sink::With && first.iter().flatten().any(is_partial);
    if first.is_empty() || (needs_sink && dead == added) {
        first.push(None);
    }
    if needs_sink {
        budget.check_bytes(first.len().saturating_mul(dfa.symbol_count() * size_of::<Edge>()))?;
    }

    let mut result = Nfa::without_states(dfa.symbol_count());
    result.initial.push(dfa.start().and_then(rename).unwrap_or(dead));
    for &state in &first {
        if sink == Sink::With {
            result.edges.extend((0..dfa.symbol_count() as u32).map(Symbol).map(|symbol| {
                let target = state.and_then(|state| rename(dfa.next(state, symbol)?));
                Edge { symbol, target: target.unwrap_or(dead) }
            }));
        } else if let Some(state) = state.filter(|&state| !is_dead(state)) {
            let rename = |edge: &Edge| Some(Edge { target: rename(edge.target)?, ..*edge });
            result.edges.extend(dfa.edges(state).iter().filter_map(rename));
        }
        result.end_row(state.is_some_and(|state| dfa.is_final(state)));
    }
    Ok(Minimized { dfa: Dfa(result), first })
}
