mod geometry;
mod output;

use super::{Arrow, Diagram, DiagramState};

/// The first state is initial and the last is final.
fn diagram(names: &[&str], arrows: &[(usize, &str, usize)]) -> Diagram {
    let state = |(index, name): (usize, &&str)| DiagramState {
        name: (*name).to_owned(),
        initial: index == 0,
        is_final: index + 1 == names.len(),
        place: None,
    };
    let arrow = |&(source, label, target): &(usize, &str, usize)| Arrow {
        source,
        target,
        label: label.into(),
    };
    Diagram {
        states: names.iter().enumerate().map(state).collect(),
        arrows: arrows.iter().map(arrow).collect(),
    }
}

/// States named by number, and arrows labelled `a`.
fn numbered(count: usize, ends: impl IntoIterator<Item = (usize, usize)>) -> Diagram {
    let names: Vec<String> = (0..count).map(|state| state.to_string()).collect();
    let arrows: Vec<_> = ends.into_iter().map(|(source, target)| (source, "a", target)).collect();
    diagram(&names.iter().map(String::as_str).collect::<Vec<_>>(), &arrows)
}
