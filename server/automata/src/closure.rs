//! ε-closures, by breadth-first search along ε-transitions.
//!
//! The caller of [`close`] supplies the visited set: a hash set suits a single closure, and
//! [`Marks`] suits many in a row.

use foldhash::HashSet;

use crate::{Edge, Nfa, State, Symbol};

/// The states that ε-transitions reach from `states`, sorted. It allocates only for those.
pub fn closure(nfa: &Nfa, states: &[State]) -> Vec<State> {
    let mut seen = HashSet::default();
    let mut found = states.to_vec();
    close(nfa, &mut found, |state| seen.insert(state));
    found.sort_unstable();
    found
}

/// Replaces `states` by their closure, unsorted, and returns the steps taken. The search skips each
/// state for which `is_new` is false.
pub(crate) fn close(
    nfa: &Nfa,
    states: &mut Vec<State>,
    mut is_new: impl FnMut(State) -> bool,
) -> usize {
    let mut steps = states.len();
    states.retain(|&state| is_new(state));
    let mut next = 0;
    while let Some(&state) = states.get(next) {
        let edges = nfa.epsilon_edges(state);
        states.extend(targets(edges).filter(|&target| is_new(target)));
        steps += edges.len();
        next += 1;
    }
    steps
}

pub(crate) fn targets(edges: &[Edge]) -> impl Iterator<Item = State> + Clone {
    edges.iter().map(|edge| edge.target)
}

/// The targets of `states` on `symbol`, with repeats.
pub(crate) fn successors(
    nfa: &Nfa,
    states: &[State],
    symbol: Symbol,
) -> impl Iterator<Item = State> {
    states.iter().flat_map(move |&state| targets(nfa.edges_on(state, symbol)))
}

/// A set of states that is cleared in constant time: its members have the `current` stamp.
#[derive(Clone, Debug)]
pub(crate) struct Marks {
    stamps: Vec<u32>,
    current: u32,
}

impl Marks {
    pub(crate) fn new(state_count: usize) -> Marks {
        Marks { stamps: vec![0; state_count], current: 1 }
    }

    pub(crate) fn clear(&mut self) {
        if self.current == u32::MAX {
            *self = Marks::new(self.stamps.len());
        }
        self.current += 1;
    }

    /// Whether the state is new.
    #[inline]
    pub(crate) fn insert(&mut self, state: State) -> bool {
        std::mem::replace(&mut self.stamps[state.index()], self.current) != self.current
    }

    #[inline]
    pub(crate) fn contains_all(&self, states: &[State]) -> bool {
        states.iter().all(|state| self.stamps[state.index()] == self.current)
    }

    #[inline]
    pub(crate) fn contains_any(&self, states: &[State]) -> bool {
        states.iter().any(|state| self.stamps[state.index()] == self.current)
    }

    /// Replaces `states` by their closure, in no order, and returns the steps taken.
    pub(crate) fn close(&mut self, nfa: &Nfa, states: &mut Vec<State>) -> usize {
        self.clear();
        close(nfa, states, |state| self.insert(state))
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::testing::{self, build, reached};

    proptest! {
        #[test]
        fn it_is_the_fixed_point(nfa in testing::any_nfa(8)) {
            let expected = Vec::from_iter(reached(&nfa, nfa.initial(), &[]));
            prop_assert_eq!(closure(&nfa, &nfa.initial().repeat(2)), expected);
        }
    }

    #[test]
    fn it_follows_chains_and_ends_on_cycles() {
        let nfa = build(1, &[0], &[], &[(3, 'ε', 1), (1, 'ε', 2), (2, 'ε', 3), (2, 'a', 0)]);
        assert_eq!(closure(&nfa, &[State(3)]), [1, 2, 3].map(State));
    }
}
