use std::collections::BTreeSet;

use proptest::prelude::*;

use super::*;
use crate::NfaBuilder;
use crate::testing::{self, build, nth_from_end, reached};

type Listed = (Dfa, Vec<Vec<State>>);

fn naive(nfa: &Nfa, sink: Sink) -> Listed {
    let list = |set: BTreeSet<State>| Vec::from_iter(set);
    let mut subsets = vec![list(reached(nfa, nfa.initial(), &[]))];
    let mut builder = NfaBuilder::default();
    while let Some(subset) = subsets.get(builder.state_count()).cloned() {
        let source = builder.add_state();
        if subset.iter().any(|&state| nfa.is_final(state)) {
            builder.set_final(source);
        }
        for symbol in nfa.symbols() {
            let next = list(reached(nfa, &subset, &[symbol]));
            if sink == Sink::With || !next.is_empty() {
                let target = testing::intern(&mut subsets, next);
                builder.add_transition(source, symbol, State(target));
            }
        }
    }
    builder.set_initial(State(0));
    (Dfa(builder.build(nfa.symbol_count())), subsets)
}

fn listed((dfa, subsets): (Dfa, Subsets)) -> Listed {
    let members = dfa.states().map(|state| subsets.members(state)).collect();
    (dfa, members)
}

fn determinized(nfa: &Nfa, sink: Sink) -> Listed {
    listed(determinize_with_subsets(nfa, sink, &Budget::default()).unwrap())
}

fn subsets(nfa: &Nfa, sink: Sink) -> Vec<Vec<u32>> {
    let numbers = |subset: &Vec<State>| subset.iter().map(|state| state.0).collect();
    determinized(nfa, sink).1.iter().map(numbers).collect()
}

/// Puts the states `stride` apart, so that they fall in every word of a set.
fn spread(nfa: &Nfa, stride: u32) -> Nfa {
    let moved = |state: State| State(state.0 * stride);
    let mut builder = NfaBuilder::with_states(nfa.state_count() * stride as usize);
    nfa.initial().iter().for_each(|&state| builder.set_initial(moved(state)));
    nfa.finals().for_each(|state| builder.set_final(moved(state)));
    for (source, edge) in nfa.transitions() {
        builder.add_transition(moved(source), edge.symbol, moved(edge.target));
    }
    builder.build(nfa.symbol_count())
}

fn sinks() -> impl Strategy<Value = Sink> {
    prop::sample::select(&[Sink::With, Sink::Without][..])
}

proptest! {
    #[test]
    fn it_is_the_textbook_construction(nfa in testing::any_nfa(8), sink in sinks()) {
        prop_assert_eq!(determinized(&nfa, sink), naive(&nfa, sink));
    }

    #[test]
    fn a_deterministic_automaton_is_renumbered(dfa in testing::any_dfa(8), sink in sinks()) {
        prop_assert_eq!(determinized(&dfa, sink), naive(&dfa, sink));
    }

    #[test]
    fn every_kind_of_set_gives_the_same(nfa in testing::any_nfa(8), sink in sinks()) {
        type Method = fn(&Nfa, Sink, &Budget, Watcher) -> Result<(Dfa, Sets), Limit>;
        let methods: [(u32, Method); 5] = [
            (1, with_lists),
            (7, bitsets::determinize::<1>),
            (15, bitsets::determinize::<2>),
            (31, bitsets::determinize::<4>),
            (63, bitsets::determinize::<8>),
        ];
        for (stride, method) in methods {
            let nfa = spread(&nfa, stride);
            let (dfa, sets) = method(&nfa, sink, &Budget::default(), &mut |_, _| Ok(())).unwrap();
            prop_assert_eq!(listed((dfa, Subsets { sets, groups: None })), naive(&nfa, sink));
        }
    }
}

#[test]
fn the_first_subset_is_closed() {
    let nfa = build(1, &[0], &[1], &[(0, 'ε', 2), (2, 'a', 1)]);
    assert_eq!(subsets(&nfa, Sink::Without), [&[0, 2][..], &[1]]);
}

#[test]
fn a_loop_with_a_way_out_ends() {
    let nfa = build(1, &[0], &[1], &[(0, 'a', 0), (0, 'a', 1)]);
    assert_eq!(subsets(&nfa, Sink::With), [&[0][..], &[0, 1]]);
}

#[test]
fn no_initial_state_gives_the_empty_subset() {
    let nfa = build(1, &[], &[1], &[(0, 'a', 0), (0, 'a', 1)]);
    assert_eq!(subsets(&nfa, Sink::Without), [[0; 0]]);
}

#[test]
fn the_subsets_of_the_course_come_in_its_order() {
    let from_start = [(0, 'a', 1), (0, 'b', 2), (1, 'b', 1), (1, 'b', 3)];
    let to_end = [(2, 'a', 2), (2, 'a', 3), (3, 'a', 3), (3, 'b', 3)];
    let nfa = build(2, &[0], &[3], &[from_start, to_end].concat());
    assert_eq!(subsets(&nfa, Sink::With), [&[0][..], &[1], &[2], &[], &[1, 3], &[2, 3], &[3]]);
}

#[test]
fn many_subsets_are_all_told_apart() {
    let budget = Budget::default();
    let dfa = determinize(&nth_from_end(13), Sink::With, &budget).unwrap();
    assert_eq!(dfa.state_count(), 1 << 13);
    assert_eq!(
        dfa,
        with_lists(&nth_from_end(13), Sink::With, &budget, &mut |_, _| Ok(())).unwrap().0
    );
}

#[test]
fn a_blow_up_stops_at_each_limit() {
    for nfa in [nth_from_end(40), nth_from_end(600)] {
        let stop = |budget| determinize(&nfa, Sink::With, &budget).unwrap_err();
        assert_eq!(stop(Budget::new(1000, usize::MAX)), Limit::States(1000));
        assert_eq!(stop(Budget::new(usize::MAX, 50_000)), Limit::Bytes(50_000));
        let cancelled = Budget::default();
        cancelled.cancel();
        assert_eq!(stop(cancelled), Limit::Cancelled);
    }
}
