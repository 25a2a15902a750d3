//! The picture of an automaton, with what links it to the source.

mod dot;
mod drawings;

use std::sync::Arc;

use nerode_analysis::{Analysis, Facts, Model, codes, symbol_text};
use nerode_automata::{self as engine, Alphabet, Budget, Nfa, State};
use nerode_base::{
    Code, Diagnostic, Error, Lang, Noun, Place, Position, Result, STATE, code, message,
};
use nerode_formats::draw::{Diagram, Drawing, svg};
use nerode_grammar::{TokenKind, spelling};

pub use self::drawings::Drawings;
use crate::edit::written_labels;
use crate::subject::Shown;
use crate::summary::{file_symbols, summary};
use crate::{Subject, View};

/// Past these Graphviz takes seconds, and nobody can read the result.
const MOST_STATES: usize = 200;
const MOST_ARROWS: usize = 800;
/// A picture is redrawn at each keystroke, so the way to it gives up early.
const MOST_STATES_BUILT: usize = 100_000;
/// In any one list that a picture shows.
const MOST_SYMBOLS: usize = 40;

pub struct Picture {
    pub summary: String,
    pub dot: String,
    pub states: Vec<PictureState>,
    pub arrows: Vec<PictureArrow>,
    /// The state under the cursor, or else the first one on its line.
    pub cursor: Option<State>,
    /// The symbols to offer for a label, as they are written. `None` when gestures cannot change it.
    pub alphabet: Option<Vec<String>>,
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
    /// These two are empty unless a diagnostic reports them.
    pub missing: Vec<String>,
    pub equivalent: Vec<State>,
}

pub struct PictureArrow {
    pub source: State,
    pub target: State,
    /// As its author wrote it, or else as it is shown.
    pub label: String,
    /// Whether a diagnostic holds it against determinism.
    pub is_conflicting: bool,
    shown: String,
}

/// `diagnostics` are those of the subject's file.
pub fn picture(
    subject: &Subject,
    view: View,
    cursor: Option<Position>,
    diagnostics: &[Diagnostic],
    lang: Lang,
    budget: &Budget,
) -> Result<Picture> {
    let (shown, diagram) = diagram(subject, view, budget)?;
    let (Shown { automaton, facts, source }, analysis) = (&shown, subject.analysis);
    let (nfa, block) = (&automaton.nfa, subject.block(view));
    let is_reported = |code: Code| {
        block.is_some()
            && diagnostics
                .iter()
                .any(|it| it.code == code && analysis.item_at(it.place.line) == block)
    };
    let [shows_missing, shows_equivalent, shows_conflicts] =
        [codes::INCOMPLETE, codes::EQUIVALENT_STATES, codes::NONDETERMINISTIC].map(is_reported);

    let describe = |state: State| {
        let name = automaton.states.name(state).into_string();
        let home = source
            .as_ref()
            .and_then(|(id, model)| Some(analysis.home(*id, model, model.find_state(&name)?)));
        let mut closure = engine::closure(nfa, &[state]);
        closure.retain(|it| it.index() < diagram.states.len());
        let missing = (shows_missing && facts.incomplete.contains(&state))
            .then(|| engine::missing_symbols(nfa, state));
        let class =
            facts.equivalent.iter().find(|class| shows_equivalent && class.contains(&state));
        PictureState {
            state,
            name,
            home,
            is_initial: nfa.is_initial(state),
            is_final: nfa.is_final(state),
            is_useless: facts.is_useless(state),
            closure,
            missing: missing
                .iter()
                .flatten()
                .take(MOST_SYMBOLS)
                .map(|&it| symbol_text(automaton, it).into())
                .collect(),
            equivalent: class
                .into_iter()
                .flatten()
                .copied()
                .filter(|&other| other != state)
                .collect(),
        }
    };
    let states: Vec<PictureState> = nfa.states().take(diagram.states.len()).map(describe).collect();

    let labels = block
        .zip(source.as_ref())
        .map(|(id, (_, model))| written_labels(analysis, id, model))
        .transpose()?;
    let arrows = Vec::from_iter(diagram.arrows.iter().map(|arrow| {
        let [source, target] = [arrow.source, arrow.target].map(|index| State(index as u32));
        let written = labels.as_ref().and_then(|labels| labels.get(&(source, target)));
        PictureArrow {
            source,
            target,
            label: written.map_or_else(|| arrow.label.clone(), |labels| labels.join(", ")),
            is_conflicting: shows_conflicts && is_conflicting(nfa, facts, source, target),
            shown: arrow.label.clone(),
        }
    }));

    let alphabet =
        block.zip(source.as_ref()).map(|(_, (_, model))| offered_symbols(analysis, model, budget));
    let cursor = cursor.and_then(|at| state_at(subject, at, &states));
    let (summary, dot) = (summary(automaton, facts, lang), dot::dot(&states, &arrows));
    Ok(Picture { summary, dot, states, arrows, cursor, alphabet, diagram })
}

