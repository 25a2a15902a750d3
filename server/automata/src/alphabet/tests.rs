use std::collections::BTreeSet;

use proptest::collection::vec;
use proptest::prelude::*;

use super::*;
use crate::testing;
use crate::{Automaton, Sink, minimal_dfa, shortest_word};

/// Some ranges of a few characters, on both sides of the surrogates.
fn sets() -> impl Strategy<Value = Vec<Vec<RangeInclusive<char>>>> {
    let end = || prop::char::range('\u{d7f8}', '\u{e008}');
    vec(vec((end(), end()).prop_map(|(a, b)| a.min(b)..=a.max(b)), 0..3), 0..4)
}

/// Truth tables, and the variables that they are about.
fn tables() -> impl Strategy<Value = (Vec<&'static str>, Vec<u8>)> {
    (prop::sample::subsequence(vec!["a2", "a10", "b", "c"], 0..=3), vec(any::<u8>(), 0..4))
}

fn of_tables((variables, tables): &(Vec<&str>, Vec<u8>)) -> (Alphabet, Vec<Vec<Symbol>>) {
    let budget = Budget::default();
    let formula = |table: &u8| {
        let rows = (0..1 << variables.len()).filter(|row| table >> row & 1 == 1);
        rows.fold(Diagram::constant(false), |sum, row| {
            let literals =
                Vec::from_iter((0..variables.len() as u32).map(|it| (it, row >> it & 1 == 1)));
            sum.combine(&Diagram::conjunction(&literals), &mut |a, b| a | b, &mut budget.meter())
                .unwrap()
        })
    };
    let formulas = Vec::from_iter(tables.iter().map(formula));
    Alphabet::of_formulas(variables.iter().map(|&it| it.into()).collect(), &formulas, &budget)
        .unwrap()
}

fn assignment(variables: &[&str], row: usize) -> String {
    let literal = |(bit, name)| format!("{}{name}", if row >> bit & 1 == 1 { "" } else { "!" });
    format!("({})", Vec::from_iter(variables.iter().enumerate().map(literal)).join("&"))
}

fn alphabet() -> impl Strategy<Value = Alphabet> {
    let names = prop::sample::subsequence(vec!["a", "open", "\u{d7ff}", "\u{e001}"], 0..=3);
    prop_oneof![
        (names, sets()).prop_map(|(names, sets)| {
            Alphabet::with_sets(names.into_iter().map(Into::into).collect(), &sets)
        }),
        tables().prop_map(|tables| of_tables(&tables).0),
    ]
}

fn spelled(alphabet: &Alphabet) -> Alphabet {
    alphabet.spelled_out(&Budget::default()).unwrap()
}

