use proptest::prelude::*;

use super::*;
use crate::testing::{self, build};
use crate::{NfaBuilder, Symbol};

/// Moore's algorithm, with a sink added as the last state.
fn naive(dfa: &Dfa) -> Classes {
    let sink = dfa.state_count();
    let next = |state: usize, symbol| {
        let target = (state < sink).then(|| dfa.next(State(state as u32), Symbol(symbol)));
        target.flatten().map_or(sink, State::index)
    };
    let mut of: Vec<u32> =
        dfa.states().map(|state| dfa.is_final(state).into()).chain([0]).collect();
    for _ in 0..=sink {
        let mut seen = Vec::new();
        let number = |state| {
            let successors = (0..dfa.symbol_count() as u32).map(|symbol| of[next(state, symbol)]);
            let signature: Vec<u32> = successors.chain([of[state]]).collect();
            testing::intern(&mut seen, signature)
        };
        of = (0..=sink).map(number).collect();
    }
    let dead = of.pop().filter(|dead| of.contains(dead));
    Classes { count: of.iter().max().map_or(0, |&last| last as usize + 1), of, dead }
}

/// Keeps the transitions that go down in a scrambled order, and makes state 0 a sink.
fn without_cycles(dfa: &Dfa) -> Dfa {
    let rank = |state: State| state.0 * 7 % 31;
    let mut builder = NfaBuilder::with_states(dfa.state_count());
    dfa.finals().filter(|state| state.0 > 0).for_each(|state| builder.set_final(state));
    for (source, edge) in dfa.transitions() {
        if source == State(0) {
            builder.add_transition(source, edge.symbol, source);
        } else if rank(edge.target) < rank(source) {
            builder.add_transition(source, edge.symbol, edge.target);
        }
    }
    Dfa(builder.build(dfa.symbol_count()))
}

proptest! {
    #![proptest_config(ProptestConfig::with_cases(600))]

    #[test]
    fn they_are_moores(dfa in testing::any_dfa(20)) {
        prop_assert_eq!(classes(&dfa, &Budget::default()).unwrap(), naive(&dfa));
    }

    #[test]
    fn collisions_change_nothing(dfa in testing::any_dfa(20), mask in 0..8u32) {
        let budget = Budget::default();
        let first = moore::blocks(&dfa, mask, &budget).unwrap();
        let blocks = hopcroft::refine(&dfa, first, &budget).unwrap();
        prop_assert_eq!(Classes::numbering(blocks), naive(&dfa));
    }

    #[test]
    fn an_automaton_without_cycles_takes_the_linear_way(dfa in testing::any_dfa(30)) {
        let dfa = without_cycles(&dfa);
        prop_assert_eq!(acyclic::blocks(&dfa).map(Classes::numbering), Some(naive(&dfa)));
    }
}

#[test]
fn the_classes_of_the_course() {
    let on_x = [(0, 'a', 1), (1, 'a', 0), (2, 'a', 0), (3, 'a', 0), (4, 'a', 0), (5, 'a', 0)];
    let on_y = [(0, 'b', 3), (1, 'b', 2), (2, 'b', 0), (3, 'b', 4), (4, 'b', 5), (5, 'b', 0)];
    let dfa = Dfa(build(2, &[0], &[0], &[on_x, on_y].concat()));
    assert_eq!(classes(&dfa, &Budget::default()).unwrap().of, [0, 1, 2, 3, 1, 2]);
}

#[test]
fn a_long_cycle_folds_on_its_period() {
    let steps: Vec<_> = (0..30_000).map(|state| (state, 'a', (state + 1) % 30_000)).collect();
    let dfa = Dfa(build(1, &[0], &[0, 10_000, 20_000], &steps));
    let classes = classes(&dfa, &Budget::default()).unwrap();
    assert!(dfa.states().all(|state| classes.of(state) == state.0 % 10_000));
}
