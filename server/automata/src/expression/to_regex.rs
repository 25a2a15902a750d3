//! From an automaton to a short expression, by state elimination.
//!
//! The result depends on the automaton and on the order of elimination. So this tries up to three
//! equivalent automata, in several orders when they are small, and keeps the shortest expression.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::simplify::length;
use super::{Generalized, READABLE_NESTING, simplify};
use crate::{Budget, Limit, Nfa, Regex, Sink, State, minimal_dfa, reverse, trim};

/// The limit on letters, unless `LETTERS_PER_TRANSITION` allows a large automaton more.
const MAX_LETTERS: usize = 200_000;
const LETTERS_PER_TRANSITION: usize = 20;
/// Up to this many states, several orders of elimination are tried.
const FEW_STATES: usize = 12;
/// A new label takes far longer than following a transition.
const STEPS_PER_PATH: usize = 50;

/// A short, simplified expression of the language.
pub fn to_regex(nfa: &Nfa, budget: &Budget) -> Result<Regex, Limit> {
    let max_letters = MAX_LETTERS.max(nfa.transition_count() * LETTERS_PER_TRANSITION);
    let mut attempts = Vec::new();
    for form in equivalent_forms(nfa, budget) {
        let mut lasts = vec![None];
        if form.state_count() <= FEW_STATES {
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

/// The trimmed automaton, its minimal DFA, and the reverse of the minimal DFA of its reverse. The
/// last two are left out if determinizing makes them much larger.
fn equivalent_forms(nfa: &Nfa, budget: &Budget) -> Vec<Nfa> {
    let useful = trim(nfa);
    let small_budget = budget.at_most(2 * useful.state_count() + FEW_STATES);
    let minimal = |nfa: &Nfa| minimal_dfa(nfa, Sink::Without, &small_budget).map(|dfa| trim(&dfa));
    let forward = minimal(&useful);
    let backward = minimal(&reverse(&useful)).map(|mirror| reverse(&mirror));
    let mut forms = vec![useful];
    for form in [forward, backward].into_iter().flatten() {
        // A large automaton is only worth a second elimination if it shrinks.
        let beats = |other: &Nfa| form.state_count() < other.state_count().max(10 * FEW_STATES);
        if !forms.contains(&form) && forms.iter().all(beats) {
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
    let mut is_pending: Vec<bool> = nfa.states().map(|state| Some(state) != last).collect();
    let mut queue: BinaryHeap<_> =
        nfa.states().map(|state| Reverse((automaton.cost(state), state))).collect();
    let mut meter = budget.meter();
    while let Some(Reverse((cost, state))) = queue.pop() {
        // A state is queued again whenever its cost changes.
        if is_pending.get(state.index()) != Some(&true) || cost != automaton.cost(state) {
            continue;
        }
        is_pending[state.index()] = false;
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
