//! Listing and counting the words of a language.

use std::collections::VecDeque;

use crate::lazy::LazyDfa;
use crate::reverse::incoming;
use crate::{Budget, Dfa, Edge, Limit, Nfa, State, Word};

const NEVER: u32 = u32::MAX;

/// The first `count` words, shortest first and then in alphabetical order.
///
/// Each length gets a depth-first walk through the prefixes of words that are no longer.
pub fn first_words(nfa: &Nfa, count: usize, budget: &Budget) -> Result<Vec<Word>, Limit> {
    let distances = distances_to_final(nfa);
    let mut lazy = LazyDfa::new(nfa);
    let start = lazy.subset(nfa.initial().iter().copied());
    let mut meter = budget.meter();
    let (mut words, mut letters) = (Vec::new(), 0);
    let (mut word, mut row) = (Word::new(), Vec::new());
    let mut next_length = Some(0);
    while let Some(length) = next_length.take() {
        // Each entry is a subset, the length of its prefix, and the last letter of that.
        let mut stack = vec![(start, 0usize, None)];
        while let Some((subset, depth, last)) = stack.pop().filter(|_| words.len() < count) {
            let members = lazy.members(subset);
            meter.spend(1 + members.len())?;
            let distance = members.iter().map(|state| distances[state.index()]).min();
            let Some(distance) = distance.filter(|&distance| distance != NEVER) else { continue };
            let shortest = depth + distance as usize;
            if shortest > length {
                next_length = Some(next_length.map_or(shortest, |next| shortest.min(next)));
                continue;
            }
            word.truncate(depth.saturating_sub(1));
            word.extend(last);
            if depth == length {
                words.push(word.clone());
                letters += length;
            }
            row.clear();
            lazy.expand(subset, false, &mut row);
            stack.extend(row.iter().rev().map(|edge| (edge.target, depth + 1, Some(edge.symbol))));
            lazy.check(budget, &mut meter)?;
            budget.check_bytes(size_of_val(&stack[..]) + size_of_val(&words[..]) + 4 * letters)?;
        }
    }
    Ok(words)
}

/// The fewest letters that lead from each state to a final one.
fn distances_to_final(nfa: &Nfa) -> Vec<u32> {
    let incoming = incoming(nfa);
    let mut distances = vec![NEVER; nfa.state_count()];
    let mut queue: VecDeque<(State, u32)> = nfa.finals().map(|state| (state, 0)).collect();
    while let Some((state, distance)) = queue.pop_front() {
        if distances[state.index()] != NEVER {
            continue;
        }
        distances[state.index()] = distance;
        for &Edge { symbol, target: source } in incoming.row(state.index()) {
            if symbol.is_epsilon() {
                queue.push_front((source, distance));
            } else {
                queue.push_back((source, distance + 1));
            }
        }
    }
    distances
}

/// The number of words of each length up to `max_length`, or `None` where it overflows.
pub fn count_words(dfa: &Dfa, max_length: usize) -> Vec<Option<u64>> {
    // For each state, the number of words of the current length that it accepts.
    let mut accepted: Vec<_> = dfa.states().map(|state| Some(dfa.is_final(state).into())).collect();
    let mut counts = Vec::new();
    loop {
        counts.push(dfa.start().map_or(Some(0), |start| accepted[start.index()]));
        if counts.len() > max_length {
            return counts;
        }
        let add = |sum: u64, edge: &Edge| sum.checked_add(accepted[edge.target.index()]?);
        accepted = dfa.states().map(|state| dfa.edges(state).iter().try_fold(0, add)).collect();
    }
}
