//! The outline of a file: its automata with their states, its definitions, assertions and exercises.

use std::ops::Range;

use nerode_analysis::{Analysis, ItemId, state_text};
use nerode_automata::Budget;
use nerode_base::{Lang, Place, Position, shorten};

use crate::selection::extent;
use crate::summary::{describe, quick_budget, role};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Symbol {
    /// Never blank.
    pub name: String,
    pub detail: Option<String>,
    pub kind: SymbolKind,
    pub extent: Range<Position>,
    /// Within the extent.
    pub focus: Place,
    pub children: Vec<Symbol>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SymbolKind {
    Automaton,
    State,
    Definition,
    Assertion,
    Exercise,
}

/// An automaton that has more is listed without them.
const MOST_STATES: usize = 1000;

/// In the file's order.
pub fn document_symbols(analysis: &Analysis, lang: Lang, budget: &Budget) -> Vec<Symbol> {
    let budget = &quick_budget(budget);
    let mut symbols = Vec::new();
    for (id, mut symbol) in items(analysis) {
        if symbol.kind == SymbolKind::Automaton {
            symbol.detail = describe(analysis, id, lang, budget);
            symbol.children = states(analysis, id, lang, budget);
        }
        symbols.push(symbol);
    }
    for &number in analysis.assertions() {
        let line = analysis.line(number);
        let place = analysis.statement_place(number);
        symbols.push(Symbol::leaf(
            shorten(&line.text()[place.span.range()]),
            SymbolKind::Assertion,
            place,
        ));
    }
    for exercise in analysis.exercises().iter().filter(|it| !it.name.is_empty()) {
        let [first, last] = [exercise.place.line, exercise.last_line()]
            .map(|line| analysis.statement_place(line).range());
        let symbol = Symbol::leaf(
            format!("exercise {}", exercise.name),
            SymbolKind::Exercise,
            exercise.place,
        );
        symbols.push(Symbol { extent: first.start..last.end, ..symbol });
    }
    symbols.sort_by_key(|symbol| symbol.focus);
    symbols
}

/// The automata and definitions whose names have the letters of `query` in order, in any case.
pub fn search(analysis: &Analysis, query: &str) -> Vec<Symbol> {
    let matches = |symbol: &Symbol| {
        let mut letters = symbol.name.chars().flat_map(char::to_lowercase);
        query
            .chars()
            .flat_map(char::to_lowercase)
            .all(|wanted| letters.any(|letter| letter == wanted))
    };
    items(analysis).map(|(_, symbol)| symbol).filter(matches).collect()
}

fn items(analysis: &Analysis) -> impl Iterator<Item = (ItemId, Symbol)> {
    analysis.items().filter(|(_, item)| !item.name.is_empty()).map(|(id, item)| {
        let kind =
            if item.block.is_some() { SymbolKind::Automaton } else { SymbolKind::Definition };
        let symbol = Symbol::leaf(item.name.to_string(), kind, item.place);
        (id, Symbol { extent: extent(analysis, id), ..symbol })
    })
}

fn states(analysis: &Analysis, id: ItemId, lang: Lang, budget: &Budget) -> Vec<Symbol> {
    let model =
        analysis.model(id, budget).ok().filter(|model| model.written_states() <= MOST_STATES);
    let Some(model) = model else { return Vec::new() };
    let nfa = &model.automaton.nfa;
    let symbol = |state| {
        let (name, home) = (state_text(&model.automaton, state), analysis.home(id, &model, state));
        let detail = role(&model.automaton, state, lang);
        Symbol { detail, ..Symbol::leaf(name.into(), SymbolKind::State, home) }
    };
    nfa.states().take(model.written_states()).map(symbol).collect()
}

impl Symbol {
    fn leaf(name: String, kind: SymbolKind, focus: Place) -> Symbol {
        Symbol { name, detail: None, kind, extent: focus.range(), focus, children: Vec::new() }
    }
}

#[cfg(test)]
mod tests {
    use expect_test::expect;

    use super::*;

    const FILE: &str = "L = ab\nassert L accepts ab # yes\ndfa EvenAs {\n  initial p\n  final p\n  p -a-> \"q 1\" -a-> p\n}\nnfa {\nnfa Half {\n  0 -a";

    #[test]
    fn the_outline_of_a_half_typed_file() {
        let symbols = document_symbols(&Analysis::of_text(FILE), Lang::En, &Budget::default());
        let all = symbols.iter().flat_map(|symbol| [symbol].into_iter().chain(&symbol.children));
        let show = |Symbol { name, detail, kind, extent, .. }: &Symbol| {
            format!("{kind:?} {name} {}-{} {detail:?}\n", extent.start.line, extent.end.line)
        };
        expect![[r#"
            Definition L 0-0 None
            Assertion assert L accepts ab 1-1 None
            Automaton EvenAs 2-6 Some("DFA · 2 states · complete · minimal · trim")
            State p 5-5 Some("initial and final")
            State "q 1" 5-5 None
            Automaton Half 8-9 Some("0 states · has an error")
        "#]]
        .assert_eq(&all.map(show).collect::<String>());
    }

    #[test]
    fn a_search_takes_letters_in_order() {
        let analysis = Analysis::of_text(FILE);
        let names =
            |query| search(&analysis, query).into_iter().map(|s| s.name).collect::<Vec<_>>();
        assert_eq!(names(""), ["L", "EvenAs", "Half"]);
        assert_eq!(names("eas"), ["EvenAs"]);
        assert!(names("sa").is_empty());
    }
}
