//! Merging states that the same words reach.
//!
//! Twins are in the same subsets, so merging them changes nothing in the subset automaton but the
//! size of its subsets. It turns a union of words into a trie, and most ε-chains into one state.

use foldhash::HashMap;

use crate::closure::targets;
use crate::reverse::incoming;
use crate::rows::Rows;
use crate::trim::breadth_first;
use crate::{Edge, Nfa, State, Symbol};

pub(crate) struct Twins {
    /// The accessible part, with one state for each group of twins.
    pub(crate) nfa: Nfa,
    /// The original states of each group.
    pub(crate) groups: Rows<State>,
}

/// Finds the twins that one pass shows: those entered from the same groups by the same symbols.
pub(crate) fn merge_twins(nfa: &Nfa) -> Twins {
    let order = breadth_first(nfa, nfa.initial().to_vec(), |state| targets(nfa.edges(state))).0;
    let leaders = leaders(nfa, &order);
    let mut group_of = vec![State(0); nfa.state_count()];
    let mut count = 0;
    for &state in &order {
        let leader = leaders[state.index()];
        group_of[state.index()] =
            if leader == state { State(count) } else { group_of[leader.index()] };
        count += u32::from(leader == state);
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
    Twins { nfa: merged, groups }
}

/// For each state, the first of its twins in `order`.
fn leaders(nfa: &Nfa, order: &[State]) -> Vec<State> {
    let incoming = incoming(nfa);
    let mut leaders: Vec<State> = nfa.states().collect();
    let mut by_entries: HashMap<(bool, Vec<Edge>), State> = HashMap::default();
    let mut by_only_entry: HashMap<Edge, State> = HashMap::default();
    let mut entries = Vec::new();
    for &state in order {
        let from_leader = |edge: &Edge| Edge { target: leaders[edge.target.index()], ..*edge };
        entries.clear();
        entries.extend(incoming.row(state.index()).iter().map(from_leader));
        entries.sort_unstable();
        entries.dedup();
        leaders[state.index()] = match (nfa.is_initial(state), &entries[..]) {
            (false, &[Edge { symbol: Symbol::EPSILON, target: source }]) => source,
            (false, &[only]) => *by_only_entry.entry(only).or_insert(state),
            (is_initial, _) => *by_entries.entry((is_initial, entries.clone())).or_insert(state),
        };
    }
    leaders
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
        assert_eq!(merge_twins(&build(2, &[0], &[3, 6], &words)).nfa, trie);
    }

    proptest! {
        #![proptest_config(testing::config(300))]

        #[test]
        fn words_reach_the_same_states(nfa in testing::nfa(8, 2)) {
            let Twins { nfa: merged, groups } = merge_twins(&nfa);
            for word in words_up_to(2, 4) {
                let found = reached(&merged, merged.initial(), &word);
                let members = found.iter().flat_map(|group| groups.row(group.index())).copied();
                prop_assert_eq!(reached(&nfa, nfa.initial(), &word), members.collect());
            }
        }
    }
}
