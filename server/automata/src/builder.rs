//! Building an [`Nfa`] from transitions that come in any order.
//!
//! A counting sort groups them by source, then each row is sorted and loses its repeats. Either
//! step is skipped when the input is already in order, as that of large files usually is.

use crate::rows::Rows;
use crate::{Edge, Nfa, State, Symbol};

/// Gathers states and transitions in any order, repeats allowed.
#[derive(Clone, Debug, Default)]
pub struct NfaBuilder {
    sources: Vec<State>,
    edges: Vec<Edge>,
    initial: Vec<State>,
    is_final: Vec<bool>,
}

impl NfaBuilder {
    pub fn with_states(count: usize) -> NfaBuilder {
        NfaBuilder { is_final: vec![false; count], ..NfaBuilder::default() }
    }

    /// Takes over transitions that were gathered elsewhere: one source for each edge.
    pub fn set_transitions(&mut self, sources: Vec<State>, edges: Vec<Edge>) {
        assert_eq!(sources.len(), edges.len());
        (self.sources, self.edges) = (sources, edges);
    }

    /// The states and transitions of `nfa`, with no state initial or final yet.
    pub fn with_transitions_of(nfa: &Nfa) -> NfaBuilder {
        let (sources, edges) = nfa.transitions().unzip();
        NfaBuilder { sources, edges, ..NfaBuilder::with_states(nfa.state_count()) }
    }

    /// All of `nfa` but its initial states.
    pub fn without_initial(nfa: &Nfa) -> NfaBuilder {
        NfaBuilder { is_final: nfa.is_final.clone(), ..NfaBuilder::with_transitions_of(nfa) }
    }

    /// Adds a transition from `state` to itself on every symbol.
    pub(crate) fn add_loops(&mut self, state: State, symbol_count: usize) {
        (0..symbol_count as u32)
            .for_each(|symbol| self.add_transition(state, Symbol(symbol), state));
    }

    pub fn state_count(&self) -> usize {
        self.is_final.len()
    }

    pub fn transition_count(&self) -> usize {
        self.edges.len()
    }

    pub fn add_state(&mut self) -> State {
        self.is_final.push(false);
        State(self.is_final.len() as u32 - 1)
    }

    /// Adds states until there are at least `count`.
    pub fn grow_to(&mut self, count: usize) {
        if count > self.is_final.len() {
            self.is_final.resize(count, false);
        }
    }

    pub fn set_initial(&mut self, state: State) {
        self.initial.push(state);
    }

    pub fn set_final(&mut self, state: State) {
        self.is_final[state.index()] = true;
    }

    #[inline]
    pub fn add_transition(&mut self, source: State, symbol: Symbol, target: State) {
        self.sources.push(source);
        self.edges.push(Edge { symbol, target });
    }

    /// Renames each symbol `s` to `new_symbols[s]`, for readers that learn the alphabet as they go.
    pub fn relabel(&mut self, new_symbols: &[Symbol]) {
        for edge in self.edges.iter_mut().filter(|edge| !edge.symbol.is_epsilon()) {
            edge.symbol = new_symbols[edge.symbol.index()];
        }
    }

    /// Builds with the alphabet of `nfa`, and with its initial and final states.
    pub(crate) fn build_like(mut self, nfa: &Nfa) -> Nfa {
        nfa.initial().iter().for_each(|&state| self.set_initial(state));
        nfa.finals().for_each(|state| self.set_final(state));
        self.build(nfa.symbol_count())
    }

    pub fn build(self, symbol_count: usize) -> Nfa {
        let NfaBuilder { sources, mut edges, mut initial, is_final } = self;
        initial.sort_unstable();
        initial.dedup();

        let mut row_starts = vec![0; is_final.len() + 1];
        if sources.is_sorted() {
            sources.iter().zip(1..).for_each(|(source, end)| row_starts[source.index() + 1] = end);
            let mut end = 0;
            for row_end in &mut row_starts {
                end = end.max(*row_end);
                *row_end = end;
            }
        } else {
            let pairs = sources.iter().map(|source| source.index()).zip(edges.iter().copied());
            Rows { starts: row_starts, items: edges } = Rows::grouped(is_final.len(), pairs);
        }
        drop(sources);
        sort_rows(&mut row_starts, &mut edges, symbol_count);
        Nfa { symbol_count, row_starts, edges, initial, is_final }
    }
}

/// Sorts each row and drops its repeats.
fn sort_rows(row_starts: &mut [u32], edges: &mut Vec<Edge>, symbol_count: usize) {
    let (mut start, mut kept) = (0, 0);
    let mut by_symbol = Vec::new();
    for row_end in &mut row_starts[1..] {
        let end = *row_end as usize;
        let row = &mut edges[start..end];
        let is_sorted = row.is_sorted_by(|a, b| a < b)
            || (row.len() == symbol_count && place_by_symbol(row, &mut by_symbol));
        if is_sorted && kept == start {
            kept = end;
        } else {
            row.sort_unstable_by_key(|edge| {
                u64::from(edge.symbol.0) << 32 | u64::from(edge.target.0)
            });
            for index in start..end {
                if index == start || edges[index] != edges[kept - 1] {
                    edges[kept] = edges[index];
                    kept += 1;
                }
            }
        }
        start = end;
        *row_end = kept as u32;
    }
    edges.truncate(kept);
}

/// Sorts a row in linear time if it has each symbol once, as in a complete DFA, and says if it did.
fn place_by_symbol(row: &mut [Edge], scratch: &mut Vec<Edge>) -> bool {
    scratch.clear();
    scratch.resize(row.len(), Edge { symbol: Symbol::EPSILON, target: State::NONE });
    row.iter().for_each(|&edge| scratch[edge.symbol.index().min(row.len() - 1)] = edge);
    let is_complete = scratch.iter().zip(0..).all(|(edge, rank)| edge.symbol == Symbol(rank));
    if is_complete {
        row.copy_from_slice(scratch);
    }
    is_complete
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use proptest::prelude::*;

    use super::*;

    proptest! {
        #![proptest_config(ProptestConfig::with_cases(1000))]

        #[test]
        fn rows_are_sorted_and_have_no_repeat(
            mut triples in prop::collection::vec((0..4u32, 0..4u32, 0..3u32), 0..14),
            is_by_source: bool,
        ) {
            if is_by_source {
                triples.sort_by_key(|triple| triple.0);
            }
            let mut builder = NfaBuilder::with_states(4);
            let mut expected = BTreeSet::new();
            for (source, label, target) in triples {
                let edge = Edge { symbol: Symbol(label.wrapping_sub(1)), target: State(target) };
                builder.add_transition(State(source), edge.symbol, edge.target);
                expected.insert((State(source), edge));
            }
            prop_assert!(builder.build(3).transitions().eq(expected));
        }
    }
}
