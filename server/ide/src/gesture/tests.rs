//! Any series of gestures gives what it gives on a plain model.

use std::collections::{BTreeMap, BTreeSet};

use expect_test::expect;
use nerode_analysis::{Analysis, symbol_text};
use nerode_base::{Budget, Coordinates, Edit, Lang, Places};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::{Index, select};
use serde_json::{Value, json};

use super::{Canvas, Outcome};
use crate::diagram::{self, Drawings};
use crate::{Subject, Target, View};

#[derive(Default)]
struct Document {
    text: String,
    target: Target,
    view: View,
    drawings: Drawings,
}

impl Document {
    fn new(text: &str) -> Document {
        Document { text: text.into(), ..Document::default() }
    }

    fn make(&mut self, gesture: Value) -> Result<Option<String>, String> {
        let (analysis, gesture) =
            (&Analysis::of_text(&self.text), serde_json::from_value(gesture).expect("a gesture"));
        let canvas = Canvas {
            analysis,
            files: &[],
            target: &self.target,
            view: self.view,
            drawings: &self.drawings,
        };
        let outcome = canvas.apply(&gesture, &Budget::default());
        let Outcome { edits, target, state } =
            outcome.map_err(|error| error.message.text(Lang::En).to_owned())?;
        (self.text, self.target) = (Edit::apply(&edits, &self.text), target);
        Ok(state)
    }

    fn after(mut self, gestures: Value) -> String {
        for gesture in gestures.as_array().expect("a list") {
            self.make(gesture.clone()).expect("it is accepted");
        }
        self.text
    }

    fn drawn(&self) -> Places {
        let (analysis, budget) = (Analysis::of_text(&self.text), &Budget::default());
        let subject = Subject::find(&analysis, &self.target, budget).expect("a subject");
        let (_, diagram) = diagram::diagram(&subject, self.view, budget).expect("a diagram");
        self.drawings.places(&subject, self.view, &diagram).expect("a drawing")
    }
}

#[derive(Debug, Default, PartialEq)]
struct Plain {
    /// Whether each is initial, and whether it is final.
    states: BTreeMap<String, [bool; 2]>,
    transitions: BTreeSet<[String; 3]>,
}

impl Plain {
    fn of(text: &str) -> Plain {
        let (analysis, budget) = (Analysis::of_text(text), &Budget::default());
        let unread = analysis.text_diagnostics(budget).expect("not cancelled");
        assert!(
            unread.iter().all(|it| !it.is_error() && it.code.0 != "unknown-state"),
            "{text}\n{unread:?}"
        );
        let automaton =
            &analysis.model(analysis.find("A").expect("a block"), budget).expect("small").automaton;
        let (nfa, name) = (&automaton.nfa, |state| automaton.states.name(state).to_string());
        let transitions = nfa
            .transitions()
            .map(|(p, to)| [name(p), symbol_text(automaton, to.symbol).into(), name(to.target)]);
        Plain {
            states: nfa.states().map(|p| (name(p), [nfa.is_initial(p), nfa.is_final(p)])).collect(),
            transitions: transitions.collect(),
        }
    }

    fn add(&mut self, p: &str, label: &str, q: &str) {
        let symbols = label.replace('Σ', "a,b,c").replace("[ab]", "a,b");
        self.transitions
            .extend(symbols.split(',').map(|symbol| [p, symbol.trim(), q].map(String::from)));
    }

    fn take(&mut self, p: &str, q: &str) -> Vec<String> {
        self.transitions
            .extract_if(.., |it| it[0] == p && it[2] == q)
            .map(|[_, symbol, _]| symbol)
            .collect()
    }
}

const LINES: &[&str] = &[
    "initial p, q",
    "final: {r}",
    "states p, q, r",
    "p -a-> q -b-> r -eps-> p",
    "q -a,\"b\"-> p, r",
    "r -Σ-> {r}",
    "p -[^a]-> p, q\nplace q (3, 0), p (0, 0)",
    "| | a | b, c |\n|---|---|---|\n| -> p | q, r | p |\n| * q | - | q + r |",
    "| | [a-b] |\n| r | p | |",
];

