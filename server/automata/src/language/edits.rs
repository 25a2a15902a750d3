//! The words that are near those of a language.
//!
//! A state is one of the automaton with the number of edits made so far.

use super::explore;
use crate::{Budget, Edge, Limit, Nfa, NfaBuilder, Symbol};

/// The words that have a word of `nfa` among their subwords.
pub fn superwords(nfa: &Nfa, budget: &Budget) -> Result<Nfa, Limit> {
    budget.check_transitions(
        nfa.transition_count() + nfa.state_count().saturating_mul(nfa.symbol_count()),
    )?;
    let mut looping = NfaBuilder::with_transitions_of(nfa);
    nfa.states().for_each(|state| looping.add_loops(state, nfa.symbol_count()));
    Ok(looping.build_like(nfa))
}

/// At most `most` letters are changed.
pub fn hamming(nfa: &Nfa, most: u32, budget: &Budget) -> Result<Nfa, Limit> {
    within(nfa, most, Edits::Substitutions, budget)
}

/// At most `most` letters are changed, inserted or deleted.
pub fn levenshtein(nfa: &Nfa, most: u32, budget: &Budget) -> Result<Nfa, Limit> {
    within(nfa, most, Edits::All, budget)
}

#[derive(PartialEq)]
enum Edits {
    Substitutions,
    All,
}

fn within(nfa: &Nfa, most: u32, edits: Edits, budget: &Budget) -> Result<Nfa, Limit> {
    let letters = (0..nfa.symbol_count() as u32).map(Symbol);
    let initial = nfa.initial().iter().map(|&state| (state, 0));
    let explored = explore(initial, nfa.symbol_count(), budget, |(state, made), explorer| {
        nfa.edges(state)
            .iter()
            .try_for_each(|edge| explorer.add(edge.symbol, (edge.target, made)))?;
        if made < most {
            for &Edge { symbol, target } in nfa.letter_edges(state) {
                let deletion = (edits == Edits::All).then_some(Symbol::EPSILON);
                let mut others = letters.clone().filter(|&other| other != symbol).chain(deletion);
                others.try_for_each(|other| explorer.add(other, (target, made + 1)))?;
            }
            let mut insertions = letters.clone().filter(|_| edits == Edits::All);
            insertions.try_for_each(|symbol| explorer.add(symbol, (state, made + 1)))?;
        }
        Ok(nfa.is_final(state))
    });
    Ok(explored?.0)
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::testing::{self, accepts, words_up_to};

    /// `gap` is the cost of inserting or deleting a letter.
    fn distance(u: &[Symbol], v: &[Symbol], gap: usize) -> usize {
        let ([a, u_rest @ ..], [b, v_rest @ ..]) = (u, v) else { return gap * (u.len() + v.len()) };
        let gaps = gap + distance(u_rest, v, gap).min(distance(u, v_rest, gap));
        gaps.min(usize::from(a != b) + distance(u_rest, v_rest, gap))
    }

    fn is_subword(u: &[Symbol], v: &[Symbol]) -> bool {
        let mut letters = v.iter();
        u.iter().all(|a| letters.any(|b| a == b))
    }

    proptest! {
        #![proptest_config(ProptestConfig::with_cases(64))]

        #[test]
        fn they_agree_with_their_definitions(nfa in testing::nfa(4, 2), most in 0..3usize) {
            let (budget, members) = (Budget::default(), Vec::from_iter(words_up_to(2, 5).into_iter().filter(|it| accepts(&nfa, it))));
            let built = [superwords(&nfa, &budget), hamming(&nfa, most as u32, &budget), levenshtein(&nfa, most as u32, &budget)].map(Result::unwrap);
            for word in words_up_to(2, 3) {
                let is_near = |gap| members.iter().any(|member| distance(member, &word, gap) <= most);
                let expected = [members.iter().any(|member| is_subword(member, &word)), is_near(9), is_near(1)];
                prop_assert_eq!(built.each_ref().map(|it| accepts(it, &word)), expected);
            }
        }
    }
}
