use nerode_automata::State;

use super::LINE_WIDTH;
use super::names::Names;
use crate::write::Arrows;

const STATES_AHEAD: usize = 128;

/// One `p -a,b-> q` for each pair of states, or several when the label is long.
pub(super) fn lines(names: &Names, line: &mut dyn FnMut(&str)) {
    let nfa = &names.automaton.nfa;
    let mut arrows = Arrows::default();
    let mut symbols = Vec::new();
    let mut text = String::new();
    for state in nfa.states() {
        if state.index().is_multiple_of(STATES_AHEAD) {
            let ahead = (state.index()..nfa.state_count()).take(STATES_AHEAD);
            let edges = ahead.flat_map(|index| nfa.edges(State(index as u32)));
            names.automaton.states.prefetch(edges.map(|edge| edge.target));
        }
        text.clear();
        names.write_state(state, &mut text);
        text.push_str(" -");
        let label_start = text.len();
        for arrow in arrows.from(nfa, state) {
            let mut end_line = |text: &mut String| {
                text.push_str("-> ");
                names.write_state(arrow[0].target, text);
                line(text);
                text.truncate(label_start);
            };
            if let [only] = arrow {
                text.push_str(names.symbol(only.symbol));
            } else {
                symbols.clear();
                symbols.extend(arrow.iter().map(|edge| edge.symbol));
                for item in names.label_items(&symbols) {
                    match text.len() - label_start {
                        0 => {}
                        width if width + item.len() < LINE_WIDTH => text.push(','),
                        _ => end_line(&mut text),
                    }
                    text.push_str(&item);
                }
            }
            end_line(&mut text);
        }
    }
}
