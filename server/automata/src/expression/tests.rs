use proptest::prelude::*;

use super::testing::{matches, parse, regex};
use super::*;
use crate::testing::{accepts, build, nfa, words_up_to};
use crate::{Alphabet, Budget, Limit, Nfa, Sink, State, Symbol, compare, determinize, minimal_dfa};

fn automaton_of(regex: &Regex, symbol_count: usize) -> Nfa {
    thompson(regex, symbol_count, &Budget::default()).unwrap()
}

fn denotes(regex: &Regex, nfa: &Nfa) -> bool {
    compare(&automaton_of(regex, nfa.symbol_count()), nfa, &Budget::default()) == Ok(None)
}

proptest! {
    #[test]
    fn constructions_accept_the_words_of_the_expression(regex in regex(4, 2)) {
        let budget = Budget::default();
        let automata = [
            thompson(&regex, 2, &budget).unwrap(),
            glushkov(&regex, &Alphabet::new(["a", "b"]), &budget).unwrap().nfa,
            antimirov(&regex, 2, &budget).unwrap(),
            special(&regex, 2, &budget).unwrap(),
        ];
        for word in words_up_to(2, 4) {
            let expected = matches(&regex, &word);
            prop_assert_eq!(automata.each_ref().map(|nfa| accepts(nfa, &word)), [expected; 4]);
        }
        let [thompson, glushkov, antimirov, special] = automata;
        let end = thompson.states().next_back().unwrap();
        prop_assert!(thompson.finals().eq([end]) && thompson.edges(end).is_empty());
        prop_assert!(thompson.transitions().all(|(_, edge)| edge.target != State(0)));
        prop_assert_eq!(glushkov.state_count(), regex.letters() + 1);
        prop_assert!(antimirov.state_count() <= glushkov.state_count());
        prop_assert!(!glushkov.has_epsilon() && !antimirov.has_epsilon() && !special.has_epsilon());

        let end = special.states().next_back().unwrap();
        prop_assert!(special.finals().eq([end]) && special.edges(end).is_empty());
        prop_assert_eq!(special.is_initial(end), regex.is_nullable());
        for state in special.states().filter(|&state| state != end) {
            prop_assert_eq!(special.edges(state).chunk_by(|a, b| a.symbol == b.symbol).count(), 1);
        }
    }

    #[test]
    fn elimination_keeps_the_language(nfa in nfa(5, 2)) {
        prop_assert!(denotes(&to_regex(&nfa, &Budget::default()).unwrap(), &nfa));
    }

    #[test]
    fn arden_solves_both_systems(nfa in prop_oneof![nfa(4, 2), nfa(2, 5)]) {
        for side in [System::Departure, System::Arrival] {
            let mut system = LinearSystem::new(&nfa, side).unwrap();
            for unknown in nfa.states() {
                system.arden(unknown).unwrap();
                nfa.states().for_each(|other| _ = system.substitute(unknown, other).unwrap());
            }
            let solutions = system.wanted().iter().map(|&state| &system.equation(state).constant);
            prop_assert!(denotes(&algebra::sum(solutions).unwrap(), &nfa));
        }
    }
}

proptest! {
    #![proptest_config(ProptestConfig::with_cases(1200))]

    #[test]
    fn simplification_keeps_the_language_and_settles(
        regex in prop_oneof![regex(5, 1), regex(5, 2), regex(3, 5)],
    ) {
        let simple = simplify(&regex, &Budget::default()).unwrap();
        prop_assert!(denotes(&simple, &automaton_of(&regex, 5)));
        prop_assert!(simple.letters() <= regex.letters());
        prop_assert_eq!(simplify(&simple, &Budget::default()).unwrap(), simple);
    }
}

#[test]
fn thompson_numbers_its_states_from_left_to_right() {
    let nfa = automaton_of(&parse("(ab+ba)*"), 2);
    let letters = [(2, 'a', 3), (3, 'b', 4), (5, 'b', 6), (6, 'a', 7)];
    let free = [(0, 1), (0, 9), (1, 2), (1, 5), (4, 8), (7, 8), (8, 1), (8, 9)];
    let transitions = [&letters[..], &free.map(|(p, q)| (p, 'ε', q))].concat();
    assert_eq!(nfa, build(2, &[0], &[9], &transitions));
    assert_eq!(determinize(&nfa, Sink::With, &Budget::default()).unwrap().state_count(), 6);
    assert_eq!(automaton_of(&parse("a+b+c"), 3), automaton_of(&parse("(a+b)+c"), 3));
}

#[test]
fn positions_have_distinct_names() {
    let names = |regex: &Regex, symbols: &[&str]| {
        let automaton = glushkov(regex, &Alphabet::new(symbols.to_vec()), &Budget::default());
        automaton.unwrap().states.iter().collect::<Vec<_>>().join(" ")
    };
    assert_eq!(names(&parse("(ab+b)*ba"), &["a", "b"]), "0 a1 b2 b3 b4 a5");
    assert_eq!(names(&parse("abc"), &["0", "a1", "open"]), "0 0_1 a1_2 open3");
    assert_eq!(names(&Regex::class(vec![Symbol(0), Symbol(1)]), &["a", "b"]), "0 Σ1");
}

