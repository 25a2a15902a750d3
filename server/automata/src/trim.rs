//! Accessible and productive states, and the automaton without the others.

use crate::closure::targets;
use crate::rows::Rows;
use crate::{Edge, Nfa, State};

/// Keeps the states that are both accessible and productive, in order.
pub fn trim(nfa: &Nfa) -> Nfa {
    restrict(nfa, &useful(nfa))
}

pub(crate) fn useful(nfa: &Nfa) -> Vec<bool> {
    accessible(nfa).into_iter().zip(productive(nfa)).map(|(from, to)| from && to).collect()
}

/// For each state, whether a path leads to it from an initial state.
pub fn accessible(nfa: &Nfa) -> Vec<bool> {
    flood(nfa, nfa.initial().to_vec(), |state| targets(nfa.edges(state)))
}

/// For each state, whether a path leads from it to a final state.
pub fn productive(nfa: &Nfa) -> Vec<bool> {
    let backwards = nfa.transitions().map(|(source, edge)| (edge.target.index(), source));
    let sources = Rows::grouped(nfa.state_count(), backwards);
    flood(nfa, nfa.finals().collect(), |state| sources.row(state.index()).iter().copied())
}

fn flood<I: Iterator<Item = State>>(
    nfa: &Nfa,
    mut queue: Vec<State>,
    neighbours: impl Fn(State) -> I,
) -> Vec<bool> {
    let mut seen = vec![false; nfa.state_count()];
    queue.iter().for_each(|state| seen[state.index()] = true);
    let mut next = 0;
    while let Some(&state) = queue.get(next) {
        let is_new = |state: &State| !std::mem::replace(&mut seen[state.index()], true);
        queue.extend(neighbours(state).filter(is_new));
        next += 1;
    }
    seen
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
