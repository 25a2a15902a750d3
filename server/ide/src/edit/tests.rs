//! Any series of changes gives what it gives on plain sets.

use std::collections::BTreeSet;

use expect_test::expect;
use nerode_analysis::{Analysis, symbol_text};
use nerode_base::{Budget, Edit};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;

use super::{BlockEditor, Role};

/// A state is `[p, "state", p]`, a role `[p, "Final", p]`, and a transition `[p, a, q]`.
fn facts(text: &str) -> BTreeSet<[String; 3]> {
    let analysis = Analysis::of_text(text);
    let model = analysis.model(analysis.find("A").unwrap(), &Budget::default()).unwrap();
    assert!(model.is_sound, "{text}");
    let (automaton, nfa) = (&model.automaton, &model.automaton.nfa);
    let fact = |p, x: &str, q| {
        [&*automaton.states.name(p), x, &automaton.states.name(q)].map(String::from)
    };
    let mut facts = BTreeSet::from_iter(nfa.states().map(|p| fact(p, "state", p)));
    facts.extend(nfa.initial().iter().map(|&p| fact(p, "Initial", p)));
    facts.extend(nfa.finals().map(|p| fact(p, "Final", p)));
    facts.extend(
        nfa.transitions().map(|(p, to)| fact(p, &symbol_text(automaton, to.symbol), to.target)),
    );
    facts
}

fn edited(text: &str, change: impl FnOnce(&mut BlockEditor)) -> String {
    let analysis = Analysis::of_text(text);
    let mut editor =
        BlockEditor::new(&analysis, analysis.find("A").unwrap(), &Budget::default()).unwrap();
    change(&mut editor);
    Edit::apply(&editor.finish(), text)
}

const LINES: &[&str] = &[
    "initial p, q",
    "final: {r}",
    "states p, q, r",
    "p -a-> q -b-> r -eps-> p",
    "q -a,\"b\"-> p, r",
    "r -Σ-> {r}",
    "| | a | b, c |\n|---|---|---|\n| -> p | q, r | p |\n| * q | - | q + r |",
    "| | [a-b] |\n| r | p | |",
];

proptest! {
    #![proptest_config(ProptestConfig::with_cases(400))]

    #[test]
    fn changes_do_what_they_say(
        lines in vec(select(LINES), 0..4),
        changes in vec((0..7, vec(select(&["p", "q", "r", "x y"][..]), 2), vec(select(&["a", "b", "ε"][..]), 2)), 1..5),
    ) {
        let lines = lines.iter().enumerate().map(|(index, line)| format!("{line} # {index}.\n"));
        let comments = lines.len();
        let mut text = format!("alphabet a, b, c\nnfa A {{\n{}}}", String::from_iter(lines));
        for (kind, states, labels) in changes {
            let (p, q, x, y) = (states[0], states[1], labels[0], labels[1]);
            let (role, mut meant) = (if x == "a" { Role::Initial } else { Role::Final }, facts(&text));
            let [state, other, has_role, old, new] =
                [[p, "state", p], [q, "state", q], [p, &format!("{role:?}"), p], [p, x, q], [p, y, q]]
                    .map(|fact| fact.map(String::from));
            text = edited(&text, |editor| match kind {
                0 => (editor.add_state(p), meant.insert(state)).0,
                1 => (editor.remove_state(p), meant.retain(|fact| fact[0] != p && fact[2] != p)).0,
                2 => (editor.add_role(p, role), meant.extend([state, has_role])).0,
                3 => (editor.remove_role(p, role), meant.remove(&has_role)).0,
                4 => (editor.add_transition(p, x, q), meant.extend([state, other, old])).0,
                5 if meant.remove(&old) => (editor.relabel_transition(p, x, y, q), meant.insert(new)).0,
                6 if !meant.contains(&other) => {
                    editor.rename_state(p, q);
                    let renamed = |name: &String| if name == p { q.to_owned() } else { name.clone() };
                    meant = meant.iter().map(|fact| fact.each_ref().map(renamed)).collect();
                }
                _ => (editor.remove_transition(p, x, q), meant.remove(&old)).0,
            });
            prop_assert_eq!(facts(&text), meant, "{}", text);
            prop_assert_eq!(text.matches('#').count(), comments, "{}", text);
        }
    }
}

#[test]
fn chains_stay_chains_and_tables_stay_tables() {
    let change = |editor: &mut BlockEditor| {
        editor.relabel_transition("p", "a", "c", "q");
        editor.add_role("r", Role::Final);
    };
    let (chain, table) =
        ("nfa A {\n\tp -a-> q -b-> p # why\n}\n", "nfa A {\n  | | a |\n  | p | q |\n}\n");
    expect![[r#"
        nfa A {
        	final r
        	p -c-> q -b-> p # why
        }
        nfa A {
          |      | a | c |
          |    p | - | q |
          | <- r | - | - |
        }
    "#]]
    .assert_eq(&(edited(chain, change) + &edited(table, change)));
}