proptest! {
    #![proptest_config(ProptestConfig::with_cases(200))]

    #[test]
    fn gestures_do_what_they_say(
        lines in vec(select(LINES), 0..4),
        gestures in vec((0..12, any::<[Index; 3]>(), select(&["a", "b, c", "ε", "Σ", "[ab]"][..]), -8..8), 1..6),
    ) {
        let lines = Vec::from_iter(lines.iter().enumerate().map(|(index, line)| format!("{line} # {index}.\n")));
        let mut document = Document::new(&format!("alphabet a, b, c\nnfa A {{\n{}}}", lines.concat()));
        let mut meant = Plain::of(&document.text);
        for (step, (kind, picks, label, x)) in gestures.into_iter().enumerate() {
            let (names, at) = (Vec::from_iter(meant.states.keys().cloned()), json!([x, step]));
            let [p, q, r] = picks.map(|pick| if names.is_empty() { "" } else { pick.get(&names).as_str() });
            let (has_arrow, new_name) = (meant.transitions.iter().any(|it| it[0] == p && it[2] == q), format!("x {step}"));
            let mut make = |gesture| document.make(gesture).unwrap();
            match kind {
                _ if kind == 0 || names.is_empty() => {
                    let state = make(json!({ "kind": "addState", "at": at })).unwrap();
                    prop_assert!(meant.states.insert(state, [names.is_empty(), false]).is_none());
                }
                1 => {
                    let state = make(json!({ "kind": "addTransition", "source": p, "label": label })).unwrap();
                    meant.add(p, label, &state);
                    prop_assert!(meant.states.insert(state, [false; 2]).is_none());
                }
                2 | 3 => {
                    make(json!({ "kind": if kind == 2 { "toggleInitial" } else { "toggleFinal" }, "state": p }));
                    meant.states.get_mut(p).unwrap()[usize::from(kind == 3)] ^= true;
                }
                4 => {
                    make(json!({ "kind": "rename", "state": p, "name": new_name }));
                    let renamed = |name: String| if name == p { new_name.clone() } else { name };
                    meant.states = meant.states.into_iter().map(|(name, marks)| (renamed(name), marks)).collect();
                    meant.transitions = meant.transitions.into_iter().map(|[p, a, q]| [renamed(p), a, renamed(q)]).collect();
                }
                5 => _ = make(json!({ "kind": "move", "state": p, "at": at })),
                6 => {
                    make(json!({ "kind": "removeState", "state": p }));
                    meant.states.remove(p);
                    meant.transitions.retain(|it| it[0] != p && it[2] != p);
                }
                7 => _ = make(json!({ "kind": "layOut" })),
                8 if has_arrow => {
                    make(json!({ "kind": "relabel", "source": p, "target": q, "label": label }));
                    meant.take(p, q);
                    meant.add(p, label, q);
                }
                9 if has_arrow => {
                    make(json!({ "kind": "redirect", "source": p, "target": q, "to": r }));
                    meant.take(p, q).iter().for_each(|symbol| meant.add(p, symbol, r));
                }
                10 if has_arrow => {
                    make(json!({ "kind": "removeArrow", "source": p, "target": q }));
                    meant.take(p, q);
                }
                _ => {
                    make(json!({ "kind": "addTransition", "source": p, "target": q, "label": label }));
                    meant.add(p, label, q);
                }
            }
            prop_assert_eq!(&Plain::of(&document.text), &meant, "{}", document.text);
            prop_assert_eq!(document.text.matches('#').count(), lines.len(), "{}", document.text);
        }
    }
}