/// A block is drawn as it is written: at its places, and with its expressions as labels.
pub(crate) fn diagram(subject: &Subject, view: View, budget: &Budget) -> Result<(Shown, Diagram)> {
    let shown = subject.show(view, &budget.at_most(MOST_STATES_BUILT))?;
    check_size(&subject.name, shown.facts.written_states, STATE, MOST_STATES)?;
    let diagram =
        subject.generalized_diagram(view)?.unwrap_or_else(|| Diagram::of(&shown.automaton));
    check_size(
        &subject.name,
        diagram.arrows.len(),
        Noun(["arrow", "arrows"], ["flèche", "flèches"]),
        MOST_ARROWS,
    )?;
    let places = shown.places(subject.analysis);
    Ok((shown, diagram.placed(&places)))
}

/// Without an `alphabet` line they are those of the file, and the usual ones while it has too few.
fn offered_symbols(analysis: &Analysis, model: &Model, budget: &Budget) -> Vec<String> {
    let (mut offered, budget) = (model.automaton.alphabet.clone(), &budget.at_most(MOST_STATES));
    if !model.has_declared_alphabet {
        let asserted = analysis
            .assertions()
            .iter()
            .take(MOST_SYMBOLS)
            .filter_map(|&line| analysis.alphabet_on_line(line, budget).ok());
        let join = |all: Alphabet, more: Alphabet| all.union(&more, budget).unwrap_or(all);
        offered = asserted.fold(join(offered, file_symbols(analysis, budget)), join);
        if offered.len() < 2 {
            offered = join(offered, Alphabet::new(["0", "1", "a", "b"]));
        }
    }
    offered.names().take(MOST_SYMBOLS).map(|name| spelling::symbol(name).into()).collect()
}

/// Whether the arrow reads nothing, an expression, or a symbol that also leads elsewhere.
fn is_conflicting(nfa: &Nfa, facts: &Facts, source: State, target: State) -> bool {
    let mut edges = nfa.edges(source).iter().filter(|edge| edge.target == target).peekable();
    let is_expression = edges.peek().is_none() && nfa.state_count() > facts.written_states;
    is_expression
        || edges.any(|edge| edge.symbol.is_epsilon() || nfa.edges_on(source, edge.symbol).len() > 1)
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
    /// A file of its own, for editors that show no page of ours.
    pub fn svg(&self, subject: &Subject, view: View, drawings: &Drawings) -> Result<String> {
        svg(&self.diagram.clone().placed(&drawings.places(subject, view, &self.diagram)?))
    }

    /// An error past the limits of our own layout.
    pub fn drawing(
        &self,
        subject: &Subject,
        view: View,
        drawings: &Drawings,
    ) -> Result<Arc<Drawing>> {
        drawings.draw(subject, view, &self.diagram)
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
