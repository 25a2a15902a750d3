use nerode_automata::{Edge, State, Symbol};
use nerode_grammar::{is_corner_word, spelling};
use unicode_width::UnicodeWidthStr;

use super::names::Names;
use crate::read::pad;

const NO_TARGET: &str = "-";
/// As in the formatter, a wider cell overflows its column and does not widen the other rows.
const WIDEST_COLUMN: usize = 100;

/// A transition table whose columns have been measured.
pub(super) struct Table<'a> {
    names: &'a Names<'a>,
    /// Each column's symbol and width.
    columns: Vec<(Symbol, usize)>,
    first_head: String,
    mark_width: usize,
    state_width: usize,
}

impl<'a> Table<'a> {
    /// `None` when it would have no column or no row.
    pub(super) fn new(names: &'a Names<'a>, first_columns: &[Symbol]) -> Option<Table<'a>> {
        let nfa = &names.automaton.nfa;
        // ε takes the slot after the last symbol's.
        let slot = |symbol: Symbol| symbol.index().min(nfa.symbol_count());
        let symbols =
            names.automaton.alphabet.symbols().chain(nfa.has_epsilon().then_some(Symbol::EPSILON));
        let mut widths: Vec<Option<usize>> =
            symbols.clone().map(|symbol| Some(claimed_width(0, names.symbol(symbol)))).collect();

        let mark_width = nfa.states().map(|state| mark(names, state).len()).max()?;
        let mut state_width = 0;
        let mut cell = String::new();
        for state in nfa.states() {
            state_width = state_width.max(claimed_width(mark_width, &names.state(state)));
            for edges in nfa.edges(state).chunk_by(|a, b| a.symbol == b.symbol) {
                cell.clear();
                push_targets(names, edges, &mut cell);
                let widest = &mut widths[slot(edges[0].symbol)];
                *widest = (*widest).max(Some(claimed_width(0, &cell)));
            }
        }
        let column = |symbol| Some((symbol, widths.get_mut(slot(symbol))?.take()?));
        let mut columns: Vec<_> =
            first_columns.iter().copied().chain(symbols).filter_map(column).collect();
        // Unquoted, `states` or `δ` would look like the title of a column of states.
        let (first, width) = columns.first_mut()?;
        let first_head = match names.symbol(*first) {
            word if is_corner_word(word) => spelling::quoted(word),
            head => head.to_owned(),
        };
        *width = claimed_width(0, &first_head).max(*width);
        Some(Table { names, columns, first_head, mark_width, state_width })
    }

    /// About the size of its text, which is far more than the automaton's when most cells are empty.
    pub(super) fn bytes(&self) -> usize {
        let row: usize = self.columns.iter().map(|(_, width)| width + 3).sum();
        (row + self.state_width).saturating_mul(self.names.automaton.nfa.state_count())
    }

    pub(super) fn rows(&self, line: &mut dyn FnMut(&str)) {
        let (names, nfa) = (self.names, &self.names.automaton.nfa);
        let mut text = String::new();
        self.row(&mut text, "", "", |symbol, cell| {
            cell.push_str(if symbol == self.columns[0].0 {
                &self.first_head
            } else {
                names.symbol(symbol)
            });
        });
        line(&text);
        for state in nfa.states() {
            self.row(&mut text, mark(names, state), &names.state(state), |symbol, cell| {
                push_targets(names, nfa.edges_on(state, symbol), cell);
            });
            line(&text);
        }
    }

    fn row(&self, text: &mut String, mark: &str, state: &str, cell: impl Fn(Symbol, &mut String)) {
        text.clear();
        text.push_str("| ");
        text.push_str(mark);
        pad(text, self.mark_width - mark.len());
        text.push_str(state);
        pad(text, self.state_width.saturating_sub(width(state)));
        for &(symbol, column_width) in &self.columns {
            text.push_str(" | ");
            let start = text.len();
            cell(symbol, text);
            pad(text, column_width.saturating_sub(width(&text[start..])));
        }
        text.push_str(" |");
    }
}

fn mark(names: &Names, state: State) -> &'static str {
    match (names.automaton.nfa.is_initial(state), names.automaton.nfa.is_final(state)) {
        (true, true) => "<-> ",
        (true, false) => "-> ",
        (false, true) => "<- ",
        (false, false) => "",
    }
}

fn push_targets(names: &Names, edges: &[Edge], cell: &mut String) {
    if edges.is_empty() {
        cell.push_str(NO_TARGET);
    }
    for (index, edge) in edges.iter().enumerate() {
        cell.extend([if index == 0 { "" } else { ", " }, &names.state(edge.target)]);
    }
}

/// The width that a cell needs in its column, after `marks` characters of arrows.
fn claimed_width(marks: usize, text: &str) -> usize {
    Some(width(text)).filter(|width| marks + width <= WIDEST_COLUMN).unwrap_or(1)
}

fn width(text: &str) -> usize {
    if text.is_ascii() { text.len() } else { text.width() }
}
