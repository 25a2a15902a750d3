//! From a picture's nodes and lines to the automaton that a person sees in it.

use nerode_automata::{Budget, State};
use nerode_base::{Message, code, message};

use super::definitions::BEGIN;
use super::document;
use super::picture::{self, Drawing, Line};
use crate::label::{LabelledEdges, Rules};
use crate::read::anchors::{ANCHOR_NAMES, END_NAMES, START_NAMES, is_among};
use crate::read::{Builder, Imported, ParseError, ParseResult, ReadOptions, choose_part};

pub(super) fn read(text: &str, options: &ReadOptions, budget: &Budget) -> ParseResult<Imported> {
    budget.check_bytes(text.len().saturating_mul(8))?;
    let code = document::without_comments(text);
    let (mut builder, pictures) = (Builder::new(text, budget)?, document::pictures(&code));
    if pictures.is_empty() {
        return Err(ParseError::new(
            0..0,
            message!(
                "this file has no `\\begin{{tikzpicture}}`",
                "ce fichier n'a pas de `\\begin{{tikzpicture}}`"
            ),
        ));
    }
    let starts = Vec::from_iter(pictures.iter().map(|picture| picture.start.clone()));
    let chosen = &pictures[choose_part(&starts, options)?];
    if !chosen.is_closed {
        return Err(ParseError::unclosed(BEGIN, chosen.start.start));
    }
    let drawing = picture::read(&code, chosen.body, &mut builder)?;
    let states = states(&drawing, &mut builder)?;
    if builder.nfa.state_count() == 0 && chosen.body.contains(';') {
        return Err(ParseError::new(
            chosen.start.clone(),
            message!(
                "no state was found in this picture: Nerode reads `\\node[state] (q) {{…}};`, and runs no loop or macro",
                "aucun état n'a été trouvé dans cette figure : Nerode lit `\\node[state] (q) {{…}};`, et n'exécute ni boucle ni macro"
            ),
        ));
    }
    let mut rules = Rules::drawing(options);
    rules.has_formulas = true;
    transitions(&drawing, &states, &mut builder).connect(&mut builder, &rules)?;
    let mut imported = builder.finish();
    imported.parts = pictures.len();
    Ok(imported)
}

/// Each node's state.
fn states(drawing: &Drawing, builder: &mut Builder) -> ParseResult<Vec<Option<State>>> {
    let nodes = || drawing.nodes.iter().filter(|node| node.options.is_state());
    // A node `(q0)` that shows `q_0` is called `q0`.
    let texts = Vec::from_iter(nodes().map(|node| match node.text.replace('\n', " ") {
        text if text.replace('_', "") == node.id => node.id.to_owned(),
        text => text,
    }));
    let drawn = nodes().zip(&texts).map(|(node, text)| (text.as_str(), node.id, node.span.clone()));
    let states = builder.drawn_states(&Vec::from_iter(drawn))?;
    for (node, &state) in nodes().zip(&states) {
        node.centre.inspect(|&[x, y]| builder.place(state, x, y));
        if node.options.is_initial {
            builder.nfa.set_initial(state);
        }
        if node.options.is_final {
            builder.nfa.set_final(state);
        }
        if node.options.has_output {
            builder.diagnostics.other_machine(node.span.clone(), message!(
                "this state has an output, as in a Moore machine (a transducer); Nerode ignores outputs",
                "cet état a une sortie, comme dans une machine de Moore (un transducteur) ; Nerode ignore les sorties"
            ));
        }
    }
    let mut states = states.into_iter();
    let state = |node: &picture::Node| if node.options.is_state() { states.next() } else { None };
    Ok(drawing.nodes.iter().map(state).collect())
}

fn transitions(
    drawing: &Drawing,
    states: &[Option<State>],
    builder: &mut Builder,
) -> LabelledEdges {
    let (mut labelled, mut unlabelled) = (LabelledEdges::default(), Vec::new());
    for line @ Line { ends: [start, end], heads, labels, span } in &drawing.lines {
        let state = |end: Option<usize>| states[end?];
        let (backward, forward) =
            match heads {
                Some([false, false]) | None
                    if start != end && state(*start).or(state(*end)).is_some() =>
                {
                    builder.diagnostics.warning(span.clone(), message!(
                    "a line with no arrowhead is read in the direction in which it is drawn",
                    "un trait sans flèche est lu dans le sens où il est tracé"
                ));
                    (false, true)
                }
                Some([backward, forward]) if start != end => (*backward, *forward),
                _ => (false, true),
            };
        let text = Vec::from_iter(labels.iter().map(|(text, _)| text.as_str())).join("\n");
        let arrows = [forward.then_some([*start, *end]), backward.then_some([*end, *start])];
        for [from, to] in arrows.into_iter().flatten() {
            match (state(from), state(to)) {
                (Some(source), Some(target)) => {
                    let label =
                        labelled.label(&text, labels.first().map_or(span, |it| &it.1).clone());
                    labelled.edges.push((source, label, target));
                    unlabelled.extend(text.is_empty().then(|| span.clone()));
                }
                (None, Some(target))
                    if is_anchor(drawing, line, from, &[&START_NAMES, &ANCHOR_NAMES]) =>
                {
                    builder.nfa.set_initial(target)
                }
                (Some(source), None) if is_anchor(drawing, line, to, &[&END_NAMES]) => {
                    builder.nfa.set_final(source)
                }
                (None, None) if text.is_empty() => {}
                _ => builder.diagnostics.warning(span.clone(), loose_arrow(drawing, states, line)),
            }
        }
    }
    builder.diagnostics.unlabelled(&unlabelled);
    labelled
}

/// Whether the loose end of an arrow only marks a state: nothing is written there, or one of `names`.
fn is_anchor(drawing: &Drawing, line: &Line, end: Option<usize>, names: &[&[&str]]) -> bool {
    let own = end.map(|node| &drawing.nodes[node].text);
    let mut texts = own.into_iter().chain(line.labels.iter().map(|(text, _)| text));
    texts.all(|text| text.is_empty() || names.iter().any(|names| is_among(text, names)))
}

fn loose_arrow(drawing: &Drawing, states: &[Option<State>], line: &Line) -> Message {
    match line.ends.into_iter().flatten().find(|&node| states[node].is_none()) {
        Some(node) => message!(
            "this arrow is left out, since the node {node} is not drawn as a state",
            "cette flèche est laissée de côté, car le nœud {node} n'est pas dessiné comme un état",
            node = code(drawing.nodes[node].id)
        ),
        None => message!(
            "an arrow that has a label and does not join two states is left out",
            "une flèche qui a une étiquette et ne relie pas deux états est laissée de côté"
        ),
    }
}
