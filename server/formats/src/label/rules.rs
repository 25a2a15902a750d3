//! How a format reads its labels, and what they are read as.

use nerode_automata::Symbol;

use crate::read::{Labels, ReadOptions};

pub(crate) struct Rules<'a> {
    /// `a, b` is `a` or `b`.
    pub(super) splits: bool,
    /// `ab` is one symbol, and not `a` then `b`.
    pub(super) keeps_whole: bool,
    /// Nothing is trimmed, and only an empty label is ε.
    pub(super) is_literal: bool,
    /// `a|b`, `a-z` and `Σ` mean what they show. In JFLAP they never do.
    pub(super) is_drawing: bool,
    /// `--labels` was given, so no message need suggest it.
    pub(super) is_chosen: bool,
    /// Labels are formulas, in which letters side by side are usually a word.
    pub(crate) has_formulas: bool,
    pub(super) epsilon: Option<&'a str>,
}

impl Rules<'_> {
    pub(crate) fn jflap(options: &ReadOptions) -> Rules<'_> {
        let labels = options.labels.unwrap_or(Labels::Words);
        Rules {
            splits: labels == Labels::Lists,
            keeps_whole: labels == Labels::Symbols,
            is_literal: labels == Labels::Words,
            is_drawing: false,
            has_formulas: false,
            is_chosen: options.labels.is_some(),
            epsilon: options.epsilon.as_deref(),
        }
    }

    pub(crate) fn drawing(options: &ReadOptions) -> Rules<'_> {
        Rules {
            splits: options.labels != Some(Labels::Symbols),
            keeps_whole: options.labels != Some(Labels::Words),
            is_literal: false,
            is_drawing: true,
            ..Rules::jflap(options)
        }
    }
}

/// One of the alternatives that a label lists.
pub(super) enum Item {
    /// ε, or a symbol in quotes, neither of which is ambiguous.
    Exact(Symbol),
    Unquoted(Symbol),
    Word(Vec<Symbol>),
    Class(Vec<Symbol>),
    /// Sorted.
    AllBut(Vec<Symbol>),
}

impl Item {
    pub(super) fn symbol_count(&self) -> usize {
        match self {
            Item::Exact(_) | Item::Unquoted(_) => 1,
            Item::Word(symbols) | Item::Class(symbols) | Item::AllBut(symbols) => symbols.len(),
        }
    }
}
