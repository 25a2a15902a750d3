use super::LINE_WIDTH;
use super::names::Names;
use crate::write::Arrows;

/// One `p -a,b-> q` for each pair of states, or several when the label is long.
pub(super) fn lines(names: &Names, line: &mut dyn FnMut(&str)) {
    let nfa = &names.automaton.nfa;
    let mut arrows = Arrows::default();
    let mut symbols = Vec::new();
    let mut text = String::new();
    for state in nfa.states() {
        text.clear();
        text.extend([names.state(state).as_str(), " -"]);
        let label_start = text.len();
        for arrow in arrows.from(nfa, state) {
            let target = names.state(arrow[0].target);
            let mut end_line = |text: &mut String| {
                text.extend(["-> ", target.as_str()]);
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
