//! Tests that cut across the checks, and what the tests beside each check share.

mod budgets;
mod courses;
mod diagnostics;
mod expressions;
mod incremental;
mod patterns;

use std::fmt::Write;

use crate::Analysis;
use expect_test::Expect;
use nerode_automata::{Automaton, Budget};
use nerode_base::{Diagnostic, Lang, Place};

pub(crate) fn diagnostics(text: &str) -> Vec<Diagnostic> {
    Analysis::of_text(text).diagnostics(&Budget::interactive()).expect("nothing cancels it")
}

pub(crate) fn codes(text: &str) -> Vec<&'static str> {
    diagnostics(text).iter().map(|diagnostic| diagnostic.code.0).collect()
}

/// One line for each diagnostic, with its line number and the text that it covers.
pub(crate) fn check(text: &str, expected: Expect) {
    let lines: Vec<&str> = text.split('\n').collect();
    let at = |place: Place| {
        format!("{}«{}»", place.line + 1, &lines[place.line as usize][place.span.range()])
    };
    let mut shown = String::new();
    for found in diagnostics(text) {
        let (english, french) = (found.message.text(Lang::En), found.message.text(Lang::Fr));
        assert_ne!(english, french);
        let _ = write!(
            shown,
            "{} {} {}: {english}",
            at(found.place),
            found.severity.keyword(),
            found.code.0
        );
        shown.extend(found.related.iter().map(|related| format!(" | see {}", at(related.0))));
        shown.extend(found.fixes.iter().map(|fix| format!(" | fix {}", fix.text)));
        shown.push('\n');
    }
    expected.assert_eq(&shown);
}

pub(crate) fn automaton(text: &str, name: &str) -> Automaton {
    let (analysis, budget) = (Analysis::of_text(text), Budget::default());
    let value = analysis.value(analysis.find(name).expect("it is defined"), &budget);
    let value = value.unwrap_or_else(|why| panic!("{why:?}: {:?} in\n{text}", diagnostics(text)));
    (*value.automaton(&budget).expect("it is small")).clone()
}
