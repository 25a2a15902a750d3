//! The automaton that every algorithm works on.
//!
//! States and symbols are 32-bit numbers. All the transitions lie in one array, sorted by source,
//! symbol and target (compressed sparse rows). The transitions of a state, its *row*, are thus a
//! slice, and those on one symbol are found by binary search.

use std::ops::Deref;

use crate::Symbol;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct State(pub u32);

impl State {
    /// No state, in tables where an `Option` would take twice the room. It sorts last.
    pub(crate) const NONE: State = State(u32::MAX);

    #[inline]
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Edge {
    pub symbol: Symbol,
    pub target: State,
}

/// A finite automaton with any number of initial states and ε-transitions, in compressed rows.
///
/// Each row is sorted and has no repeat, so its ε-transitions come last.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Nfa {
    pub(crate) symbol_count: usize,
    /// The row of state `q` is `edges[row_starts[q]..row_starts[q + 1]]`.
    pub(crate) row_starts: Vec<u32>,
    pub(crate) edges: Vec<Edge>,
    /// Sorted, without repeats.
    pub(crate) initial: Vec<State>,
    pub(crate) is_final: Vec<bool>,
}

impl Nfa {
    pub fn state_count(&self) -> usize {
        self.is_final.len()
    }

    pub fn symbol_count(&self) -> usize {
        self.symbol_count
    }

    pub fn transition_count(&self) -> usize {
        self.edges.len()
    }

    pub fn states(&self) -> impl DoubleEndedIterator<Item = State> + Clone + use<> {
        (0..self.state_count() as u32).map(State)
    }

    pub(crate) fn symbols(&self) -> impl Iterator<Item = Symbol> + use<> {
        (0..self.symbol_count as u32).map(Symbol)
    }

    pub fn initial(&self) -> &[State] {
        &self.initial
    }

    pub fn is_initial(&self, state: State) -> bool {
        self.initial.binary_search(&state).is_ok()
    }

    #[inline]
    pub fn is_final(&self, state: State) -> bool {
        self.is_final[state.index()]
    }

    pub(crate) fn has_final(&self, states: &[State]) -> bool {
        states.iter().any(|&state| self.is_final(state))
    }

    pub fn finals(&self) -> impl Iterator<Item = State> + Clone {
        self.states().filter(|&state| self.is_final(state))
    }

    #[inline]
    pub fn edges(&self, state: State) -> &[Edge] {
        let index = state.index();
        &self.edges[self.row_starts[index] as usize..self.row_starts[index + 1] as usize]
    }

    /// The edges of each state in turn.
    #[inline]
    pub fn rows(&self) -> impl Iterator<Item = &[Edge]> + Clone {
        self.row_starts.windows(2).map(|row| &self.edges[row[0] as usize..row[1] as usize])
    }

    /// The transitions of `state` on `symbol`, which may be ε.
    #[inline]
    pub fn edges_on(&self, state: State, symbol: Symbol) -> &[Edge] {
        let row = self.edges(state);
        let rest = &row[row.partition_point(|edge| edge.symbol < symbol)..];
        &rest[..rest.partition_point(|edge| edge.symbol == symbol)]
    }

    /// The only target on `symbol`. The automaton must be deterministic.
    #[inline]
    pub(crate) fn target(&self, state: State, symbol: Symbol) -> Option<State> {
        let row = self.edges(state);
        if row.len() == self.symbol_count {
            return row.get(symbol.index()).map(|edge| edge.target);
        }
        row.binary_search_by_key(&symbol, |edge| edge.symbol).ok().map(|index| row[index].target)
    }

    /// The transitions of `state` that read a letter.
    #[inline]
    pub fn letter_edges(&self, state: State) -> &[Edge] {
        let row = self.edges(state);
        &row[..row.len() - self.epsilon_edges(state).len()]
    }

    #[inline]
    pub fn epsilon_edges(&self, state: State) -> &[Edge] {
        let row = self.edges(state);
        match row.last() {
            Some(last) if last.symbol.is_epsilon() => {
                &row[row.partition_point(|edge| !edge.symbol.is_epsilon())..]
            }
            _ => &[],
        }
    }

    pub fn transitions(&self) -> impl Iterator<Item = (State, Edge)> + Clone {
        self.states().flat_map(|state| self.edges(state).iter().map(move |&edge| (state, edge)))
    }

    pub fn has_epsilon(&self) -> bool {
        self.edges.iter().any(|edge| edge.symbol.is_epsilon())
    }

    /// At most one initial state, no ε-transition, and at most one target for a state and a symbol.
    pub fn is_deterministic(&self) -> bool {
        self.initial.len() <= 1
            && self.rows().all(|row| {
                row.last().is_none_or(|last| !last.symbol.is_epsilon())
                    && row.is_sorted_by(|a, b| a.symbol < b.symbol)
            })
    }

    /// Renames each symbol `s` to `new_symbols[s]`, which must be increasing.
    pub(crate) fn relabelled(&self, new_symbols: &[Symbol], symbol_count: usize) -> Nfa {
        let mut nfa = Nfa { symbol_count, ..self.clone() };
        for edge in nfa.edges.iter_mut().filter(|edge| !edge.symbol.is_epsilon()) {
            edge.symbol = new_symbols[edge.symbol.index()];
        }
        nfa
    }

    /// An automaton with no state yet, to be filled in order with [`Nfa::end_row`].
    pub(crate) fn without_states(symbol_count: usize) -> Nfa {
        let (edges, initial, is_final) = Default::default();
        Nfa { symbol_count, row_starts: vec![0], edges, initial, is_final }
    }

    /// Adds a state whose row is the edges pushed since the last state, sorted and without repeats.
    #[inline]
    pub(crate) fn end_row(&mut self, is_final: bool) {
        self.row_starts.push(self.edges.len() as u32);
        self.is_final.push(is_final);
    }

    pub(crate) fn bytes(&self) -> usize {
        size_of_val(&self.edges[..]) + size_of_val(&self.row_starts[..]) + self.is_final.len()
    }
}

/// An [`Nfa`] that is known to be deterministic. It may be partial, and may have no initial state.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Dfa(pub(crate) Nfa);

impl Dfa {
    pub fn start(&self) -> Option<State> {
        self.initial.first().copied()
    }

    #[inline]
    pub fn next(&self, state: State, symbol: Symbol) -> Option<State> {
        self.target(state, symbol)
    }

    pub fn into_nfa(self) -> Nfa {
        self.0
    }
}

impl TryFrom<Nfa> for Dfa {
    type Error = Nfa;

    fn try_from(nfa: Nfa) -> Result<Dfa, Nfa> {
        if nfa.is_deterministic() { Ok(Dfa(nfa)) } else { Err(nfa) }
    }
}

impl Deref for Dfa {
    type Target = Nfa;

    fn deref(&self) -> &Nfa {
        &self.0
    }
}

/// Whether a result has a sink where it needs one to be complete, or is left partial.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Sink {
    With,
    Without,
}
