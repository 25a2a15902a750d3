use std::collections::{BTreeSet, VecDeque};
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use proptest::prelude::*;

use super::*;
use crate::language::union;
use crate::testing::{self, build, nth_from_end, reached, word};
use crate::{ClosureSide, NfaBuilder, Sink, determinize, minimal_dfa, remove_epsilon, reverse};

/// The first word on which `differs` holds of the two verdicts, through all pairs of subsets.
fn naive(left: &Nfa, right: &Nfa, differs: fn(bool, bool) -> bool) -> Option<Counterexample> {
    let (mut queue, mut seen) = (VecDeque::from([Word::new()]), BTreeSet::new());
    while let Some(word) = queue.pop_front() {
        let (in_left, in_right) = (testing::accepts(left, &word), testing::accepts(right, &word));
        if differs(in_left, in_right) {
            let accepted_by = if in_left { Side::Left } else { Side::Right };
            return Some(Counterexample { word, accepted_by });
        }
        if seen.insert([left, right].map(|nfa| reached(nfa, nfa.initial(), &word))) {
            queue.extend(left.symbols().map(|last| [&word[..], &[last]].concat()));
        }
    }
    None
}

fn check(left: &Nfa, right: &Nfa) -> Result<(), TestCaseError> {
    let budget = Budget::default();
    let expected = Ok(naive(left, right, |left, right| left != right));
    prop_assert_eq!(&compare(left, right, &budget), &expected);
    prop_assert_eq!(&both_inclusions(left, right, &budget), &expected);
    prop_assert_eq!(&union_find::compare(left, right, u64::MAX, &budget), &expected);
    let outside = naive(left, right, |left, right| left && !right).map(|found| found.word);
    prop_assert_eq!(&word_outside(left, right, &budget), &Ok(outside.clone()));
    // Whichever search wins the race, the word is the same.
    let mirrors = [left, right].map(reverse);
    let mut backward = inclusion::Inclusion::new(&mirrors[0], &mirrors[1], &budget);
    let found = loop {
        match backward.advance().unwrap() {
            Progress::Holds => break None,
            Progress::Fails(word) => break backward.first_mirror_image(word.len()).ok(),
            Progress::Undecided => {}
        }
    };
    prop_assert_eq!(found, outside);
    Ok(())
}

/// The same automaton without one transition: they differ on long words, if at all.
fn damaged(nfa: &Nfa, lost: usize) -> Nfa {
    let mut builder = NfaBuilder::with_states(nfa.state_count());
    for (index, (source, edge)) in nfa.transitions().enumerate() {
        if index != lost % nfa.transition_count() {
            builder.add_transition(source, edge.symbol, edge.target);
        }
    }
    builder.build_like(nfa)
}

/// Dense and without ε, so that many sets of one length subsume each other.
fn tangled() -> impl Strategy<Value = Nfa> {
    let transitions = prop::collection::vec((0..12u32, prop::char::range('a', 'b'), 0..12u32), 40);
    transitions.prop_map(|transitions| build(2, &[0, 1, 2, 3], &[0, 4, 5, 6, 7, 8], &transitions))
}

proptest! {
    #![proptest_config(ProptestConfig::with_cases(400))]

    #[test]
    fn unrelated_automata((left, right) in (0..4usize).prop_flat_map(|symbols| {
        (testing::nfa(6, symbols), testing::nfa(6, symbols))
    })) {
        check(&left, &right)?;
    }

    #[test]
    fn nearly_equal_automata(nfa in prop_oneof![testing::nfa(9, 2), tangled()], lost: usize) {
        check(&nfa, &damaged(&nfa, lost))?;
        check(&minimal_dfa(&nfa, Sink::With, &Budget::default()).unwrap(), &damaged(&nfa, lost))?;
    }

    #[test]
    fn deterministic_automata(dfa in testing::dfa(12, 2), lost: usize) {
        check(&dfa, &damaged(&dfa, lost))?;
    }

    #[test]
    fn universality(nfa in prop_oneof![testing::any_nfa(6), tangled()]) {
        let rejected = naive(&nfa, &nfa, |accepted, _| !accepted).map(|found| found.word);
        prop_assert_eq!(rejected_word(&nfa, &Budget::default()), Ok(rejected));
    }
}

#[test]
fn the_fortieth_letter_from_the_end_needs_few_sets() {
    let budget = Budget::new(10_000, 1 << 20);
    assert_eq!(compare(&nth_from_end(40), &nth_from_end(40), &budget), Ok(None));
    let found = compare(&nth_from_end(41), &nth_from_end(40), &budget).unwrap().unwrap();
    assert_eq!(found, Counterexample { word: word(&"a".repeat(40)), accepted_by: Side::Right });
}

#[test]
fn subsets_give_way_to_antichains() {
    let fortieth_from_start = reverse(&nth_from_end(40));
    let found = compare(&fortieth_from_start, &nth_from_end(40), &Budget::default());
    let word = word(&format!("{}b", "a".repeat(39)));
    assert_eq!(found, Ok(Some(Counterexample { word, accepted_by: Side::Right })));
}

/// A universal automaton in which no set subsumes another: the fortieth letter from the end is `a`,
/// or it is `b`, or the word is too short. Read backwards, it is easy.
fn hard_forwards() -> Nfa {
    let mut transitions = vec![(0, 'a', 0), (0, 'b', 0), (0, 'a', 1), (0, 'b', 101)];
    for state in (1..40).chain(101..140).chain(200..239) {
        transitions.extend([(state, 'a', state + 1), (state, 'b', state + 1)]);
    }
    let finals: Vec<u32> = (200..240).chain([40, 140]).collect();
    build(2, &[0, 200], &finals, &transitions)
}

/// Hard from both ends. With no ε-transition, it is searched as it is.
fn hard_universal() -> Nfa {
    let budget = Budget::default();
    let both = union(&hard_forwards(), &reverse(&hard_forwards()), &budget).unwrap();
    remove_epsilon(&both, ClosureSide::Before, &budget).unwrap()
}

#[test]
fn a_question_is_decided_from_its_easier_end() {
    let budget = Budget::new(500, usize::MAX);
    assert_eq!(rejected_word(&hard_forwards(), &budget), Ok(None));
    assert_eq!(rejected_word(&reverse(&hard_forwards()), &budget), Ok(None));
}

#[test]
fn a_hard_question_stops_at_the_limit() {
    let budget = Budget::new(500, usize::MAX);
    assert_eq!(rejected_word(&hard_universal(), &budget), Err(Limit::States(500)));
}

#[test]
fn a_callback_stops_long_work_on_the_calling_thread() {
    let jobs: [fn(&Budget) -> Option<Limit>; 3] = [
        // The subsets of the first are bitsets, and those of the second are lists.
        |budget| determinize(&nth_from_end(40), Sink::With, budget).err(),
        |budget| determinize(&nth_from_end(600), Sink::With, budget).err(),
        |budget| word_outside(&nth_from_end(1), &hard_universal(), budget).err(),
    ];
    for job in jobs {
        let calls = Arc::new(AtomicUsize::new(0));
        let counter = calls.clone();
        let is_third_call = move || counter.fetch_add(1, Relaxed) == 2;
        assert_eq!(job(&Budget::interactive().stopped_by(is_third_call)), Some(Limit::Cancelled));
        assert_eq!(calls.load(Relaxed), 3);
    }
}
