use nerode_automata::expression::testing::{parse, regex};
use nerode_automata::expression::{thompson, to_regex};
use nerode_automata::testing::build;
use nerode_automata::{Alphabet, Automaton, Budget, Regex, RegexKind, Symbol, compare};
use nerode_grammar::Line;
use nerode_grammar::ast::{Expr, ExprKind, Repetition, Statement};
use proptest::prelude::*;
use proptest::sample::subsequence;

use super::*;

fn letters_and(others: &[&str]) -> Alphabet {
    Alphabet::new(('a'..='z').map(String::from).chain(others.iter().map(|&name| name.into())))
}

#[test]
fn only_the_needed_parentheses() {
    for text in ["∅", "ε", "(a + b)*abb", "a⁺b? + (ab)*(ε + c)", "(a*)?"] {
        assert_eq!(regex_text(&parse(text), &letters_and(&[])), text);
    }
}

#[test]
fn letters_never_spell_a_word() {
    let text =
        regex_text(&parse("eps + or + steps + trim(a + zz) + empty*"), &letters_and(&["zz"]));
    assert_eq!(text, "e.p.s + o.r + steps + t.r.i.m(a + z.z) + e.m.p.t.y*");
    assert_eq!(regex_text(&parse("et + avec"), &letters_and(&[])), "e.t + a.v.e.c");
}

#[test]
fn classes() {
    let text = |names: &[&str]| {
        let class = Regex::class((0..names.len() as u32).map(Symbol).collect());
        regex_text(&class, &Alphabet::new(names.to_vec()))
    };
    assert_eq!(text(&["0", "1", "A", "a", "b", "c", "d"]), "[01Aa-d]");
    assert_eq!(text(&["-", "a", "b", "open", "ε"]), r#"([ab] + "-" + "open" + "ε")"#);
}

#[test]
fn both_systems() {
    let transitions = [(0, 'a', 0), (0, 'b', 0), (0, 'a', 1), (1, 'ε', 2)];
    let automaton = Automaton {
        name: "A".into(),
        alphabet: Alphabet::new(["a", "b"]),
        states: ["0", "even", "[0,1]", "0 1"].into_iter().collect(),
        nfa: build(2, &[0], &[2, 3], &transitions),
    };
    assert_eq!(
        equations_named(&automaton, System::Departure, &|_| false),
        ["A = X0", "X0 = (a + b)X0 + aX_even", "X_even = X0_1", "X0_1 = ε", "X0_1_2 = ε"]
    );
    assert_eq!(
        equations_named(&automaton, System::Arrival, &|name| ["A", "X0"].contains(&name)),
        [
            "L = Y0_1 + Y0_1_2",
            "Y0 = Y0 (a + b) + ε",
            "Y_even = Y0 a",
            "Y0_1 = Y_even",
            "Y0_1_2 = ∅"
        ]
    );
}

/// Symbols that spell words together, that need quotes, or that look like syntax.
const AWKWARD: [&str; 16] = [
    "o", "r", "e", "p", "s", "ps", "0", "1", "A", "-", "\"", "ε", "_", "é", "\u{1100}", "\u{1161}",
];

/// The expression that a line defines, which must raise no error and no warning.
fn read_back(line: &str, alphabet: &Alphabet) -> Regex {
    let parsed = Line::parse(line);
    assert!(parsed.habits().is_empty(), "{line}");
    let Statement::Definition(definition) = &*parsed.statement() else { panic!("{line}") };
    lower(&definition.expr, alphabet)
}

fn lower(expr: &Expr, alphabet: &Alphabet) -> Regex {
    let parts: Vec<Regex> = expr.children().into_iter().map(|part| lower(part, alphabet)).collect();
    let repeated = |kind: fn(Regex) -> RegexKind| Regex::new(kind(parts[0].clone())).unwrap();
    match &expr.kind {
        ExprKind::Empty => Regex::empty(),
        ExprKind::Symbol { text, .. } => Regex::symbol(alphabet.find(text).unwrap()),
        ExprKind::Class(class) => Regex::class(
            class
                .ranges
                .iter()
                .flat_map(|(range, _)| range.clone())
                .map(|c| alphabet.find(&c.to_string()).unwrap())
                .collect(),
        ),
        ExprKind::Repeat(_, Repetition::Star) => repeated(RegexKind::Star),
        ExprKind::Repeat(_, Repetition::Plus) => repeated(RegexKind::Plus),
        ExprKind::Repeat(_, Repetition::Optional) => repeated(RegexKind::Optional),
        ExprKind::Epsilon | ExprKind::Group(_) | ExprKind::Concat(_) => {
            Regex::concat(parts).unwrap()
        }
        ExprKind::Sum(..) => Regex::union(parts).unwrap(),
        other => panic!("{other:?}"),
    }
}

proptest! {
    #![proptest_config(ProptestConfig::with_cases(600))]

    #[test]
    fn what_is_printed_reads_back(regex in regex(4, 3), names in subsequence(&AWKWARD[..], 3)) {
        let (alphabet, budget) = (Alphabet::new(names), Budget::default());
        let read = read_back(&format!("L = {}", regex_text(&regex, &alphabet)), &alphabet);
        let [written, read] = [regex, read].map(|regex| thompson(&regex, 3, &budget).unwrap());
        prop_assert_eq!(compare(&written, &read, &budget), Ok(None));
    }
}

#[test]
fn a_long_automaton_stays_within_the_nesting_limit() {
    let (alphabet, budget) = (Alphabet::new(["a", "b"]), Budget::default());
    let counter = (0..150).flat_map(|state| [(state, 'a', state + 1), (state + 1, 'b', state)]);
    let chain: Vec<_> = (0..500).map(|state| (state, 'a', state + 1)).collect();
    for (nfa, most_letters) in [
        (build(2, &[0], &[0], &counter.collect::<Vec<_>>()), 300),
        (build(2, &[0], &(0..=500).collect::<Vec<_>>(), &chain), 2000),
    ] {
        let regex = to_regex(&nfa, &budget).unwrap();
        assert!(regex.letters() <= most_letters);
        assert!(read_back(&format!("L = {}", regex_text(&regex, &alphabet)), &alphabet) == regex);
    }
}

#[test]
fn what_is_past_the_limits_of_a_line_gets_a_warning() {
    let warnings = |format, regex: &Regex| {
        text_in(format, regex, &letters_and(&[]), &Budget::default()).unwrap().1.len()
    };
    let long = parse(&"ab".repeat(10_001));
    assert_eq!([warnings(&PATTERN, &long), warnings(&REGEX, &long)], [1, 0]);
    let deep = |levels| parse(&format!("{}a{}", "(b".repeat(levels), ")*".repeat(levels)));
    assert_eq!([warnings(&REGEX, &deep(201)), warnings(&REGEX, &deep(50))], [1, 0]);
}
