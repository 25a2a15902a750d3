//! The rules that every rewrite keeps, on random files.

use std::any::Any;

use nerode_analysis::{Analysis, codes};
use nerode_automata::testing::{accepts, words_up_to};
use nerode_automata::{Automaton, Budget, Sink};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;

use super::tests::File;
use super::{ACTIONS, Rewrite};

fn state() -> impl Strategy<Value = &'static str> + Clone {
    select(&["0", "1", "2", "sink", "[0,1]", "\"x y\""][..])
}

fn statement() -> impl Strategy<Value = String> {
    let label = select(&["a", "a", "a", "b", "b", "b", "a,b", "ε", "Σ", "[^a]", "c", "(ab*)"][..]);
    let cell = select(&["", "0", "1", "2", "0, 2"][..]);
    let row = (select(&["", "->", "*"][..]), state(), cell.clone(), cell);
    prop_oneof![
        2 => state().prop_map(|p| format!("final {p}")),
        1 => state().prop_map(|p| format!("initial {p}")),
        8 => (state(), label.clone(), state()).prop_map(|(p, a, q)| format!("{p} -{a}-> {q}")),
        2 => (state(), label, state(), state()).prop_map(|(p, a, q, r)| format!("{p} -{a}-> {q} -b-> {r}")),
        1 => row.prop_map(|(mark, p, b, a)| format!("| | b | a |\n| {mark} {p} | {b} | {a} |")),
        1 => Just(String::new()),
    ]
}

/// One automaton named `Main`, a comment on some lines, and perhaps a neighbour.
fn file() -> impl Strategy<Value = String> {
    let header = select(&["", "", "dfa", "nfa", "complete automaton", "trim minimal dfa"][..]);
    let before = select(&["", "", "alphabet a, b, c\n", "Other = d*\n"][..]);
    let declaration = select(&["", "", "states 2, 1, 0, sink, [0,1], \"x y\"\n"][..]);
    let lines = vec((statement(), any::<bool>()), 1..8);
    (before, header, declaration, lines, any::<bool>()).prop_map(
        |(before, header, declaration, lines, crlf)| {
            let commented = |(n, (line, has_comment)): (usize, &(String, bool))| match has_comment {
                true => format!("{line} # note {n}.\n"),
                false => format!("{line}\n"),
            };
            let body: String = lines.iter().enumerate().map(commented).collect();
            let body = format!("{declaration}$0initial 0\n{body}");
            let block =
                if header.is_empty() { body } else { format!("{header} Main {{\n{body}}}\n") };
            format!("{before}{block}").replace('\n', if crlf { "\r\n" } else { "\n" })
        },
    )
}

fn automaton(analysis: &Analysis, name: &str) -> Automaton {
    let budget = Budget::default();
    let value = analysis.value(analysis.find(name).unwrap(), &budget).unwrap();
    (*value.language(&budget).unwrap()).clone()
}

fn assert_same_language(old: &Automaton, new: &Automaton) {
    let budget = Budget::default();
    let alphabet = old.alphabet.union(&new.alphabet, &budget).unwrap();
    let [old, new] = [old, new].map(|it| it.nfa_over(&alphabet, &budget).unwrap());
    for word in words_up_to(alphabet.len(), 4) {
        assert_eq!(accepts(&old, &word), accepts(&new, &word), "{word:?}");
    }
}

proptest! {
    #[test]
    fn rewrites_keep_their_rules(marked in file()) {
        let (file, budget) = (File::new(&marked), Budget::default());
        for action in file.actions() {
            let mut rewrites = ACTIONS.iter().filter_map(|it| (*it as &dyn Any).downcast_ref::<Rewrite>());
            let (title, sink) = action.id.rsplit_once(' ').unwrap();
            let Some(rewrite) = rewrites.find(|rewrite| rewrite.title[0] == title) else { continue };
            let text = file.apply(&action).unwrap();
            let context = format!("{} gave\n{text}", action.title);
            let analysis = Analysis::of_text(&text);
            prop_assert_ne!(&text, &file.text, "{}", context);
            prop_assert_eq!(analysis.reading_errors(&budget).unwrap(), [], "{}", context);

            for (_, item) in file.analysis.items() {
                let (old, new) = (automaton(&file.analysis, &item.name), automaton(&analysis, &item.name));
                prop_assert_eq!(&old.alphabet, &new.alphabet, "{}", context);
                assert_same_language(&old, &new);
            }
            for comment in file.text.split('#').skip(1).filter_map(|rest| rest.lines().next()) {
                prop_assert_eq!(text.matches(comment).count(), 1, "{}", context);
            }
            prop_assert_eq!(text.matches('\r').count() > 0, file.text.contains('\r'));
            prop_assert!(!text.contains('\r') || text.matches("\r\n").count() == text.matches('\n').count());

            if !title.starts_with("Declare") {
                let found = analysis.diagnostics(&budget).unwrap();
                prop_assert!(found.iter().all(|d| !d.is_error()), "{}", context);
                prop_assert!(title != "Minimize" || found.iter().all(|d| d.code != codes::EQUIVALENT_STATES));
            }
            let sink = if sink == "complete" { Sink::With } else { Sink::Without };
            let again = rewrite.in_file(&analysis, analysis.find("Main").unwrap(), sink, &budget);
            prop_assert_eq!(again, Ok(vec![]), "{}", context);
        }
    }

    #[test]
    fn added_definitions_have_the_language(marked in file()) {
        let file = File::new(&marked);
        for action in file.actions().iter().filter(|a| a.title.starts_with("Add its")) {
            let analysis = Analysis::of_text(&file.apply(action).unwrap());
            let added = if action.title.contains("expression") { "MainExpr" } else { "MainSystem" };
            assert_same_language(&automaton(&analysis, "Main"), &automaton(&analysis, added));
        }
    }
}

#[test]
fn every_construction_keeps_the_language_and_the_alphabet() {
    let definitions =
        ["(ab + ba)*", "∅", "ε", "a∅ + b", "[a-c]^{1,2} \"go\"", "a* & ~(aa)", "aL + b"];
    for (before, definition) in
        ["", "alphabet [a-d], go\n"].iter().flat_map(|b| definitions.map(|d| (b, d)))
    {
        let file = File::new(&format!("{before}$0L = {definition}\n"));
        let mut actions = file.actions();
        actions.retain(|action| action.title.starts_with("Turn into"));
        assert!(actions.len() >= 2);
        for action in actions {
            let analysis = Analysis::of_text(&file.apply(&action).unwrap());
            let (old, new) = (automaton(&file.analysis, "L"), automaton(&analysis, "L"));
            assert_eq!(old.alphabet, new.alphabet, "{definition}: {}", action.title);
            assert_same_language(&old, &new);
        }
    }
}
