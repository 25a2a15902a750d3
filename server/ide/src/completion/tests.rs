use expect_test::expect;
use nerode_base::Edit;

use super::*;
use crate::fixture::at_cursor;

fn found(fixture: &str) -> Option<Completions> {
    let (analysis, at) = at_cursor(fixture);
    completions(&analysis, at, Lang::En, &Budget::default())
}

/// Without the functions, which are many.
fn labels(fixture: &str) -> String {
    let items = found(fixture).into_iter().flat_map(|found| found.items);
    let labels = items.filter(|item| item.kind != CompletionKind::Function).map(|item| item.label);
    labels.collect::<Vec<_>>().join(", ")
}

fn accepted(fixture: &str, label: &str) -> String {
    let found = found(fixture).unwrap();
    let item = found.items.iter().find(|item| item.label == label).unwrap();
    Edit::apply(&[Edit::replace(found.place, &item.text)], &fixture.replace("$0", ""))
}

fn in_block(line: &str) -> String {
    format!(
        "dfa Other {{\n x -z-> y\n}}\ndfa A {{\n alphabet a, b, \"+\"\n initial p\n p -a-> \"q 1\"\n {line}\n}}"
    )
}

#[test]
fn the_start_of_a_line() {
    expect![[r#"p, "q 1", initial, final, alphabet, states, place, allow, transition, table"#]]
        .assert_eq(&labels(&in_block("$0")));
    expect!["initial, final, alphabet, states, place, allow, automaton, dfa, nfa, complete, minimal, trim, assert, import, exercise, dfa … { }, nfa … { }, assert … == …, exercise … { }, definition, transition, table"].assert_eq(&labels("d$0"));
    expect!["automaton, dfa, nfa, complete, minimal, trim"].assert_eq(&labels("complete $0"));
    assert!(labels("initial p\n\n$0").starts_with("p, initial"));
    assert!(labels("dfa A {\n initial p\n\n $0").starts_with("p, initial"));
}

#[test]
fn states_are_those_of_this_block() {
    for line in ["p -b-> $0", "p -b-> p, $0", "p -b-> r$0", "final $0", "| p | $0", "p -b-> \"q$0"]
    {
        assert_eq!(labels(&in_block(line)), "p, \"q 1\"", "{line}");
    }
    assert_eq!(labels(&in_block("final p, $0")), "\"q 1\"");
    assert_eq!(accepted("\"q 1\" -a-> \"q$0", "\"q 1\""), "\"q 1\" -a-> \"q 1\"");
}

#[test]
fn missing_symbols_come_first() {
    assert_eq!(labels(&in_block("p -$0")), "\"+\", b, a, eps, sigma");
    assert_eq!(labels(&in_block("p -$0-> p")), "\"+\", b, a, eps, sigma");
    assert_eq!(labels(&in_block("p -b-> \"q 1\" -b,$0")), "\"+\", a, b, eps, sigma");
    assert_eq!(labels(&in_block("p $0")), "-\"+\"->, -b->, -a->, -ε->");
    assert_eq!(
        found(&in_block("p -$0")).unwrap().items[1].detail.as_deref(),
        Some("missing from p")
    );
    assert_eq!(labels("0 -a,b-> 0\nalphabet a, $0"), "b");
}

#[test]
fn expressions() {
    let file = |line: &str| format!("dfa A {{\n 0 -a,on-> 0\n}}\n{line}");
    assert_eq!(
        labels(&file("L = (a + $0")),
        "A, L, a, \"on\", eps, empty, sigma, {w : …}, {a^n b^m : …}"
    );
    assert_eq!(
        labels(&file("assert A $0")),
        "accepts, rejects, is, has, A, a, \"on\", eps, empty, sigma, {w : …}, {a^n b^m : …}"
    );
    assert_eq!(
        labels(&file("assert A == a $0")),
        "A, a, \"on\", eps, empty, sigma, {w : …}, {a^n b^m : …}"
    );
    assert_eq!(labels(&file("assert A accepts a, $0")), "a, on, eps");
    assert_eq!(labels(&file("assert A has 2 $0")), "states");
    assert!(labels(&file("assert A is not $0")).starts_with("deterministic, complete"));
    assert_eq!(accepted("Long = a\nM = abLo$0", "Long"), "Long = a\nM = abLong");
    assert_eq!(accepted("0 -ep$0-> 1", "eps"), "0 -ε-> 1");
    assert_eq!(accepted("L = a + emp$0", "empty"), "L = a + ∅");
    assert_eq!(accepted("L = sig$0*", "sigma"), "L = Σ*");
}

#[test]
fn functions_come_with_their_docs() {
    assert_eq!(accepted("L = a@mi$0", "@minimize"), "L = a@minimize");
    let items = found("L = @$0").unwrap().items;
    assert_eq!(items.len(), nerode_functions::Function::ALL.len());
    assert!(items.iter().all(|item| item.documentation.is_some() && item.detail.is_some()));
}

#[test]
fn codes_that_can_be_allowed() {
    expect!["unknown-symbol, unknown-state, not-started, ambiguous, duplicate-transition, no-initial, no-final, nondeterministic, inaccessible, unproductive, incomplete, equivalent-states"].assert_eq(&labels("allow $0"));
    assert_eq!(accepted("allow incomplete, no-f$0", "no-final"), "allow incomplete, no-final");
}

#[test]
fn nothing_where_nothing_is_known() {
    for fixture in ["initial 0 # $0", "dfa $0", "0 -a-$0", "L = a -$0"] {
        assert_eq!(labels(fixture), "", "{fixture}");
    }
    for in_class in
        ["L = [a-$0]", "L = [a-$0", "L = [a-c$0]b", "L = [$0]", "0 -[a-$0z]-> 1", "0 -[a$0"]
    {
        assert_eq!(labels(in_class), "", "{in_class}");
    }
}

#[test]
fn a_long_list_is_cut_to_what_is_typed() {
    let chain: String = (0..1000).map(|n| format!("q{n} -a-> q{}\n", n + 1)).collect();
    let all = found(&format!("{chain}final $0")).unwrap();
    assert!(all.is_incomplete && all.items.len() == MOST_ITEMS);
    assert_eq!(found(&format!("{chain}final q99$0")).unwrap().items.len(), 11);
}

#[test]
fn every_snippet_can_be_read() {
    let items = found("$0").unwrap().items;
    assert!(items.iter().all(|item| item.detail.is_some()));
    for snippet in items.iter().filter_map(|item| item.snippet.as_ref()) {
        let mut pieces = snippet.split("${");
        let mut text = pieces.next().unwrap().to_owned();
        text.extend(pieces.map(|piece| piece[2..].replacen('}', "", 1).replace("$0", "")));
        assert_eq!(
            Analysis::of_text(&text).reading_errors(&Budget::default()),
            Ok(vec![]),
            "{text}"
        );
    }
}

#[test]
fn a_quote_or_a_bracket_that_the_editor_closed() {
    let states = "initial \"x y\", [0,1]\n";
    assert!(accepted(&format!("{states}q -b-> \"x$0\""), "\"x y\"").ends_with("q -b-> \"x y\""));
    assert!(accepted(&format!("{states}q -b-> [0$0]"), "[0,1]").ends_with("q -b-> [0,1]"));
}

#[test]
fn a_stray_sign_after_an_at_sign_is_replaced() {
    assert_eq!(accepted("assert @-$0", "@trim"), accepted("assert @$0", "@trim"));
}
