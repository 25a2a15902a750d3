//! Symbols and their names.
//!
//! Algorithms see a symbol only as its rank among the sorted names, so it can index a table. Two
//! automata must therefore be brought over one alphabet before they are combined.

use std::ops::RangeInclusive;
use std::sync::Arc;

use compact_str::CompactString;

/// A symbol's rank in its [`Alphabet`], so that symbols compare in alphabetical order.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Symbol(pub u32);

pub type Word = Vec<Symbol>;

impl Symbol {
    /// The label of an ε-transition. It sorts after every symbol and is never part of a word.
    pub const EPSILON: Symbol = Symbol(u32::MAX);

    #[inline]
    pub fn is_epsilon(self) -> bool {
        self == Symbol::EPSILON
    }

    #[inline]
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// The names of the symbols, sorted by code point. Cheap to clone.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Alphabet(Arc<[CompactString]>);

impl Alphabet {
    pub fn new(names: impl IntoIterator<Item: Into<CompactString>>) -> Alphabet {
        let mut names: Vec<CompactString> = names.into_iter().map(Into::into).collect();
        names.sort();
        names.dedup();
        Alphabet(names.into())
    }

    pub fn len(&self) -> usize {
        self.0.len()
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// Panics on ε, which the caller must spell itself.
    pub fn name(&self, symbol: Symbol) -> &str {
        &self.0[symbol.index()]
    }

    /// The name of what a transition reads, or `None` for ε.
    pub fn label(&self, symbol: Symbol) -> Option<&str> {
        (!symbol.is_epsilon()).then(|| self.name(symbol))
    }

    pub fn find(&self, name: &str) -> Option<Symbol> {
        self.0.binary_search_by(|known| known.as_str().cmp(name)).ok().map(|i| Symbol(i as u32))
    }

    /// The one-character symbols that lie in `range`, found by binary search.
    pub fn letters_in(&self, range: &RangeInclusive<char>) -> impl Iterator<Item = Symbol> {
        let first_char = |name: &CompactString| name.chars().next();
        let start = self.0.partition_point(|name| first_char(name) < Some(*range.start()));
        let end = self.0.partition_point(|name| first_char(name) <= Some(*range.end()));
        (start..end)
            .filter(|&index| self.0[index].chars().nth(1).is_none())
            .map(|index| Symbol(index as u32))
    }

    pub fn names(&self) -> impl ExactSizeIterator<Item = &str> + Clone {
        self.0.iter().map(CompactString::as_str)
    }

    pub fn symbols(&self) -> impl ExactSizeIterator<Item = Symbol> + Clone + use<> {
        (0..self.len() as u32).map(Symbol)
    }

    pub fn union(&self, other: &Alphabet) -> Alphabet {
        if self.includes(other) {
            self.clone()
        } else if other.includes(self) {
            other.clone()
        } else {
            Alphabet::new(self.names().chain(other.names()))
        }
    }

    pub fn includes(&self, other: &Alphabet) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
            || (other.len() <= self.len() && other.names().all(|name| self.find(name).is_some()))
    }

    /// For each symbol, the one of the same name in `wider`, which must include this alphabet.
    pub fn embedding(&self, wider: &Alphabet) -> Vec<Symbol> {
        self.names().map(|name| wider.find(name).expect("the wider alphabet has it")).collect()
    }

    /// Whether every symbol is one character, so that words need no spaces.
    pub fn is_single_letters(&self) -> bool {
        self.names().all(|name| name.chars().count() == 1)
    }
}
