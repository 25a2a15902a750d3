//! The symbols that `alphabet` lines and labels stand for.

use std::ops::RangeInclusive;

use compact_str::{CompactString, ToCompactString};
use foldhash::HashSet;
use nerode_automata::{Alphabet, Symbol};
use nerode_grammar::ast::{Class, LabelKind};
use nerode_grammar::{LineKind, Lines};

use crate::Undecided;

/// What the `alphabet` lines among `numbers` declare, if there are any.
pub(crate) fn declared_alphabet(
    lines: &Lines,
    numbers: &[u32],
) -> Result<Option<Alphabet>, Undecided> {
    let mut symbols: Option<SymbolSet> = None;
    let lines = numbers.iter().map(|&number| &lines[number as usize]);
    for line in lines.filter(|line| line.kind() == LineKind::Alphabet) {
        if !line.is_readable() {
            return Err(Undecided::Broken);
        }
        let symbols = symbols.get_or_insert_default();
        for label in line.statement().labels() {
            match &label.kind {
                LabelKind::Symbol { text, .. } => symbols.add(text),
                LabelKind::Class(class) => symbols.add_class(class),
                _ => {}
            }
        }
    }
    Ok(symbols.map(SymbolSet::into_alphabet))
}

/// Gathers symbols, and the sets of characters that classes tell apart.
#[derive(Debug, Default)]
pub(crate) struct SymbolSet {
    names: Vec<CompactString>,
    pub(crate) sets: Vec<Vec<RangeInclusive<char>>>,
}

impl SymbolSet {
    pub(crate) fn add(&mut self, symbol: &str) {
        self.names.push(symbol.into());
    }

    pub(crate) fn add_class(&mut self, class: &Class) {
        self.sets.push(class.ranges.iter().map(|(range, _)| range.clone()).collect());
    }

    pub(crate) fn into_alphabet(mut self) -> Alphabet {
        let mut seen = HashSet::default();
        self.sets.retain(|set| seen.insert(set.clone()));
        Alphabet::with_sets(self.names, &self.sets)
    }
}

/// The symbols of `alphabet` that a class matches.
pub(crate) fn class_symbols(class: &Class, alphabet: &Alphabet) -> Vec<Symbol> {
    let mut listed: Vec<Symbol> =
        class.ranges.iter().flat_map(|(range, _)| alphabet.letters_in(range)).collect();
    listed.sort();
    listed.dedup();
    if class.negated {
        return alphabet.symbols().filter(|symbol| listed.binary_search(symbol).is_err()).collect();
    }
    listed
}

/// The first character that a class lists and `alphabet` lacks.
pub(crate) fn first_unknown(class: &Class, alphabet: &Alphabet) -> Option<CompactString> {
    let missing = class.ranges.iter().find_map(|(range, _)| alphabet.first_missing_in(range))?;
    Some(missing.to_compact_string())
}

/// A lower bound on the symbols that a label reads, found without listing them.
pub(super) fn fewest_symbols(label: &LabelKind, alphabet: &Alphabet) -> usize {
    match label {
        LabelKind::Any => alphabet.len(),
        LabelKind::Class(class) => {
            let sizes = class.ranges.iter().map(|(range, _)| range.clone().count());
            if class.negated {
                alphabet.len().saturating_sub(sizes.sum())
            } else if alphabet.has_classes() {
                0
            } else {
                sizes.max().unwrap_or(0).min(alphabet.len())
            }
        }
        _ => 0,
    }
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