#[test]
fn derivatives_that_are_equal_are_one_state() {
    let budget = Budget::default();
    assert_eq!(antimirov(&parse("(ab+b)*ba"), 2, &budget).unwrap().state_count(), 4);
    let nfa = antimirov(&parse("(a+b)*abaaab"), 2, &budget).unwrap();
    assert_eq!(nfa.state_count(), 7);
    assert_eq!(minimal_dfa(&nfa, Sink::With, &budget).unwrap().state_count(), 7);
}

#[test]
fn identities() {
    for (long, short) in [
        ("a∅ + εb + b", "b"),
        ("∅* + ε*", "ε"),
        ("(a*)*", "a*"),
        ("ε + aa*", "a*"),
        ("a*a*a", "a⁺"),
        ("ab + ac", "a(b+c)"),
        ("ba + a", "b?a"),
        ("b + aa*bb", "b + a⁺bb"),
        ("(a*b)*a*", "(a+b)*"),
        ("a*(ba*)*", "(a+b)*"),
        ("(a*b*)*", "(a+b)*"),
        ("(ε + a + ab + b)*", "(a+b)*"),
        ("ε + a(ba)*b", "(ab)*"),
        ("ab + (a+b)*", "(a+b)*"),
        ("(b + aa*b)*", "(a*b)*"),
    ] {
        assert_eq!(simplify(&parse(long), &Budget::default()), Ok(parse(short)), "{long}");
    }
}

#[test]
fn expressions_are_as_short_as_those_of_a_textbook() {
    let rows = [(1, 0), (2, 3), (1, 3), (3, 1), (0, 1)];
    let rows = (0..).zip(rows).flat_map(|(state, (a, b))| [(state, 'a', a), (state, 'b', b)]);
    let cycle = [(0, 'b', 0), (0, 'a', 1), (1, 'a', 1), (1, 'b', 2), (2, 'b', 0)];
    for (nfa, textbook) in [
        (build(2, &[0], &[2], &rows.collect::<Vec<_>>()), "b*a(aa + ba*b + aba*b)*a"),
        (build(2, &[0], &[2], &cycle), "(b + a⁺bb)*a⁺b"),
        (automaton_of(&parse("(a+b)*abb"), 2), "(a+b)*abb"),
    ] {
        let deterministic = minimal_dfa(&nfa, Sink::With, &Budget::default()).unwrap();
        for nfa in [&nfa, &deterministic] {
            let regex = to_regex(nfa, &Budget::default()).unwrap();
            assert!(denotes(&regex, nfa));
            assert!(regex.letters() <= parse(textbook).letters(), "{textbook}");
        }
    }
}

#[test]
fn long_automata_give_shallow_expressions() {
    let length = 1000;
    let chain: Vec<_> = (0..length).map(|state| (state, 'a', state + 1)).collect();
    let word = to_regex(&build(1, &[0], &[length], &chain), &Budget::default()).unwrap();
    assert_eq!((word.letters(), word.depth()), (length as usize, 2));

    let every_prefix = build(1, &[0], &(0..=length).collect::<Vec<_>>(), &chain);
    let regex = to_regex(&every_prefix, &Budget::default()).unwrap();
    assert!(regex.nesting() <= READABLE_NESTING && regex.letters() < 10 * length as usize);
    let nfa = automaton_of(&regex, 1);
    assert!(accepts(&nfa, &[Symbol(0); 1000]) && !accepts(&nfa, &[Symbol(0); 1001]));
}

#[test]
fn the_deepest_expression_fits_the_stack() {
    let (mut deep, budget) = (parse("a"), Budget::default());
    while let Ok(deeper) = Regex::new(match deep.depth() % 3 {
        0 => RegexKind::Star(deep.clone()),
        1 => RegexKind::Concat(vec![parse("b"), deep.clone()]),
        _ => RegexKind::Union(vec![parse("a"), deep.clone()]),
    }) {
        deep = deeper;
    }
    assert!(thompson(&deep, 2, &budget).is_ok() && special(&deep, 2, &budget).is_ok());
    assert!(antimirov(&deep, 2, &budget).is_ok() && simplify(&deep, &budget).is_ok());
}

#[test]
fn what_explodes_meets_a_limit() {
    let power = |regex: Regex| Regex::concat(vec![regex; 9999]).unwrap();
    let (huge, budget) = (power(power(power(parse("a")))), Budget::interactive());
    assert!(thompson(&huge, 1, &budget).is_err() && antimirov(&huge, 1, &budget).is_err());
    assert!(special(&huge, 1, &budget).is_err() && simplify(&huge, &budget).is_err());
    let quadratic = glushkov(&power(parse("a?")), &Alphabet::new(["a"]), &budget.at_most(20_000));
    assert!(matches!(quadratic, Err(Limit::Bytes(_))));

    let size = 200;
    let jumps = (0..size).flat_map(|q| [(q, 'a', (q + 1) % size), (q, 'b', (q * 7 + 3) % size)]);
    let tangle = build(2, &[0], &[0], &jumps.collect::<Vec<_>>());
    assert!(matches!(to_regex(&tangle, &budget), Err(Limit::Letters(_))));
}
