//! The subset construction on an automaton that is already deterministic.
//!
//! No subset has more than one state, so it is enough to renumber the states breadth first.

use crate::{Budget, Dfa, Edge, Limit, Nfa, Sink, State};

/// Also returns the original of each state, or `State::NONE` for the empty subset.
pub(super) fn determinize(
    nfa: &Nfa,
    sink: Sink,
    budget: &Budget,
) -> Result<(Dfa, Vec<State>), Limit> {
    // The last entry is for the empty subset.
    let mut numbers = vec![State::NONE; nfa.state_count() + 1];
    let mut number = |original: State, originals: &mut Vec<State>| {
        let number = &mut numbers[original.index().min(nfa.state_count())];
        if *number == State::NONE {
            *number = State(originals.len() as u32);
            originals.push(original);
        }
        *number
    };
    let mut originals = Vec::new();
    let mut dfa = Nfa::without_states(nfa.symbol_count());
    dfa.initial.push(number(*nfa.initial().first().unwrap_or(&State::NONE), &mut originals));
    while let Some(&original) = originals.get(dfa.state_count()) {
        let mut row = if original == State::NONE { &[] } else { nfa.edges(original) };
        if sink == Sink::With {
            for symbol in nfa.symbols() {
                let is_next = row.first().is_some_and(|edge| edge.symbol == symbol);
                let target = if is_next { row[0].target } else { State::NONE };
                row = &row[usize::from(is_next)..];
                dfa.edges.push(Edge { symbol, target: number(target, &mut originals) });
            }
        } else {
            let rename =
                |edge: &Edge| Edge { target: number(edge.target, &mut originals), ..*edge };
            dfa.edges.extend(row.iter().map(rename));
        }
        dfa.end_row(original != State::NONE && nfa.is_final(original));
        budget.check_bytes(dfa.bytes().saturating_sub(nfa.bytes()))?;
        budget.check_cancelled()?;
    }
    Ok((Dfa(dfa), originals))
}
