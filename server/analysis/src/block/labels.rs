//! The symbols that `alphabet` lines and labels stand for.

use compact_str::{CompactString, ToCompactString};
use nerode_automata::{Alphabet, Symbol};
use nerode_grammar::Lines;
use nerode_grammar::ast::{Class, Intent, LabelKind, Statement};

use crate::Undecided;

/// What the `alphabet` lines among `numbers` declare, if there are any.
pub(crate) fn declared_alphabet(
    lines: &Lines,
    numbers: &[u32],
) -> Result<Option<Alphabet>, Undecided> {
    let mut symbols: Option<SymbolSet> = None;
    for line in numbers.iter().map(|&n| &lines[n as usize]).filter(|line| line.plain().is_none()) {
        match &*line.statement() {
            Statement::Unreadable(Intent::Alphabet) => return Err(Undecided::Broken),
            Statement::Alphabet(list) => {
                let symbols = symbols.get_or_insert_default();
                for label in &list.items {
                    match &label.kind {
                        LabelKind::Symbol { text, .. } => symbols.add(text),
                        LabelKind::Class(class) => symbols.add_class(class),
                        _ => {}
                    }
                }
            }
            _ => {}
        }
    }
    Ok(symbols.map(SymbolSet::into_alphabet))
}

/// Gathers symbols. A class costs its ranges until the end, however often it is repeated.
#[derive(Debug, Default)]
pub(crate) struct SymbolSet {
    names: Vec<CompactString>,
    ranges: Vec<(char, char)>,
}

impl SymbolSet {
    pub(crate) fn add(&mut self, symbol: &str) {
        self.names.push(symbol.into());
    }

    pub(crate) fn add_class(&mut self, class: &Class) {
        self.ranges.extend(class.ranges.iter().map(|(range, _)| (*range.start(), *range.end())));
    }

    pub(crate) fn into_alphabet(mut self) -> Alphabet {
        self.ranges.sort_unstable();
        let mut last = None;
        for (start, end) in self.ranges {
            let new = (start.max(last.unwrap_or(start))..=end).map(|c| c.to_compact_string());
            self.names.extend(new);
            last = last.max(Some(end));
        }
        Alphabet::new(self.names)
    }
}

/// The symbols of `alphabet` that a class matches.
pub(crate) fn class_symbols(class: &Class, alphabet: &Alphabet) -> Vec<Symbol> {
    if class.negated {
        return alphabet.symbols().filter(|&symbol| !class.lists(alphabet.name(symbol))).collect();
    }
    let mut listed = SymbolSet::default();
    listed.add_class(class);
    listed.into_alphabet().names().filter_map(|name| alphabet.find(name)).collect()
}

/// The symbols that a label reads, ε included. An expression has none.
pub fn label_symbols(label: &LabelKind, alphabet: &Alphabet) -> Vec<Symbol> {
    match label {
        LabelKind::Symbol { text, .. } => alphabet.find(text).into_iter().collect(),
        LabelKind::Epsilon => vec![Symbol::EPSILON],
        LabelKind::Class(class) => class_symbols(class, alphabet),
        LabelKind::Any => alphabet.symbols().collect(),
        LabelKind::Expression(_) => Vec::new(),
    }
}
