use foldhash::HashMap;
use nerode_automata::{Budget, State};

use super::graph::{self, Graph, Key};
use super::roles::{self, Arrow, Look, Role};
use super::text::Value;
use super::{lexer, parser};
use crate::label::{LabelledEdges, Rules};
use crate::read::draft::Draft;
use crate::read::fault::Fault;
use crate::read::note::Remark;
use crate::read::{Imported, ReadOptions};

pub(crate) fn read(text: &str, options: &ReadOptions, budget: &Budget) -> Result<Imported, Fault> {
    let mut draft = Draft::new(text, budget);
    let tokens = lexer::lex(text, &mut draft)?;
    let file = parser::parse(text, &tokens)?;
    let graph = graph::build(text, &tokens, &file, &mut draft.notes, budget)?;
    draft.name = file.name.map(|id| Value::new(text, &tokens, id).shown(""));
    let header = tokens.spans[0].clone();

    drop((file, tokens));

    let looks = roles::looks(&graph, budget)?;
    let arrows = roles::arrows(&graph, &mut draft.notes);
    let roles = roles::roles(&graph, &looks, &arrows);
    let states = states(&graph, &looks, &roles, &mut draft)?;
    let (mut initial, mut finals) = (Vec::new(), Vec::new());
    for (look, &state) in looks.iter().zip(&states) {
        initial.extend(state.filter(|_| look.is_initial == Some(true)));
        finals.extend(state.filter(|_| look.is_final));
    }
    for arrow in &arrows {
        initial.extend(states[arrow.target].filter(|_| roles[arrow.source] == Role::Entry));
        finals.extend(states[arrow.source].filter(|_| roles[arrow.target] == Role::Exit));
    }
    if initial.is_empty() {
        match roles::guess_initial(&looks, &roles).and_then(|node| Some((node, states[node]?))) {
            Some((node, state)) => {
                let name = draft.state_name(state).into();
                draft.notes.add(graph.nodes[node].id.span.clone(), Remark::GuessedInitial(name));
                initial.push(state);
            }
            None => draft.notes.add(header.clone(), Remark::NoInitialMark),
        }
    }
    if finals.is_empty() {
        draft.notes.add(header, Remark::NoFinalMark);
    }
    initial.into_iter().for_each(|state| draft.set_initial(state));
    finals.into_iter().for_each(|state| draft.set_final(state));
    transitions(&graph, &arrows, &states, &mut draft).connect(&mut draft, &Rules::dot(options))?;
    Ok(draft.finish(text))
}

/// Each node's state. It is named by its label if no other shows the same, and else by its id.
fn states(
    graph: &Graph,
    looks: &[Look],
    roles: &[Role],
    draft: &mut Draft,
) -> Result<Vec<Option<State>>, Fault> {
    let shown = |node: usize| looks[node].label.as_ref().unwrap_or(&looks[node].id).as_str();
    let nodes = (0..looks.len()).filter(|&node| roles[node] == Role::State);
    let mut uses: HashMap<&str, usize> = HashMap::default();
    nodes.clone().for_each(|node| *uses.entry(shown(node)).or_default() += 1);
    let mut states = vec![None; looks.len()];
    for node in nodes {
        let is_telling = !shown(node).is_empty() && uses[shown(node)] == 1;
        let name = if is_telling { shown(node) } else { &looks[node].id };
        states[node] = Some(draft.new_state(name, graph.nodes[node].id.span.clone())?);
    }
    Ok(states)
}

fn transitions(
    graph: &Graph,
    arrows: &[Arrow],
    states: &[Option<State>],
    draft: &mut Draft,
) -> LabelledEdges {
    let mut edges = LabelledEdges::default();
    // A default label may be long and on many edges: read it once.
    let mut labels = HashMap::default();
    let mut unlabelled = Vec::new();
    for arrow in arrows {
        let (Some(source), Some(target)) = (states[arrow.source], states[arrow.target]) else {
            continue;
        };
        let label = *labels.entry(arrow.label).or_insert_with(|| match arrow.label {
            Some(id) => edges.label(&graph.value(id).shown(""), graph.value(id).span.clone()),
            None => edges.label("", arrow.span.clone()),
        });
        edges.add(source, label, target);
        unlabelled.extend(arrow.label.is_none().then_some(&arrow.span));
    }
    if let Some(&first) = unlabelled.first() {
        draft.notes.add(first.clone(), Remark::Unlabelled(unlabelled.len()));
    }
    // A label on no edge still adds its symbols to the alphabet.
    if let Some(alphabet) = graph.attributes.get(Key::Alphabet).map(|id| graph.value(id)) {
        edges.label(&alphabet.shown(""), alphabet.span.clone());
    }
    edges
}
