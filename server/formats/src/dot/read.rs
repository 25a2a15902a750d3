use foldhash::HashMap;
use nerode_automata::{Budget, State};
use nerode_base::{code, message};

use super::dialect::Dialect;
use super::graph::{self, Graph, Key};
use super::roles::{self, Appearance, Arrow, Role};
use super::text::Value;
use super::{lexer, parser};
use crate::label::{LabelledEdges, Rules};
use crate::read::{Builder, Imported, ParseResult, ReadOptions};

pub(super) fn read(text: &str, options: &ReadOptions, budget: &Budget) -> ParseResult<Imported> {
    let mut builder = Builder::new(text, budget)?;
    let tokens = lexer::lex(text, &mut builder)?;
    let file = parser::parse(text, &tokens)?;
    let graph = graph::build(text, &tokens, &file, &mut builder.diagnostics, budget)?;
    builder.name = file.name.map(|id| Value::new(text, &tokens, id).shown("")).unwrap_or_default();
    let header = tokens.spans[0].clone();
    drop((file, tokens));

    let mut nodes = roles::appearances(&graph, budget)?;
    let mut arrows = roles::arrows(&graph, &mut builder.diagnostics);
    let dialect = Dialect::of(&builder.name, &graph, &arrows);
    arrows
        .retain(|it| ![it.source, it.target].iter().any(|&n| dialect.is_annotation(&nodes[n].id)));
    if dialect == Dialect::Foma {
        nodes.iter_mut().for_each(|node| node.is_initial = Some(node.id == "0"));
    }
    roles::assign(&graph, &mut nodes, &arrows);
    let states = states(&graph, &nodes, &mut builder)?;
    let (mut initial, mut finals) = (Vec::new(), Vec::new());
    for (node, &state) in nodes.iter().zip(&states) {
        initial.extend(state.filter(|_| node.is_initial == Some(true)));
        finals.extend(state.filter(|_| node.is_final));
    }
    for &Arrow { source, target, .. } in &arrows {
        initial.extend(states[target].filter(|_| nodes[source].role == Some(Role::Entry)));
        finals.extend(states[source].filter(|_| nodes[target].role == Some(Role::Exit)));
    }
    if initial.is_empty()
        && let Some(node) = roles::guess_initial(&nodes)
        && let Some(state) = states[node]
    {
        let message = message!(
            "no arrow shows the initial state: {name} is taken for it, from its name or its look",
            "aucune flèche ne désigne l'état initial : {name} est pris pour tel, d'après son nom ou son aspect",
            name = code(builder.states.name(state))
        );
        builder.diagnostics.info(graph.nodes[node].id.span.clone(), message);
        initial.push(state);
    }
    if initial.is_empty() {
        let message = message!(
            "DOT shows an initial state by an arrow from a point: add `start [shape=point]; start -> STATE`",
            "en DOT, un état initial se marque par une flèche venant d'un point : ajoutez `start [shape=point]; start -> ÉTAT`"
        );
        builder.diagnostics.info(header.clone(), message);
    }
    if finals.is_empty() {
        let message = message!(
            "DOT shows a final state by a double circle: add `STATE [shape=doublecircle]`",
            "en DOT, un état final se marque par un double cercle : ajoutez `ÉTAT [shape=doublecircle]`"
        );
        builder.diagnostics.info(header, message);
    }
    initial.into_iter().for_each(|state| builder.nfa.set_initial(state));
    finals.into_iter().for_each(|state| builder.nfa.set_final(state));
    transitions(&graph, dialect, &arrows, &states, &mut builder)
        .connect(&mut builder, &Rules::drawing(options))?;
    Ok(builder.finish())
}

/// Each node's state.
fn states(
    graph: &Graph,
    nodes: &[Appearance],
    builder: &mut Builder,
) -> ParseResult<Vec<Option<State>>> {
    let is_state = |node: &Appearance| node.role == Some(Role::State);
    let drawn = nodes.iter().zip(&graph.nodes).filter(|(node, _)| is_state(node));
    let drawn =
        Vec::from_iter(drawn.map(|(node, it)| (node.text(), &*node.id, it.id.span.clone())));
    let mut states = builder.drawn_states(&drawn)?.into_iter();
    Ok(nodes.iter().map(|node| if is_state(node) { states.next() } else { None }).collect())
}

fn transitions(
    graph: &Graph,
    dialect: Dialect,
    arrows: &[Arrow],
    states: &[Option<State>],
    builder: &mut Builder,
) -> LabelledEdges {
    let mut labelled = LabelledEdges::default();
    // A default label may be long and on many edges: read it once.
    let mut labels = HashMap::default();
    let mut unlabelled = Vec::new();
    for arrow in arrows {
        let (Some(source), Some(target)) = (states[arrow.source], states[arrow.target]) else {
            continue;
        };
        let label = *labels.entry(arrow.label).or_insert_with(|| {
            match arrow.label.map(|id| graph.value(id)) {
                Some(value) => {
                    let text =
                        dialect.rewrite(&value.shown(""), &value.span, &mut builder.diagnostics);
                    labelled.label(&text, value.span.clone())
                }
                None => labelled.label("", arrow.span.clone()),
            }
        });
        labelled.edges.push((source, label, target));
        unlabelled.extend(arrow.label.is_none().then(|| arrow.span.clone()));
    }
    builder.diagnostics.unlabelled(&unlabelled);
    // A label on no edge still adds its symbols to the alphabet.
    if let Some(alphabet) = graph.attributes.get(Key::Alphabet).map(|id| graph.value(id)) {
        labelled.label(&alphabet.shown(""), alphabet.span.clone());
    }
    labelled
}
