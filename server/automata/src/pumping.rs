//! Finiteness, with a witness in the form of the pumping lemma.
//!
//! A language is infinite exactly when an accessible and productive state lies on a cycle that
//! reads a letter, that is, when its strongly connected component contains a letter transition.

use crate::components::Components;
use crate::shortest::search;
use crate::{Edge, Nfa, State, Word, productive, shortest_word_from};

/// `prefix`, any number of `cycle`, then `suffix` is accepted, and `cycle` is not empty.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Pumping {
    pub prefix: Word,
    pub cycle: Word,
    pub suffix: Word,
}

/// A witness that the language is infinite, or `None` if it is finite.
pub fn pumping(nfa: &Nfa) -> Option<Pumping> {
    let components = Components::new(nfa, Nfa::edges);
    let productive = productive(nfa);
    let cycle_edge = |state: State| {
        let stays = |edge: &&Edge| components.of(edge.target) == components.of(state);
        nfa.letter_edges(state).iter().find(stays).copied()
    };
    let pumps = |state: State| productive[state.index()] && cycle_edge(state).is_some();
    let (prefix, pivot) = search(nfa, nfa.initial(), pumps)?;
    let edge = cycle_edge(pivot)?;
    let (mut cycle, _) = search(nfa, &[edge.target], |state| state == pivot)?;
    cycle.insert(0, edge.symbol);
    Some(Pumping { prefix, cycle, suffix: shortest_word_from(nfa, pivot)? })
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::testing::{self, accepts, words_up_to};

    proptest! {
        #[test]
        fn an_infinite_language_pumps(nfa in testing::nfa(4, 2)) {
            match pumping(&nfa) {
                Some(Pumping { prefix, cycle, suffix }) => {
                    prop_assert!(!cycle.is_empty());
                    for turns in 0..4 {
                        let word = [&prefix[..], &cycle.repeat(turns), &suffix].concat();
                        prop_assert!(accepts(&nfa, &word));
                    }
                }
                // With n states, an infinite language has a word of n to 2n - 1 letters.
                None => prop_assert!(
                    words_up_to(2, 7).iter().all(|word| word.len() < 4 || !accepts(&nfa, word))
                ),
            }
        }
    }
}
