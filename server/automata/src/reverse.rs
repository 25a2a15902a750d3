//! The mirror of an automaton.

use crate::rows::Rows;
use crate::{Edge, Nfa};

/// The same states with every transition turned round, and initial and final states swapped.
pub fn reverse(nfa: &Nfa) -> Nfa {
    let Rows { starts: row_starts, items: mut edges } = incoming(nfa);
    for row in row_starts.windows(2) {
        edges[row[0] as usize..row[1] as usize].sort_unstable();
    }
    let mut is_final = vec![false; nfa.state_count()];
    nfa.initial().iter().for_each(|state| is_final[state.index()] = true);
    let initial = nfa.finals().collect();
    Nfa { symbol_count: nfa.symbol_count(), row_starts, edges, initial, is_final }
}

/// The transitions that enter each state, turned round, in the order of their sources.
pub(crate) fn incoming(nfa: &Nfa) -> Rows<Edge> {
    let turn = |(source, edge): (_, Edge)| (edge.target.index(), Edge { target: source, ..edge });
    Rows::grouped(nfa.state_count(), nfa.transitions().map(turn))
}