proptest! {
    #[test]
    fn classes_are_the_characters_that_no_set_tells_apart(sets in sets()) {
        let alphabet = Alphabet::with_sets(Vec::new(), &sets);
        let members = BTreeSet::from_iter(sets.iter().flatten().cloned().flatten());
        prop_assert!(spelled(&alphabet).names().eq(members.iter().map(char::to_string).collect::<Vec<_>>()));
        let homes = |c: char| Vec::from_iter(sets.iter().map(|set| set.iter().any(|it| it.contains(&c))));
        let find = |c: char| alphabet.find(&c.to_string());
        for c in '\u{d7f0}'..='\u{e010}' {
            prop_assert_eq!(find(c).is_some(), members.contains(&c));
            prop_assert_eq!(alphabet.first_missing_in(&(c..='\u{e008}')), (c..='\u{e008}').find(|it| !members.contains(it)));
            let Some(symbol) = find(c) else { continue };
            let is_alike = |&it: &char| it == c || (members.len() > MOST_WITHOUT_CLASSES && homes(it) == homes(c));
            let alike = Vec::from_iter(members.iter().copied().filter(is_alike));
            prop_assert_eq!(alphabet.size_of(symbol), alike.len() as u128);
            prop_assert_eq!(alphabet.name(symbol), alike[0].to_string());
            prop_assert!(alphabet.ranges(&[symbol]).into_iter().flatten().eq(alike));
        }
    }

    #[test]
    fn classes_are_the_assignments_that_no_formula_tells_apart(tables in tables()) {
        let ((alphabet, satisfying), (variables, tables)) = (of_tables(&tables), tables);
        let rows = 0..1usize << variables.len();
        prop_assert_eq!(spelled(&alphabet).0.names.clone(), Alphabet::new(rows.clone().map(|it| assignment(&variables, it))).0.names.clone());
        let truths = |row: usize| Vec::from_iter(tables.iter().map(|table| table >> row & 1 == 1));
        for row in rows.clone() {
            let symbol = alphabet.find(&assignment(&variables, row)).unwrap();
            prop_assert_eq!(Vec::from_iter(satisfying.iter().map(|it| it.contains(&symbol))), truths(row));
            let alike = rows.clone().filter(|&it| truths(it) == truths(row));
            let alike = Alphabet::new(alike.map(|it| assignment(&variables, it)));
            prop_assert_eq!(alphabet.size_of(symbol), alike.size());
            prop_assert_eq!(alphabet.name(symbol), alike.name(Symbol(0)));
            let conjunctions = Alphabet::new(alphabet.conjunctions(&[symbol], usize::MAX));
            prop_assert_eq!(conjunctions.embed(&Vec::from_iter(conjunctions.symbols()), &alphabet), [symbol]);
            let first = alphabet.first_members(2, &Budget::default()).unwrap();
            prop_assert!(first.names().filter(|it| alphabet.find(it) == Some(symbol)).eq(alike.names().take(2)));
        }
    }

    #[test]
    fn a_language_is_the_same_over_a_union(
        (own, nfa) in alphabet().prop_flat_map(|it| (Just(it.clone()), testing::nfa(4, it.len()))),
        other in alphabet(),
    ) {
        let budget = Budget::default();
        let both = own.union(&other, &budget).unwrap();
        let wider = Automaton::numbered("", both.clone(), own.translate(&nfa, &both, &budget).unwrap());
        let spelled = wider.clone().spelled_out(&budget).unwrap();
        for word in testing::words_up_to(spelled.alphabet.len(), 2) {
            let narrowed: Option<Vec<_>> = word.iter().map(|&it| own.find(spelled.alphabet.name(it))).collect();
            prop_assert_eq!(testing::accepts(&spelled.nfa, &word), narrowed.is_some_and(|it| testing::accepts(&nfa, &it)));
        }
        let first = |it: &Automaton| {
            shortest_word(&it.nfa).map(|word| Vec::from_iter(word.iter().map(|&s| it.alphabet.name(s).to_owned())))
        };
        prop_assert_eq!(first(&wider), first(&spelled));
        prop_assert_eq!(wider.transition_count(), spelled.nfa.transition_count() as u128);
        // Even the numbers of the states are the same.
        let minimal = |it: &Automaton| minimal_dfa(&it.nfa, Sink::With, &budget).unwrap().into_nfa();
        prop_assert_eq!(both.translate(&minimal(&wider), &spelled.alphabet, &budget), Ok(minimal(&spelled)));
        prop_assert_eq!(self::spelled(&own.split_by(&other, &budget).unwrap()).0.names.clone(), self::spelled(&own).0.names.clone());
    }
}

#[test]
fn over_unicode_what_people_can_read_comes_first() {
    let all = Alphabet::with_sets(
        vec!["é".into(), "z".into()],
        &[vec!['\0'..=char::MAX], vec!['\0'..='/']],
    );
    assert_eq!((all.is_unicode(), all.size()), (true, 1_112_064));
    assert!(all.names().eq(["0", "z", " ", "é"]));
    assert_eq!(all.spelled_out(&Budget::default()), Err(Limit::Spelling));
}

#[test]
fn a_conjunction_keeps_its_meaning_beside_more_variables() {
    let (bits, _) = of_tables(&(vec!["b"], vec![0b10]));
    let named = Alphabet::new(["(!a)", "open"]);
    let both = bits.union(&named, &Budget::default()).unwrap();
    assert!(both.names().eq(["(!a&!b)", "(!a&b)", "(a&!b)", "(a&b)", "open"]));
    assert_eq!(named.embed(&[Symbol(0)], &both), [Symbol(0), Symbol(1)]);
}
