//! The run of one word, for people to follow.
//!
//! The NFA is simulated on sets of states, one letter at a time. To recover a path, each visit to a
//! state also records the visit that led to it.

use crate::Word;
use crate::closure::{Marks, successors};
use crate::{Budget, Edge, Limit, Nfa, State, Symbol};

/// An initial state, and transitions that follow one another from it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Path {
    pub start: State,
    pub edges: Vec<Edge>,
}

impl Path {
    pub fn end(&self) -> State {
        self.edges.last().map_or(self.start, |edge| edge.target)
    }

    pub fn word(&self) -> Word {
        self.edges.iter().map(|edge| edge.symbol).filter(|symbol| !symbol.is_epsilon()).collect()
    }
}

/// The active states before each letter and at the end, each set sorted and closed under ε.
pub fn trace(nfa: &Nfa, word: &[Symbol], budget: &Budget) -> Result<Vec<Vec<State>>, Limit> {
    let mut meter = budget.meter();
    let mut marks = Marks::new(nfa.state_count());
    let mut bytes = 0;
    let mut close = |mut states: Vec<State>| {
        meter.spend(1 + marks.close(nfa, &mut states))?;
        bytes += size_of_val(&states) + states.capacity() * size_of::<State>();
        budget.check_bytes(bytes)?;
        states.sort_unstable();
        Ok(states)
    };
    let mut sets = vec![close(nfa.initial().to_vec())?];
    for (position, &symbol) in word.iter().enumerate() {
        sets.push(close(successors(nfa, &sets[position], symbol).collect())?);
    }
    Ok(sets)
}

/// A path that reads `word` and ends in a final state.
pub fn accepting_path(nfa: &Nfa, word: &[Symbol], budget: &Budget) -> Result<Option<Path>, Limit> {
    let mut meter = budget.meter();
    let mut marks = Marks::new(nfa.state_count());
    // Each visit is the transition taken, and the visit from which it was taken.
    let enter = |&target: &State| (Edge { symbol: Symbol::EPSILON, target }, None);
    let mut visits: Vec<(Edge, Option<usize>)> = nfa.initial().iter().map(enter).collect();
    nfa.initial().iter().for_each(|&state| _ = marks.insert(state));
    let mut follow = |visits: &mut Vec<(Edge, _)>, marks: &mut Marks, from: usize, symbol| {
        let edges = nfa.edges_on(visits[from].0.target, symbol);
        let fresh = edges.iter().filter(|edge| marks.insert(edge.target));
        visits.extend(fresh.map(|&edge| (edge, Some(from))));
        meter.spend(1 + edges.len())?;
        budget.check_bytes(size_of_val(&visits[..]))
    };
    let mut layer = 0..0;
    for position in 0..=word.len() {
        layer = layer.end..layer.end;
        while layer.end < visits.len() {
            follow(&mut visits, &mut marks, layer.end, Symbol::EPSILON)?;
            layer.end += 1;
        }
        if let Some(&symbol) = word.get(position) {
            marks.clear();
            layer.clone().try_for_each(|from| follow(&mut visits, &mut marks, from, symbol))?;
        }
    }

    let Some(mut visit) = layer.find(|&visit| nfa.is_final(visits[visit].0.target)) else {
        return Ok(None);
    };
    let mut path = Vec::new();
    while let (edge, Some(from)) = visits[visit] {
        path.push(edge);
        visit = from;
    }
    path.reverse();
    Ok(Some(Path { start: visits[visit].0.target, edges: path }))
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::testing::{self, accepts, build, reached, word};

    proptest! {
        #[test]
        fn a_run_reads_its_word(nfa in testing::nfa(6, 2), word in prop::collection::vec((0..2u32).prop_map(Symbol), 0..6)) {
            let budget = Budget::default();
            let active = |read| Vec::from_iter(reached(&nfa, nfa.initial(), &word[..read]));
            prop_assert_eq!(trace(&nfa, &word, &budget), Ok((0..=word.len()).map(active).collect()));

            let path = accepting_path(&nfa, &word, &budget).unwrap();
            prop_assert_eq!(path.is_some(), accepts(&nfa, &word));
            if let Some(Path { start: mut state, edges }) = path {
                prop_assert!(nfa.is_initial(state));
                for edge in &edges {
                    prop_assert!(nfa.edges(state).contains(edge));
                    state = edge.target;
                }
                prop_assert!(nfa.is_final(state));
                prop_assert!(edges.iter().map(|edge| edge.symbol).filter(|s| !s.is_epsilon()).eq(word));
            }
        }
    }

    #[test]
    fn the_last_move_may_be_epsilon() {
        let nfa = build(1, &[0], &[2], &[(0, 'a', 1), (1, 'ε', 2)]);
        let path = accepting_path(&nfa, &word("a"), &Budget::default());
        assert_eq!(path, Ok(Some(Path { start: State(0), edges: nfa.edges.clone() })));
    }
}
