use nerode_analysis::Verdict;
use nerode_automata::{self as engine, Automaton};
use nerode_base::Lang;
use proptest::prelude::*;
use proptest::sample::select;

use super::*;
use crate::fixture::at_cursor;

fn renamed(fixture: &str, name: &str) -> String {
    let (analysis, at) = at_cursor(fixture);
    match rename(&analysis, &[], at, name, &Budget::default()) {
        Ok(edits) => Edit::apply(&edits, &fixture.replace("$0", "")),
        Err(error) => error.message.text(Lang::En).to_owned(),
    }
}

#[test]
fn a_state_is_quoted_when_it_must_be() {
    let fixture = "dfa A {\n initial $0p # p\n p -p-> \"p\"\n p -\n}\ndfa B {\n initial p\n}";
    let with = |p: &str| {
        format!("dfa A {{\n initial {p} # p\n {p} -p-> {p}\n {p} -\n}}\ndfa B {{\n initial p\n}}")
    };
    assert_eq!(renamed(fixture, "q'"), with("q'"));
    assert_eq!(renamed(fixture, "wait, then go"), with("\"wait, then go\""));
    assert_eq!(renamed(fixture, "\"a b\""), with("\"a b\""));
    assert_eq!(renamed(fixture, "[2, 1]"), with("[1,2]"));
}

#[test]
fn a_symbol_is_spelled_for_its_place() {
    let fixture = "0 -$0a-> 0\nL = b^2a\nassert L accepts bba";
    assert_eq!(renamed(fixture, "c"), "0 -c-> 0\nL = b^2c\nassert L accepts bbc");
    assert_eq!(renamed(fixture, "1"), "0 -1-> 0\nL = b^2\"1\"\nassert L accepts bb1");
    assert_eq!(renamed(fixture, "open"), "0 -open-> 0\nL = b^2\"open\"\nassert L accepts b b open");
    assert_eq!(renamed("0 -[$0ab]-> 0", "]"), "0 -[\\]b]-> 0");
    // Left alone, the word `ab` would now be one symbol.
    assert_eq!(
        renamed("L = ab + $0c\nassert L accepts ab", "ab"),
        "L = ab + \"ab\"\nassert L accepts a b"
    );
}

#[test]
fn a_name() {
    assert_eq!(
        renamed("dfa $0A {\n}\nL = aA # A\nassert A ==", "B'"),
        "dfa B' {\n}\nL = aB' # A\nassert B' =="
    );
}

#[test]
fn refusals() {
    for (fixture, name, why) in [
        ("$0p -a-> q", "\"q\"", "`\"q\"` is already"),
        ("p -$0a,[x-z]-> q", "y", "`y` is already"),
        ("L = $0a\nassert L rejects b", "b", "`b` is already"),
        ("$0L = a\ninitial 0", "Main", "`Main` is already"),
        ("$0L = a", "two words", "`two words` is not a name"),
        ("dfa $0A {\n}\nL = A", "b", "`b` is not a name"),
        ("initial 0\nL = $0Main", "A", "`Main` is the name of"),
        ("p -$0b-> q\np -[a-c]-> q", "x", "this symbol is part of a range on line 2"),
        ("p -[$0ab]-> q", "long", "a class on line 1"),
        ("$0p -a-> q", " ", "the new name is empty"),
        ("ini$0tial p", "x", "only a state"),
    ] {
        assert!(renamed(fixture, name).starts_with(why), "{fixture}");
    }
}

#[test]
fn the_placeholder_can_be_typed_back() {
    let (analysis, at) = at_cursor("\"a$0 b\" -a-> q");
    let (_, name) = prepare(&analysis, at, &Budget::default()).unwrap();
    assert_eq!(name, "\"a b\"");
    assert_eq!(rename(&analysis, &[], at, &name, &Budget::default()).unwrap(), []);
}

const LINES: [&str; 9] = [
    "p -a-> q",
    "q -b,\"a\"-> p, r # p a",
    "r -[ab]-> \"p\" -ε-> q",
    "p -[^a]-> [p,q]",
    "q -(a^2b + \"on\")-> r",
    "| | a | b,on |\n| <- p | q+r | - |",
    "final r, p",
    "initial q",
    "\"a\" -on-> a",
];
const REST: &str = "L = A\"b\"(a+e)ps\nM = @substitute(L, a = bA)^2a\nassert A accepts ab, a\"b\"a, on a, ε\nassert L == M\nassert A rejects aa\nassert A has 3 states";
const NAMES: [&str; 22] = [
    "x", "1", "ab", "e", "p", "eps", "ε", "_", "is", "final", "states", "A", "Z", "Σ", "δ", "a b",
    "#", "]", "-", "\\", "[x,y]", "é",
];

