//! Writes the same automaton as a table, as arrows, or with numbers for its states.

use nerode_automata::{Automaton, StateNames};

use super::advice::Advice;
use super::{Rewrite, Subject};

pub(super) const TO_TABLE: Rewrite = Rewrite {
    title: ["Write as a table", "Écrire en tableau"],
    applies: |it| {
        is_plain(it) && it.notation.has_arrows && it.model.automaton.nfa.transition_count() > 0
    },
    adjust: |plan, Subject { notation, .. }| {
        plan.as_table = true;
        plan.keeps_statements = notation.has_table && !notation.has_arrows;
    },
    advice: Some(Advice::Command("convert", "--to table -o result.auto")),
    ..Rewrite::DEFAULT
};

pub(super) const TO_ARROWS: Rewrite = Rewrite {
    title: ["Write as arrows", "Écrire en flèches"],
    applies: |subject| is_plain(subject) && subject.notation.has_table,
    adjust: |plan, subject| {
        (plan.as_table, plan.keeps_statements) = (false, !subject.notation.has_table)
    },
    ..Rewrite::DEFAULT
};

pub(super) const NUMBER_STATES: Rewrite = Rewrite {
    title: ["Number the states", "Numéroter les états"],
    applies: |subject| is_plain(subject) && !is_numbered(&subject.model.automaton),
    apply: |old, _, _| {
        let states = StateNames::numbered(old.nfa.state_count());
        Ok(if is_numbered(&old) { old } else { Automaton { states, ..old } })
    },
    adjust: |plan, _| plan.keeps_names = false,
    ..Rewrite::DEFAULT
};

/// Whether it has states, and no expression label that would have to be spelled out.
fn is_plain(subject: &Subject) -> bool {
    !subject.model.is_generalized && subject.facts.written_states > 0
}

/// Whether the states are `0`, `1`, … in some order.
fn is_numbered(automaton: &Automaton) -> bool {
    let is_number = |name: &str, n: usize| n < automaton.nfa.state_count() && n.to_string() == name;
    automaton.states.iter().all(|name| name.parse().is_ok_and(|n| is_number(&name, n)))
}

#[test]
fn arrows_to_table_and_back() {
    let table = super::tests::run("Write as a table", "$0initial p\nfinal q\np -a-> q -b-> p, q\n");
    expect_test::expect![[r#"
        |      | a | b    |
        | -> p | q | -    |
        | <- q | - | p, q |
    "#]]
    .assert_eq(&table);
    assert_eq!(
        super::tests::run("Write as arrows", &table),
        "initial p\nfinal q\np -a-> q\nq -b-> p\nq -b-> q\n"
    );
}

#[test]
fn numbers_follow_the_rows() {
    let text = super::tests::run("Number", "$0initial p\nfinal q\np -a-> q -b-> p");
    assert_eq!(text, "initial 0\nfinal 1\n0 -a-> 1\n1 -b-> 0");
}
