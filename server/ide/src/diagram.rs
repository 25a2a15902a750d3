//! The picture of an automaton, as text for Graphviz, with what links it to the source.

use std::fmt::Write;

use nerode_automata::{self as engine, Budget, State};
use nerode_base::{Error, Lang, Noun, Place, Position, Result, STATE, code, message, shorten};
use nerode_formats::draw::{self, Arrow, Diagram};
use nerode_grammar::TokenKind;

use crate::subject::Shown;
use crate::summary::summary;
use crate::{Subject, View};

/// Past these Graphviz takes seconds, and nobody can read the result.
const MOST_STATES: usize = 200;
const MOST_ARROWS: usize = 800;
/// A picture is redrawn at each keystroke, so the way to it gives up early.
const MOST_STATES_BUILT: usize = 100_000;

pub struct Picture {
    pub summary: String,
    pub dot: String,
    pub states: Vec<PictureState>,
    /// The state under the cursor, or else the first one on its line.
    pub cursor: Option<State>,
    diagram: Diagram,
}

pub struct PictureState {
    pub state: State,
    pub name: String,
    pub home: Option<Place>,
    pub is_initial: bool,
    pub is_final: bool,
    pub is_useless: bool,
    pub closure: Vec<State>,
}

pub fn picture(
    subject: &Subject,
    view: View,
    cursor: Option<Position>,
    lang: Lang,
    budget: &Budget,
) -> Result<Picture> {
    let shown = subject.show(view, &budget.at_most(MOST_STATES_BUILT))?;
    let Shown { automaton, facts, source } = &shown;
    let nfa = &automaton.nfa;
    check_size(&subject.name, nfa.state_count(), STATE, MOST_STATES)?;
    let (diagram, arrow) =
        (Diagram::of(automaton), Noun(["arrow", "arrows"], ["flèche", "flèches"]));
    check_size(&subject.name, diagram.arrows.len(), arrow, MOST_ARROWS)?;
    let describe = |state| {
        let name = automaton.states.name(state).into_string();
        let home = source.as_ref().and_then(|(id, model)| {
            Some(subject.analysis.home(*id, model, model.find_state(&name)?))
        });
        PictureState {
            state,
            name,
            home,
            is_initial: nfa.is_initial(state),
            is_final: nfa.is_final(state),
            is_useless: facts.is_useless(state),
            closure: engine::closure(nfa, &[state]),
        }
    };
    let states: Vec<PictureState> = nfa.states().map(describe).collect();
    let cursor = cursor.and_then(|at| state_at(subject, at, &states));
    let (summary, dot) = (summary(automaton, facts, lang), dot(&states, &diagram.arrows));
    Ok(Picture { summary, dot, states, cursor, diagram })
}

fn check_size(name: &str, size: usize, unit: Noun, most: usize) -> Result<()> {
    if size <= most {
        return Ok(());
    }
    Err(Error::too_large(message!(
        |lang| "{name} is too large to draw: it has {size}, and the limit is {most}; export it as DOT instead",
        "{name} est trop grand pour être dessiné : il a {size}, et la limite est de {most} ; exportez-le plutôt en DOT",
        name = code(name),
        size = lang.count(size, unit)
    )))
}

impl Picture {
    /// For editors that have no Graphviz.
    pub fn svg(&self) -> Result<String> {
        draw::svg(&self.diagram)
    }
}

pub fn node_id(state: State) -> String {
    format!("s{}", state.0)
}

pub fn edge_id(source: State, target: State) -> String {
    format!("e{}_{}", source.0, target.0)
}

fn state_at(subject: &Subject, at: Position, states: &[PictureState]) -> Option<State> {
    subject.id.filter(|&id| subject.analysis.item_at(at.line) == Some(id))?;
    let mut on_line = subject.analysis.lines().get(at.line as usize)?.tokens();
    on_line.retain(|token| matches!(token.kind, TokenKind::State(_)));
    let token = on_line.iter().find(|token| token.span.touches(at.byte)).or(on_line.first())?;
    let is_it = |state: &&PictureState| {
        state.home.is_some() && token.kind == TokenKind::State(state.name.as_str().into())
    };
    states.iter().find(is_it).map(|state| state.state)
}

fn dot(states: &[PictureState], arrows: &[Arrow]) -> String {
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
        let (source, target) = (&states[arrow.source], &states[arrow.target]);
        line(format_args!(
            "{} -> {} [id={}, class=\"transition{}\", label={}]",
            node_id(source.state),
            node_id(target.state),
            edge_id(source.state, target.state),
            class(source.is_useless || target.is_useless, " useless"),
            quoted(&arrow.label),
        ));
    }
    dot + "}\n"
}

/// Graphviz reads both backslashes and HTML entities in a label.
fn quoted(text: &str) -> String {
    let text = shorten(text).replace('\\', "\\\\").replace('"', "\\\"").replace('&', "&amp;");
    format!("\"{text}\"")
}
