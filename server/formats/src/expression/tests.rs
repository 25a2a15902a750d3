use nerode_automata::expression::testing::parse;
use nerode_automata::testing::build;
use nerode_automata::{Alphabet, Automaton, Regex, Symbol};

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
        equations(&automaton, System::Departure),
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
