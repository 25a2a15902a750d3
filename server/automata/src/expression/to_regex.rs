use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::simplify::length;
use super::{Generalized, READABLE_NESTING, simplify};
use crate::{Budget, Limit, Nfa, Regex, Sink, State, minimal_dfa, reverse, trim};

/// No one reads more letters than this, unless the automaton is itself as large.
const MAX_LETTERS: usize = 200_000;
const LETTERS_PER_TRANSITION: usize = 20;
/// Up to this many states, several orders of elimination are tried.
const SMALL: usize = 12;
/// A new label takes far longer than following a transition.
const STEPS_PER_PATH: usize = 50;

/// A short expression of the language: the best that state elimination finds on the automaton, on
/// its minimal DFA and on that of its mirror, simplified.
pub fn to_regex(nfa: &Nfa, budget: &Budget) -> Result<Regex, Limit> {
    let max_letters = MAX_LETTERS.max(nfa.transition_count() * LETTERS_PER_TRANSITION);
    let mut attempts = Vec::new();
    for form in forms(nfa, budget) {
        let mut lasts = vec![None];
        if form.state_count() <= SMALL {
            lasts.extend(form.states().map(Some));
        }
        for last in lasts {
            attempts.push(eliminate_all(&form, last, max_letters, budget));
        }
    }
    budget.check_cancelled()?;
    let best = attempts.into_iter().min_by_key(|attempt| match attempt {
        Ok(regex) => length(regex),
        Err(_) => (usize::MAX, usize::MAX),
    });
    best.unwrap_or_else(|| Ok(Regex::empty()))
}

/// Trim automata of the language. Those that grow much on determinization are left out.
fn forms(nfa: &Nfa, budget: &Budget) -> Vec<Nfa> {
    let useful = trim(nfa);
    let modest = budget.at_most(2 * useful.state_count() + SMALL);
    let minimal = |nfa: &Nfa| minimal_dfa(nfa, Sink::Without, &modest).map(|dfa| trim(&dfa));
    let forward = minimal(&useful);
    let backward = minimal(&reverse(&useful)).map(|mirror| reverse(&mirror));
    let mut forms = vec![useful];
    for form in [forward, backward].into_iter().flatten() {
        // A large automaton is only worth a second elimination if it shrinks.
        let size = form.state_count();
        if !forms.contains(&form) && forms.iter().all(|f| size < f.state_count().max(10 * SMALL)) {
            forms.push(form);
        }
    }
    forms
}

/// Eliminates the cheapest state again and again, keeping `last` for the end.
fn eliminate_all(
    nfa: &Nfa,
    last: Option<State>,
    max_letters: usize,
    budget: &Budget,
) -> Result<Regex, Limit> {
    let mut automaton = Generalized::new(nfa, max_letters, budget)?;
    let mut waits: Vec<bool> = nfa.states().map(|state| Some(state) != last).collect();
    let mut queue: BinaryHeap<_> =
        nfa.states().map(|state| Reverse((automaton.cost(state), state))).collect();
    let mut meter = budget.meter();
    while let Some(Reverse((cost, state))) = queue.pop() {
        // A state is queued again whenever its cost changes.
        if waits.get(state.index()) != Some(&true) || cost != automaton.cost(state) {
            continue;
        }
        waits[state.index()] = false;
        let (sources, targets) = (automaton.sources(state), automaton.targets(state));
        meter.spend(sources.len().saturating_mul(targets.len()).saturating_mul(STEPS_PER_PATH))?;
        automaton.eliminate(state, budget)?;
        let neighbours = sources.into_iter().chain(targets);
        queue.extend(neighbours.map(|other| Reverse((automaton.cost(other), other))));
    }
    if let Some(state) = last {
        automaton.eliminate(state, budget)?;
    }
    let regex = simplify(&automaton.label(automaton.start(), automaton.end())?, budget)?;
    if regex.nesting() > READABLE_NESTING { Err(Limit::Depth(READABLE_NESTING)) } else { Ok(regex) }
}
