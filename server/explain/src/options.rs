//! What a user can choose about a method.

use nerode_automata::{ClosureSide, Word};
use nerode_base::keywords;

/// A method ignores the options that it does not use.
#[derive(Clone, Debug)]
pub struct Options {
    /// Over the subject's alphabet.
    pub word: Option<Word>,
    /// The states to take first. The method chooses the order of the others.
    pub order: Vec<String>,
    pub closure: ClosureSide,
    /// Without one, `product` compares its inputs.
    pub operation: Option<Operation>,
    pub notation: Notation,
    /// That of the pumping lemma.
    pub constant: Option<usize>,
}

keywords! {
    pub enum Operation {
        Intersection = "intersection",
        Union = "union",
        Difference = "difference",
    }
}

keywords! {
    /// `L/u` or `u⁻¹L`.
    pub enum Notation {
        Slash = "slash",
        Inverse = "inverse",
    }
}

/// An option that has a few values, for an editor to ask about. Texts are in English, then in French.
#[derive(Clone, Copy, Debug)]
pub struct Choice {
    pub option: &'static str,
    pub question: [&'static str; 2],
    /// Each with its label. `None` leaves the option out.
    pub values: &'static [(Option<&'static str>, [&'static str; 2])],
}

impl Default for Options {
    fn default() -> Options {
        let (word, order, operation, constant) = Default::default();
        Options {
            word,
            order,
            closure: ClosureSide::Before,
            operation,
            notation: Notation::Slash,
            constant,
        }
    }
}
