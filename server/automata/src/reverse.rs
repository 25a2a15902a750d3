//! Reversal: the automaton that accepts the mirror image of each word.

use crate::rows::Rows;
use crate::{Edge, Nfa};

/// The same states with every transition reversed, and initial and final states swapped.
pub fn reverse(nfa: &Nfa) -> Nfa {
    let Rows { starts: row_starts, items: mut edges } = incoming(nfa);
    for row in row_starts.windows(2) {
        edges[row[0] as usize..row[1] as usize].sort_unstable();
    }
    let mut is_final = vec![false; nfa.state_count()];
    nfa.initial().iter().for_each(|state| is_final[state.index()] = true);
    let initial = nfa.finals().collect();
    Nfa { symbol_count: nfa.symbol_count(), row_starts, edges, initial, is_final }
}

/// The transitions that enter each state, reversed: `target` is their source, and orders them.
pub(crate) fn incoming(nfa: &Nfa) -> Rows<Edge> {
    let turn = |(source, edge): (_, Edge)| (edge.target.index(), Edge { target: source, ..edge });
    Rows::grouped(nfa.state_count(), nfa.transitions().map(turn))
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::testing::{self, accepts, words_up_to};

    proptest! {
        #[test]
        fn it_accepts_the_mirror_words(nfa in testing::nfa(6, 2)) {
            let mirror = reverse(&nfa);
            for word in words_up_to(2, 4) {
                let backwards: Vec<_> = word.iter().rev().copied().collect();
                prop_assert_eq!(accepts(&mirror, &backwards), accepts(&nfa, &word));
            }
            prop_assert_eq!(reverse(&mirror), nfa);
        }
    }
}
