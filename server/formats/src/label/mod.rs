//! The free text on the edges of drawings and of JFLAP's files, turned into transitions.

mod class;
mod doubts;
mod list;
mod machine;
mod range;
mod reading;
mod rules;

use nerode_automata::{NameTable, State, Symbol};

use crate::read::{Builder, ParseResult, TextSpan};
pub(crate) use machine::boolean;
pub(crate) use range::coded_char;
pub(crate) use reading::{is_plain_symbol, quoted_list};
use rules::Item;
pub(crate) use rules::Rules;

/// Holds the edges until every label is read, since `[^a]` needs the whole alphabet.
#[derive(Default)]
pub(crate) struct LabelledEdges {
    texts: NameTable,
    /// Where each distinct label first comes.
    spans: Vec<TextSpan>,
    pub(crate) edges: Vec<(State, Label, State)>,
}

#[derive(Clone, Copy)]
pub(crate) struct Label(usize);

impl LabelledEdges {
    pub(crate) fn label(&mut self, text: &str, span: TextSpan) -> Label {
        let index = self.texts.intern(text).index();
        if index == self.spans.len() {
            self.spans.push(span);
        }
        Label(index)
    }

    /// Adds the transitions. Call it last: words add states, and ranges end the alphabet.
    pub(crate) fn connect(self, builder: &mut Builder, rules: &Rules) -> ParseResult<()> {
        let texts =
            Vec::from_iter((0..self.spans.len() as u32).map(|it| self.texts.name(State(it))));
        // The labels that are on no edge come last, and only list the alphabet.
        let on_edges = self.edges.iter().map(|(_, Label(index), _)| index + 1).max().unwrap_or(0);
        if rules.is_drawing
            && !rules.is_chosen
            && let Some((index, message)) = machine::find(&texts[..on_edges])
        {
            builder.diagnostics.other_machine(self.spans[index].clone(), message);
        }
        let mut readings = Vec::with_capacity(self.spans.len());
        let mut sets = Vec::with_capacity(self.spans.len());
        for (text, span) in texts.iter().zip(&self.spans) {
            let mut ranges = Vec::new();
            readings.push(reading::read(text, span, rules, builder, &mut ranges)?);
            sets.push(ranges);
        }
        for (items, symbols) in readings.iter_mut().zip(builder.last_symbols(&sets)?) {
            items.push(Item::Class(symbols));
        }
        for (items, span) in readings.iter().zip(&self.spans) {
            doubts::check_against_alphabet(items, span, rules, builder);
        }
        let mut meter = builder.budget.meter();
        for (source, Label(index), target) in self.edges {
            for item in &readings[index] {
                match item {
                    Item::Word(word) => builder.add_word(source, word, target)?,
                    Item::Exact(symbol) | Item::Unquoted(symbol) => {
                        builder.add_transition(source, *symbol, target)?
                    }
                    Item::Class(symbols) => {
                        for &symbol in symbols {
                            builder.add_transition(source, symbol, target)?;
                        }
                    }
                    Item::AllBut(excluded) => {
                        for symbol in (0..builder.symbols.len() as u32).map(Symbol) {
                            if excluded.binary_search(&symbol).is_err() {
                                builder.add_transition(source, symbol, target)?;
                            }
                        }
                    }
                }
                meter.spend(1 + item.symbol_count())?;
            }
        }
        Ok(())
    }
}
