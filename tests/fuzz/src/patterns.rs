use nerode_analysis::Analysis;
use nerode_automata::Matcher;
use regex::RegexBuilder;

use crate::formats::reads_back;
use crate::{budget, language, short_words};

/// A search finds a pattern in the same strings as the `regex` crate does.
pub fn pattern(source: &str) {
    let analysis = Analysis::of_text(&format!("P = /{source}/\nL = @found(P)"));
    analysis.diagnostics(&budget()).expect("nothing cancels it");
    // These could end the pattern early, and what follows would be no part of it.
    if source.is_empty() || source.contains(['/', '\n', '\r']) {
        return;
    }
    let Ok(ours) = language(&analysis, "L") else { return };
    let theirs = match RegexBuilder::new(source).size_limit(1 << 16).build() {
        Err(regex::Error::CompiledTooBig(_)) => return,
        built => built.expect("we read it, so it is a pattern"),
    };
    let letters = Vec::from_iter(source.chars().filter(|c| c.is_alphanumeric()).take(2));
    let mut matcher = Matcher::new(&ours.nfa);
    for string in short_words(&[&letters[..], &['\n', 'É', ' ']].concat()) {
        let symbols = string.iter().map(|c| ours.alphabet.find(&c.to_string()));
        let Some(word) = symbols.collect::<Option<Vec<_>>>() else { continue };
        let string = String::from_iter(string);
        assert_eq!(matcher.accepts(&word), theirs.is_match(&string), "{string:?} in /{source}/");
    }
    reads_back(&ours, source.len());
}
