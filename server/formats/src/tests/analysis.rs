//! Reads `.auto` text back. No other test uses the analysis crate.

use nerode_analysis::Analysis;
use nerode_automata::{Automaton, Budget};
use nerode_base::{Code, Severity};

/// The only automaton of `text`, which has no error in its block.
pub(super) fn read_auto(text: &str) -> Automaton {
    let analysis = Analysis::of_text(text);
    let (id, _) = analysis.items().next().expect("it has an automaton");
    let model = analysis.model(id, &Budget::default()).expect("it is small");
    assert!(model.is_sound, "{text}");
    (*model.automaton).clone()
}

pub(super) fn has_error_or_ambiguity(text: &str) -> bool {
    let found = Analysis::of_text(text).diagnostics(&Budget::default()).expect("it is small");
    found.iter().any(|d| d.severity == Severity::Error || d.code == Code::AMBIGUOUS)
}

/// The language of an expression, or of the first item of a text that has several lines.
pub(super) fn language(text: &str) -> Automaton {
    let is_expression = text.trim_end().lines().count() == 1;
    let analysis =
        Analysis::of_text(&if is_expression { format!("E = {text}") } else { text.into() });
    let ((id, _), budget) = (analysis.items().next().expect(text), Budget::default());
    (*analysis.value(id, &budget).expect(text).language(&budget).expect(text)).clone()
}
