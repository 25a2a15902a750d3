//! The run of a word, and the loop in it.

use nerode_automata::{Budget, Edge, Limit, State, Symbol, accepting_path, trace};
use serde::Serialize;

use crate::ExplainError;
use crate::data::{Machine, Path, Set, Word};

#[derive(Debug, Serialize)]
pub(crate) struct Run {
    pub word: Word,
    /// Before each letter and at the end, or until no state is left.
    pub steps: Vec<Active>,
    pub result: Verdict,
}

#[derive(Debug, Serialize)]
pub(crate) struct Active {
    pub read: Word,
    pub states: Set,
    pub rest: Word,
}

#[derive(Debug, Serialize)]
pub(crate) struct Verdict {
    pub accepted: bool,
    /// An accepting one, or a DFA's only one. Otherwise it is empty.
    pub derivation: Vec<Configuration>,
}

#[derive(Debug, Serialize)]
pub(crate) struct Configuration {
    pub state: String,
    pub rest: Word,
}

pub(super) fn run(automaton: &Machine, word: &[Symbol], budget: &Budget) -> Result<Run, Limit> {
    let mut sets = trace(&automaton.nfa, word, budget)?;
    sets.truncate(sets.iter().position(Vec::is_empty).map_or(usize::MAX, |dead| dead + 1));
    let steps = sets.iter().enumerate().map(|(count, states)| Active {
        read: automaton.word(&word[..count]),
        states: automaton.set(states.clone()),
        rest: automaton.word(&word[count..]),
    });
    let path = accepting_path(&automaton.nfa, word, budget)?;
    let visits = match &path {
        Some((start, edges)) => visits(*start, edges),
        None if automaton.nfa.is_deterministic() => sets.concat().into_iter().zip(0..).collect(),
        None => Vec::new(),
    };
    let result =
        Verdict { accepted: path.is_some(), derivation: derivation(automaton, word, &visits) };
    Ok(Run { word: automaton.word(word), steps: steps.collect(), result })
}

#[derive(Debug, Serialize)]
pub(crate) struct Pumping {
    pub word: Word,
    pub steps: Vec<Configuration>,
    /// None when the path visits no state twice.
    pub result: Option<Cut>,
}

#[derive(Debug, Serialize)]
pub(crate) struct Cut {
    pub u: Word,
    pub v: Word,
    pub w: Word,
    pub r#loop: Path,
}

pub(super) fn pumping(
    automaton: &Machine,
    word: &[Symbol],
    budget: &Budget,
) -> Result<Pumping, ExplainError> {
    let path = accepting_path(&automaton.nfa, word, budget)?;
    let (start, edges) = path.ok_or(ExplainError::RejectedWord)?;
    let visits = visits(start, &edges);
    let result = visits.iter().enumerate().find_map(|(second, &(state, to))| {
        let first = visits[..second].iter().position(|&(seen, from)| seen == state && from < to)?;
        let from = visits[first].1;
        Some(Cut {
            u: automaton.word(&word[..from]),
            v: automaton.word(&word[from..to]),
            w: automaton.word(&word[to..]),
            r#loop: automaton.path(state, &edges[first..second]),
        })
    });
    Ok(Pumping { word: automaton.word(word), steps: derivation(automaton, word, &visits), result })
}

/// Each state of a path, with the number of letters read on reaching it.
fn visits(start: State, edges: &[Edge]) -> Vec<(State, usize)> {
    let mut read = 0;
    let later = edges.iter().map(|edge| {
        read += usize::from(!edge.symbol.is_epsilon());
        (edge.target, read)
    });
    std::iter::once((start, 0)).chain(later).collect()
}

fn derivation(
    automaton: &Machine,
    word: &[Symbol],
    visits: &[(State, usize)],
) -> Vec<Configuration> {
    let configuration = |&(state, read): &(State, usize)| Configuration {
        state: automaton.state(state),
        rest: automaton.word(&word[read..]),
    };
    visits.iter().map(configuration).collect()
}
