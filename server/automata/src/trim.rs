//! Trimming: keeping the states that are accessible and productive (co-accessible).
//!
//! One breadth-first search runs forwards from the initial states, one backwards from the final.

use crate::bits;
use crate::closure::targets;
use crate::rows::Rows;
use crate::{Edge, Nfa, State};

/// Keeps the states that are both accessible and productive, in order.
pub fn trim(nfa: &Nfa) -> Nfa {
    let both = accessible(nfa).into_iter().zip(productive(nfa));
    restrict(nfa, &both.map(|(from, to)| from && to).collect::<Vec<_>>())
}

/// For each state, whether a path leads to it from an initial state.
pub fn accessible(nfa: &Nfa) -> Vec<bool> {
    breadth_first(nfa, nfa.initial().to_vec(), |state| targets(nfa.edges(state))).1
}

/// For each state, whether a path leads from it to a final state.
pub fn productive(nfa: &Nfa) -> Vec<bool> {
    let backwards = nfa.transitions().map(|(source, edge)| (edge.target.index(), source));
    let sources = Rows::grouped(nfa.state_count(), backwards);
    breadth_first(nfa, nfa.finals().collect(), |state| sources.row(state.index()).iter().copied()).1
}

/// The states reachable from the distinct ones in `queue`: as a list by distance, and as flags.
pub(crate) fn breadth_first<I: Iterator<Item = State>>(
    nfa: &Nfa,
    mut queue: Vec<State>,
    neighbours: impl Fn(State) -> I,
) -> (Vec<State>, Vec<bool>) {
    let mut seen = vec![false; nfa.state_count()];
    queue.iter().for_each(|state| seen[state.index()] = true);
    let (mut next, mut end) = (0, queue.len());
    queue.resize(nfa.state_count() + 1, State::NONE);
    while next < end {
        let level = next..end;
        next = end;
        if level.len() > nfa.state_count() / 64 {
            // Rows are much faster to read in order than at random.
            sort_distinct(&mut queue[level.clone()], nfa.state_count());
        }
        for index in level {
            for neighbour in neighbours(queue[index]) {
                // Always write, and advance only if the state is new: a branch would mispredict.
                queue[end] = neighbour;
                end += usize::from(!std::mem::replace(&mut seen[neighbour.index()], true));
            }
        }
    }
    queue.truncate(end);
    (queue, seen)
}

fn sort_distinct(states: &mut [State], state_count: usize) {
    let mut words = vec![0; state_count.div_ceil(64)];
    states.iter().for_each(|&state| bits::insert(&mut words, state));
    states.iter_mut().zip(bits::members(&words)).for_each(|(place, state)| *place = state);
}

/// Keeps the states marked in `keep`, in order, and the transitions between them.
pub fn restrict(nfa: &Nfa, keep: &[bool]) -> Nfa {
    let mut kept = 0;
    let mut rename = |&keep: &bool| {
        kept += u32::from(keep);
        keep.then(|| State(kept - 1))
    };
    let renamed: Vec<Option<State>> = keep.iter().map(&mut rename).collect();
    let mut result = Nfa::without_states(nfa.symbol_count());
    result.initial = nfa.initial().iter().filter_map(|state| renamed[state.index()]).collect();
    for state in nfa.states().filter(|state| keep[state.index()]) {
        let rename = |edge: &Edge| Some(Edge { target: renamed[edge.target.index()]?, ..*edge });
        result.edges.extend(nfa.edges(state).iter().filter_map(rename));
        result.end_row(nfa.is_final(state));
    }
    result
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::testing::{self, accepts, reached, words_up_to};

    proptest! {
        #[test]
        fn useful_states_lie_on_words(nfa in testing::nfa(5, 2)) {
            let words = words_up_to(2, 4);
            let met = |from: &[State]| -> Vec<State> {
                words.iter().flat_map(|word| reached(&nfa, from, word)).collect()
            };
            let (from_start, to_end, trimmed) = (accessible(&nfa), productive(&nfa), trim(&nfa));
            for state in nfa.states() {
                prop_assert_eq!(from_start[state.index()], met(nfa.initial()).contains(&state));
                prop_assert_eq!(to_end[state.index()], nfa.has_final(&met(&[state])));
            }
            let useful = from_start.iter().zip(to_end).filter(|&(&from, to)| from && to);
            prop_assert_eq!(trimmed.state_count(), useful.count());
            prop_assert!(words.iter().all(|word| accepts(&trimmed, word) == accepts(&nfa, word)));
        }
    }
}
