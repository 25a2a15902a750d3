//! Whether some word has two accepting paths.
//!
//! Two paths are followed side by side, as in a product of the automaton with itself, with a note
//! of whether they have parted. The shortest accepted word of that product is the witness.

use crate::language::explore;
use crate::{Budget, Edge, Limit, Nfa, Path, State, Symbol, accepting_path, shortest_word, trim};

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Stage {
    Together,
    /// They part because only the first takes an ε-transition, so the second's next step is none.
    Parting,
    /// Which of the two took the last transition.
    Apart([bool; 2]),
}

/// Two accepting paths for the first word that has several.
pub fn ambiguity(nfa: &Nfa, budget: &Budget) -> Result<Option<[Path; 2]>, Limit> {
    use Stage::{Apart, Parting, Together};
    let starts = nfa.initial().iter().flat_map(|&p| nfa.initial().iter().map(move |&q| (p, q)));
    let initial = starts.map(|(p, q)| ([p, q], if p == q { Together } else { Apart([true; 2]) }));
    let (pairs, keys) =
        explore(initial, nfa.symbol_count(), budget, |([p, q], stage), explorer| {
            for &Edge { symbol, target } in nfa.edges(p) {
                explorer.spend(1)?;
                if symbol.is_epsilon() {
                    let alone = if let Apart(_) = stage { Apart([true, false]) } else { Parting };
                    explorer.add(symbol, ([target, q], alone))?;
                }
                for other in nfa
                    .edges_on(q, symbol)
                    .iter()
                    .filter(|_| !symbol.is_epsilon() || stage == Together)
                {
                    let stays = stage == Together && other.target == target;
                    explorer.add(
                        symbol,
                        ([target, other.target], if stays { Together } else { Apart([true; 2]) }),
                    )?;
                }
            }
            for edge in nfa.epsilon_edges(q).iter().filter(|_| matches!(stage, Apart(_))) {
                explorer.add(Symbol::EPSILON, ([p, edge.target], Apart([false, true])))?;
            }
            Ok(stage != Together && nfa.is_final(p) && nfa.is_final(q))
        })?;
    let Some(word) = shortest_word(&trim(&pairs)) else { return Ok(None) };
    let Path { start, edges } =
        accepting_path(&pairs, &word, budget)?.expect("the word is accepted");
    Ok(Some([0, 1].map(|side| {
        let own = edges.iter().filter_map(|edge| {
            let (states, stage) = keys[edge.target.index()];
            let has_moved = match stage {
                Together => true,
                Parting => side == 0,
                Apart(moved) => moved[side],
            };
            has_moved.then_some(Edge { target: states[side], ..*edge })
        });
        let start: State = keys[start.index()].0[side];
        Path { start, edges: own.collect() }
    })))
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::testing::{self, words_up_to};

    /// The accepting paths of at most `steps` transitions, counted up to two.
    fn count(nfa: &Nfa, word: &[Symbol], steps: usize) -> usize {
        let end = |state, read| usize::from(read == word.len() && nfa.is_final(state));
        let mut counts: Vec<Vec<usize>> =
            (0..=word.len()).map(|read| nfa.states().map(|it| end(it, read)).collect()).collect();
        for _ in 0..steps {
            let from = |state, read: usize| {
                let silent =
                    nfa.epsilon_edges(state).iter().map(|edge| counts[read][edge.target.index()]);
                let letters = word.get(read).map_or(&[][..], |&symbol| nfa.edges_on(state, symbol));
                let reading = letters.iter().map(|edge| counts[read + 1][edge.target.index()]);
                (end(state, read) + silent.chain(reading).sum::<usize>()).min(2)
            };
            counts = (0..=word.len())
                .map(|read| nfa.states().map(|it| from(it, read)).collect())
                .collect();
        }
        nfa.initial().iter().map(|state| counts[0][state.index()]).sum()
    }

    proptest! {
        #[test]
        fn it_finds_the_first_word_with_two_paths(nfa in testing::any_nfa(4)) {
            let expected = words_up_to(nfa.symbol_count(), 3).into_iter().find(|word| count(&nfa, word, 24) > 1);
            let Some([first, second]) = ambiguity(&nfa, &Budget::default()).unwrap() else {
                prop_assert_eq!(expected, None);
                return Ok(());
            };
            prop_assert_ne!(&first, &second);
            prop_assert_eq!(first.word(), second.word());
            prop_assert_eq!(expected, Some(first.word()).filter(|word| word.len() <= 3));
            for path in [first, second] {
                let end = path.edges.iter().try_fold(path.start, |at, edge| nfa.edges(at).contains(edge).then_some(edge.target));
                prop_assert!(nfa.is_initial(path.start) && end.is_some_and(|end| nfa.is_final(end)));
            }
        }
    }
}
