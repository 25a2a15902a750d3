//! The transitions of a set of states, grouped by symbol in one pass.
//!
//! Each symbol has a reusable bucket of targets. Only the buckets in use are visited or cleared, so
//! a step does not get slower with the size of the alphabet.

use crate::{Edge, Nfa, State, Symbol};

pub(crate) struct Moves {
    targets: Vec<Vec<State>>,
    /// The symbols whose buckets are not empty.
    symbols: Vec<Symbol>,
}

impl Moves {
    pub(crate) fn new(symbol_count: usize) -> Moves {
        Moves { targets: vec![Vec::new(); symbol_count], symbols: Vec::new() }
    }

    /// Replaces the contents by the letter transitions of `states`, and returns the steps taken.
    pub(crate) fn gather(&mut self, nfa: &Nfa, states: &[State]) -> usize {
        self.clear();
        let steps = states.iter().map(|&state| 1 + self.add(nfa.letter_edges(state))).sum();
        self.symbols.sort_unstable();
        steps
    }

    #[inline]
    pub(crate) fn clear(&mut self) {
        self.symbols.drain(..).for_each(|symbol| self.targets[symbol.index()].clear());
    }

    /// Returns the number of edges.
    #[inline]
    pub(crate) fn add(&mut self, edges: &[Edge]) -> usize {
        for edge in edges {
            let targets = &mut self.targets[edge.symbol.index()];
            if targets.is_empty() {
                self.symbols.push(edge.symbol);
            }
            targets.push(edge.target);
        }
        edges.len()
    }

    /// The symbols that have a target. They are in order after [`Moves::gather`].
    #[inline]
    pub(crate) fn symbols(&self) -> &[Symbol] {
        &self.symbols
    }

    /// The targets on `symbol`, with repeats.
    #[inline]
    pub(crate) fn on(&self, symbol: Symbol) -> &[State] {
        &self.targets[symbol.index()]
    }
}
