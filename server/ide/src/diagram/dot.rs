//! A picture as text for Graphviz, which lays out those that are past our own limits.

use std::fmt::Write;

use nerode_base::shorten;

use super::{PictureArrow, PictureState, edge_id, node_id};

pub(super) fn dot(states: &[PictureState], arrows: &[PictureArrow]) -> String {
    let mut dot = String::from(
        "digraph {\n  rankdir=LR; bgcolor=transparent; nodesep=0.35; ranksep=0.4;\n  \
         node [shape=circle, fontname=Helvetica, fontsize=13, margin=0.04, width=0.5];\n  \
         edge [fontname=Helvetica, fontsize=13, arrowsize=0.8];\n",
    );
    let class = |has: bool, class: &'static str| if has { class } else { "" };
    let mut line =
        |line: std::fmt::Arguments| writeln!(dot, "  {line};").expect("a string can grow");
    for state in states {
        let (id, label) = (node_id(state.state), quoted(&state.name));
        // A circle around a long name would dwarf the others.
        let shape = class(state.name.chars().count() > 6, ", shape=ellipse");
        let rings = class(state.is_final, ", peripheries=2");
        let classes = [
            class(state.is_initial, " initial"),
            class(state.is_final, " final"),
            class(state.is_useless, " useless"),
        ];
        let classes = classes.concat();
        line(format_args!("{id} [id={id}, class=\"state{classes}\", label={label}{shape}{rings}]"));
        if state.is_initial {
            let start = format!("i{}", state.state.0);
            line(format_args!("{start} [shape=point, style=invis, width=0]"));
            line(format_args!("{start} -> {id} [id={start}, class=start]"));
        }
    }
    for arrow in arrows {
        let (source, target) = (&states[arrow.source.index()], &states[arrow.target.index()]);
        line(format_args!(
            "{} -> {} [id={}, class=\"transition{}\", label={}]",
            node_id(source.state),
            node_id(target.state),
            edge_id(source.state, target.state),
            class(source.is_useless || target.is_useless, " useless"),
            quoted(&arrow.shown),
        ));
    }
    dot + "}\n"
}

/// Graphviz reads both backslashes and HTML entities in a label.
fn quoted(text: &str) -> String {
    let text = shorten(text).replace('\\', "\\\\").replace('"', "\\\"").replace('&', "&amp;");
    format!("\"{text}\"")
}
