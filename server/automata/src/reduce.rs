//! Shrinking an NFA by merging states that the same words reach (left-equivalent states).
//!
//! Such states are in the same subsets, so merging them leaves the subset automaton unchanged and
//! makes its subsets smaller. One breadth-first pass finds some of them, not all: enough to turn a
//! union of words into a trie, and most ε-chains into one state.

use foldhash::HashMap;

use crate::closure::targets;
use crate::reverse::incoming;
use crate::rows::Rows;
use crate::trim::breadth_first;
use crate::{Edge, Nfa, State, Symbol};

pub(crate) struct Reduced {
    /// The accessible part, with one state for each group of merged states.
    pub(crate) nfa: Nfa,
    /// The original states of each group.
    pub(crate) groups: Rows<State>,
}

/// Merges the states that are entered from the same groups on the same symbols, and are all initial
/// or all not. A non-initial state that only an ε-transition enters joins its source.
pub(crate) fn reduce(nfa: &Nfa) -> Reduced {
    let order = breadth_first(nfa, nfa.initial().to_vec(), |state| targets(nfa.edges(state))).0;
    let representatives = representatives(nfa, &order);
    let mut group_of = vec![State(0); nfa.state_count()];
    let mut count = 0;
    for &state in &order {
        let representative = representatives[state.index()];
        let is_first = representative == state;
        group_of[state.index()] =
            if is_first { State(count) } else { group_of[representative.index()] };
        count += u32::from(is_first);
    }
    let members = order.iter().map(|&state| (group_of[state.index()].index(), state));
    let groups = Rows::grouped(count as usize, members);

    let mut merged = Nfa::without_states(nfa.symbol_count());
    merged.initial = nfa.initial().iter().map(|state| group_of[state.index()]).collect();
    merged.initial.sort_unstable();
    merged.initial.dedup();
    let mut row = Vec::new();
    for (group, members) in (0..).map(State).zip(groups.iter()) {
        let edges = members.iter().flat_map(|&member| nfa.edges(member));
        let edges = edges.map(|edge| Edge { target: group_of[edge.target.index()], ..*edge });
        row.extend(edges.filter(|edge| !edge.symbol.is_epsilon() || edge.target != group));
        row.sort_unstable();
        row.dedup();
        merged.edges.append(&mut row);
        merged.end_row(nfa.has_final(members));
    }
    Reduced { nfa: merged, groups }
}

/// For each state, the first state of its group in `order`.
fn representatives(nfa: &Nfa, order: &[State]) -> Vec<State> {
    let incoming = incoming(nfa);
    let mut representatives: Vec<State> = nfa.states().collect();
    let mut by_edges: HashMap<(bool, Vec<Edge>), State> = HashMap::default();
    let mut by_only_edge: HashMap<Edge, State> = HashMap::default();
    let mut edges = Vec::new();
    for &state in order {
        let rename = |edge: &Edge| Edge { target: representatives[edge.target.index()], ..*edge };
        edges.clear();
        edges.extend(incoming.row(state.index()).iter().map(rename));
        edges.sort_unstable();
        edges.dedup();
        representatives[state.index()] = match (nfa.is_initial(state), &edges[..]) {
            (false, &[Edge { symbol: Symbol::EPSILON, target: source }]) => source,
            (false, &[only]) => *by_only_edge.entry(only).or_insert(state),
            (is_initial, _) => *by_edges.entry((is_initial, edges.clone())).or_insert(state),
        };
    }
    representatives
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::testing::{self, build, reached, words_up_to};

    #[test]
    fn a_union_of_words_becomes_a_trie() {
        let words = [(0, 'ε', 1), (1, 'a', 2), (2, 'a', 3), (0, 'ε', 4), (4, 'a', 5), (5, 'b', 6)];
        let trie = build(2, &[0], &[2, 3], &[(0, 'a', 1), (1, 'a', 2), (1, 'b', 3)]);
        assert_eq!(reduce(&build(2, &[0], &[3, 6], &words)).nfa, trie);
    }

    proptest! {
        #[test]
        fn words_reach_the_same_states(nfa in testing::nfa(8, 2)) {
            let Reduced { nfa: merged, groups } = reduce(&nfa);
            for word in words_up_to(2, 4) {
                let found = reached(&merged, merged.initial(), &word);
                let members = found.iter().flat_map(|group| groups.row(group.index())).copied();
                prop_assert_eq!(reached(&nfa, nfa.initial(), &word), members.collect());
            }
        }
    }
}
