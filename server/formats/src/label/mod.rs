//! The free text on JFLAP's and DOT's edges, turned into transitions.

mod class;
mod doubt;
mod list;
mod reading;

use nerode_automata::{NameTable, State, Symbol};

use crate::read::Span;
use crate::read::draft::Draft;
use crate::read::fault::Fault;
pub(crate) use doubt::Doubt;
use reading::Item;
pub(crate) use reading::{Rules, is_epsilon, is_plain_symbol};

/// Edges wait here until every label is read, since `[^a]` needs the whole alphabet.
#[derive(Default)]
pub(crate) struct LabelledEdges {
    texts: NameTable,
    /// Where each distinct label first comes.
    spans: Vec<Span>,
    edges: Vec<(State, Label, State)>,
}

#[derive(Clone, Copy)]
pub(crate) struct Label(usize);

impl LabelledEdges {
    pub(crate) fn label(&mut self, text: &str, span: Span) -> Label {
        let index = self.texts.intern(text).index();
        if index == self.spans.len() {
            self.spans.push(span);
        }
        Label(index)
    }

    pub(crate) fn add(&mut self, source: State, label: Label, target: State) {
        self.edges.push((source, label, target));
    }

    /// Comes after every state that the file names, since a word adds states of its own.
    pub(crate) fn connect(self, draft: &mut Draft, rules: &Rules) -> Result<(), Fault> {
        let mut readings = Vec::with_capacity(self.spans.len());
        for (span, index) in self.spans.iter().zip(0..) {
            readings.push(reading::read(self.texts.name(State(index)), span, rules, draft)?);
        }
        for (items, span) in readings.iter().zip(&self.spans) {
            doubt::check_against_alphabet(items, span, rules, draft);
        }
        let mut meter = draft.budget().meter();
        for (source, Label(index), target) in self.edges {
            let span = &self.spans[index];
            for item in &readings[index] {
                match item {
                    Item::Word(word) => draft.add_word(source, word, target, span)?,
                    Item::Symbol { symbol, .. } => {
                        draft.add_transition(source, *symbol, target, span)?
                    }
                    Item::Class(symbols) => symbols.iter().try_for_each(|&symbol| {
                        draft.add_transition(source, symbol, target, span)
                    })?,
                    Item::AllBut(excluded) => (0..draft.symbol_count() as u32)
                        .map(Symbol)
                        .filter(|symbol| excluded.binary_search(symbol).is_err())
                        .try_for_each(|symbol| {
                            draft.add_transition(source, symbol, target, span)
                        })?,
                }
                meter.spend(1 + item.symbol_count())?;
            }
        }
        Ok(())
    }
}