fn automata(analysis: &Analysis) -> Vec<Automaton> {
    let budget = Budget::default();
    let of = |(id, _)| (*analysis.value(id, &budget).unwrap().language(&budget).unwrap()).clone();
    analysis.items().map(of).collect()
}

proptest! {
    #[test]
    fn a_rename_keeps_the_structure(
        lines in prop::collection::vec(select(&LINES[..]), 1..6),
        pick in any::<prop::sample::Index>(),
        name in select(&NAMES[..]),
    ) {
        let text = format!("nfa A {{\ninitial p\n{}\n}}\n{REST}", lines.join("\n"));
        let (before, budget) = (Analysis::of_text(&text), Budget::default());
        let cursors = (0..).zip(before.lines().iter()).flat_map(|(line, parsed)| {
            parsed.tokens().into_iter().map(move |token| Position { line, byte: token.span.start })
        });
        let found = cursors.filter_map(|at| Some((at, Entity::at(&before, at, &budget)?.0)));
        let (at, entity) = pick.get(&found.collect::<Vec<_>>()).clone();
        let edits = match rename(&before, &[], at, name, &budget) {
            Err(error) if error.message.text(Lang::En).contains("no longer") => panic!("{error:?} {text}"),
            Err(_) => return Ok(()),
            Ok(edits) => edits,
        };
        let after = Analysis::of_text(&Edit::apply(&edits, &text));

        let new_symbol = |old: &str| match &entity {
            Entity::Symbol(_, renamed) if renamed == old => name.to_owned(),
            _ => old.to_owned(),
        };
        for (old, new) in automata(&before).iter().zip(automata(&after)) {
            prop_assert_eq!(&Alphabet::new(old.alphabet.names().map(new_symbol)), &new.alphabet);
            let mut moved = engine::NfaBuilder::with_states(old.nfa.state_count());
            old.nfa.initial().iter().for_each(|&state| moved.set_initial(state));
            old.nfa.finals().for_each(|state| moved.set_final(state));
            for (source, edge) in old.nfa.transitions() {
                let name = (!edge.symbol.is_epsilon()).then(|| new_symbol(old.alphabet.name(edge.symbol)));
                moved.add_transition(source, name.map_or(edge.symbol, |n| new.alphabet.find(&n).unwrap()), edge.target);
            }
            prop_assert_eq!(engine::compare(&moved.build(new.alphabet.len()), &new.nfa, &budget), Ok(None));
            if !matches!(entity, Entity::Symbol(..)) {
                prop_assert_eq!(&old.nfa, &new.nfa);
            }
        }
        let verdicts = |analysis: &Analysis| {
            let holds = |&line| analysis.verdict(line, &budget).map(|verdict| *verdict == Verdict::Holds);
            analysis.assertions().iter().map(holds).collect::<Vec<_>>()
        };
        prop_assert_eq!(verdicts(&before), verdicts(&after));
    }
}

#[test]
fn an_open_bracket_or_quote_loses_nothing() {
    for fixture in [
        "initial $0q\np -a-> [q -b-> r",
        "initial $0q\np -a-> (q -b-> r",
        "initial $0p\np -a-> [q -b-> p",
        "M = $0a\nL = [ab + ba*",
        "M = $0é\nL = a + \" é + a",
        "initial $0q\np q -a-> r",
    ] {
        assert!(renamed(fixture, "s").starts_with("with that name, line 2"), "{fixture}");
    }
    assert_eq!(renamed("$0M = a\nL = (b + M", "N"), "N = a\nL = (b + N");
}

#[test]
fn a_half_typed_line_is_read_by_the_same_rules() {
    assert_eq!(renamed("$0x -a-> “x y” -", "z"), "z -a-> “x y” -");
    assert_eq!(renamed("final $0q\np -a⟶ q -", "z"), "final z\np -a⟶ z -");
}
