//! JFLAP 8, which writes the five parts of an automaton each in a `<structure>`.

use nerode_automata::{NameTable, State};
use roxmltree::Node;

use super::parts::{normal_id, required};
use super::xml::{self, attribute, child, children};
use crate::label::{LabelledEdges, Rules};
use crate::read::{Builder, ParseResult, ReadOptions, lines};

pub(super) fn automaton(
    fsa: Node,
    options: &ReadOptions,
    builder: &mut Builder,
) -> ParseResult<()> {
    let items = |kind: &'static str, name| {
        let parts =
            children(fsa, "structure").filter(move |it| attribute(*it, "type") == Some(kind));
        parts.flat_map(move |part| children(part, name))
    };
    // A state is spelled out in full wherever it is mentioned.
    let mut ids = NameTable::default();
    let mut state = |element: Node, builder: &mut Builder| -> ParseResult<State> {
        let id = normal_id(&xml::text(required(element, "id")?));
        if ids.find(&id).is_none() {
            let name = child(element, "name").map(xml::text).filter(|name| !name.is_empty());
            builder.new_state(&name.unwrap_or_else(|| format!("q{id}")), element.range())?;
        }
        Ok(ids.intern(&id))
    };
    for element in items("state_set", "state") {
        state(element, builder)?;
    }
    for element in items("start_state", "state").filter(|it| child(*it, "id").is_some()) {
        let start = state(element, builder)?;
        builder.nfa.set_initial(start);
    }
    for element in items("final_states", "state") {
        let end = state(element, builder)?;
        builder.nfa.set_final(end);
    }
    let mut edges = Vec::new();
    for transition in items("transition_set", "fsa_trans") {
        let source = state(required(transition, "from")?, builder)?;
        let target = state(required(transition, "to")?, builder)?;
        edges.push((source, child(transition, "input").unwrap_or(transition), target));
    }
    for entry in fsa.document().descendants().filter(|node| node.has_tag_name("state_point")) {
        let state = child(entry, "state").and_then(|id| ids.find(&normal_id(&xml::text(id))));
        state
            .zip(child(entry, "point"))
            .and_then(|(state, point)| super::parts::place(state, point, builder));
    }
    for symbol in items("input_alph", "symbol").map(xml::text).filter(|it| !it.is_empty()) {
        builder.symbol(&symbol);
    }
    for note in fsa.document().descendants().filter(|node| node.has_tag_name("note")) {
        let text = xml::text(child(note, "text").unwrap_or(note));
        lines(text.trim()).try_for_each(|line| builder.add_comment(line))?;
    }

    // In the other modes, symbols may be long, and spaces separate them.
    let has_letters = attribute(fsa, "mode").is_none_or(|mode| mode.starts_with("Default"));
    let mut labelled = LabelledEdges::default();
    for (source, input, target) in edges {
        let text = if input.has_tag_name("input") { xml::text(input) } else { String::new() };
        if has_letters || text.trim().is_empty() {
            let label = labelled.label(&text, input.range());
            labelled.edges.push((source, label, target));
        } else {
            let word = Vec::from_iter(text.split_whitespace().map(|name| builder.symbol(name)));
            builder.add_word(source, &word, target)?;
        }
    }
    labelled.connect(builder, &Rules::jflap(options))
}
