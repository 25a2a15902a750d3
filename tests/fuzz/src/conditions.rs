use nerode_analysis::Analysis;
use nerode_automata::Matcher;

use crate::{budget, short_words};

/// The automaton of a set has the words that its definition gives, one by one.
pub fn condition(set: &str) {
    let text = format!("alphabet 0, 1, a\nL = {{{set}}}\nassert L accepts a0\nassert L == 0*1");
    let analysis = Analysis::of_text(&text);
    analysis.diagnostics(&budget()).expect("nothing cancels it");
    let Some(Ok(value)) = analysis.find("L").map(|id| analysis.value(id, &budget())) else {
        return;
    };
    let (Ok(oracle), Ok(())) = (value.oracle(&budget()), value.needs_automaton()) else { return };
    let Ok(automaton) = value.language(&budget()) else { return };
    let mut matcher = Matcher::new(&automaton.nfa);
    for word in short_words(&Vec::from_iter(automaton.alphabet.symbols().take(3))) {
        if let Ok(is_member) = oracle.accepts(&word, &budget()) {
            assert_eq!(matcher.accepts(&word), is_member, "{word:?} in {text}");
        }
    }
}
