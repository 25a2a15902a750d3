//! ε-closures, and the removal of ε-transitions.

use std::collections::{BTreeMap, BTreeSet};

use nerode_automata::{ClosureSide, Edge, Nfa, NfaBuilder, State, Symbol};
use serde::Serialize;

use crate::data::{Machine, Path, Set, Transition};
use crate::{ExplainError, Measure};

#[derive(Debug, Serialize)]
pub(crate) struct Closures {
    pub steps: Vec<Closure>,
    pub result: BTreeMap<String, Set>,
}

#[derive(Debug, Serialize)]
pub(crate) struct Closure {
    pub state: String,
    /// After exactly one ε-transition.
    pub next: Set,
    /// After one or more.
    pub plus: Set,
    pub closure: Set,
}

pub(super) fn closures(automaton: &Machine) -> Closures {
    let steps = closure_steps(automaton);
    let result = steps.iter().map(|step| (step.state.clone(), step.closure.clone())).collect();
    Closures { steps, result }
}

pub(super) fn closure_steps(automaton: &Machine) -> Vec<Closure> {
    let nfa = &automaton.nfa;
    let next = |state| nfa.edges_on(state, Symbol::EPSILON).iter().map(|edge| edge.target);
    let closure = |state| {
        let members: Vec<State> = free_paths(nfa, state).iter().map(|path| path.0).collect();
        let plus: BTreeSet<State> = members.iter().flat_map(|&member| next(member)).collect();
        Closure {
            state: automaton.state(state),
            next: automaton.set(next(state)),
            plus: automaton.set(plus),
            closure: automaton.set(members),
        }
    };
    nfa.states().map(closure).collect()
}

/// Each state of the closure of `start`, nearest first, with a shortest path to it.
fn free_paths(nfa: &Nfa, start: State) -> Vec<(State, Vec<Edge>)> {
    let mut paths = vec![(start, Vec::new())];
    let mut done = 0;
    while let Some((state, path)) = paths.get(done).cloned() {
        for &edge in nfa.edges_on(state, Symbol::EPSILON) {
            if paths.iter().all(|known| known.0 != edge.target) {
                paths.push((edge.target, [&path[..], &[edge]].concat()));
            }
        }
        done += 1;
    }
    paths
}

#[derive(Debug, Serialize)]
pub(crate) struct Removal {
    #[serde(rename = "closure", serialize_with = "side_name")]
    pub side: ClosureSide,
    pub closures: Vec<Closure>,
    pub steps: Vec<Addition>,
    pub result: Machine,
}

#[derive(Debug, Serialize)]
#[serde(tag = "kind", rename_all = "kebab-case")]
pub(crate) enum Addition {
    Transition { transition: Transition, path: Path },
    Initial { state: String, path: Path },
    Final { state: String, path: Path },
}

fn side_name<S: serde::Serializer>(side: &ClosureSide, serializer: S) -> Result<S::Ok, S::Error> {
    serializer.serialize_str(match side {
        ClosureSide::Before => "before",
        ClosureSide::After => "after",
        ClosureSide::Both => "both",
    })
}

pub(super) fn removal(automaton: &Machine, side: ClosureSide) -> Result<Removal, ExplainError> {
    let nfa = &automaton.nfa;
    let free: Vec<_> = nfa.states().map(|state| free_paths(nfa, state)).collect();
    // A side that is not closed only has the empty path, which comes first.
    let paths = |state: State, is_closed: bool| {
        free[state.index()].iter().take(if is_closed { usize::MAX } else { 1 })
    };
    let (before, after) = (side != ClosureSide::After, side != ClosureSide::Before);
    let mut result = NfaBuilder::with_states(nfa.state_count());
    let mut steps = Vec::new();

    for source in nfa.states() {
        let mut known: BTreeSet<Edge> = nfa.edges(source).iter().copied().collect();
        for (middle, head) in paths(source, before) {
            for &letter in nfa.edges(*middle).iter().filter(|edge| !edge.symbol.is_epsilon()) {
                for (target, tail) in paths(letter.target, after) {
                    let edge = Edge { target: *target, ..letter };
                    if known.insert(edge) {
                        let path = automaton.path(source, &[head, &[letter][..], tail].concat());
                        let transition = automaton.transition(source, edge);
                        steps.push(Addition::Transition { transition, path });
                    }
                }
            }
            Measure::Steps.check(steps.len())?;
        }
        for edge in known.into_iter().filter(|edge| !edge.symbol.is_epsilon()) {
            result.add_transition(source, edge.symbol, edge.target);
        }
    }

    let mut initial: BTreeSet<State> = nfa.initial().iter().copied().collect();
    for &start in nfa.initial() {
        for (state, path) in paths(start, !before).filter(|(state, _)| initial.insert(*state)) {
            let (state, path) = (automaton.state(*state), automaton.path(start, path));
            steps.push(Addition::Initial { state, path });
        }
    }
    initial.into_iter().for_each(|state| result.set_initial(state));
    for state in nfa.states() {
        if let Some((_, path)) = paths(state, before).find(|(end, _)| nfa.is_final(*end)) {
            result.set_final(state);
            if !path.is_empty() {
                let (path, state) = (automaton.path(state, path), automaton.state(state));
                steps.push(Addition::Final { state, path });
            }
        }
    }
    let result = automaton.with(automaton.states.clone(), result.build(nfa.symbol_count()));
    Ok(Removal { side, closures: closure_steps(automaton), steps, result })
}
