//! Listing and counting the words of a language.
//!
//! Listing is an iterative-deepening search of the lazy DFA, which drops a prefix when its nearest
//! final state is too far for the current length. Counting is dynamic programming on the length.

use std::collections::VecDeque;

use crate::lazy::LazyDfa;
use crate::reverse::incoming;
use crate::{Alphabet, Budget, Dfa, Edge, Limit, Nfa, Sink, State, Symbol, Word};

const INFINITE: u32 = u32::MAX;

/// Visits the words, shortest first and then in alphabetical order, for as long as `visit` gives
/// `true`. The budget's limit on steps holds for the search of each.
pub fn each_word(
    nfa: &Nfa,
    budget: &Budget,
    visit: &mut dyn FnMut(&[Symbol]) -> Result<bool, Limit>,
) -> Result<(), Limit> {
    let distances = distances_to_final(nfa);
    let mut lazy = LazyDfa::new(nfa);
    let mut meter = budget.meter();
    let (mut word, mut row) = (Word::new(), Vec::new());
    let mut next_length = Some(0);
    while let Some(length) = next_length.take() {
        // Each entry is a subset, the length of its prefix, and the last letter of that.
        let mut stack = vec![(LazyDfa::START, 0usize, None)];
        while let Some((subset, depth, last)) = stack.pop() {
            let members = lazy.members(subset);
            meter.spend(1 + members.len())?;
            let distance = members.iter().map(|state| distances[state.index()]).min();
            let Some(distance) = distance.filter(|&distance| distance != INFINITE) else {
                continue;
            };
            let shortest = depth + distance as usize;
            if shortest > length {
                next_length = Some(next_length.map_or(shortest, |next| shortest.min(next)));
                continue;
            }
            word.truncate(depth.saturating_sub(1));
            word.extend(last);
            if depth == length {
                if !visit(&word)? {
                    return Ok(());
                }
                meter = budget.meter();
            }
            row.clear();
            lazy.expand(subset, Sink::Without, &mut row);
            lazy.check(budget, &mut meter)?;
            stack.extend(row.iter().rev().map(|edge| (edge.target, depth + 1, Some(edge.symbol))));
            budget.check_bytes(size_of_val(&stack[..]))?;
        }
    }
    Ok(())
}

/// The fewest letters that lead from each state to a final one, by 0-1 breadth-first search.
fn distances_to_final(nfa: &Nfa) -> Vec<u32> {
    let incoming = incoming(nfa);
    let mut distances = vec![INFINITE; nfa.state_count()];
    let mut queue: VecDeque<(State, u32)> = nfa.finals().map(|state| (state, 0)).collect();
    while let Some((state, distance)) = queue.pop_front() {
        if distances[state.index()] != INFINITE {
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
pub fn count_words(dfa: &Dfa, alphabet: &Alphabet, max_length: usize) -> Vec<Option<u64>> {
    // For each state, the number of words of the current length that it accepts.
    let mut accepted: Vec<_> = dfa.states().map(|state| Some(dfa.is_final(state).into())).collect();
    let mut counts = Vec::new();
    loop {
        counts.push(dfa.start().map_or(Some(0), |start| accepted[start.index()]));
        if counts.len() > max_length {
            return counts;
        }
        let add = |sum: u64, edge: &Edge| {
            let words =
                alphabet.size_of(edge.symbol).checked_mul(accepted[edge.target.index()]?.into())?;
            sum.checked_add(words.try_into().ok()?)
        };
        accepted = dfa.states().map(|state| dfa.edges(state).iter().try_fold(0, add)).collect();
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::testing::{self, accepts, build, nth_from_end, word, words_up_to};

    fn accepted(nfa: &Nfa, max_length: usize) -> impl Iterator<Item = Word> {
        words_up_to(nfa.symbol_count(), max_length).into_iter().filter(|word| accepts(nfa, word))
    }

    fn first_words(nfa: &Nfa, count: usize, budget: &Budget) -> Result<Vec<Word>, Limit> {
        let mut words = Vec::new();
        each_word(nfa, budget, &mut |word| {
            words.push(word.to_vec());
            Ok(words.len() < count)
        })
        .map(|()| words)
    }

    proptest! {
        #[test]
        fn words_come_in_order(nfa in testing::any_nfa(6), count in 1..12usize) {
            let words = first_words(&nfa, count, &Budget::default()).unwrap();
            prop_assert!(words.len() <= count && words.iter().all(|word| accepts(&nfa, word)));
            prop_assert!(words.len() == count || crate::pumping(&nfa).is_none());
            let short = words.into_iter().take_while(|word| word.len() <= 4);
            prop_assert_eq!(Vec::from_iter(short), Vec::from_iter(accepted(&nfa, 4).take(count)));
        }

        #[test]
        fn counts_are_those_of_the_words(dfa in testing::any_dfa(6)) {
            let mut counts = [0; 5];
            accepted(&dfa, 4).for_each(|word| counts[word.len()] += 1);
            prop_assert_eq!(count_words(&dfa, &Alphabet::default(), 4), counts.map(Some));
        }
    }

    #[test]
    fn listing_needs_only_the_subsets_on_its_way() {
        let words = first_words(&nth_from_end(40), 2, &Budget::new(200, 1 << 20));
        assert_eq!(words, Ok(vec![word(&"a".repeat(40)), word(&("a".repeat(39) + "b"))]));
    }

    #[test]
    fn a_count_that_overflows_is_unknown() {
        let everything = Dfa(build(2, &[0], &[0], &[(0, 'a', 0), (0, 'b', 0)]));
        assert_eq!(count_words(&everything, &Alphabet::default(), 64)[63..], [Some(1 << 63), None]);
    }
}
