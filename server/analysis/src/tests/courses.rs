//! The courses' worked examples, in `samples/courses`.

use crate::checks::codes;
use crate::{Analysis, Verdict};
use nerode_automata::{Budget, Sink, closure};
use nerode_base::Code;
use nerode_functions::forms;
use nerode_grammar::Line;
use nerode_grammar::ast::{Predicate, Relation, Statement};

use crate::tests::{automaton, diagnostics};

const FOLDER: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../../samples/courses");

fn sample(name: &str) -> String {
    std::fs::read_to_string(format!("{FOLDER}/{name}.auto")).unwrap()
}

fn samples() -> impl Iterator<Item = String> {
    std::fs::read_dir(FOLDER)
        .unwrap()
        .map(|it| std::fs::read_to_string(it.unwrap().path()).unwrap())
}

#[test]
fn every_assertion_holds_and_no_habit_is_raised() {
    for text in samples() {
        let analysis = Analysis::of_text(&text);
        assert!(!analysis.assertions().is_empty());
        for &line in analysis.assertions() {
            assert_eq!(
                analysis.verdict(line, &Budget::interactive()).as_deref(),
                Ok(&Verdict::Holds)
            );
        }
        assert!(diagnostics(&text).iter().all(|d| !d.is_error() && d.code != Code::AMBIGUOUS));
    }
}

#[test]
fn every_assertion_fails_once_turned_round() {
    for text in samples() {
        let (turned, failures): (Vec<String>, Vec<usize>) = text.lines().map(turn_round).unzip();
        let found = diagnostics(&turned.join("\n"));
        for (number, expected) in (0..).zip(failures) {
            let on_line = found
                .iter()
                .filter(|d| d.place.line == number && d.code == crate::codes::ASSERTION_FAILED);
            assert_eq!(on_line.count(), expected, "{}", turned[number as usize]);
        }
    }
}

/// The opposite of each claim on the line, and how many there are.
fn turn_round(text: &str) -> (String, usize) {
    let line = Line::parse(text);
    let Statement::Assertion(assertion) = &*line.statement() else { return (text.into(), 0) };
    let (before, after) =
        (&text[..assertion.verb.start as usize], &text[assertion.verb.end as usize..]);
    let (rest, claims) = match &assertion.predicate {
        Predicate::Compare(Relation::Equal, _) => (format!("!={after}"), 1),
        Predicate::Compare(Relation::NotEqual, _) => (format!("=={after}"), 1),
        Predicate::Compare(Relation::Subset, _) => (format!(">={after}"), 1),
        Predicate::Compare(Relation::Superset, _) => (format!("<={after}"), 1),
        Predicate::Accepts(words) => (format!("rejects{after}"), words.len()),
        Predicate::Rejects(words) => (format!("accepts{after}"), words.len()),
        Predicate::IsLike(true, ..) => (format!("is{}", after.replacen(" not", "", 1)), 1),
        Predicate::IsLike(false, ..) => (format!("is not{after}"), 1),
        Predicate::HasStates(_, count, _) => (format!("has {} states", count + 1), 1),
        Predicate::Is(claims) => {
            let opposite = claims.iter().map(|c| {
                format!("{}{}", if c.negated { "" } else { "not " }, c.property.keyword())
            });
            (format!("is {}", opposite.collect::<Vec<_>>().join(", ")), claims.len())
        }
    };
    (format!("{before}{rest}"), claims)
}

#[test]
fn subsets() {
    let names = |file| automaton(&sample(file), "D").states.iter().collect::<Vec<_>>().join(" ");
    assert_eq!(names("subsets"), "[0] [1] [2] [] [1,3] [2,3] [3]");
    assert_eq!(names("closures"), "[0,1] [1,2,3] [3] [0,1,2,3,4] [0,1,3,4] [] [0,1,4]");
}

#[test]
fn closures() {
    let of = |file, name, state: &str| {
        let automaton = automaton(&sample(file), name);
        let state = automaton.nfa.states().find(|&s| automaton.states.name(s) == state).unwrap();
        let mut names: Vec<_> =
            closure(&automaton.nfa, &[state]).iter().map(|&s| automaton.states.name(s)).collect();
        names.sort();
        names.join(",")
    };
    assert_eq!(
        ["0", "1", "2", "3", "4"].map(|q| of("closures", "A", q)),
        ["0,1", "1", "2,3", "3", "0,1,4"]
    );
    assert_eq!(
        ["0", "1", "3", "6"].map(|q| of("epsilon-removal", "Chains", q)),
        ["0,1,3,4,7", "1,3,7", "3,7", "4,6,7"]
    );
    assert_eq!(["q1", "q3", "q5"].map(|q| of("epsilon-removal", "Cycle", q)), ["q1,q3,q5"; 3]);
}

#[test]
fn classes() {
    let found = diagnostics(&sample("minimization"));
    let classes =
        found.iter().filter(|d| d.code == codes::EQUIVALENT_STATES).map(|d| d.states.join(","));
    assert!(classes.eq(["1,4", "2,5", "ee,oo", "oe,eo"]));
    assert!(automaton(&sample("minimization"), "MinRounds").states.iter().eq(["0", "1", "2", "3"]));
    let found = diagnostics(&sample("accessibility"));
    assert!(
        found.iter().filter(|d| d.code == codes::INACCESSIBLE).flat_map(|d| &d.states).eq(["4"])
    );
}

#[test]
fn a_partial_chain_keeps_its_final_states_apart() {
    let chain = automaton("initial 0\nfinal 1, 2\n0 -a-> 1 -a-> 2", "Main");
    let names = |sink| forms::minimize(chain.clone(), sink, &Budget::default()).unwrap().states;
    assert!(names(Sink::Without).iter().eq(["0", "1", "2"]));
    assert!(names(Sink::With).iter().eq(["0", "1", "2", "sink"]));
}

#[test]
fn the_length_of_names_does_not_decide_what_is_a_sink() {
    for trap in ["t".to_owned(), "t".repeat(100)] {
        let nfa = format!("initial 0\nfinal 1\n0 -a-> 1, {trap}\n0 -b-> {trap} -a,b-> {trap}");
        let mut automaton = automaton(&nfa, "Main");
        for sink in [Sink::With, Sink::Without] {
            automaton = forms::determinize(automaton, sink, &Budget::default()).unwrap();
        }
        let partial = forms::determinize(
            crate::tests::automaton(&nfa, "Main"),
            Sink::Without,
            &Budget::default(),
        );
        assert_eq!([automaton.states.len(), partial.unwrap().states.len()], [3, 3]);
    }
}
