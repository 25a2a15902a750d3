//! What the pages of `handout` and `mark` both show.

use html_escape::encode_text;
use nerode_analysis::Terms;
use nerode_automata::Automaton;
use nerode_base::Places;
use nerode_formats::draw::{Diagram, Effort, svg_with};

const MOST_STATES_SHOWN: usize = 30;

pub(crate) fn question(terms: &Terms) -> String {
    let text = Vec::from_iter(terms.question.iter().map(|it| encode_text(it))).join("\n");
    if text.is_empty() { text } else { format!("<p class=\"question\">{text}</p>\n") }
}

pub(crate) fn picture(automaton: &Automaton, places: &Places) -> Option<String> {
    let drawing = svg_with(&Diagram::of(automaton).placed(places), Effort::QUICK)
        .ok()
        .filter(|_| automaton.nfa.state_count() > 0)?;
    Some(format!("<figure tabindex=\"0\">{drawing}</figure>\n"))
}

pub(crate) fn is_small(automaton: &Automaton) -> bool {
    automaton.nfa.state_count() <= MOST_STATES_SHOWN
        && automaton.nfa.transition_count() <= 100 * MOST_STATES_SHOWN
}
