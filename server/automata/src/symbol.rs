//! Symbols as the algorithms see them: numbers, whose names are in an [`Alphabet`](crate::Alphabet).

/// A symbol's rank in its alphabet, so that symbols compare in alphabetical order.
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
