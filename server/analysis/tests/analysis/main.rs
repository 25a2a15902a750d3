mod assertions;
mod budgets;
mod courses;
mod diagnostics;
mod expressions;
mod incremental;

use std::fmt::Write;

use expect_test::Expect;
use nerode_analysis::{Analysis, Diagnostic, Place};
use nerode_automata::{Automaton, Budget};
use nerode_base::Lang;

fn diagnostics(text: &str) -> Vec<Diagnostic> {
    Analysis::of_text(text).diagnostics(&Budget::interactive()).expect("nothing cancels it")
}

fn codes(text: &str) -> Vec<&'static str> {
    diagnostics(text).iter().map(|diagnostic| diagnostic.code().name()).collect()
}

/// One line for each diagnostic, with its line number and the text that it covers.
fn check(text: &str, expected: Expect) {
    let lines: Vec<&str> = text.split('\n').collect();
    let at = |place: Place| {
        format!("{}«{}»", place.line + 1, &lines[place.line as usize][place.span.range()])
    };
    let mut shown = String::new();
    for found in diagnostics(text) {
        let (english, french) = (found.message(Lang::En), found.message(Lang::Fr));
        assert_ne!(english, french);
        let _ = write!(
            shown,
            "{} {} {}: {english}",
            at(found.place),
            found.severity.name(),
            found.code().name()
        );
        shown.extend(found.related.iter().map(|related| format!(" | see {}", at(related.place))));
        shown.extend(found.fixes.iter().map(|fix| format!(" | fix {}", fix.replacement)));
        shown.push('\n');
    }
    expected.assert_eq(&shown);
}

fn automaton(text: &str, name: &str) -> Automaton {
    let (analysis, budget) = (Analysis::of_text(text), Budget::default());
    let value = analysis.value(analysis.find(name).expect("it is defined"), &budget);
    let value = value.unwrap_or_else(|why| panic!("{why:?}: {:?} in\n{text}", diagnostics(text)));
    (*value.automaton(&budget).expect("it is small")).clone()
}
