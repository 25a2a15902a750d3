//! What a picture shows, before it has coordinates.

use nerode_automata::{Alphabet, Automaton, Edge};
use nerode_base::shorten;
use nerode_base::{Coordinates, Places};
use nerode_functions::labels;
use nerode_grammar::spelling;

use super::text;
use crate::expression::pattern;
use crate::sort::sort_by_key;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Diagram {
    pub states: Vec<DiagramState>,
    pub arrows: Vec<Arrow>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct DiagramState {
    pub name: String,
    pub initial: bool,
    pub is_final: bool,
    pub place: Option<Coordinates>,
}

/// `source` and `target` are indices in [`Diagram::states`]. The label is any text.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Arrow {
    pub source: usize,
    pub target: usize,
    pub label: String,
}

/// `a, b, c, d` is spelled out, and `a–e` is not.
const SHORTEST_RUN: usize = 5;

/// What a reader would take for the empty word or for any symbol.
const RESERVED: [&str; 10] = ["", "ε", "ϵ", "ɛ", "𝜀", "λ", "eps", "epsilon", "lambda", "Σ"];

impl Diagram {
    /// One arrow for all the transitions from one state to another, labelled like `0, a–z, ε`.
    pub fn of(automaton: &Automaton) -> Diagram {
        let nfa = &automaton.nfa;
        let mut diagram = Diagram::default();
        for state in nfa.states() {
            diagram.states.push(DiagramState {
                name: automaton.states.name(state).into(),
                initial: nfa.is_initial(state),
                is_final: nfa.is_final(state),
                place: None,
            });
            let mut edges = nfa.edges(state).to_vec();
            sort_by_key(&mut edges, |edge| edge.target.0.into());
            diagram.arrows.extend(edges.chunk_by(|a, b| a.target == b.target).map(|parallel| {
                Arrow {
                    source: state.index(),
                    target: parallel[0].target.index(),
                    label: label(&automaton.alphabet, parallel),
                }
            }));
        }
        diagram
    }

    pub fn placed(mut self, places: &Places) -> Diagram {
        self.states.iter_mut().for_each(|state| state.place = places.get(&state.name).copied());
        self
    }

    /// The arrows in order of their ends, with those that have the same ends made one.
    pub fn merged_arrows(&self) -> Vec<Arrow> {
        let ends = |arrow: &Arrow| (arrow.source, arrow.target);
        let mut arrows: Vec<&Arrow> = self.arrows.iter().collect();
        sort_by_key(&mut arrows, |arrow| (arrow.source * self.states.len() + arrow.target) as f64);
        let merge = |parallel: &[&Arrow]| {
            let (source, target) = ends(parallel[0]);
            let labels: Vec<&str> = parallel.iter().map(|arrow| arrow.label.as_str()).collect();
            Arrow { source, target, label: labels.join(", ") }
        };
        arrows.chunk_by(|a, b| ends(a) == ends(b)).map(merge).collect()
    }
}

fn label(alphabet: &Alphabet, parallel: &[Edge]) -> String {
    if parallel.iter().any(|edge| alphabet.is_class(edge.symbol)) {
        return class_label(alphabet, parallel);
    }
    let character = |edge: Edge| alphabet.label(edge.symbol)?.parse().ok();
    let spell = |edge: Edge| alphabet.label(edge.symbol).map_or("ε".to_owned(), spell);
    let items = spelling::ranges(parallel, SHORTEST_RUN, character).map(|range| match range {
        (first, Some(last)) => format!("{}–{}", spell(first), spell(last)),
        (only, None) => spell(only),
    });
    items.collect::<Vec<_>>().join(", ")
}

fn class_label(alphabet: &Alphabet, parallel: &[Edge]) -> String {
    let mut symbols = Vec::from_iter(parallel.iter().map(|edge| edge.symbol));
    symbols.sort_unstable();
    let mut items = Vec::new();
    match labels::characters(alphabet, &symbols).filter(|_| alphabet.is_unicode()) {
        Some(all) if all == "Σ" => items.push(all),
        // A pattern has names for the largest classes: `\w` alone has some 800 ranges.
        Some(_) => items.push(shorten(&pattern::characters(&symbols, alphabet))),
        None => {
            for range in alphabet.ranges(&symbols) {
                let [first, last] = [range.start(), range.end()].map(|it| spell(&it.to_string()));
                match range.clone().nth(SHORTEST_RUN - 1) {
                    Some(_) => items.push(format!("{first}–{last}")),
                    None => items.extend(range.map(|it| spell(&it.to_string()))),
                }
            }
        }
    }
    items.extend(Some(labels::formula(alphabet, &symbols)).filter(|it| !it.is_empty()));
    symbols.retain(|&it| !alphabet.is_assignment(it) && !labels::is_character(alphabet, it));
    items.extend(symbols.iter().map(|&it| alphabet.label(it).map_or("ε".to_owned(), spell)));
    items.join(", ")
}

fn spell(name: &str) -> String {
    let misleads =
        |c: char| matches!(c, ',' | '"' | '–') || c.is_whitespace() || text::is_unseen(c);
    if RESERVED.contains(&name) || name.contains(misleads) {
        format!("\"{}\"", text::visible(&name.replace('\\', "\\\\").replace('"', "\\\"")))
    } else {
        name.to_owned()
    }
}
