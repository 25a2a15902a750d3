//! Shortest words, by breadth-first search. Ties go to the first in alphabetical order.
//!
//! The queue holds groups of states that share their first word `u`: taken one by one, they could
//! try `ub` before `ua`. A state joins only one group, so nothing is determinized.

use crate::closure::close;
use crate::moves::Moves;
use crate::rows::Rows;
use crate::{Nfa, State, Symbol, Word};

pub fn shortest_word(nfa: &Nfa) -> Option<Word> {
    Some(search(nfa, nfa.initial(), |state| nfa.is_final(state))?.0)
}

/// The first word that leads from `source` to a final state.
pub fn shortest_word_from(nfa: &Nfa, source: State) -> Option<Word> {
    Some(search(nfa, &[source], |state| nfa.is_final(state))?.0)
}

/// The first word that leads from an initial state to `target`.
pub fn shortest_word_to(nfa: &Nfa, target: State) -> Option<Word> {
    Some(search(nfa, nfa.initial(), |state| state == target)?.0)
}

/// The first word from `sources` to a goal, and that goal.
pub(crate) fn search(
    nfa: &Nfa,
    sources: &[State],
    is_goal: impl Fn(State) -> bool,
) -> Option<(Word, State)> {
    let mut seen = vec![false; nfa.state_count()];
    let mut is_new = |state: State| !std::mem::replace(&mut seen[state.index()], true);
    let mut words = WordTree::default();
    let mut groups = Rows::default();
    let mut group = sources.to_vec();
    close(nfa, &mut group, &mut is_new);
    groups.push(&group);
    let mut moves = Moves::new(nfa.symbol_count());
    let mut next = 0;
    while next < groups.len() {
        if let Some(&goal) = groups.row(next).iter().find(|&&state| is_goal(state)) {
            return Some((words.word(next), goal));
        }
        moves.gather(nfa, groups.row(next));
        for &symbol in moves.symbols() {
            group.clear();
            group.extend_from_slice(moves.on(symbol));
            close(nfa, &mut group, &mut is_new);
            if !group.is_empty() {
                groups.push(&group);
                words.push(next, symbol);
            }
        }
        next += 1;
    }
    None
}

/// A trie of parent pointers: each word is an earlier word plus one letter. Word 0 is ε.
#[derive(Default)]
pub(crate) struct WordTree(Vec<(u32, Symbol)>);

impl WordTree {
    /// Returns the number of the new word.
    pub(crate) fn push(&mut self, parent: usize, symbol: Symbol) -> usize {
        self.0.push((parent as u32, symbol));
        self.0.len()
    }

    pub(crate) fn word(&self, mut index: usize) -> Word {
        let mut word = Word::new();
        while index > 0 {
            let (parent, symbol) = self.0[index - 1];
            word.push(symbol);
            index = parent as usize;
        }
        word.reverse();
        word
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::testing::{self, accepts, reached, words_up_to};

    proptest! {
        #[test]
        fn each_is_the_first_that_fits(nfa in testing::nfa(6, 2)) {
            let first = |fits: &dyn Fn(&Word) -> bool| words_up_to(2, 5).into_iter().find(fits);
            prop_assert_eq!(shortest_word(&nfa), first(&|word| accepts(&nfa, word)));
            for state in nfa.states() {
                let ends = |word: &Word| reached(&nfa, &[state], word).iter().any(|&q| nfa.is_final(q));
                prop_assert_eq!(shortest_word_from(&nfa, state), first(&ends));
                let leads = |word: &Word| reached(&nfa, nfa.initial(), word).contains(&state);
                prop_assert_eq!(shortest_word_to(&nfa, state), first(&leads));
            }
        }
    }
}
