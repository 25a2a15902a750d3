use std::sync::Arc;

use crate::{Analysis, Cache};
use nerode_automata::{Budget, Limit};
use nerode_base::FileId;
use nerode_grammar::Lines;
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::{Index, select};

/// Between them they have every way in which one statement can depend on another.
const LINES: &[&str] = &[
    "nfa ab {",
    "0 -(ab)-> 1",
    "0 -ab-> 1",
    "0 -(Ab + 1^21)-> 1",
    "Aa = \"ab\"",
    "assert ab == Aa",
    "dfa A {",
    "minimal automaton B {",
    "}",
    "}",
    "initial 0",
    "final 1",
    "final 0",
    "0 -a-> 1",
    "1 -b-> 0, 1",
    "1 -(L)-> 0",
    "| | a |",
    "| 2 | 0 |",
    "states 0, 1",
    "alphabet a",
    "alphabet a, b",
    "allow incomplete",
    "# comment",
    "0 -a->",
    "L = a*",
    "L = aM",
    "M = bL + ε",
    "M = ~A",
    "assert A == L",
    "assert M accepts a",
    "assert Main is minimal",
    "assert B has 2 states",
];

proptest! {
    #[test]
    fn a_kept_result_is_what_a_fresh_analysis_gives(
        edits in vec((any::<Index>(), select(LINES), 0..4), 1..30),
    ) {
        let (cache, budget) = (Cache::default(), Budget::interactive());
        let mut lines = vec![""];
        for (at, line, kind) in edits {
            let at = at.index(lines.len());
            if kind == 0 { lines[at] = line } else { lines.insert(at, line) }
            let text = lines.join("\n");
            let kept = Analysis::new(FileId::default(), Lines::parse(&text), &cache).diagnostics(&budget);
            prop_assert_eq!(kept, Analysis::of_text(&text).diagnostics(&budget), "{}", text);
        }
    }
}

#[test]
fn what_an_edit_does_not_touch_is_not_analysed_again() {
    let (cache, budget) = (Cache::default(), Budget::interactive());
    let version = |top: &str, label: &str| {
        let text = format!(
            "{top}nfa A {{\n  initial 0\n}}\nnfa B {{\n  0 -{label}-> 0\n}}\nL = B a\nassert A == ∅\nassert L == ∅"
        );
        let analysis = Analysis::new(FileId::default(), Lines::parse(&text), &cache);
        let models =
            ["A", "B"].map(|name| analysis.model(analysis.find(name).unwrap(), &budget).unwrap());
        let verdicts =
            [0, 1].map(|index| analysis.verdict(analysis.assertions()[index], &budget).unwrap());
        (models, verdicts)
    };
    let (old, new) = (version("", "a"), version("# moved down\nM = b\n", "b"));
    assert_eq!([0, 1].map(|index| Arc::ptr_eq(&old.0[index], &new.0[index])), [true, false]);
    assert_eq!([0, 1].map(|index| Arc::ptr_eq(&old.1[index], &new.1[index])), [true, false]);
}

#[test]
fn cancelled_work_is_not_kept() {
    let analysis = Analysis::of_text("assert a == b");
    let cancelled = Budget::interactive();
    cancelled.cancel();
    assert_eq!(analysis.diagnostics(&cancelled), Err(Limit::Cancelled));
    assert_eq!(analysis.diagnostics(&Budget::interactive()).unwrap().len(), 1);
}

#[test]
fn breaking_the_closing_line_is_a_change() {
    let (cache, budget) = (Cache::default(), Budget::interactive());
    for close in ["}", "} x", "}"] {
        let text = format!("trim dfa A {{\n  initial 0\n  final 1\n{close}");
        let kept =
            Analysis::new(FileId::default(), Lines::parse(&text), &cache).diagnostics(&budget);
        assert_eq!(kept, Analysis::of_text(&text).diagnostics(&budget));
    }
}
