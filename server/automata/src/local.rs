//! Local languages: those determined by their first letters, last letters and two-letter factors.
//!
//! These three sets are read off the trimmed automaton. They define the least local language that
//! includes the given one, so one inclusion check tells whether it is local.

use crate::alike::merge_symbols;
use crate::closure::Marks;
use crate::rows::Rows;
use crate::{Budget, Limit, Nfa, NfaBuilder, State, Symbol, Word, trim, word_outside};

/// The first letters, last letters and two-letter factors of a language. Each list is sorted.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct LocalSets {
    pub first: Vec<Symbol>,
    pub last: Vec<Symbol>,
    pub factors: Vec<(Symbol, Symbol)>,
    pub has_epsilon: bool,
}

/// The first word that the local sets allow and the automaton rejects: none when it is local.
pub fn nonlocal_word(nfa: &Nfa, budget: &Budget) -> Result<Option<Word>, Limit> {
    // The factors of two letters are otherwise the square of a large alphabet.
    if let Some((merged, kinds)) = merge_symbols(nfa) {
        return Ok(nonlocal_word(&merged, budget)?.map(|word| kinds.first_word(&word)));
    }
    word_outside(&local_sets(nfa, budget)?.automaton(nfa.symbol_count()), nfa, budget)
}

pub fn local_sets(nfa: &Nfa, budget: &Budget) -> Result<LocalSets, Limit> {
    let nfa = trim(nfa);
    let mut meter = budget.meter();
    let mut marks = Marks::new(nfa.state_count());
    // The letters that can be read from `states`, and whether a word can end there.
    let mut lookahead = |states: &[State]| {
        let mut states = states.to_vec();
        let steps = marks.close(&nfa, &mut states);
        let edges = states.iter().flat_map(|&state| nfa.letter_edges(state));
        let mut symbols: Vec<Symbol> = edges.map(|edge| edge.symbol).collect();
        meter.spend(steps + symbols.len())?;
        symbols.sort_unstable();
        symbols.dedup();
        Ok((symbols, nfa.has_final(&states)))
    };

    let (first, has_epsilon) = lookahead(nfa.initial())?;
    let mut sets = LocalSets { first, has_epsilon, ..LocalSets::default() };
    let letters = nfa.edges.iter().filter(|edge| !edge.symbol.is_epsilon());
    let entered =
        Rows::grouped(nfa.symbol_count(), letters.map(|edge| (edge.symbol.index(), edge.target)));
    for (symbol, states) in (0..).map(Symbol).zip(entered.iter()) {
        let (followers, is_last) = lookahead(states)?;
        if is_last {
            sets.last.push(symbol);
        }
        sets.factors.extend(followers.into_iter().map(|follower| (symbol, follower)));
        budget.check_transitions(sets.factors.len())?;
    }
    Ok(sets)
}

impl LocalSets {
    /// The local automaton: state 0 is initial, and state `s + 1` is entered by symbol `s`.
    pub fn automaton(&self, symbol_count: usize) -> Nfa {
        let after = |symbol: Symbol| State(symbol.0 + 1);
        let mut builder = NfaBuilder::with_states(symbol_count + 1);
        builder.set_initial(State(0));
        if self.has_epsilon {
            builder.set_final(State(0));
        }
        for &symbol in &self.first {
            builder.add_transition(State(0), symbol, after(symbol));
        }
        for &(symbol, follower) in &self.factors {
            builder.add_transition(after(symbol), follower, after(follower));
        }
        self.last.iter().for_each(|&symbol| builder.set_final(after(symbol)));
        builder.build(symbol_count)
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use std::collections::BTreeSet;

    use crate::testing::{self, accepts, words_up_to};

    proptest! {
        #![proptest_config(ProptestConfig::with_cases(80))]

        #[test]
        fn the_sets_are_those_of_the_words(nfa in testing::nfa(4, 2)) {
            // With four states, each factor shows in a word of at most 3 + 2 + 3 letters.
            let all = words_up_to(2, 8);
            let words: Vec<&Word> = all.iter().filter(|word| accepts(&nfa, word)).collect();
            let pairs = |word: &Word| Vec::from_iter(word.windows(2).map(|two| (two[0], two[1])));
            let first = BTreeSet::from_iter(words.iter().filter_map(|word| word.first().copied()));
            let last = BTreeSet::from_iter(words.iter().filter_map(|word| word.last().copied()));
            let factors = BTreeSet::from_iter(words.iter().flat_map(|word| pairs(word)));
            let sets = local_sets(&nfa, &Budget::default()).unwrap();
            prop_assert!(sets.first.iter().eq(&first) && sets.last.iter().eq(&last));
            prop_assert!(sets.factors.iter().eq(&factors));
            prop_assert_eq!(sets.has_epsilon, accepts(&nfa, &[]));

            let is_allowed = |word: &Word| {
                word.first().is_some_and(|symbol| first.contains(symbol))
                    && word.last().is_some_and(|symbol| last.contains(symbol))
                    && pairs(word).iter().all(|pair| factors.contains(pair))
            };
            let expected = all.iter().find(|word| is_allowed(word) && !words.contains(word));
            let found = nonlocal_word(&nfa, &Budget::default()).unwrap();
            prop_assert_eq!(found.as_ref().filter(|word| word.len() <= 8), expected);
        }
    }
}