#[test]
fn an_automaton_is_drawn_from_nothing() {
    let text = Document::new("assert Ab == (a + b)*ab").after(json!([
        { "kind": "addState", "at": [0.1, -0.2] },
        { "kind": "addTransition", "source": "q0", "target": "q0", "label": "a, b" },
        { "kind": "addTransition", "source": "q0", "at": [2.6, 0], "label": "a" },
        { "kind": "addTransition", "source": "q1", "at": [5, 0], "label": "b" },
        { "kind": "toggleFinal", "state": "q2" },
    ]));
    expect![[r#"
        assert Ab == (a + b)*ab

        automaton Ab {
          initial q0
          final q2
          q0 -a,b-> q0
          q0 -a-> q1
          q1 -b-> q2
          place q0 (0, 0), q1 (2.5, 0), q2 (5, 0)
        }
    "#]]
    .assert_eq(&text);
}

#[test]
fn chains_stay_chains_and_tables_stay_tables() {
    let gestures = json!([
        { "kind": "relabel", "source": "p", "target": "q", "label": "c, d" },
        { "kind": "addState" },
        { "kind": "redirect", "source": "q", "target": "p", "to": "r" },
        { "kind": "toggleInitial", "state": "r" },
    ]);
    let texts = [
        "dfa A {\n\tinitial p\n\tp -a-> q -a,b-> p # why\n}\n",
        "nfa A {\n  | | a |\n  | -> p | q |\n  | q | p |\n}\n",
    ];
    expect![[r#"
        dfa A {
        	states p, q, r
        	initial r
        	p -c,d-> q -a,b-> r # why
        }
        nfa A {
          |      | a | c | d |
          | -> p | - | q | q |
          |    q | r | - | - |
          | -> r | - | - | - |
        }
    "#]]
    .assert_eq(&texts.map(|text| Document::new(text).after(gestures.clone())).concat());
}

#[test]
fn the_first_drag_moves_nothing_else() {
    for text in [
        "initial 0\n0 -a-> 1 -a-> 2 -a-> 3 -a-> 4 -a-> 0",
        "initial p\np -a-> q, r\nq -b-> s\nr -b-> s",
    ] {
        let mut document = Document::new(text);
        let mut places = document.drawn();
        let state = places.keys().next().unwrap().clone();
        document.make(json!({ "kind": "move", "state": state, "at": [-3.2, 1.4] })).unwrap();
        places.insert(state, Coordinates { x: -300, y: 150 });
        assert_eq!(Document::new(&document.text).drawn(), places);
        assert!(places.values().all(|at| at.x % 50 == 0 && at.y % 50 == 0));

        document.make(json!({ "kind": "layOut" })).unwrap();
        assert_eq!((document.text.as_str(), document.drawn()), (text, Document::new(text).drawn()));
    }
}

#[test]
fn typing_leaves_the_states_where_they_are() {
    let mut document = Document::new("initial p\np -a-> q -a-> r");
    for more in ["\np -b-> s", "1", "\ns1 -a-> r", "\nr -a-> r"] {
        let before = document.drawn();
        document.text += more;
        let after = document.drawn();
        assert!(
            before.values().all(|place| after.values().any(|it| it == place)),
            "{before:?} {after:?}"
        );
    }
}

#[test]
fn a_view_is_written_out_before_it_is_edited() {
    let mut document = Document { view: View::Minimal, ..Document::new("L = a*b\n") };
    assert!(document.make(json!({ "kind": "addState" })).unwrap_err().starts_with("only a block"));
    expect![[r#"
        L = a*b

        dfa LMin {
          initial 0
          final b2
          0 -a-> 0
          0 -b-> b2
        }
    "#]]
    .assert_eq(&document.after(json!([{ "kind": "writeOut" }])));
}

#[test]
fn what_would_break_the_block_is_refused() {
    let mut document = Document::new("alphabet a\np -a-> q");
    let refusals = [
        json!({ "kind": "relabel", "source": "p", "target": "q", "label": "b" }),
        json!({ "kind": "relabel", "source": "p", "target": "q", "label": "a-> r\nfinal r" }),
        json!({ "kind": "removeArrow", "source": "q", "target": "p" }),
        json!({ "kind": "rename", "state": "p", "name": "q" }),
        json!({ "kind": "toggleFinal", "state": "r" }),
        json!({ "kind": "move", "state": "p", "at": [1e9, 0] }),
    ];
    expect![[r#"
        `b` is not in the alphabet {a}
        `a-> r\nfinal r` is not a label: write symbols with commas between them, `ε`, or an expression in parentheses
        no arrow goes from `q` to `p`
        `q` is already in use, so the two would become one
        there is no state `r`
        this point is more than 1000 cm from the origin"#]]
        .assert_eq(&refusals.map(|gesture| document.make(gesture).unwrap_err()).join("\n"));
}
