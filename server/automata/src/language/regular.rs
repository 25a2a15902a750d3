//! The textbook constructions for union, concatenation and star, with ε-transitions.
//!
//! The states of the operands keep their order. A new initial state, if there is one, comes last.

use crate::{Budget, Limit, Nfa, NfaBuilder, State, Symbol};

pub fn union(left: &Nfa, right: &Nfa, budget: &Budget) -> Result<Nfa, Limit> {
    let (mut both, shift) = side_by_side(left, right, budget)?;
    let start = both.add_state();
    both.set_initial(start);
    left.finals().for_each(|state| both.set_final(state));
    link(
        &mut both,
        [start],
        left.initial().iter().copied().chain(right.initial().iter().map(|&it| shift(it))),
    );
    Ok(both.build(left.symbol_count()))
}

pub fn concatenation(left: &Nfa, right: &Nfa, budget: &Budget) -> Result<Nfa, Limit> {
    let (mut both, shift) = side_by_side(left, right, budget)?;
    budget.check_transitions(left.finals().count().saturating_mul(right.initial().len()))?;
    left.initial().iter().for_each(|&state| both.set_initial(state));
    link(&mut both, left.finals(), right.initial().iter().map(|&state| shift(state)));
    Ok(both.build(left.symbol_count()))
}

/// The new initial state is final. Making an old one final would be wrong if a transition entered it.
pub fn star(nfa: &Nfa, budget: &Budget) -> Result<Nfa, Limit> {
    budget.check_transitions(
        nfa.finals().count().saturating_mul(nfa.initial().len()) + nfa.transition_count(),
    )?;
    let mut star = NfaBuilder::without_initial(nfa);
    let start = star.add_state();
    star.set_initial(start);
    star.set_final(start);
    link(&mut star, nfa.finals().chain([start]), nfa.initial().iter().copied());
    Ok(star.build(nfa.symbol_count()))
}

/// `Σ*`, as a DFA of one state.
pub fn universal(symbol_count: usize) -> Nfa {
    let mut all = NfaBuilder::with_states(1);
    all.set_initial(State(0));
    all.set_final(State(0));
    all.add_loops(State(0), symbol_count);
    all.build(symbol_count)
}

/// The words whose length is at least `shortest` and at most `longest`.
pub fn lengths(
    symbol_count: usize,
    shortest: usize,
    longest: usize,
    budget: &Budget,
) -> Result<Nfa, Limit> {
    budget.check_states(longest)?;
    budget.check_transitions(longest.saturating_mul(symbol_count))?;
    let mut chain = NfaBuilder::with_states(longest + 1);
    chain.set_initial(State(0));
    (shortest..=longest).for_each(|length| chain.set_final(State(length as u32)));
    for length in 0..longest as u32 {
        (0..symbol_count as u32).for_each(|symbol| {
            chain.add_transition(State(length), Symbol(symbol), State(length + 1))
        });
    }
    Ok(chain.build(symbol_count))
}

/// With the final states of `right`, and what each of its states has become.
fn side_by_side(
    left: &Nfa,
    right: &Nfa,
    budget: &Budget,
) -> Result<(NfaBuilder, impl Fn(State) -> State + Copy), Limit> {
    budget.check_states(left.state_count() + right.state_count())?;
    budget.check_transitions(left.transition_count() + right.transition_count())?;
    let (mut both, offset) = (NfaBuilder::with_transitions_of(left), left.state_count() as u32);
    let shift = move |state: State| State(offset + state.0);
    both.grow_to(left.state_count() + right.state_count());
    right.finals().for_each(|state| both.set_final(shift(state)));
    right.transitions().for_each(|(source, edge)| {
        both.add_transition(shift(source), edge.symbol, shift(edge.target))
    });
    Ok((both, shift))
}

fn link(
    nfa: &mut NfaBuilder,
    sources: impl IntoIterator<Item = State>,
    targets: impl Iterator<Item = State> + Clone,
) {
    for source in sources {
        targets.clone().for_each(|target| nfa.add_transition(source, Symbol::EPSILON, target));
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::testing::{self, accepts, words_up_to};

    fn is_in_star(nfa: &Nfa, word: &[Symbol]) -> bool {
        word.is_empty()
            || (1..=word.len())
                .any(|cut| accepts(nfa, &word[..cut]) && is_in_star(nfa, &word[cut..]))
    }

    proptest! {
        #[test]
        fn they_agree_with_their_definitions(left in testing::nfa(4, 2), right in testing::nfa(4, 2)) {
            let budget = &Budget::default();
            let built = [union(&left, &right, budget), concatenation(&left, &right, budget), star(&left, budget), lengths(2, 1, 3, budget)].map(Result::unwrap);
            for word in words_up_to(2, 4) {
                let is_product = (0..=word.len()).any(|cut| accepts(&left, &word[..cut]) && accepts(&right, &word[cut..]));
                let expected = [accepts(&left, &word) || accepts(&right, &word), is_product, is_in_star(&left, &word), (1..=3).contains(&word.len())];
                prop_assert_eq!(built.each_ref().map(|it| accepts(it, &word)), expected);
            }
        }
    }
}
